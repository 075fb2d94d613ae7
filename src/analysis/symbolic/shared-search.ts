// One saturation for each net, however many questions are asked of it and whenever.
import type { Monitor } from '../../base/search/monitor.js';
import type { PetriNet } from '../../core/petri-net.js';
import type { Memory } from '../markings/memory.js';
import type { Rules } from '../markings/rules.js';
import { SymbolicSearch, type ReachableMarkings } from './reachable.js';

interface Shared {
  readonly search: SymbolicSearch;
  reachable?: ReachableMarkings;
  monitor: Monitor;
}

const searches = new WeakMap<Rules, Shared>();

/** Saturates for about this much work, or gives the reachable set to `use` if it is there. */
export function withReachable<Result>(
  { petri, rules }: { readonly petri: PetriNet; readonly rules: Rules },
  { memory, monitor }: { readonly memory: Memory; readonly monitor: Monitor },
  work: number,
  use: (reachable: ReachableMarkings, abandon: () => void) => Result,
): Result | undefined {
  const shared: Shared = searches.get(rules) ?? {
    search: new SymbolicSearch(petri, { memory, monitor: (progress) => shared.monitor(progress) }, rules),
    monitor,
  };
  shared.monitor = monitor;
  searches.set(rules, shared);
  const abandon = (): void => {
    searches.delete(rules);
    shared.search.abandon();
  };
  try {
    shared.reachable ??= shared.search.advance(work);
    return shared.reachable && use(shared.reachable, abandon);
  } catch (error) {
    // The diagrams may be full, or half changed.
    abandon();
    throw error;
  }
}
