import type { PetriAtoms } from '../../core/petri-atoms.js';
import { attributed, type Attributed, type Fairness } from '../../core/fairness.js';
import type { AtomName, Sum } from '../../core/formula.js';
import { type PetriNet, type Transition, satisfies } from '../../core/petri-net.js';
import { CONSTANT, type Counts, type Rules } from './rules.js';
import type { Modality } from '../questions/state-space.js';

/** The atoms of a Petri net, in terms of its counters and rules. */
export class RuleAtoms {
  private found: PetriAtoms | undefined;
  private ruleOf: Map<Transition, number> | undefined;
  private readonly cuts: number[];

  constructor(
    readonly petri: PetriNet,
    readonly rules: Rules,
    private readonly findAtoms: () => PetriAtoms,
  ) {
    this.cuts = rules.roles.flatMap((role, rule) => (role === 'cut' ? rule : []));
  }

  /** They are found on first use, since to count states needs none. */
  get atoms(): PetriAtoms {
    return (this.found ??= this.findAtoms());
  }

  weigh(sum: Sum): { constant: number; weights: Map<number, number> } {
    const onPlaces = this.atoms.weigh(sum);
    let { constant } = onPlaces;
    const weights = new Map<number, number>();
    for (const [place, weight] of onPlaces.weights) {
      const counter = this.rules.counterOf[place];
      if (counter === CONSTANT) constant += weight * this.petri.places[place].tokens;
      else weights.set(counter, weight);
    }
    return { constant, weights };
  }

  rulesOf(names: readonly string[]): number[] {
    const { transitions } = this.petri;
    const ruleOf = (this.ruleOf ??= new Map(this.rules.transitions.map((one, rule) => [one, rule])));
    return this.atoms.transitionsOf(names).flatMap((transition) => ruleOf.get(transitions[transition]) ?? []);
  }

  attributed(rule: number, fairness: Fairness): Attributed {
    return attributed(this.rules.transitions[rule], fairness, (name) => this.rulesOf([name]).includes(rule));
  }

  /** The step that a cut holds back may be any step. */
  rulesEnabling({ names }: { readonly names: readonly AtomName[] }, modality: Modality): number[] {
    const named = this.rulesOf(names.map(({ text }) => text));
    return modality === 'may' ? [...named, ...this.cuts] : named;
  }

  /** The clauses that make a dead marking a deadlock, or a certain one. With none, every dead marking is. */
  deadlockClauses(certain: boolean): PetriNet['unfinished'] {
    const { unfinished, undecidedFrom } = this.petri;
    return certain ? unfinished?.slice(0, undecidedFrom) : unfinished;
  }

  isUnfinished(marking: Counts, certain = false): boolean {
    const { places } = this.petri;
    const unfinished = this.deadlockClauses(certain);
    const { counterOf } = this.rules;
    const tokensOn = (place: number): number =>
      counterOf[place] === CONSTANT ? places[place].tokens : marking[counterOf[place]];
    return (
      unfinished?.some((clause) => clause.every((literal) => satisfies(literal, tokensOn(literal.place)))) ??
      true
    );
  }
}
