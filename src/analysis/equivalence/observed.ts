// What the environment sees of a model. A process shows its open channels, a CCS agent its unrestricted actions, a Petri net
// the names of its transitions, and a chemical machine those of its rules.
import { petriSystem } from '../../backend/petri/firing.js';
import type { Diagnostic } from '../../base/errors/diagnostic.js';
import { InputError } from '../../base/errors/errors.js';
import type { Step, TransitionSystem } from '../../base/search/transition-system.js';
import { ccsActionOf } from '../../core/ccs/terms.js';
import { hasNet, type AnyModel } from '../../core/model.js';
import { labelOf, MARKS, type PetriNet } from '../../core/petri-net.js';
import { seenOf } from '../causes/nets/petri.js';
import { withDistinctLabels } from '../problem/distinct-labels.js';
import { open } from '../problem/open.js';

export interface Observed {
  readonly system: TransitionSystem<unknown>;
  /** The action of a step, or `tau`. */
  actionOf(step: Step<unknown>): string;
  /** What grows, if a search was cut. */
  growth?(): Diagnostic | undefined;
}

/** From what a step shows to the action by which it is compared. */
export type Sight = (visible: string | undefined) => string;

/** One spelling for both models: that of processes if both are, and else that of CCS, where `a?()` is `a` and `a!()` is `'a`. */
export function sightOf(
  models: readonly AnyModel[],
  hide: readonly string[],
  onHide: (name: string) => void,
): Sight {
  const spell = models.every(({ kind }) => kind === 'process') ? String : ccsActionOf;
  return (visible) => {
    if (visible === undefined) return 'tau';
    const action = ccsActionOf(visible);
    const channel = action.replace(/^'|[!?]\(.*/gs, '');
    const hidden = hide.find(
      (name) => [visible, action, channel].includes(name) || channel.startsWith(`${name}[`),
    );
    if (hidden === undefined) return spell(visible);
    onHide(hidden);
    return 'tau';
  };
}

export function observe(model: AnyModel, sight: Sight): Observed {
  if (hasNet(model) && model.kind !== 'process') {
    throw new InputError({
      code: 'option-does-not-apply',
      message: `${model.source} is a net, which has no visible steps. It can be compared only with a net, as an open machine.`,
      hint: 'To compare its marriages by name, compile it to PNML.',
    });
  }
  if (model.kind === 'petri') return observePetri(withDistinctLabels(model.petri), sight);
  const problem = open(model, { semantics: 'process' });
  return {
    system: problem.system(),
    actionOf: (step) => sight(model.kind === 'cham' ? step.label : step.visible),
    growth: () => problem.growth(),
  };
}

function observePetri(petri: PetriNet, sight: Sight): Observed {
  const seen = seenOf(petri);
  const byLabel = new Map(petri.transitions.map((transition) => [labelOf(transition), seen(transition)]));
  // A loop that marks a state keeps the label that gives it its role.
  const transitions = petri.transitions.map((one) =>
    one.name === MARKS.cut || one.name === MARKS.vicious ? { ...one, label: undefined } : one,
  );
  const hasRoles = petri.origin !== undefined || transitions.some((one, at) => one !== petri.transitions[at]);
  return {
    system: petriSystem({ ...petri, transitions }, hasRoles),
    actionOf: ({ label }) => sight(byLabel.get(label)),
  };
}
