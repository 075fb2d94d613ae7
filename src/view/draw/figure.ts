// What a drawing needs of a net, so that nets of combinators and nets of agents are drawn by the same code.
import { AgentNet } from '../../core/agents/agent-net.js';
import { Net, type CellKind, type PortRole } from '../../core/net/net.js';
import type { PortGraph } from '../../core/net/port-graph.js';
import { describeWire, portLetter, SYMBOLS } from '../../core/net/port-names.js';
import { highlightsOf, type Highlight } from './highlights.js';

/** The shape of a net, and the labels that take room beside its cells. */
export type Figure = PortGraph &
  Pick<Net, 'name' | 'kind' | 'label' | 'arity' | 'roleOf' | 'indexOf' | 'wireName'>;

/** What is written on a figure. */
export interface Lettering {
  readonly highlights: ReadonlyMap<number, Highlight>;
  /** What stands inside a cell. */
  symbol(cell: number): string;
  portName(port: number): string;
  describeWire(port: number): string;
}

export function figureOf(net: Net | AgentNet): Figure {
  return net instanceof Net ? net : new AgentFigure(net.data);
}

export function letteringOf(net: Net | AgentNet, epsilon: boolean): Lettering {
  if (net instanceof Net) {
    return {
      highlights: highlightsOf(net, epsilon),
      symbol: (cell) => SYMBOLS[net.kind(cell)],
      portName: (port) => portLetter(net, port),
      describeWire: (port) => describeWire(net, port, { numbered: false }),
    };
  }
  const highlights = new Map<number, Highlight>();
  for (let port = 0; port < net.portCount; port++) {
    const mate = net.mate(port);
    const meets = net.isPrincipal(port) && net.isPrincipal(mate) && net.cellOf(port) !== net.cellOf(mate);
    if (meets && port < mate) highlights.set(port, 'redex');
  }
  const portName = (port: number): string => net.agent(net.cellOf(port)).ports[net.offsetOf(port)];
  const describe = (port: number): string =>
    net.freeNames[port] ?? `${net.agent(net.cellOf(port)).name}.${portName(port)}`;
  return {
    highlights,
    symbol: () => '',
    portName,
    describeWire: (port) => `${describe(port)} to ${describe(net.mate(port))}`,
  };
}

/** An agent is drawn as a δ with as many principal ports is, under its own name. */
class AgentFigure extends AgentNet implements Figure {
  kind(): CellKind {
    return 'delta';
  }

  label(cell: number): string {
    const label = this.data.notes?.label(cell);
    return label ? `${label}: ${this.agent(cell).name}` : this.agent(cell).name;
  }

  arity(cell: number): number {
    return this.agent(cell).principals;
  }

  roleOf(port: number): PortRole {
    return this.cellOf(port) < 0 ? 'free' : this.isPrincipal(port) ? 'principal' : 'auxiliary';
  }

  indexOf(port: number): number {
    return this.offsetOf(port) - (this.roleOf(port) === 'auxiliary' ? this.arity(this.cellOf(port)) : 0);
  }

  wireName(port: number): string | undefined {
    return this.freeNames[Math.min(port, this.mate(port))];
  }
}
