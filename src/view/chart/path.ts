// Finds the run that a list of labels stands for, where steps may share a label.
import { InputError } from '../../base/errors/errors.js';
import type { Step, TransitionSystem } from '../../base/search/transition-system.js';

/** The labels of some steps from the initial state, and of others that can then be taken for ever. */
export interface Path {
  readonly trace: readonly string[];
  readonly loop?: readonly string[];
}

/** A step of a run: which of the steps of the state before it was taken. */
export interface Link<State> {
  readonly index: number;
  readonly to: State;
  readonly before?: Link<State>;
  /** Where this run stood when its loop began. */
  readonly loopStart: State;
}

/** Of the runs that have the same labels, no more than this are followed side by side. */
const MOST_RUNS = 500;

/** Prefers a run whose loop closes. Throws an `InputError` if there is no run. */
export function runAlong<State>(
  system: TransitionSystem<State>,
  { trace, loop = [] }: Path,
  fits = (step: Step<State>, label: string): boolean => step.label === label,
): Link<State>[] {
  let ends: Link<State>[] = [{ index: -1, to: system.initial, loopStart: system.initial }];
  for (const [at, label] of [...trace, ...loop].entries()) {
    ends = ends.flatMap((before) =>
      system.expand(before.to).steps.flatMap((step, index) => {
        if (!fits(step, label)) return [];
        const to = step.next();
        return { index, to, before, loopStart: at < trace.length ? to : before.loopStart };
      }),
    );
    if (ends.length === 0)
      throw new InputError({
        code: 'step-impossible',
        message: `Step ${at + 1}, "${label}", is not possible.`,
      });
    if (ends.length === 1) continue;
    const distinct = new Map(ends.map((end) => [`${system.key(end.loopStart)} ${system.key(end.to)}`, end]));
    ends = [...distinct.values()].slice(0, MOST_RUNS);
  }
  const closes = ({ loopStart, to }: Link<State>): boolean => system.key(loopStart) === system.key(to);
  const links: Link<State>[] = [];
  for (let link = (ends.length > 1 && ends.find(closes)) || ends[0]; link.before; link = link.before)
    links.push(link);
  return links.reverse();
}
