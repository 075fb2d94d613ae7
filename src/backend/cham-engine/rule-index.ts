import type { Rule } from '../../core/cham.js';
import { Match, type MatchContext } from './match.js';
import type { Bucket } from './molecule-index.js';
import { isMembrane, type Membrane, type Substance } from './substances.js';

/** What is remembered of a plain molecule. */
interface MoleculeRecord {
  readonly buckets: readonly Bucket[];
  /** The bucket of the membranes that hold its species. */
  readonly holders: Bucket;
  starts: readonly Match[] | undefined;
  localStarts: readonly Match[] | undefined;
}

/** Says where each substance is indexed, and which rules it starts. */
export class RuleIndex {
  private readonly sources: Rule[] = [];
  private readonly roots = new Map<Rule, Match>();
  private readonly records = new Map<number, MoleculeRecord>();

  constructor(
    rules: readonly Rule[],
    private readonly context: MatchContext,
  ) {
    for (const rule of rules) {
      const [first] = rule.reactants;
      (first ? context.molecules.bucketFor(first, undefined).rules : this.sources).push(rule);
    }
  }

  bucketsOf(substance: Substance): readonly Bucket[] {
    if (!isMembrane(substance)) return this.record(substance.id).buckets;
    const buckets = this.record(substance.head.id).buckets.slice();
    for (let at = 0; at < substance.contents.length; at += 2) {
      const { holders } = this.record(substance.contents[at]);
      if (!buckets.includes(holders)) buckets.push(holders);
    }
    return buckets;
  }

  /** The matches of the rules that have no reactant. */
  spontaneous(): Match[] {
    return this.sources.map((rule) => this.root(rule));
  }

  /** The matches in which a substance, with these buckets, is the first reactant. */
  startedBy(substance: Substance, buckets: readonly Bucket[]): readonly Match[] {
    if (isMembrane(substance)) return this.start(substance, buckets);
    return (this.record(substance.id).starts ??= this.start(substance, buckets));
  }

  /** Shows the matches of local rules that have all their reactants in the last of these membranes, or deeper in. */
  inside(within: readonly Membrane[], found: (match: Match, within: readonly Membrane[]) => void): void {
    const { contents } = within[within.length - 1];
    for (let at = 0; at < contents.length; at += 2) {
      const substance = this.context.substances.get(contents[at]);
      for (const start of this.localStarts(substance)) {
        const { reactants } = start.rule;
        if (reactants[0].count > contents[at + 1]) continue;
        if (reactants.length === 1) found(start, within);
        else for (const match of start.filledFrom(contents, reactants, 1)) found(match, within);
      }
      if (isMembrane(substance)) this.inside([...within, substance], found);
    }
  }

  private localStarts(substance: Substance): readonly Match[] {
    return (this.record(substance.id).localStarts ??= this.bucketsOf(substance).flatMap(({ rules }) =>
      rules.flatMap((rule) => (rule.local ? this.root(rule).givenInside(substance) : [])),
    ));
  }

  private start(substance: Substance, buckets: readonly Bucket[]): Match[] {
    const matches: Match[] = [];
    for (const { rules } of buckets) {
      for (const rule of rules) for (const match of this.root(rule).givenOnce(substance)) matches.push(match);
    }
    return matches;
  }

  private record(id: number): MoleculeRecord {
    let record = this.records.get(id);
    if (!record) {
      const { molecules, substances } = this.context;
      const molecule = substances.get(id);
      record = {
        buckets: molecules.bucketsOf(molecule),
        holders: molecules.holding(molecule.species),
        starts: undefined,
        localStarts: undefined,
      };
      this.records.set(id, record);
      this.context.cached++;
    }
    return record;
  }

  private root(rule: Rule): Match {
    let root = this.roots.get(rule);
    if (!root) this.roots.set(rule, (root = Match.of(rule, this.context)));
    return root;
  }
}
