// What formulas mean for each kind of model: which names there are, and what they count.
import type { EncodingOptions } from '../../backend/petri-encoding/limits.js';
import type { TransitionSystem } from '../../base/search/transition-system.js';
import type { Vocabulary } from '../../core/formula.js';
import type { AnyModel } from '../../core/model.js';
import { nodeAtoms, sourceAtoms, type PetriAtoms } from '../../core/petri-atoms.js';
import type { PetriNet } from '../../core/petri-net.js';
import { behaviourOf, needPetri, petriIfSmall, type Behaviour } from './behaviour.js';
import { agentAtoms, agentNames } from './atoms/agent-atoms.js';
import { cellAtoms, cellNames, withCellAtoms } from './atoms/cell-atoms.js';
import { chamNames, withRuleNames } from './atoms/cham-atoms.js';
import { processNames, unfoldedAtoms } from './atoms/process-atoms.js';
import { RuleAtoms } from '../markings/rule-atoms.js';
import { rulesOf } from '../markings/rules.js';
import type { Semantics } from './semantics.js';

/** A Petri net with the model's graph, and the model's names in it. */
export interface Compiled {
  readonly petri: PetriNet;
  readonly atoms: PetriAtoms;
  /** Whether its `cut` and `vicious` transitions mark states. In another tool's file they are steps. */
  readonly roles: boolean;
}

/** A model, as formulas see it. */
export class Subject {
  private found: { readonly compiled: Compiled | undefined } | undefined;
  private tested: RuleAtoms | undefined;

  constructor(
    readonly model: AnyModel,
    readonly behaviour: Behaviour,
    private readonly options: EncodingOptions = {},
  ) {}

  /** Nothing if there is no Petri net, or it is too large. If one is `required`, that is an error instead. */
  compiled(required = false): Compiled | undefined {
    if (!this.found) {
      const petri = required
        ? needPetri(this.behaviour, this.options)
        : petriIfSmall(this.behaviour, this.options);
      const roles = this.model.kind !== 'petri' || petri?.origin !== undefined;
      this.found = { compiled: petri && { petri, atoms: this.atomsIn(petri), roles } };
    }
    if (required && !this.found.compiled) needPetri(this.behaviour, this.options);
    return this.found.compiled;
  }

  /** The names of what `compiled` gave, as the engines test them. */
  ruleAtoms({ petri, roles, atoms }: Compiled): RuleAtoms {
    return (this.tested ??= new RuleAtoms(petri, rulesOf(petri, roles), atoms));
  }

  /** What the explicit engine asks. A program's rules are exact, where its translation may be cut. */
  get direct(): Subject {
    const { model, behaviour, options } = this;
    return model.kind === 'program' && behaviour.ofNet
      ? new Subject(model, behaviourOf(model, 'rules'), options)
      : this;
  }

  /** What the model's names stand for in a Petri net that was compiled from it. */
  atomsIn(petri: PetriNet): PetriAtoms {
    if (this.model.kind === 'petri') return nodeAtoms(petri);
    if (this.model.kind === 'program') return agentAtoms(petri, this.model);
    if (this.model.kind === 'process' && this.behaviour.ofNet) return unfoldedAtoms(petri, this.model);
    return this.behaviour.ofNet ? cellAtoms(petri, this.behaviour.ofNet.net) : sourceAtoms(petri);
  }

  system(): TransitionSystem<unknown> {
    // The atoms of an unfolded process are known only in its Petri net.
    if (this.model.kind === 'process' && this.behaviour.ofNet) this.compiled(true);
    const system = this.behaviour.system();
    if (this.model.kind === 'cham') return withRuleNames(system);
    return this.behaviour.ofNet ? withCellAtoms(system) : system;
  }

  vocabulary(): Vocabulary {
    const { model, behaviour } = this;
    if (model.kind === 'program') return agentNames(model);
    if (model.kind === 'process') return processNames(model);
    if (behaviour.ofNet) return cellNames(behaviour.ofNet);
    if (model.kind === 'ccs') {
      const { agents, channels } = model.program;
      return {
        counts: { noun: 'agent', names: new Set(agents.keys()) },
        actions: { noun: 'action', names: channels },
      };
    }
    if (model.kind === 'cham') return chamNames(model.cham);
    const { counts, actions } = (this.compiled(true) as Compiled).atoms;
    return {
      counts: { noun: 'place', names: new Set(counts.keys()) },
      actions: { noun: 'transition', names: new Set(actions.keys()) },
    };
  }
}

/** Formulas about a process are about its threads, so it is folded unless its net was asked for. */
export function semanticsForFormulas(model: AnyModel): Semantics | undefined {
  return model.kind === 'process' && !model.unfolded ? 'process' : undefined;
}
