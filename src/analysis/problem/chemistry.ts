// The chemical machine of a model: that of its tokens or, for a folded process, that of its clusters.
import { chamChunks } from '../../backend/cham-encoding/compile.js';
import { chamOf } from '../../backend/cham-encoding/round-trip.js';
import { parseCham, type ParseChamOptions } from '../../backend/cham-format/parse.js';
import { foldedChamChunks } from '../../backend/petri-folding/chemistry.js';
import type { FoldOptions } from '../../backend/petri-folding/fold.js';
import { schemaChunks } from '../../backend/schemas/as-chemistry.js';
import type { Cham } from '../../core/cham.js';
import type { InteractionModel } from '../../core/model.js';
import type { Encoding } from '../../core/petri-net.js';
import { schemasFor } from './coloured.js';
import { foldingOf } from './folding.js';
import { encodingOf } from './route.js';

/** The rules of a token machine have variables anyway. */
type Coloured = { readonly coloured?: boolean };

/** The text of a .cham file, in pieces. */
export function chemistryChunks(
  model: InteractionModel,
  encoding: Encoding = encodingOf(model),
  options?: FoldOptions & Coloured,
): Iterable<string> {
  if (encoding === 'folded' && options?.coloured)
    return schemaChunks(schemasFor(model, options), model.source);
  return encoding === 'folded'
    ? foldedChamChunks(foldingOf(model).net(options), model.source)
    : chamChunks(model);
}

/** The machine that such a file is read as. */
export function chemistryOf(
  model: InteractionModel,
  encoding: Encoding = encodingOf(model),
  options: FoldOptions & Coloured & ParseChamOptions = {},
): Cham {
  const { maxSource, monitor } = options;
  if (encoding !== 'folded') return chamOf(model, { maxSource, monitor });
  return parseCham([...chemistryChunks(model, encoding, options)].join(''), {
    file: model.source,
    maxSource,
    monitor,
  });
}
