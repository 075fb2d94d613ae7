import type { StateSort } from '../../base/search/search.js';
import { dotFile, layoutFor, statement, wrapped } from './graphviz.js';
import type { Attributes } from './markup.js';
import { PALETTE } from './palette.js';

/** What is written on a state. The dead states of a process are deadlocks or clean finishes. */
export type StateMark = StateSort | 'deadlock' | 'finish';

/** A whole state space. State 0 is the initial one. */
export interface StateGraph {
  readonly states: readonly (readonly StateMark[])[];
  /** An edge with no label is an administrative step. */
  readonly edges: readonly { readonly from: number; readonly to: number; readonly label?: string }[];
}

const STYLES: Readonly<Record<StateMark, Attributes>> = {
  dead: { shape: 'doublecircle', fillcolor: PALETTE.gamma },
  deadlock: { shape: 'doublecircle', fillcolor: PALETTE.gamma },
  finish: { shape: 'doublecircle', fillcolor: PALETTE.paper },
  cut: { shape: 'square', style: 'filled,dashed', fillcolor: PALETTE.eps },
  vicious: { shape: 'octagon', color: PALETTE.vicious, penwidth: 2.5, fillcolor: PALETTE.paper },
};

export function stateDot({ states, edges }: StateGraph, name: string): string {
  return dotFile('digraph', name, layoutFor(edges.length, 0.3), [
    statement('edge', { len: 3 }),
    statement('node', { shape: 'circle', style: 'filled', fillcolor: PALETTE.delta, width: 0.34, margin: 0 }),
    statement('start', { shape: 'point', style: 'invis', width: 0 }),
    statement('start -> s0', {}),
    ...states.map((sorts, id) =>
      statement(`s${id}`, {
        label: [id, ...sorts].join('\n'),
        ...sorts.reduce((style, sort) => ({ ...style, ...STYLES[sort] }), {}),
      }),
    ),
    ...edges.map(({ from, to, label }) =>
      statement(`s${from} -> s${to}`, label ? { label: wrapped(label, 28) } : { style: 'dotted' }),
    ),
  ]);
}
