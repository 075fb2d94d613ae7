import { InterruptedError, LimitError } from '../../base/errors/errors.js';
import type { Verdict } from '../../base/search/exploration.js';
import type { Model } from '../../core/model.js';
import { compilePetri } from '../problem/petri.js';
import { ReducedSearch } from '../acyclic/reduced-search.js';
import type { VerifyOptions } from './verification.js';
import { withCertainClauses } from '../../core/petri-net.js';

/** Whether a process can get stuck other than by finishing cleanly. */
export interface DeadlockVerdict {
  readonly mayDeadlock: Verdict;
  /** The steps to a deadlock. */
  readonly witness?: readonly string[];
  /** False if the search ended early, or the Petri net is too large to search. */
  readonly complete: boolean;
  /** Present if it was the monitor that ended it. */
  readonly stopped?: 'interrupted';
}

/** States times transitions. Unlike the other verdicts, this one can need every dead state. */
const DEFAULT_WORK = 50_000_000;

const INTERRUPTED: DeadlockVerdict = { mayDeadlock: 'unknown', complete: false, stopped: 'interrupted' };

/** Searches the dead states of a process for a deadlock, with partial-order reduction. */
export function verifyDeadlock(model: Model, options: VerifyOptions = {}): DeadlockVerdict {
  try {
    const petri = compilePetri(model, 'marriages', options);
    const { maxStates = Math.ceil(DEFAULT_WORK / (petri.transitions.length + 100)) } = options;
    const search = new ReducedSearch(withCertainClauses(petri), { ...options, maxStates });
    const witness = search.findDeadlock();
    if (witness) return { mayDeadlock: 'yes', witness, complete: true };
    const circle =
      petri.undecidedFrom !== undefined &&
      !search.stopped &&
      new ReducedSearch(petri, { maxStates }).findDeadlock();
    if (circle) return { mayDeadlock: 'unknown', witness: circle, complete: true };
    const cut = search.find('cut');
    if (search.stopped === 'interrupted') return INTERRUPTED;
    return { mayDeadlock: cut || search.stopped ? 'unknown' : 'no', complete: !search.stopped };
  } catch (error) {
    if (error instanceof InterruptedError) return INTERRUPTED;
    if (!(error instanceof LimitError)) throw error;
    return { mayDeadlock: 'unknown', complete: false };
  }
}
