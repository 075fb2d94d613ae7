// The coloured forms of a model: those of a process's schemas, and the `tokens` encoding of a net.
import { encodeColoured } from '../../backend/petri-encoding/compile.js';
import type { EncodingOptions } from '../../backend/petri-encoding/limits.js';
import type { FoldedNet } from '../../backend/petri-folding/folded-net.js';
import { symmetricOf } from '../../backend/schemas/as-symmetric.js';
import { schemasOf, type Schemas } from '../../backend/schemas/schemas.js';
import { InputError } from '../../base/errors/errors.js';
import { hasNet, type AnyModel, type InteractionModel } from '../../core/model.js';
import type { PetriEncoding } from '../../core/petri-net.js';
import type { SymmetricNet } from '../../core/symmetric-net.js';
import { foldingOf } from './folding.js';

const found = new WeakMap<FoldedNet, Schemas>();

export function schemasFor(model: InteractionModel, options?: EncodingOptions): Schemas {
  const net = foldingOf(model).net(options);
  if (!found.has(net)) found.set(net, schemasOf(net));
  return found.get(net) as Schemas;
}

/** The encoding that is coloured: by default `folded` for a process and `tokens` for a net. */
export function colouredEncoding(model: AnyModel, encoding?: PetriEncoding): 'folded' | 'tokens' {
  const chosen = encoding ?? (model.kind === 'process' && !model.unfolded ? 'folded' : 'tokens');
  if (hasNet(model) && (chosen === 'folded' || chosen === 'tokens')) return chosen;
  throw new InputError({
    code: 'option-does-not-apply',
    message: hasNet(model)
      ? `The ${chosen} encoding has no coloured form.`
      : `Only a process or an interaction net has a coloured form, and ${model.source} is neither.`,
    hint: hasNet(model) ? 'Use `encoding: tokens`, or `encoding: folded` for a process.' : undefined,
    settings: ['encoding'],
  });
}

/** A symmetric net whose marking graph is that of the plain encoding. */
export function compileSymmetric(
  model: AnyModel,
  encoding?: PetriEncoding,
  options: EncodingOptions = {},
): SymmetricNet {
  const chosen = colouredEncoding(model, encoding);
  const own = model as InteractionModel;
  if (chosen === 'tokens') return encodeColoured(own, options);
  const origin = { source: own.source, encoding: chosen, ...own.settings };
  return { name: 'main', ...symmetricOf(schemasFor(own, options)), origin };
}
