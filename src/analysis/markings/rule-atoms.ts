import type { PetriAtoms } from '../../core/petri-atoms.js';
import type { AtomName, Sum } from '../../core/formula.js';
import { type PetriNet, type Transition, satisfies } from '../../core/petri-net.js';
import { CONSTANT, type Counts, type Rules } from './rules.js';
import type { Modality } from '../questions/state-space.js';

/** The atoms of a Petri net, in terms of its counters and rules. */
export class RuleAtoms {
  private readonly ruleOf: Map<Transition, number>;
  private readonly cuts: number[];

  constructor(
    readonly petri: PetriNet,
    readonly rules: Rules,
    private readonly atoms: PetriAtoms,
  ) {
    this.ruleOf = new Map(rules.transitions.map((transition, rule) => [transition, rule]));
    this.cuts = rules.roles.flatMap((role, rule) => (role === 'cut' ? rule : []));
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
    return this.atoms
      .transitionsOf(names)
      .flatMap((transition) => this.ruleOf.get(transitions[transition]) ?? []);
  }

  /** The step that a cut holds back may be any step. */
  rulesEnabling({ names }: { readonly names: readonly AtomName[] }, modality: Modality): number[] {
    const named = this.rulesOf(names.map(({ text }) => text));
    return modality === 'may' ? [...named, ...this.cuts] : named;
  }

  /** Whether a dead marking is a deadlock. */
  isUnfinished(marking: Counts): boolean {
    const { places, unfinished } = this.petri;
    const { counterOf } = this.rules;
    const tokensOn = (place: number): number =>
      counterOf[place] === CONSTANT ? places[place].tokens : marking[counterOf[place]];
    return (
      unfinished?.some((clause) => clause.every((literal) => satisfies(literal, tokensOn(literal.place)))) ??
      true
    );
  }
}
