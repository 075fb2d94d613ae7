import type { Model } from '../../core/model.js';
import type { NetEncoding, PetriNet } from '../../core/petri-net.js';
import type { SymmetricNet } from '../../core/symmetric-net.js';
import { ColouredTokenEncoder } from './coloured-tokens.js';
import { encodingBudgets, type EncodingOptions } from './limits.js';
import { encodeMarriages } from './marriages.js';
import { saturate } from './saturation.js';
import { encodeTokens } from './tokens.js';

/** A 1-safe Petri net whose marking graph is the model's `marriages` or `tokens` graph. */
export function encodeNet(
  model: Model,
  encoding: NetEncoding = 'marriages',
  options: EncodingOptions = {},
): PetriNet {
  const { net, settings, source } = model;
  const found = saturate(net, settings, encodingBudgets(net, encoding, options));
  const nodes =
    encoding === 'marriages'
      ? encodeMarriages(model, found)
      : encodeTokens(model, found, encodingBudgets(net, encoding, options));
  return { name: net.name, ...nodes, origin: { source, encoding, ...settings } };
}

/** The `tokens` encoding as a symmetric net. */
export function encodeColoured(model: Model, options: EncodingOptions = {}): SymmetricNet {
  const { net, settings, source } = model;
  const found = saturate(net, settings, encodingBudgets(net, 'tokens', options));
  const nodes = new ColouredTokenEncoder(model, found, encodingBudgets(net, 'tokens', options)).encode();
  return { name: net.name, ...nodes, origin: { source, encoding: 'tokens', ...settings } };
}

/** The `marriages` net, in which each transition says what it only reads. Under the ε rules two may be one step. */
export function encodeReads(model: Model, options: EncodingOptions = {}): PetriNet {
  const { net, settings, source } = model;
  const found = saturate(net, settings, encodingBudgets(net, 'marriages', options));
  return {
    name: net.name,
    ...encodeMarriages(model, found, true),
    origin: { source, encoding: 'marriages', ...settings },
  };
}
