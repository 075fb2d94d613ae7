// The lines of a process are its threads.
import { numberer } from '../../base/util/count.js';
import { obtain, stored } from '../../base/util/maps.js';
import type { Program } from '../../core/process/program.js';
import { heirOf, type Thread, type ThreadRun } from '../../core/process/threads.js';
import { keyOf, spell, spellerBy, type Value } from '../../core/process/values.js';
import { spellPrefix } from '../../core/process/wording.js';
import { lifelinesOf, type Lifelines } from './lifelines.js';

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
  return lifelinesOf(run.initial, steps, {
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
