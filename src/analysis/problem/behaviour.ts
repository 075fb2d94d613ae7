// What each kind of model can do. The analyses and the commands ask here, and need not know the kind.
import { chamSystem } from '../../backend/cham/interpreter.js';
import type { EncodingOptions } from '../../backend/petri-encoding/limits.js';
import { petriSystem } from '../../backend/petri/firing.js';
import { InputError, LimitError } from '../../base/errors/errors.js';
import { isDead, statesAfter, type TransitionSystem } from '../../base/search/transition-system.js';
import { ruleSystem } from '../../core/agents/rule-system.js';
import { marriageSystem } from '../../core/machine/marriage-machine.js';
import { tokenSystem } from '../../core/machine/token-machine.js';
import type {
  AnyModel,
  ChamModel,
  Model,
  PetriModel,
  ProgramModel,
  Wording,
  CcsModel,
} from '../../core/model.js';
import { labelOf, type PetriNet } from '../../core/petri-net.js';
import { reductionSystem } from '../../core/reduction/reduction-system.js';
import { withDistinctLabels } from '../runs/names.js';
import { compilePetri } from './petri.js';
import { usualSemantics, type NetSemantics, type Semantics } from './semantics.js';
import { foldingOf } from './folding.js';
import { isFolded } from './route.js';
import type { ProcessState } from '../../core/process/process-state.js';
import type { Diagnostic } from '../../base/errors/diagnostic.js';
import { followThreads, type ThreadRun } from '../../core/process/threads.js';
import { CcsSystem } from '../../core/ccs/system.js';

/** A model in one of its semantics. */
export interface Behaviour extends Wording {
  /** A Petri net and a chemical machine have only the one, which needs no name. */
  readonly semantics?: Semantics;
  /** Present if this is a semantics of a net, and so has no cycle. */
  readonly ofNet?: Model;
  system(): TransitionSystem<unknown>;
  /** A Petri net whose marking graph is that of `system`. Throws a `LimitError` if it is too large. */
  petri?(options?: EncodingOptions): PetriNet;
  /** For a folded process whose search was cut: what it is that grows. */
  growth?(): Diagnostic | undefined;
  /** For a process: the threads that take these steps. @internal */
  follow?(trace: readonly string[]): ThreadRun;
}

