import { InputError } from '../../base/errors/errors.js';
import { NetBuilder } from '../net/builder.js';
import type { Net } from '../net/net.js';
import type { Settings } from '../net/settings.js';
import { copyLabeller } from './copy-labels.js';
import type { Graph } from './graph.js';
import { Rewriter, type Pending } from './rewriter.js';

/** Where a δ of a reduct comes from. */
export interface Origin {
  /** The cell of the source net that it is a copy of. */
  readonly cell: number;
  readonly address: string;
  /** For each of its principal ports, that port's index in the source cell, counting from 0. */
  readonly indices: readonly number[];
}

/** A net that reduction has reached. It has the source's free ports, and no silent redex. */
export interface Reduct extends Net {
  /** Undefined for a γ or an ε. */
  originOf(cell: number): Origin | undefined;
}

/** The net that these steps lead to. It is an `InputError` if one of them cannot be taken in its turn. */
export function netAfter(net: Net, settings: Settings, trace: readonly string[]): Reduct {
  const rewriter = new Rewriter(net, settings);
  const byLabel = new Map<string, Pending>(rewriter.pending.map((redex) => [redex.label, redex]));
  trace.forEach((label, index) => {
    const redex = byLabel.get(label);
    if (!redex || redex.held) {
      const cause = redex ? `is held back by the depth bound of ${settings.depth}` : 'is not possible there';
      throw new InputError({ code: 'step-impossible', message: `Step ${index + 1}, "${label}", ${cause}.` });
    }
    const { gone, made } = rewriter.fire(redex);
    for (const old of gone) byLabel.delete(old.label);
    for (const fresh of made) byLabel.set(fresh.label, fresh);
  });
  return reductOf(rewriter.graph);
}

/** The graph as it stands. Wires that no step has touched keep their names. */
export function reductOf(graph: Graph): Reduct {
  const { source } = graph;
  const builder = new NetBuilder(source.freeNames, source.name);
  const labelOf = copyLabeller(source);
  const origins: (Origin | undefined)[] = [];
  const oldPorts = source.freeNames.map((_, port) => port);
  for (const cell of graph.cells) {
    if (!cell.present) continue;
    const { kind, address, live } = cell;
    builder.addCell(kind, cell.source < 0 ? '' : labelOf(cell.source, address), live.length || 1);
    origins.push(kind === 'delta' ? { cell: cell.source, address, indices: live.slice() } : undefined);
    for (const port of graph.portsOf(cell)) oldPorts.push(port);
  }

  const newPorts = new Int32Array(graph.portCount);
  oldPorts.forEach((old, port) => (newPorts[old] = port));
  oldPorts.forEach((old, port) => {
    if (old < graph.mate(old)) builder.connect(port, newPorts[graph.mate(old)]);
  });
  const net: Net = builder.build((port) => {
    const old = oldPorts[port];
    const untouched = old < source.portCount && source.mate(old) === oldPorts[net.mate(port)];
    return untouched ? source.wireName(old) : undefined;
  });
  return Object.assign(net, { originOf: (cell: number) => origins[cell] });
}
