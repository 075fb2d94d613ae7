// The checks of calls and of the branches of choices.
import type { Problems } from '../../base/errors/problems.js';
import type { Source } from '../../base/errors/source.js';
import { stored } from '../../base/util/maps.js';
import { nearName } from '../../base/util/suggest.js';
import type { Call, Definition, Term } from '../../core/process/syntax.js';
import { countNames } from '../../core/process/wording.js';
import type { CallGraph } from './recursion.js';

const UNGUARDED: Partial<Record<Term['kind'], string>> = {
  new: 'a `new`',
  parallel: 'a parallel composition',
  for: 'a `for`, whose copies run in parallel',
};

/** Gives the definitions that choices call. */
export function checkCalls(
  graph: CallGraph,
  definitions: ReadonlyMap<string, Definition>,
  source: Source,
  problems: Problems,
): Set<Definition> {
  const sites = [...graph.sites.values()].flat();
  for (const { term } of sites) if (term.kind === 'call') checkCall(term, definitions, source, problems);

  // The top of a definition that a choice calls is a branch of that choice.
  const branches = sites.filter(({ inChoice }) => inChoice);
  const called = graph.closure(
    branches.flatMap((site) => graph.calleeOf(site) ?? []),
    ({ afterPrefix }) => !afterPrefix,
  );
  const check = ({ kind, word }: Term, which: string): void => {
    if (!UNGUARDED[kind]) return;
    problems.add({
      code: 'unguarded-choice',
      message: `Each branch of a choice must start with a prefix, but ${which} is ${UNGUARDED[kind]}.`,
      location: source.locate(word.start, word.end),
      hint:
        kind === 'new'
          ? 'Move the `new` in front of the choice, or behind the prefix.'
          : 'Put the prefix that chooses it in front, as in `a?().(P | Q)`.',
    });
  };
  for (const { term } of branches) check(term, 'this one');
  for (const definition of called) {
    for (const { term, afterPrefix } of stored(graph.sites, definition)) {
      if (!afterPrefix) check(term, `a choice calls \`${definition.word.text}\`, and this`);
    }
  }
  return called;
}

function checkCall(
  { word, values }: Call,
  definitions: ReadonlyMap<string, Definition>,
  source: Source,
  problems: Problems,
): void {
  const callee = definitions.get(word.text);
  if (callee?.parameters.length === values.length) return;
  const location = source.locate(word.start, word.end);
  if (callee) {
    return problems.add({
      code: 'wrong-argument-count',
      message: `\`${word.text}\` takes ${countNames(callee.parameters.length)}, but is given ${countNames(values.length)}.`,
      location,
      related: [
        { message: 'It is defined here.', location: source.locate(callee.word.start, callee.word.end) },
      ],
      hint: `Call it as \`${word.text}(${callee.parameters.map(({ text }) => text).join(', ')})\`.`,
    });
  }
  const near = nearName(word.text, definitions.keys());
  problems.add({
    code: 'unknown-definition',
    message: `There is no definition called \`${word.text}\`.`,
    location,
    hint: near
      ? `Did you mean \`${near}\`?`
      : `Define it with \`def\`. If it is a channel, write \`${word.text}!(…)\` or \`${word.text}?(…)\`.`,
  });
}
