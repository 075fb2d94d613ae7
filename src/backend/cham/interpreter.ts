import type { Exploration, SearchOptions } from '../../base/search/exploration.js';
import { search } from '../../base/search/search.js';
import type { TransitionSystem } from '../../base/search/transition-system.js';
import { numeralIn, type Bounds, type Cham, type Rule } from '../../core/cham.js';
import { entriesOf, unpack, type Bag } from '../cham-engine/bag.js';
import { Reactor } from '../cham-engine/reactor.js';
import type { Stack } from '../cham-engine/stacks.js';
import type { Substances } from '../cham-engine/substances.js';
import { isNumeral, quote, spellMembrane, spellMolecule } from '../cham-format/spelling.js';

/** A state of a chemical machine, packed. It has a meaning only to the system that made it. */
export type Solution = string;

/** A chemical machine under bounds. A step is a reaction, and a state is cut if a bound holds one back. */
export interface ChamSystem extends TransitionSystem<Solution> {
  /** The molecules and membranes of a state as a .cham file writes them, sorted, with equal ones counted. */
  molecules(solution: Solution): string[];
}

/** `onEnabled` hears of each rule that can fire in a state that is expanded. */
export function chamSystem(cham: Cham, bounds: Bounds, onEnabled?: (rule: Rule) => void): ChamSystem {
  const reactor = new Reactor(cham, bounds, onEnabled);

  const spellBag = (bag: Bag): string[] => spellSubstances(cham, reactor.substances, bag);

  const countIn = (bag: Bag, name: string): number =>
    entriesOf(bag).reduce((sum, [id, count]) => {
      const { species, contents } = reactor.substances.get(id);
      return sum + count * (Number(species === name) + (contents ? countIn(contents, name) : 0));
    }, 0);

  return {
    initial: reactor.initial,
    key: (solution) => solution,
    expand: (solution) => reactor.expand(solution),
    show: (solution) => spellBag(unpack(solution)),
    count: (solution, name) => countIn(unpack(solution), name),
    molecules: (solution) => spellBag(unpack(solution)),
  };
}

/** As a .cham file writes them, sorted, with equal ones counted. */
export function spellSubstances(cham: Cham, substances: Substances, bag: Bag): string[] {
  const spellStack = (stack: Stack): string =>
    cham.version > 1 && numeralIn(stack) !== undefined
      ? stack[0]
      : stack
          .map((symbol) => (isNumeral(symbol) || cham.symbols.has(symbol) ? symbol : quote(symbol)))
          .join(' ') || 'ε';
  return entriesOf(bag)
    .map(([id, count]) => {
      const { species, args, contents } = substances.get(id);
      const head = spellMolecule(species, args.map(spellStack));
      return {
        count,
        text: contents ? spellMembrane(head, spellSubstances(cham, substances, contents)) : head,
      };
    })
    .sort((one, other) => (one.text < other.text ? -1 : 1))
    .map(({ count, text }) => (count === 1 ? text : `${count} ${text}`));
}

/** Visits every solution that the machine can reach within the bounds. */
export function exploreCham(cham: Cham, bounds: Bounds, options?: SearchOptions): Exploration {
  return search(chamSystem(cham, bounds), options);
}
