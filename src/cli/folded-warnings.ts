import { exploreMarkings } from '../analysis/markings/explore.js';
import { foldingOf } from '../analysis/models/folding.js';
import { LimitError } from '../base/errors/errors.js';
import type { AnyModel } from '../core/model.js';
import type { PetriNet } from '../core/petri-net.js';
import { diagnosticsText } from './diagnostics.js';
import { warn } from './output.js';

/** Markings times places. A place that grows without end nearly always shows it at once. */
const PROBE_WORK = 2_000_000;

/** A folded net is written even if it is cut or unbounded, but the user is told. */
export function warnOfGrowth(model: AnyModel, petri: PetriNet): void {
  const growth = foldingOf(model).growth();
  if (growth) warn(diagnosticsText([growth], 'warning'));
  try {
    exploreMarkings(petri, { maxStates: Math.ceil(PROBE_WORK / (100 + petri.places.length)) });
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    warn(diagnosticsText(error.diagnostics, 'warning'));
  }
}
