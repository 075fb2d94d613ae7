// Whether the direct interpreter and the `process` semantics are strongly bisimilar, up to where either is cut. The
// interpreter's graph has no cycle, so the game is played by recursion, and each pair of states is settled once.
import { Budget } from '../../base/search/budget.js';
import type { SearchOptions } from '../../base/search/exploration.js';
import { obtain } from '../../base/util/maps.js';
import type { ProcessModel } from '../../core/model.js';
import { Interpreter, type ThreadState } from '../../core/process/interpreter.js';
import type { ProcessState } from '../../core/process/process-state.js';
import type { ProcessSystem } from '../../core/process/process-system.js';
import { describeStep } from '../../core/process/wording.js';
import type { ProcessDifference } from './process-agreement.js';

/** In pairs of states times their threads. */
const WORK = 500_000;
const LONGEST_RUN = 500;

/** In a difference, `process` is the interpreter and `net` the other side. */
export function compareUpToCut(
  { program, unfold }: ProcessModel,
  system: ProcessSystem,
  { monitor, maxStates }: SearchOptions,
): { exhaustive: boolean; difference?: ProcessDifference } {
  const interpreter = new Interpreter(program, unfold);
  const budget = new Budget(Math.max(WORK, (maxStates ?? 0) * interpreter.initial.length), {
    monitor,
    reportEvery: 1000,
  });
  const settled = new Map<string, ProcessDifference | null>();
  // The two number their private names differently.
  const plainly = (label: string): string => label.replace(/#\d+/g, '');

  const play = (threads: ThreadState, clusters: ProcessState, depth: number): ProcessDifference | null =>
    obtain(settled, `${interpreter.key(threads)} ${system.key(clusters)}`, () => {
      budget.spend(depth > LONGEST_RUN ? Infinity : 1 + threads.length);
      const [mine, theirs] = [interpreter.expand(threads), system.expand(clusters)];
      if (mine.cut || theirs.cut) return null;
      const left = mine.steps.map((step) => ({ label: plainly(step.label), to: step.next() }));
      const right = theirs.steps.map((step) => ({
        label: plainly(
          describeStep(
            program,
            step.reaction.parties.map(({ offer }) => offer),
          ),
        ),
        to: step.next(),
      }));
      const unanswered = (
        label: string,
        lackedBy: ProcessDifference['lackedBy'],
        answers: (readonly [ThreadState, ProcessState])[],
      ): ProcessDifference | null => {
        if (answers.length === 0) return { trace: [], step: label, lackedBy };
        if (answers.some((pair) => !play(...pair, depth + 1))) return null;
        const later = play(...answers[0], depth + 1) as ProcessDifference;
        return { ...later, trace: [label, ...later.trace] };
      };
      for (const { label, to } of left) {
        const difference = unanswered(
          label,
          'net',
          right.filter((step) => step.label === label).map((step) => [to, step.to]),
        );
        if (difference) return difference;
      }
      for (const { label, to } of right) {
        const difference = unanswered(
          label,
          'process',
          left.filter((step) => step.label === label).map((step) => [step.to, to]),
        );
        if (difference) return difference;
      }
      if (left.length > 0) return null;
      const offers = interpreter.outcome(threads).join(', ');
      return offers === system.ending(clusters).offers.join(', ')
        ? null
        : { trace: [], step: `an end with [${offers}] on offer`, lackedBy: 'net' };
    });

  const difference = budget.attempt(() => play(interpreter.initial, system.initial, 0));
  return { exhaustive: difference !== undefined, ...(difference && { difference }) };
}