/** The Petri net, unless there is none or it is too large. */
export function petriIfSmall(behaviour: Behaviour, options: EncodingOptions): PetriNet | undefined {
  try {
    return behaviour.petri?.(options);
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

/** The Petri net, for the symbolic engine. */
export function needPetri(behaviour: Behaviour, options: EncodingOptions): PetriNet {
  if (behaviour.petri) return behaviour.petri(options);
  throw new InputError({
    code: 'no-petri-net',
    message: `The symbolic engine works on a Petri net, and this ${behaviour.semantics ? 'semantics' : 'model'} has none.`,
    hint: 'Use `engine: explicit`.',
    settings: ['engine'],
  });
}

/** How a model behaves in this semantics, or else in its usual one. */
export function behaviourOf(model: AnyModel, semantics?: Semantics): Behaviour {
  if (model.kind === 'process' && !semantics && isFolded(model)) return processBehaviour(model);
  switch (model.kind) {
    case 'petri':
      return petriBehaviour(model);
    case 'ccs':
      return ccsBehaviour(model);
    case 'cham':
      return chamBehaviour(model);
    case 'program':
      if (semantics === 'process') return processBehaviour(model);
      return programBehaviour(model, semantics ?? 'marriages');
    default:
      if (semantics === 'process') return processBehaviour(model);
      if (semantics === 'rules') throw noRules(model);
      return {
        ...netBehaviour(model, semantics ?? 'marriages'),
        ...(model.kind === 'process' && { follow: (trace) => model.narrator.follow(trace) }),
      };
  }
}

function noRules({ source }: AnyModel): InputError {
  return new InputError({
    code: 'option-does-not-apply',
    message: `The \`rules\` semantics is for agents and rules, and the net of ${source} has none.`,
    hint: 'Use `semantics: reduction`.',
    settings: ['semantics'],
  });
}

/** One of a model's state spaces. What a state holds is private: it is known by its key and its steps. */
export function transitionSystem(
  model: AnyModel,
  semantics: Semantics = usualSemantics(model),
): TransitionSystem<unknown> {
  return behaviourOf(model, semantics).system();
}

const NET_SYSTEMS = { reduction: reductionSystem, marriages: marriageSystem, tokens: tokenSystem };

export function netBehaviour(model: Model, semantics: NetSemantics = 'marriages'): Behaviour {
  const { narrator } = model;
  return {
    ...translatedBehaviour(model, semantics),
    tell: (label) => (narrator ? narrator.tell(label) : label),
    ending: narrator && ((trace) => narrator.ending(trace)),
  };
}

/** It does not touch the model's net, which may be still to make. */
function translatedBehaviour(model: Model, semantics: NetSemantics): Omit<Behaviour, keyof Wording> {
  return {
    semantics,
    ofNet: model,
    system: () => NET_SYSTEMS[semantics](model.net, model.settings),
    petri: semantics === 'reduction' ? undefined : (options) => compilePetri(model, semantics, options),
  };
}

function programBehaviour(model: ProgramModel, semantics: NetSemantics | 'rules'): Behaviour {
  const { program } = model;
  if (semantics === 'rules') return { semantics, system: () => ruleSystem(program), tell: (label) => label };
  // Formulas are answered by the rules, so their witnesses are in the user's terms already.
  const ruleLabels = new Set(program.rules.map(({ label }) => label));
  return {
    ...translatedBehaviour(model, semantics),
    tell: (label) => (ruleLabels.has(label) ? label : model.narrator.tell(label)),
    normalForm: (trace) =>
      ruleLabels.has(trace[0]) ? normalFormByRules(model, trace) : model.narrator.normalForm(trace),
  };
}

/** Undefined if these rules, applied in other places, also lead to another. */
function normalFormByRules({ program }: ProgramModel, trace: readonly string[]): string[] | undefined {
  const system = ruleSystem(program);
  const dead = statesAfter(system, trace).filter((state) => isDead(system.expand(state)));
  return dead.length === 1 ? system.show?.(dead[0]) : undefined;
}

function processBehaviour(model: AnyModel): Behaviour {
  const folding = foldingOf(model);
  const { system } = folding;
  return {
    semantics: 'process',
    system: () => system,
    petri: (options) => folding.petri(options),
    tell: (label) => label,
    ending: (trace) => system.ending(system.after(trace) as ProcessState),
    growth: () => folding.growth(),
    follow: (trace) => followThreads(system, trace),
  };
}

function ccsBehaviour({ program }: CcsModel): Behaviour {
  const system = new CcsSystem(program);
  const growth = (): Diagnostic | undefined =>
    system.growing === undefined
      ? undefined
      : {
          code: 'process-grows',
          message: `The agent \`${system.growing}\` starts ever more parts, so some states are cut.`,
          hint: 'Recursion through `|` makes a term grow.',
        };
  return { semantics: 'process', system: () => system, tell: (label) => label, growth };
}

function petriBehaviour(model: PetriModel): Behaviour {
  const petri = withDistinctLabels(model.petri);
  let names: Map<string, string> | undefined;
  return {
    system: () => petriSystem(petri, petri.origin !== undefined),
    petri: () => petri,
    tell(label) {
      names ??= new Map(
        petri.transitions.map((one, index) => [
          labelOf(one),
          one === model.petri.transitions[index] || one.name === one.label
            ? one.name
            : `${one.name.replace(/[\s\p{Cc}]+/gu, ' ')} (${one.label})`,
        ]),
      );
      return names.get(label) ?? label;
    },
  };
}

function chamBehaviour({ cham, settings }: ChamModel): Behaviour {
  // One system for all callers, since a solution has a meaning only to the system that made it.
  const system = chamSystem(cham, settings);
  return { system: () => system, tell: (label) => label };
}
