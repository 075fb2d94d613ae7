// The pictures of a whole model, whatever its kind.
import { compileSymmetric } from '../../analysis/problem/coloured.js';
import { open } from '../../analysis/problem/open.js';
import { compilePetri } from '../../analysis/problem/petri.js';
import { encodingOf } from '../../analysis/problem/route.js';
import type { Semantics } from '../../analysis/problem/semantics.js';
import { netOfCham } from '../../backend/petri/cham-net.js';
import { InputError } from '../../base/errors/errors.js';
import { hasNet, type AnyModel } from '../../core/model.js';
import type { PetriEncoding } from '../../core/petri-net.js';
import { drawNet, drawPetri, drawStates, drawSymmetric, type DrawOptions } from './draw.js';

/** Which picture to draw. With neither flag it is the net; failing that the Petri net, or else the state graph. */
export interface View {
  readonly petri?: boolean;
  /** Draw the Petri net in the `causal` encoding. */
  readonly causal?: boolean;
  /** Draw the symmetric net, of this encoding if one is given. A file that is one is drawn so unless `petri` is set. */
  readonly coloured?: boolean;
  readonly encoding?: PetriEncoding;
  readonly states?: boolean;
  readonly semantics?: Semantics;
}

export async function drawModel(model: AnyModel, view: View, options: DrawOptions): Promise<string> {
  if (model.kind === 'petri' && model.coloured && !view.petri && !view.states)
    return drawSymmetric(model.coloured, options);
  if (view.coloured) return drawSymmetric(compileSymmetric(model, view.encoding, options), options);
  if (view.causal && (hasNet(model) || model.kind === 'ccs'))
    return drawPetri(compilePetri(model, 'causal', options), options);
  if (view.petri && model.kind === 'ccs') return drawPetri(compilePetri(model, undefined, options), options);
  if (view.petri && model.kind === 'cham')
    return drawPetri(netOfCham(model.cham, model.settings, options), options);
  // The picture of a process that is folded is its Petri net.
  if (hasNet(model) && !view.petri && !view.states && encodingOf(model) !== 'folded') {
    const net = model.kind === 'program' ? model.program.net : model.net;
    return drawNet(net, { ...options, epsilon: model.settings.epsilon });
  }
  const problem = open(model, { semantics: view.semantics });
  if (problem.hasPetri && !view.states)
    return drawPetri(problem.petri({ monitor: options.monitor }), options);
  if (view.petri) {
    throw new InputError({
      code: 'not-a-net',
      message: `${model.source} has no Petri net to draw.`,
      hint: 'Draw its state graph instead.',
    });
  }
  return drawStates(problem.system(), {
    ...options,
    tell: (label) => problem.tell(label),
    isClean: problem.ending && ((trace) => problem.ending?.(trace).clean === true),
  });
}
