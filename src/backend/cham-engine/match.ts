import {
  moleculesIn,
  variablesOf,
  type Bounds,
  type Cham,
  type Molecule,
  type Part,
  type Rule,
} from '../../core/cham.js';
import type { Bag } from './bag.js';
import { MoleculeIndex, type Bucket } from './molecule-index.js';
import { Reactions, type Reaction } from './reactions.js';
import { NO_CONSTRAINTS, Stacks, type Constraints } from './stacks.js';
import { isMembrane, Substances, type Membrane, type Substance } from './substances.js';

/** What all the matches of one machine share. */
export interface MatchContext {
  readonly stacks: Stacks;
  readonly substances: Substances;
  readonly reactions: Reactions;
  readonly molecules: MoleculeIndex;
  /** How many answers are remembered. */
  cached: number;
  /** Hears of each molecule that is tried for a pattern, and of whether it fits. It may throw. */
  onTry?: (rule: Rule, fits: boolean) => void;
}

export function contextOf(cham: Cham, bounds: Bounds): MatchContext {
  const [stacks, substances] = [new Stacks(cham), new Substances()];
  const reactions = new Reactions(cham, bounds, stacks, substances);
  return { stacks, substances, reactions, molecules: new MoleculeIndex(stacks), cached: 0 };
}

const NONE: readonly never[] = [];

/**
 * A rule whose first few patterns have each been given a molecule.
 *
 * It remembers what comes of giving any molecule to the next, so the matches of a rule form a tree that grows as
 * it is used. Most molecules outlive most steps, and a state then costs only look-ups for all but the few that are new.
 */
export class Match {
  /** The pattern that is next, or undefined if the match is complete. */
  readonly wanted: Molecule | undefined;
  readonly reactions: readonly Reaction[];
  private nextBucket: Bucket | undefined;
  private byMolecule: Map<Substance, Match | null> | undefined;
  private bySubstance: Map<Substance, readonly Match[]> | undefined;

  /** The match of no pattern yet. They come in written order, a membrane's head just before those inside it. */
  static of(rule: Rule, context: MatchContext): Match {
    const patterns = moleculesIn([...rule.reactants, ...rule.catalysts]);
    return new Match(context, rule, patterns, interchangeable(rule), NONE, NO_CONSTRAINTS);
  }

  private constructor(
    private readonly context: MatchContext,
    readonly rule: Rule,
    private readonly patterns: readonly Molecule[],
    /** The patterns that could swap molecules with the one before them to no effect. They take them in order of id. */
    private readonly ordered: ReadonlySet<Molecule> | undefined,
    private readonly taken: readonly Substance[],
    private readonly constraints: Constraints,
  ) {
    this.wanted = patterns.at(taken.length);
    this.reactions = this.wanted ? NONE : context.reactions.of(rule, taken, constraints);
  }

  /** Where in the open solution to look for the pattern that is wanted. */
  get bucket(): Bucket {
    return (this.nextBucket ??= this.context.molecules.bucketFor(
      this.wanted as Molecule,
      this.constraints.bindings,
    ));
  }

  /** What comes of giving the next pattern this molecule or this whole membrane. */
  given(substance: Substance): readonly Match[] {
    let matches = (this.bySubstance ??= new Map()).get(substance);
    if (!matches) {
      this.bySubstance.set(substance, (matches = this.givenOnce(substance)));
      this.context.cached++;
    }
    return matches;
  }

  /** The same, for a caller that remembers the answer itself. */
  givenOnce(substance: Substance): readonly Match[] {
    if (isMembrane(substance) !== (this.wanted?.contents !== undefined)) return NONE;
    if (isMembrane(substance)) return this.givenMembrane(substance);
    const match = this.unify(substance);
    return match ? [match] : NONE;
  }

  /** The same for a reactant inside a membrane. There a membrane is taken whole. */
  givenInside(substance: Substance): readonly Match[] {
    if (isMembrane(substance) !== (this.wanted?.contents !== undefined)) return NONE;
    if (isMembrane(substance)) return this.givenMembrane(substance, substance);
    const match = this.givenMolecule(substance);
    return match ? [match] : NONE;
  }

