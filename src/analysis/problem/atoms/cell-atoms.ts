// The atoms of an interaction net: `count(X)` is the unmarried copies of the δ labelled X, and `enabled(X)` a marriage
// of one. Every semantics and encoding spells its steps and places alike (core/net/labels.ts), so they are read off those.
import type { TransitionSystem } from '../../../base/search/transition-system.js';
import { addTo } from '../../../base/util/maps.js';
import type { Vocabulary } from '../../../core/formula.js';
import type { Model } from '../../../core/model.js';
import type { Net } from '../../../core/net/net.js';
import { PetriAtoms } from '../../../core/petri-atoms.js';
import { labelOf, type PetriNet } from '../../../core/petri-net.js';

const MARRIAGE = /^(join|split|erase) (.*?)\[[pq]*\]\.\d+(?: (.*)\[[pq]*\]\.\d+)?$/s;
const UNMARRIED = /^(.*)\[[pq]*\] unmarried$/s;
const MARRIED = /^(.*)\[[pq]*\]\.\d+ married to ([δγ])$/s;

/** What a marriage adds to the unmarried copies of each cell that takes part. */
const GAINS: Readonly<Record<string, number>> = { join: -1, δ: -1, split: 1, γ: 1, erase: 0 };

export function cellNames({ net, narrator }: Model): Vocabulary {
  const hint =
    'The names of a process are those of its `process` semantics, and here it has been unfolded into a net.';
  const cells = { noun: 'δ cell', names: new Set(labelsOf(net)), ...(narrator && { hint }) };
  return { counts: cells, actions: cells };
}

export function cellAtoms({ places, transitions, origin }: PetriNet, net: Net): PetriAtoms {
  const atoms = new PetriAtoms();
  // The `tokens` encoding has a place for each marriage that is over, and none for a copy that is still unmarried.
  if (origin?.encoding === 'tokens') for (const label of labelsOf(net)) atoms.countOf(label).constant++;
  places.forEach(({ name }, place) => {
    const [, cell, spouse] = (origin?.encoding === 'tokens' ? MARRIED : UNMARRIED).exec(name) ?? [];
    if (cell !== undefined) atoms.countOf(cell).weights.set(place, GAINS[spouse] ?? 1);
  });
  transitions.forEach((transition, at) => {
    for (const cell of marriageOf(labelOf(transition)).cells) addTo(atoms.actions, cell, at);
  });
  return atoms;
}

/** A state, with what the steps so far have added to the copies of each cell. */
interface Counted {
  readonly state: unknown;
  readonly gains: ReadonlyMap<string, number>;
}

export function withCellAtoms(system: TransitionSystem<unknown>): TransitionSystem<Counted> {
  return {
    initial: { state: system.initial, gains: new Map() },
    key: ({ state }) => system.key(state),
    count: ({ gains }, name) => 1 + (gains.get(name) ?? 0),
    expand({ state, gains }) {
      const expansion = system.expand(state);
      const steps = expansion.steps.map((step) => {
        const { kind, cells } = marriageOf(step.label);
        const next = (): Counted => {
          const after = new Map(gains);
          for (const cell of cells) after.set(cell, (after.get(cell) ?? 0) + GAINS[kind]);
          return { state: step.next(), gains: after };
        };
        return { label: step.label, actions: cells, next };
      });
      return { ...expansion, steps };
    },
  };
}

export function marriageOf(label: string): { kind: string; cells: string[] } {
  const [, kind = '', ...cells] = MARRIAGE.exec(label) ?? [];
  return { kind, cells: cells.filter((cell) => cell !== undefined) };
}

function labelsOf(net: Net): string[] {
  return Array.from(net.cells('delta'), (cell) => net.label(cell));
}
