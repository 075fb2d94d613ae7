import { petriSystem } from '../../../backend/petri/firing.js';
import type { Diagnostic, Setting } from '../../../base/errors/diagnostic.js';
import type { StateSort } from '../../../base/search/search.js';
import type { TransitionSystem } from '../../../base/search/transition-system.js';
import { count } from '../../../base/util/count.js';
import type { Vocabulary } from '../../../core/formula.js';
import type { PetriModel } from '../../../core/model.js';
import { nodeAtoms, type PetriAtoms } from '../../../core/petri-atoms.js';
import { labelOf, type PetriNet } from '../../../core/petri-net.js';
import type { RuleAtoms } from '../../markings/rule-atoms.js';
import { rulesOf, type Rules } from '../../markings/rules.js';
import { withDistinctLabels } from '../distinct-labels.js';
import { Problem } from '../problem.js';

export class PetriProblem extends Problem<PetriModel> {
  override readonly idle: readonly Setting[] = this.model.coloured ? [] : ['maxTransitions'];
  override readonly sorts: readonly StateSort[] = ['dead'];
  private readonly net = withDistinctLabels(this.model.petri);
  private names: Map<string, string> | undefined;

  get title(): string {
    const { places, transitions } = this.net;
    return `${this.model.source}: ${count(places.length, 'place')}, ${count(transitions.length, 'transition')}`;
  }

  override get hasRoles(): boolean {
    return this.net.origin !== undefined;
  }

  system(): TransitionSystem<unknown> {
    return petriSystem(this.net, this.hasRoles);
  }

  vocabulary(): Vocabulary {
    const { counts, actions } = (this.compiled() as RuleAtoms).atoms;
    return {
      counts: { noun: 'place', names: new Set(counts.keys()) },
      actions: { noun: 'transition', names: new Set(actions.keys()) },
    };
  }

  override atomsIn(petri: PetriNet): PetriAtoms {
    const atoms = nodeAtoms(petri);
    // A transition can be asked about as a run spells it.
    petri.transitions.forEach((transition, at) => {
      const told = this.tell(labelOf(transition));
      if (!atoms.actions.has(told)) atoms.actions.set(told, [at]);
    });
    return atoms;
  }

  /** A file is counted as other tools count it: every firing is an edge. */
  override countedRules({ petri, rules }: RuleAtoms): Rules {
    return rules.roles.every((role) => role === 'step') ? rules : rulesOf(petri, false);
  }

  override tell(id: string): string {
    this.names ??= new Map(
      this.net.transitions.map((one, index) => [
        labelOf(one),
        one === this.model.petri.transitions[index] || one.name === one.label
          ? one.name
          : `${one.name.replace(/[\s\p{Cc}]+/gu, ' ')} (${one.label})`,
      ]),
    );
    return this.names.get(id) ?? id;
  }

  override cutAdvice(): Diagnostic {
    return {
      code: 'bound-reached',
      message: 'A cut transition was enabled, which proves nothing.',
      hint: 'Compile with larger bounds to see further.',
    };
  }

  protected override encode(): PetriNet {
    return this.net;
  }
}