  /** Every way to give these patterns what `contents` has, as those before `from` have been given. */
  filledFrom(contents: Bag, siblings: readonly Part[], from = 0): readonly Match[] {
    const { substances } = this.context;
    let matches: Match[] = [this];
    for (let next = from; next < siblings.length; next++) {
      const { kind, contents: inner } = siblings[next] as Molecule;
      if (kind !== 'molecule') continue;
      const longer: Match[] = [];
      for (const match of matches) {
        for (let at = 0; at < contents.length; at += 2) {
          const substance = substances.get(contents[at]);
          if (inner) {
            for (const one of match.givenInside(substance))
              if (one.demand(siblings, substance) <= contents[at + 1]) longer.push(one);
          } else if (!isMembrane(substance)) {
            const one = match.givenMolecule(substance);
            if (one && one.demand(siblings, substance) <= contents[at + 1]) longer.push(one);
          }
        }
      }
      matches = longer;
    }
    return matches;
  }

  /** What some of its patterns have been given. `membranes` stand in for the heads among them. */
  givenTo(patterns: readonly Molecule[], membranes: readonly Membrane[]): [id: number, count: number][] {
    let heads = 0;
    return patterns.map((pattern) => [
      (pattern.contents ? membranes[heads++] : this.taken[this.patterns.indexOf(pattern)]).id,
      pattern.count,
    ]);
  }

  private givenMembrane({ head, contents }: Membrane, taken = head): readonly Match[] {
    const opened = this.givenMolecule(taken);
    if (!opened) return NONE;
    const parts = this.wanted?.contents ?? NONE;
    const hasRest = parts.some(({ kind }) => kind === 'rest');
    if (!hasRest && sizeOf(contents) !== totalCount(parts as Molecule[])) return NONE;
    return opened.filledFrom(contents, parts);
  }

  private givenMolecule(molecule: Substance): Match | null {
    const { species } = this.wanted as Molecule;
    if (species.kind === 'constant' && species.symbol !== molecule.species) return null;
    let match = (this.byMolecule ??= new Map()).get(molecule);
    if (match === undefined) {
      this.byMolecule.set(molecule, (match = this.unify(molecule)));
      this.context.cached++;
    }
    return match;
  }

  /** The longer match, unless it fails or is complete and gives no reaction. */
  unify(molecule: Substance): Match | null {
    const { species, args } = this.wanted as Molecule;
    const { stacks } = this.context;
    if (args.length !== molecule.args.length) return null;
    if (this.ordered?.has(this.wanted as Molecule) && molecule.id < this.taken[this.taken.length - 1].id)
      return null;
    let constraints = stacks.equate([species], [molecule.species], this.constraints);
    for (let i = 0; constraints && i < args.length; i++)
      constraints = stacks.equate(args[i], molecule.args[i], constraints);
    this.context.onTry?.(this.rule, constraints !== undefined);
    if (!constraints) return null;
    const match = new Match(
      this.context,
      this.rule,
      this.patterns,
      this.ordered,
      this.taken.concat(molecule),
      constraints,
    );
    return match.wanted || match.reactions.length > 0 ? match : null;
  }

  /** How many of a substance these patterns have taken. */
  private demand(siblings: readonly Part[], substance: Substance): number {
    const { taken, patterns } = this;
    let count = 0;
    for (let i = 0; i < taken.length; i++)
      if (taken[i] === substance && siblings.includes(patterns[i])) count += patterns[i].count;
    return count;
  }
}

/** The plain reactants that equal the one before them, but for variables that stand nowhere else in the rule. */
function interchangeable(rule: Rule): Set<Molecule> | undefined {
  const { reactants } = rule;
  if (reactants.length < 3) return undefined;
  const variables = variablesOf(rule);
  const isLone = (name: string): boolean => variables.indexOf(name) === variables.lastIndexOf(name);
  const shapes = reactants.map((reactant) =>
    JSON.stringify(reactant, (_, value) =>
      value?.kind === 'variable' && isLone(value.name) ? { kind: 'wildcard' } : value,
    ),
  );
  return new Set(reactants.filter(({ contents }, at) => !contents && shapes[at] === shapes[at - 1]));
}

function totalCount(patterns: readonly Molecule[]): number {
  return patterns.reduce((total, { count }) => total + count, 0);
}

function sizeOf(bag: Bag): number {
  return bag.reduce((total, value, at) => (at % 2 === 1 ? total + value : total), 0);
}
