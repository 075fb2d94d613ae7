// The lines of a process are its threads.
import { numberer } from '../../base/util/count.js';
import { obtain, stored } from '../../base/util/maps.js';
import type { Program } from '../../core/process/program.js';
import { heirOf, type Move, type Thread, type ThreadRun } from '../../core/process/threads.js';
import { describeHolding } from '../../core/process/cluster-names.js';
import { contentsOf, keyOf, spell, spellerBy, type Speller, type Value } from '../../core/process/values.js';
import { spellPrefix } from '../../core/process/wording.js';
import { lifelinesOf, type ChartStep, type Lifelines, type Line } from './lifelines.js';

/** `told` has the words for each step of the run. */
export function processLines(program: Program, run: ThreadRun, told: readonly string[]): Lifelines {
  const show = spellerOf(run);
  const definitionOf = ({ term }: Thread): string => stored(program.sums, term).definition.word.text;
  const steps = run.steps.map((moves, at) => ({
    text: spellPrefix(moves[0].offer, show),
    title: told[at],
    directed: true,
    changes: moves.map(({ thread, next }) => ({
      part: thread,
      next,
      heir: heirOf(program, thread.term, next),
    })),
  }));
  const { lines, steps: drawn } = lifelinesOf(run.initial, steps, {
    name: (thread) => thread.name(show),
    waits: ({ offers }) => `at ${offers.map((offer) => spellPrefix(offer, show)).join(' + ')}`,
    state(thread, heir) {
      const changed = [...heir.scope].flatMap(([variable, value]) => {
        const before = thread.scope.get(variable);
        return before === undefined || keyOf(before) === keyOf(value) ? [] : `${variable} = ${show(value)}`;
      });
      const entered = definitionOf(heir) === definitionOf(thread) ? [] : [definitionOf(heir)];
      return [...entered, ...changed].join(', ') || undefined;
    },
  });
  const queues = new Map<string, Line>();
  const withData = drawn.map((step, at) => showingData(step, run.steps[at][0], queues, show));
  return { lines: [...lines, ...queues.values()], steps: withData };
}

/** A queue has a line of its own, with its messages after each step. A variable is shown on the thread that writes it. */
function showingData(
  step: ChartStep,
  { offer, effect, written = [] }: Move,
  queues: Map<string, Line>,
  show: Speller,
): ChartStep {
  const [party] = step.parties;
  if (!offer.queue || !offer.channel) {
    const state = [
      ...(party.state ? [party.state] : []),
      ...written.map((holding) => describeHolding(holding, show)),
    ].join(', ');
    return written.length === 0 ? step : { ...step, parties: [{ ...party, state }] };
  }
  if (effect?.lost) return { ...step, text: `${step.text} is lost` };
  const line = obtain(queues, spell(offer.channel), (): Line => ({ name: `fifo ${written[0].cell}` }));
  const queue = { line, state: show(contentsOf(offer.queue, written[0].value)) };
  line.last = [line.name, queue.state];
  if (offer.action.kind === 'send') return { ...step, parties: [party, queue] };
  return {
    ...step,
    text: `${written[0].cell}?(${effect?.received.map(show).join(', ')})`,
    parties: [queue, party],
  };
}

/** Private names that are spelled alike are numbered in the order in which the run makes them: `r`, `r#2`. */
export function spellerOf({ initial, steps }: ThreadRun): (value: Value) => string {
  const [spellings, numbered] = [new Map<string, string>(), numberer()];
  const show = spellerBy((name) =>
    name.free
      ? spell(name)
      : obtain(spellings, name.root, () => numbered(name.text).replace(' #', '#')) + name.index,
  );
  for (const { scope } of [...initial, ...steps.flat().flatMap(({ next }) => next)]) scope.forEach(show);
  return show;
}
