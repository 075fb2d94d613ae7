// The interpreter of chemical abstract machines (Berry and Boudol, 1992): multiset rewriting with membranes.
// Matching is incremental, as in a production system after Forgy's Rete: molecules are indexed (molecule-index.ts),
// partial matches are cached (match.ts), and a search is repeated only if a bucket that it read has changed.
import { LimitError } from '../../base/errors/errors.js';
import type { Expansion, Step } from '../../base/search/transition-system.js';
import type { Bounds, Cham, Rule } from '../../core/cham.js';
import { MAX_MATCHES } from '../cham/limits.js';
import { bagOf, pack, sum, unpack, type Bag } from './bag.js';
import { RuleIndex } from './rule-index.js';
import { contextOf, type MatchContext } from './match.js';
import type { Effect, Reaction } from './reactions.js';
import { MoleculeIndex } from './molecule-index.js';
import { MatchSearch, Occurrence, type Activation } from './occurrence.js';
import type { Substances } from './substances.js';

/** How many answers are remembered: enough for any small machine, and for the whole of a large solution. */
const CACHED = 200_000;
const CACHED_PER_OCCURRENCE = 100;
/** A large solution or a large file is allowed this many more matches for each molecule and each rule. */
const MATCHES_PER_PART = 20;
/** A molecule that does not fit leaves little behind. */
const MISFIT_COST = 1 / 16;

/** A reaction, with what it needs of the open solution and what it does to it. One that is held back has no change. */
export interface Instance extends Pick<Reaction, 'label' | 'fault'> {
  readonly rule: Rule;
  readonly needs: Bag;
  readonly change: Bag | undefined;
}

/**
 * Runs a machine on packed solutions. It keeps the last one in its buckets, and searches again only where the next
 * differs from it, so a step of a long run costs little more than listing the reactions.
 */
export class Reactor {
  readonly substances: Substances;
  readonly initial: string;
  private context: MatchContext;
  private ruleIndex: RuleIndex;
  /** The solution at hand, and an occurrence for each substance in it. */
  private solution: Bag = [];
  private occurrences: readonly Occurrence[] = [];
  private triesLeft = 0;

  constructor(
    private readonly cham: Cham,
    bounds: Bounds,
    private readonly onEnabled?: (rule: Rule) => void,
  ) {
    this.context = { ...contextOf(cham, bounds), onTry: (rule, fits) => this.noteTry(rule, fits) };
    this.substances = this.context.substances;
    this.ruleIndex = new RuleIndex(cham.rules, this.context);
    this.initial = pack(this.context.reactions.initialSolution());
  }

  expand(packed: string): Expansion<string> {
    const solution = unpack(packed);
    const activations = this.activationsIn(solution);
    const allowed = activations.filter(({ effect }) => effect);
    if (allowed.length < activations.length) for (const { fault } of activations) if (fault) throw fault;
    if (this.onEnabled) for (const { match } of allowed) this.onEnabled(match.rule);
    const steps = this.distinct(allowed).map((activation): Step<string> => ({
      label: activation.label,
      next: () => pack(sum(solution, this.change(activation))),
    }));
    return { steps, cut: allowed.length < activations.length, vicious: false };
  }

  instancesIn(solution: Bag): Instance[] {
    return this.activationsIn(solution).map((activation) => {
      const { match, label, effect, fault, membranes, within } = activation;
      const { reactants, catalysts } = match.rule;
      const taken = within ? [[within[0].id, 1] as const] : match.givenTo(reactants, membranes);
      const needs = bagOf([...taken, ...match.givenTo(catalysts, [])]);
      return { rule: match.rule, label, needs, change: effect && this.change(activation), fault };
    });
  }

  /** A rule with k reactants can match n molecules in about n^k ways, so the search in one state has a limit. */
  private noteTry({ line }: Rule, fits: boolean): void {
    if ((this.triesLeft -= fits ? 1 : MISFIT_COST) >= 0) return;
    throw new LimitError({
      code: 'reaction-too-large',
      message: `The reactants of this rule can be chosen in more than ${MAX_MATCHES.toLocaleString('en')} ways in one solution.`,
      location: { file: this.cham.source, line, column: 1 },
      hint: 'Split it into rules with fewer reactants, or tie the reactants together with shared variables.',
    });
  }

  private forget(): void {
    this.context = { ...this.context, molecules: new MoleculeIndex(this.context.stacks), cached: 0 };
    this.ruleIndex = new RuleIndex(this.cham.rules, this.context);
    this.solution = [];
    this.occurrences = [];
  }

  /** Makes this the solution at hand, keeping the occurrences that it shares with the last one. */
  private turnTo(next: Bag): void {
    const { solution: last, occurrences: lastOccurrences } = this;
    const occurrences: Occurrence[] = [];
    let from = 0;
    for (let at = 0; at < next.length; at += 2) {
      for (; from < last.length && last[from] <= next[at]; from += 2) {
        if (last[from] === next[at] && last[from + 1] === next[at + 1])
          occurrences.push(lastOccurrences[from / 2]);
        else lastOccurrences[from / 2].leave();
      }
      if (occurrences.length === at / 2)
        occurrences.push(new Occurrence(this.substances.get(next[at]), next[at + 1], this.ruleIndex));
    }
    for (; from < last.length; from += 2) lastOccurrences[from / 2].leave();
    this.solution = next;
    this.occurrences = occurrences;
  }

  private activationsIn(solution: Bag): Activation[] {
    if (this.context.cached > CACHED + CACHED_PER_OCCURRENCE * this.occurrences.length) this.forget();
    this.turnTo(solution);
    this.triesLeft = MAX_MATCHES + MATCHES_PER_PART * (this.occurrences.length + this.cham.rules.length);
    const search = new MatchSearch();
    for (const match of this.ruleIndex.spontaneous()) search.extend(match);
    const { activations } = search;
    for (const occurrence of this.occurrences)
      for (const activation of occurrence.activations()) activations.push(activation);
    return activations;
  }

  /** What a reaction that no bound holds back does to the open solution. */
  private change({ match, effect, membranes, within }: Activation): Bag {
    return this.context.reactions.change(match.rule, effect as Effect, membranes, within);
  }

  /** Reactions with the same label and the same change are one step. */
  private distinct(activations: readonly Activation[]): readonly Activation[] {
    const labels = new Set<string>();
    for (const { label } of activations) labels.add(label);
    if (labels.size === activations.length) return activations;
    return [
      ...new Map(
        activations.map((activation) => [
          `${this.change(activation).join()} ${activation.label}`,
          activation,
        ]),
      ).values(),
    ];
  }
}
