import type { AgentNet } from '../../core/agents/agent-net.js';
import type { Net } from '../../core/net/net.js';
import { dotFile, statement, VAST } from './graphviz.js';
import { figureOf, letteringOf } from './figure.js';
import type { Highlight } from './highlights.js';
import type { Attributes } from './markup.js';
import { PALETTE } from './palette.js';

const WIRE_STYLES: Readonly<Record<Highlight, Attributes>> = {
  redex: { color: PALETTE.redex, penwidth: 3 },
  vicious: { color: PALETTE.vicious, penwidth: 3, style: 'dashed' },
  feed: { color: PALETTE.vicious, penwidth: 2, style: 'dotted' },
};

/** A net as DOT. Graphviz cannot keep ports in order, so each end of a wire names its port. */
export function netDot(subject: Net | AgentNet, epsilon: boolean): string {
  const net = figureOf(subject);
  const { highlights, symbol, portName } = letteringOf(subject, epsilon);
  const statements = net.freeNames.map((label, port) => statement(`f${port}`, { label, shape: 'plain' }));
  for (let cell = 0; cell < net.cellCount; cell++) {
    const kind = net.kind(cell);
    statements.push(
      statement(`c${cell}`, {
        label: `${symbol(cell)} ${net.label(cell)}`.trim(),
        shape: kind === 'eps' ? 'circle' : net.arity(cell) === 1 ? 'invtriangle' : 'invtrapezium',
        style: 'filled',
        fillcolor: PALETTE[kind],
      }),
    );
  }

  const node = (port: number): string => (net.cellOf(port) < 0 ? `f${port}` : `c${net.cellOf(port)}`);
  const marker = (port: number): string => (net.roleOf(port) === 'principal' ? 'dot' : 'none');
  const letter = (port: number): string | undefined =>
    net.cellOf(port) < 0 || net.portsIn(net.cellOf(port)) === 1 ? undefined : portName(port);
  for (let port = 0; port < net.portCount; port++) {
    const mate = net.mate(port);
    if (mate < port) continue;
    const highlight = highlights.get(port);
    statements.push(
      statement(`${node(port)} -- ${node(mate)}`, {
        taillabel: letter(port),
        headlabel: letter(mate),
        arrowtail: marker(port),
        arrowhead: marker(mate),
        ...(highlight && WIRE_STYLES[highlight]),
      }),
    );
  }
  const layout = net.portCount / 2 > VAST.edges ? VAST.layout : { layout: 'neato', overlap: 'scale' };
  return dotFile('graph', net.name, layout, [
    statement('node', { margin: 0, width: 0.3, height: 0.3 }),
    statement('edge', { dir: 'both', len: 1.4 }),
    ...statements,
  ]);
}
