import { symmetricSystem } from '../../../backend/symmetric/firing.js';
import type { StateSort } from '../../../base/search/search.js';
import type { TransitionSystem } from '../../../base/search/transition-system.js';
import { count } from '../../../base/util/count.js';
import type { Vocabulary } from '../../../core/formula.js';
import type { PetriModel } from '../../../core/model.js';
import type { PetriNet } from '../../../core/petri-net.js';
import type { SymmetricNet } from '../../../core/symmetric-net.js';
import { Problem } from '../problem.js';
import { PetriProblem } from './petri.js';

/** A symmetric net that is too large to ground. Its markings can still be visited, but formulas need the plain net. */
export class SymmetricProblem extends Problem<PetriModel> {
  override readonly sorts: readonly StateSort[] = ['dead'];
  private readonly net = this.model.coloured as SymmetricNet;
  // One system for all callers, since it numbers the colours as it meets them.
  private readonly markings = symmetricSystem(this.net, this.net.origin !== undefined);

  get title(): string {
    const { places, transitions } = this.net;
    return `${this.model.source}: ${count(places.length, 'coloured place')}, ${count(transitions.length, 'transition')}`;
  }

  system(): TransitionSystem<unknown> {
    return this.markings;
  }

  override observedSystem(): TransitionSystem<unknown> {
    return new PetriProblem(this.model, this).system();
  }

  vocabulary(): Vocabulary {
    return new PetriProblem(this.model, this).vocabulary();
  }

  override petri(): PetriNet {
    return this.model.petri;
  }
}
