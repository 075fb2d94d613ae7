import { isLocal, type Rule } from '../../core/cham.js';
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

  /** The matches of local rules that have all their reactants in this membrane. */
  inside({ contents }: Membrane): Match[] {
    const matches: Match[] = [];
    for (let at = 0; at < contents.length; at += 2) {
      for (const start of this.localStarts(contents[at])) {
        const { reactants } = start.rule;
        if (reactants[0].count > contents[at + 1]) continue;
        if (reactants.length === 1) matches.push(start);
        else for (const match of start.filledFrom(contents, 0, reactants.length)) matches.push(match);
      }
    }
    return matches;
  }

  private localStarts(id: number): readonly Match[] {
    const record = this.record(id);
    return (record.localStarts ??= this.start(this.context.substances.get(id), record.buckets, isLocal));
  }

  private start(substance: Substance, buckets: readonly Bucket[], wanted?: (rule: Rule) => boolean): Match[] {
    const matches: Match[] = [];
    for (const { rules } of buckets) {
      for (const rule of wanted ? rules.filter(wanted) : rules) {
        for (const match of this.root(rule).givenOnce(substance)) matches.push(match);
      }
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
