// An error that shows only when a process runs, such as an index out of range, is reported with a run that reaches it.
import { InputError } from '../../base/errors/errors.js';
import { seededRandom } from '../../base/search/random.js';
import { count } from '../../base/util/count.js';
import type { ClusterNames } from './cluster-names.js';
import { ProcessStep, type ProcessState } from './process-state.js';
import type { Reaction } from './reaction.js';

interface Searched {
  readonly initial: ProcessState;
  readonly names: ClusterNames;
  key(state: ProcessState): string;
}

/** A state, and the way to it. */
interface Arrival {
  readonly state: ProcessState;
  readonly from?: Arrival;
  readonly by?: Reaction;
}

/** In clusters looked at, for each of the two searches. */
const MOST_WORK = 5_000_000;
const MOST_SHOWN = 100;

/** The first fault that a breadth-first search meets, or else a random one. If both give up, `error` as it is. */
export function withRun(
  error: InputError,
  system: Searched,
  reactionsIn: (state: ProcessState) => Reaction[],
): InputError {
  const random = seededRandom(0);
  for (const isRandom of [false, true]) {
    const [seen, pending] = [new Set<string>(), [{ state: system.initial }] as Arrival[]];
    for (let at = 0, work = 0; at < pending.length && work < MOST_WORK; at++) {
      const other = isRandom ? Math.max(at, pending.length - 1 - random(8)) : at;
      [pending[at], pending[other]] = [pending[other], pending[at]];
      const from = pending[at];
      try {
        for (const by of reactionsIn(from.state).filter(({ held }) => !held)) {
          const state = new ProcessStep(by, from.state, system.names).next();
          work += state.clusters.length;
          if (seen.size < seen.add(system.key(state)).size) pending.push({ state, from, by });
        }
      } catch (fault) {
        if (fault instanceof InputError) return told(fault, from, system.names);
        throw fault;
      }
    }
  }
  return error;
}

function told({ diagnostics: [diagnostic] }: InputError, end: Arrival, names: ClusterNames): InputError {
  const run: string[] = [];
  for (let at = end; at.by && at.from; at = at.from) run.push(names.labelOf(at.by));
  const lines = run.reverse().map((label, at) => `  ${at + 1}. ${label}`);
  const shown = lines.length > MOST_SHOWN ? ['  …', ...lines.slice(-MOST_SHOWN)] : lines;
  const when =
    run.length === 0 ? 'The first step reaches this.' : `This is reached after ${count(run.length, 'step')}:`;
  return new InputError({ ...diagnostic, hint: [[diagnostic.hint, when].join(' '), ...shown].join('\n  ') });
}
