// Finds the instances of rules one pattern at a time, and remembers each answer: most substances outlive most
// steps, so a state costs only look-ups for all but the few that are new.
import { LimitError } from '../../errors/errors.js';
import { isLocal, type Cham, type Molecule, type Rule } from '../cham.js';
import { bagOf, entriesOf, sum, type Bag } from './bag.js';
import { EMPTY_FIT, type Fit, type Patterns } from './patterns.js';
import type { Products } from './products.js';
import type { Shelf, Shelves } from './shelves.js';
import { Excess, type Bindings, type Stacks } from './stacks.js';
import type { Substance, Substances } from './substances.js';

/** An instance of a rule. */
export interface Reaction {
  readonly label: string;
  /** What it does to the solution or membrane where it happens, or undefined if a bound holds it back. */
  readonly change: Bag | undefined;
}

/** A rule whose first few patterns, reactants and then catalysts, have each been given a substance. */
export interface Match {
  readonly rule: Rule;
  /** Whether the reactants are inside a membrane. */
  readonly inside: boolean;
  readonly taken: readonly Substance[];
  readonly fit: Fit;
  /** How many of the last substance there must be, for this pattern and those before it. */
  readonly needs: number;
  /** Where to look for the next pattern. A complete match has `reactions` instead. */
  readonly shelf: Shelf | undefined;
  readonly reactions: readonly Reaction[];
  extensions: Map<Substance, readonly Match[]> | undefined;
}

/** The parts of the interpreter that a search for matches calls on. */
export interface Apparatus {
  readonly stacks: Stacks;
  readonly substances: Substances;
  readonly patterns: Patterns;
  readonly products: Products;
  readonly shelves: Shelves;
}

const NONE: readonly never[] = [];

export class Matches {
  /** How many answers are remembered. */
  size = 0;
  private readonly rulesByFirstReactant = new Map<string, Rule[]>();
  private readonly sources: Rule[] = [];
  private spontaneousMatches: readonly Match[] | undefined;
  private inOpen = new Map<Substance, readonly Match[]>();
  private inMembrane = new Map<Substance, readonly Match[]>();

  constructor(
    private readonly cham: Cham,
    private readonly apparatus: Apparatus,
  ) {
    for (const rule of cham.rules) {
      if (rule.reactants.length === 0) {
        this.sources.push(rule);
        continue;
      }
      const key = apparatus.patterns.keyFor(rule.reactants[0], undefined);
      const rules = this.rulesByFirstReactant.get(key);
      if (rules) rules.push(rule);
      else this.rulesByFirstReactant.set(key, [rule]);
    }
  }

  forget(): void {
    this.size = 0;
    this.spontaneousMatches = undefined;
    this.inOpen = new Map();
    this.inMembrane = new Map();
  }

  /** The matches of the rules that have no reactant. */
  spontaneous(): readonly Match[] {
    return (this.spontaneousMatches ??= this.sources.flatMap((rule) =>
      this.create(rule, false, [], EMPTY_FIT),
    ));
  }

  /** The matches that start with a substance of the open solution, or have all their reactants inside it. */
  startingAt(substance: Substance): readonly Match[] {
    let matches = this.inOpen.get(substance);
    if (!matches) {
      matches = this.start(substance, false).concat(this.within(substance.membrane?.contents ?? NONE));
      this.inOpen.set(substance, matches);
      this.size++;
    }
    return matches;
  }

  /** The matches that give the next pattern this substance. */
  extend(match: Match, substance: Substance): readonly Match[] {
    let longer = (match.extensions ??= new Map()).get(substance);
    if (!longer) {
      longer = this.give(match.rule, match.inside, match.taken, match.fit, substance);
      match.extensions.set(substance, longer);
      this.size++;
    }
    return longer;
  }

  private start(substance: Substance, inside: boolean): Match[] {
    return this.apparatus.patterns
      .keysOf(substance)
      .flatMap((key) => this.rulesByFirstReactant.get(key) ?? [])
      .filter((rule) => !inside || isLocal(rule))
      .flatMap((rule) => this.give(rule, inside, NONE, EMPTY_FIT, substance));
  }

  private within(contents: Bag): Match[] {
    const held = entriesOf(contents).map(([id, count]) => ({
      substance: this.apparatus.substances.get(id),
      count,
    }));
    const found: Match[] = [];
    const pursue = (matches: readonly Match[], available: number): void => {
      for (const match of matches) {
        if (match.needs > available) continue;
        if (match.taken.length === match.rule.reactants.length) found.push(match);
        else for (const { substance, count } of held) pursue(this.extend(match, substance), count);
      }
    };
    for (const { substance, count } of held) {
      let matches = this.inMembrane.get(substance);
      if (!matches) this.inMembrane.set(substance, (matches = this.start(substance, true)));
      pursue(matches, count);
    }
    return found;
  }

  private give(
    rule: Rule,
    inside: boolean,
    taken: readonly Substance[],
    fit: Fit,
    next: Substance,
  ): readonly Match[] {
    const fits = this.apparatus.patterns.match(patternAt(rule, taken.length), next, fit);
    return fits.length === 0
      ? NONE
      : fits.flatMap((longer) => this.create(rule, inside, [...taken, next], longer));
  }

  /** The match, unless it is complete and gives no reaction. */
  private create(rule: Rule, inside: boolean, taken: readonly Substance[], fit: Fit): Match[] {
    const { patterns, shelves } = this.apparatus;
    const complete = taken.length === rule.reactants.length + rule.catalysts.length;
    const reactions = complete ? this.reactions(rule, taken, fit) : NONE;
    if (complete && reactions.length === 0) return [];
    const shelf = complete
      ? undefined
      : shelves.at(patterns.keyFor(patternAt(rule, taken.length), fit.knowledge.bindings));
    // Catalysts are outside the membrane, so they do not compete with the reactants in it.
    const from = inside && taken.length > rule.reactants.length ? rule.reactants.length : 0;
    let needs = 0;
    for (let i = from; i < taken.length; i++)
      if (taken[i] === taken.at(-1)) needs += patternAt(rule, i).count;
    this.size++;
    return [{ rule, inside, taken, fit, needs, shelf, reactions, extensions: undefined }];
  }

  private reactions(rule: Rule, taken: readonly Substance[], { knowledge, rests }: Fit): Reaction[] {
    const { stacks, products } = this.apparatus;
    const reactionFor = (bindings: Bindings): Reaction => {
      const [label] = stacks.build([rule.label], bindings);
      if (products.heldBack(rule.products, bindings)) return { label, change: undefined };
      const consumed = bagOf(rule.reactants.map(({ count }, i) => [taken[i].id, -count]));
      return { label, change: sum(consumed, products.make(rule.products, bindings, rests)) };
    };
    try {
      return stacks
        .solutions(knowledge)
        .filter((bindings) => rule.conditions.every((condition) => stacks.holds(condition, bindings)))
        .map(reactionFor);
    } catch (error) {
      if (!(error instanceof Excess)) throw error;
      const location = { file: this.cham.source, line: rule.line, column: 1 };
      throw new LimitError({ code: 'reaction-too-large', message: `This rule ${error.message}.`, location });
    }
  }
}

function patternAt({ reactants, catalysts }: Rule, index: number): Molecule {
  return index < reactants.length ? reactants[index] : catalysts[index - reactants.length];
}
