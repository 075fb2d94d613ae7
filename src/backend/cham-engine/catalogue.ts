import { isLocal, type Rule } from '../../core/cham.js';
import { Match, type Apparatus } from './match.js';
import type { Shelf } from './shelves.js';
import { isMembrane, type Membrane, type Substance } from './substances.js';

/** What is remembered of a plain molecule. */
interface Card {
  readonly shelves: readonly Shelf[];
  /** The shelf of the membranes that hold its species. */
  readonly holders: Shelf;
  starts: readonly Match[] | undefined;
  localStarts: readonly Match[] | undefined;
}

/** Says where each substance is shelved, and which rules it starts. */
export class Catalogue {
  private readonly sources: Rule[] = [];
  private readonly roots = new Map<Rule, Match>();
  private readonly cards = new Map<number, Card>();

  constructor(
    rules: readonly Rule[],
    private readonly apparatus: Apparatus,
  ) {
    for (const rule of rules) {
      const [first] = rule.reactants;
      (first ? apparatus.shelves.shelfFor(first, undefined).rules : this.sources).push(rule);
    }
  }

  shelvesOf(substance: Substance): readonly Shelf[] {
    if (!isMembrane(substance)) return this.card(substance.id).shelves;
    const shelves = this.card(substance.head.id).shelves.slice();
    for (let at = 0; at < substance.contents.length; at += 2) {
      const { holders } = this.card(substance.contents[at]);
      if (!shelves.includes(holders)) shelves.push(holders);
    }
    return shelves;
  }

  /** The matches of the rules that have no reactant. */
  spontaneous(): Match[] {
    return this.sources.map((rule) => this.root(rule));
  }

  /** The matches in which a substance, with these shelves, is the first reactant. */
  startedBy(substance: Substance, shelves: readonly Shelf[]): readonly Match[] {
    if (isMembrane(substance)) return this.start(substance, shelves);
    return (this.card(substance.id).starts ??= this.start(substance, shelves));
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
    const card = this.card(id);
    return (card.localStarts ??= this.start(this.apparatus.substances.get(id), card.shelves, isLocal));
  }

  private start(substance: Substance, shelves: readonly Shelf[], wanted?: (rule: Rule) => boolean): Match[] {
    const matches: Match[] = [];
    for (const { rules } of shelves) {
      for (const rule of wanted ? rules.filter(wanted) : rules) {
        for (const match of this.root(rule).givenOnce(substance)) matches.push(match);
      }
    }
    return matches;
  }

  private card(id: number): Card {
    let card = this.cards.get(id);
    if (!card) {
      const { shelves, substances } = this.apparatus;
      const molecule = substances.get(id);
      card = {
        shelves: shelves.shelvesOf(molecule),
        holders: shelves.holding(molecule.species),
        starts: undefined,
        localStarts: undefined,
      };
      this.cards.set(id, card);
      this.apparatus.remembered++;
    }
    return card;
  }

  private root(rule: Rule): Match {
    let root = this.roots.get(rule);
    if (!root) this.roots.set(rule, (root = Match.of(rule, this.apparatus)));
    return root;
  }
}
