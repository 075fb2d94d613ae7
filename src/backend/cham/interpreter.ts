import type { Exploration, SearchOptions } from '../../base/search/exploration.js';
import { search } from '../../base/search/search.js';
import type { TransitionSystem } from '../../base/search/transition-system.js';
import { numeralIn, type Bounds, type Cham, type Rule } from '../../core/cham.js';
import { entriesOf, unpack, type Bag } from '../cham-engine/bag.js';
import { Reactor } from '../cham-engine/reactor.js';
import type { Stack } from '../cham-engine/stacks.js';
import type { Substance, Substances } from '../cham-engine/substances.js';
import { isNumeral, moleculePattern, quote, spellMembrane, spellMolecule } from '../cham-format/spelling.js';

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

  const patterns = new Map<string, ReturnType<typeof moleculePattern>>();
  const isCalled = (name: string, species: string, args: readonly Stack[]): boolean => {
    if (species === name) return true;
    if (!patterns.has(name)) patterns.set(name, moleculePattern(name));
    const pattern = patterns.get(name);
    return (
      pattern?.species === species &&
      pattern.args.length === args.length &&
      pattern.args.every((arg, at) => arg === '_' || (args[at].length === 1 && args[at][0] === arg))
    );
  };
  const countIn = (bag: Bag, name: string): number =>
    entriesOf(bag).reduce((sum, [id, count]) => {
      const { species, args, contents } = reactor.substances.get(id);
      return sum + count * (Number(isCalled(name, species, args)) + (contents ? countIn(contents, name) : 0));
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

/** A molecule, or what stands before the contents of a membrane. */
export function spellHead(cham: Cham, { species, args }: Substance): string {
  const spellStack = (stack: Stack): string =>
    cham.version > 1 && numeralIn(stack) !== undefined
      ? stack[0]
      : stack
          .map((symbol) => (isNumeral(symbol) || cham.symbols.has(symbol) ? symbol : quote(symbol)))
          .join(' ') || 'ε';
  return spellMolecule(species, args.map(spellStack));
}

/** As a .cham file writes them, sorted, with equal ones counted. */
export function spellSubstances(cham: Cham, substances: Substances, bag: Bag): string[] {
  return entriesOf(bag)
    .map(([id, count]) => {
      const { contents } = substances.get(id);
      const head = spellHead(cham, substances.get(id));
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
