// The Aldebaran format (.aut), which mCRL2 and CADP read.
import { InterruptedError, LimitError } from '../../base/errors/errors.js';
import type { SearchOptions } from '../../base/search/exploration.js';
import { stateGraph } from '../../base/search/state-graph.js';
import type { Step, TransitionSystem } from '../../base/search/transition-system.js';
import { grouped, numberer } from '../../base/util/count.js';
import { MARKS } from '../../core/petri-net.js';

export interface AutOptions extends SearchOptions {
  /** The label of a silent step: `tau`, as mCRL2 has it, or `i`, as CADP does. */
  readonly silent?: 'tau' | 'i';
}

/** CADP's limit is 5,000. */
const LONGEST_LABEL = 4900;

/** The format has no escapes, and mCRL2 reads `|` as joining two actions. */
const IN_ASCII: Readonly<Record<string, string>> = { '"': "'", '|': '/', '\\': '/', '→': '->' };

/**
 * The whole state graph of a system, in pieces. A step that `tell` has no words for is silent. A loop marks each cut or
 * vicious state, so that no other tool takes it for a deadlock.
 */
export function autChunks<State>(
  system: TransitionSystem<State>,
  tell: (label: string) => string | undefined,
  { silent = 'tau', ...options }: AutOptions = {},
): Iterable<string> {
  const loops = new Map<number, string[]>();
  const { first, target, label, labels, found } = stateGraph(
    system,
    options,
    (id, _state, sorts) => {
      const marks = sorts.flatMap((sort) => (sort === 'dead' ? [] : MARKS[sort]));
      if (marks.length > 0) loops.set(id, marks);
    },
    (step: Step<State>) => (step.kind === 'silent' ? undefined : (step.visible ?? tell(step.label))) ?? 'tau',
  );
  if (found.stopped === 'interrupted') throw new InterruptedError();
  if (found.stopped) {
    throw new LimitError({
      code: 'encoding-too-large',
      message: `The state graph has more than ${grouped(found.states)} states, so it is not written.`,
      hint: 'Raise `maxStates`.',
      settings: ['maxStates'],
    });
  }
  // Labels that differ must stay different, and a visible `i` must not turn silent.
  const numbered = numberer();
  numbered('i');
  const spelled = labels.map((text) => (text === 'tau' ? silent : numbered(inAscii(text))));
  function* rows(): Generator<string> {
    yield `des (0,${target.length + found.cut + found.vicious},${found.states})\n`;
    for (let state = 0; state < found.states; state++) {
      for (let edge = first[state]; edge < first[state + 1]; edge++)
        yield `(${state},"${spelled[label[edge]]}",${target[edge]})\n`;
      for (const mark of loops.get(state) ?? []) yield `(${state},"${mark}",${state})\n`;
    }
  }
  return rows();
}

function inAscii(text: string): string {
  const coded = (letter: string): string =>
    /\p{Cc}/u.test(letter) ? ' ' : `_u${letter.codePointAt(0)?.toString(16)}_`;
  return text
    .replace(/["|\\]|[^ -~]/gu, (letter) => IN_ASCII[letter] ?? coded(letter))
    .slice(0, LONGEST_LABEL);
}
