import { probeBounds } from '../analysis/markings/explore.js';
import { foldingOf } from '../analysis/problem/folding.js';
import type { AnyModel } from '../core/model.js';
import type { PetriNet } from '../core/petri-net.js';
import { diagnosticsText } from './diagnostics.js';
import { warn } from './output.js';

/** A folded net is written even if it is cut or unbounded, but the user is told. */
export function warnOfGrowth(model: AnyModel, petri: PetriNet): void {
  const growth = foldingOf(model).growth();
  if (growth) warn(diagnosticsText([growth], 'warning'));
  const unbounded = probeBounds(petri);
  if (unbounded) warn(diagnosticsText([unbounded], 'warning'));
}
