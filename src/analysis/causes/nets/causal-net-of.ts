import type { EncodingOptions } from '../../../backend/petri-encoding/limits.js';
import { InputError } from '../../../base/errors/errors.js';
import type { CausalNet } from '../../../core/causal-net.js';
import { CcsParts } from '../../../core/ccs/parts.js';
import type { AnyModel, Model } from '../../../core/model.js';
import { petriWithReads } from '../../problem/petri.js';
import { withDistinctLabels } from '../../problem/distinct-labels.js';
import { agentGame } from './agents.js';
import { moleculeGame } from './molecules.js';
import { tokenGameOf } from './petri.js';
import { ThreadGame } from './threads.js';

/** A function that gives the token game of a model, afresh at each call. With `direct`, a process or a program is never taken as its net. */
export function causalNetOf(
  model: AnyModel,
  options: EncodingOptions & { direct?: boolean } = {},
): () => CausalNet {
  if (model.kind === 'ccs') return () => new CcsParts(model.program);
  if (model.kind === 'cham') return () => moleculeGame(model.cham, model.settings);
  if (model.kind === 'program' && (options.direct || !model.translated))
    return () => agentGame(model.program);
  if (model.kind === 'process' && (options.direct || !model.unfolded)) {
    if (model.program.endless) throw new InputError(model.program.endless);
    return () => new ThreadGame(model.program);
  }
  return model.kind === 'petri'
    ? () => tokenGameOf(withDistinctLabels(model.petri))
    : marriageGameOf(model, options);
}

/** The same for the net that a model is or becomes. A copy marries once, so every run within the bounds ends. */
export function marriageGameOf(model: Model, options: EncodingOptions): () => CausalNet {
  const petri = petriWithReads(model, 'marriages', options);
  return () => ({ ...tokenGameOf(petri), finite: true });
}
