import type { Settings } from './net/settings.js';

/** A place/transition net. One that is read from a file may have capacities, priorities, inhibitor and reset arcs. */
export interface PetriNet {
  readonly name: string;
  readonly places: readonly Place[];
  readonly transitions: readonly Transition[];
  /** Present if micc compiled it. */
  readonly origin?: Origin;
  /** Sets of places that a file says are sequential parts (NUPN units). They are a hint, and change no answer. */
  readonly units?: readonly (readonly number[])[];
  /** For a process: a dead marking is a deadlock if some one clause holds in full, and else a clean finish. */
  readonly unfinished?: readonly (readonly PlaceLiteral[])[];
  /** The clauses from this one on hold where servers may wait in a circle, which no rule can tell from their rest. */
  readonly undecidedFrom?: number;
  /** If it is a symmetric net, grounded: what each coloured node has become. */
  readonly families?: Readonly<Record<'places' | 'transitions', readonly Family[]>>;
}

/** A coloured node, and the indices of its colours or bindings. It has none if no run can mark or fire it. */
export interface Family {
  readonly id: string;
  readonly name: string;
  readonly members: readonly number[];
}

export interface PlaceLiteral {
  readonly place: number;
  readonly marked: boolean;
  /** How many tokens count as marked, if more than one. */
  readonly least?: number;
}

export function satisfies({ marked, least = 1 }: PlaceLiteral, tokens: number): boolean {
  return tokens >= least === marked;
}

/** The same net with only the clauses that prove a deadlock. */
export function withCertainClauses(petri: PetriNet): PetriNet {
  return { ...petri, unfinished: petri.unfinished?.slice(0, petri.undecidedFrom), undecidedFrom: undefined };
}

export interface Place {
  /** Distinct among the places and transitions of one net. */
  readonly id: string;
  readonly name: string;
  /** The initial marking. */
  readonly tokens: number;
  /** No firing may leave more tokens here than this. */
  readonly capacity?: number;
  /** In a compiled net, what each token here adds to the atom `count(X)`, for each such X. */
  readonly counts?: Readonly<Record<string, number>>;
}

export interface Transition {
  /** Distinct among the places and transitions of one net. */
  readonly id: string;
  /** In a compiled net, the step label; for a process, the step in the process's terms. */
  readonly name: string;
  /** The step label, where the name is something else. */
  readonly label?: string;
  /** In a compiled net, each `x` for which it makes the atom `enabled(x)` hold. */
  readonly actions?: readonly string[];
  /** In the net of a process, what the environment sees of the step. A silent step has none. */
  readonly visible?: string;
  /** At most one arc for each place. A test of a place is an input and an output. */
  readonly inputs: readonly Arc[];
  readonly outputs: readonly Arc[];
  /** The part of its inputs that it only tests. They are among the inputs and the outputs too, so firing ignores this. */
  readonly reads?: readonly Arc[];
  /** The threads, cells or agents that take the step. */
  readonly actors?: readonly string[];
  /** It is disabled while one of these places has `weight` tokens or more. */
  readonly inhibitors?: readonly Arc[];
  /** The places that it empties, after it takes its inputs and before it gives its outputs. */
  readonly resets?: readonly number[];
  /** It is disabled while one with a higher priority is enabled. The default is 0. */
  readonly priority?: number;
}

export interface Arc {
  /** An index into `places`. */
  readonly place: number;
  readonly weight: number;
}

/** The encodings of a net, and the folding of a process. */
export type Encoding = NetEncoding | 'folded';

export type NetEncoding = 'marriages' | 'tokens';

export const ENCODINGS: readonly Encoding[] = ['marriages', 'tokens', 'folded'];

/** `causal` is the model's usual encoding, with a copy of each place for each of its readers. */
export type PetriEncoding = Encoding | 'causal';

export const PETRI_ENCODINGS: readonly PetriEncoding[] = [...ENCODINGS, 'causal'];

/** What a Petri net was compiled from, and how. */
export interface Origin extends Settings {
  readonly source: string;
  readonly encoding: Encoding;
  /** Present if that encoding was made `causal`. */
  readonly causal?: true;
}

/** A `cut` or `vicious` transition changes nothing: it is enabled in just the states of that sort. */
export type TransitionRole = 'step' | 'cut' | 'vicious';

/** The labels of the loops that mark such a state in an .aut file. */
export const MARKS = { cut: 'cut state', vicious: 'vicious circle' } as const;

export function labelOf(transition: Transition): string {
  return transition.label ?? transition.name;
}

/** The role is spelled in the label (`cut split A[qq].1`, `vicious A[].2`), so it survives any editor. */
export function roleOf(transition: Transition): TransitionRole {
  const label = labelOf(transition);
  const role = label.startsWith('cut ') ? 'cut' : label.startsWith('vicious ') ? 'vicious' : 'step';
  return role !== 'step' && changesNothing(transition) ? role : 'step';
}

function changesNothing({ inputs, outputs, resets }: Transition): boolean {
  if (resets?.length) return false;
  const taken = new Map(inputs.map((arc) => [arc.place, arc.weight]));
  return inputs.length === outputs.length && outputs.every((arc) => taken.get(arc.place) === arc.weight);
}

export function arcCount({ inputs, outputs, inhibitors = [], resets = [] }: Transition): number {
  return inputs.length + outputs.length + inhibitors.length + resets.length;
}

/** What a transition adds to each place that it changes, resets apart. */
export function effectOf({ inputs, outputs }: Transition): [place: number, change: number][] {
  const effect = new Map(outputs.map(({ place, weight }) => [place, weight]));
  for (const { place, weight } of inputs) effect.set(place, (effect.get(place) ?? 0) - weight);
  return [...effect].filter(([, change]) => change !== 0);
}

/** What is left of some arcs once the weights of others are taken off. */
export function arcsWithout(arcs: readonly Arc[], others: readonly Arc[]): readonly Arc[] {
  if (others.length === 0) return arcs;
  const less = new Map(others.map(({ place, weight }) => [place, weight]));
  return arcs
    .map(({ place, weight }) => ({ place, weight: weight - (less.get(place) ?? 0) }))
    .filter(({ weight }) => weight > 0);
}
