// What is allowed in a process, but is probably a mistake.
import type { Diagnostic } from '../../base/errors/diagnostic.js';
import { MAX_ERRORS } from '../../base/errors/problems.js';
import { nearName } from '../../base/util/suggest.js';
import type { Program } from '../../core/process/program.js';
import type { Word } from '../../core/process/syntax.js';
import type { CallGraph } from './recursion.js';
import type { Resolution, Use } from './scopes.js';

type Uses = Resolution['uses'];

type Warning = Omit<Diagnostic, 'location' | 'related'> & {
  readonly word: Word;
  readonly beside?: readonly [Word, string];
};

/** A slip is looked for among this many names at most, since each costs an edit distance. */
const MOST_CANDIDATES = 200;

/** In the order of the text, and no more than anyone will read. */
export function warningsOf(
  program: Program,
  graph: CallGraph,
  uses: Uses,
  opened: readonly Word[],
): Diagnostic[] {
  const locate = ({ start, end }: Word): NonNullable<Diagnostic['location']> =>
    program.source.locate(start, end);
  const restricted = [...graph.sites.values()]
    .flat()
    .flatMap(({ term }) => (term.kind === 'new' ? term.names : []));
  const found: Warning[] = [];
  const all = [
    unusedParameters(program, uses),
    strayFreeNames(program, uses, restricted),
    slips(program, uses),
    oneSided(uses, restricted),
    unusedOpen(program, opened),
    uncalled(program, graph),
  ];
  for (const warnings of all) for (const warning of warnings) if (found.push(warning) >= MAX_ERRORS) break;
  return found
    .slice(0, MAX_ERRORS)
    .sort((one, other) => one.word.start - other.word.start)
    .map(({ word, beside, ...rest }) => ({
      ...rest,
      location: locate(word),
      ...(beside && { related: [{ message: beside[1], location: locate(beside[0]) }] }),
    }));
}

function* unusedParameters({ definitions, free }: Program, uses: Uses): Generator<Warning> {
  for (const definition of definitions.values()) {
    for (const word of definition.parameters) {
      if (uses.has(word) || word.text.startsWith('_')) continue;
      const here = [...free]
        .slice(0, MOST_CANDIDATES)
        .filter((name) => uses.get(name)?.some((use) => use.definition === definition));
      const slip = nearName(word.text, here);
      const use =
        slip === undefined ? undefined : uses.get(slip)?.find((one) => one.definition === definition);
      yield {
        code: 'unused-parameter',
        word,
        message: `\`${word.text}\` is never used${use ? `, and \`${slip}\` is free` : ''}.`,
        beside: use && [use.word, `Did you mean \`${word.text}\` here?`],
        hint: use ? undefined : 'Remove it, or call it `_`.',
      };
    }
  }
}

/** A free name that is spelled like a private one, or a free channel that is waited on and never sent on. */
function* strayFreeNames(
  { free, open, stores }: Program,
  uses: Uses,
  restricted: readonly Word[],
): Generator<Warning> {
  const binders = new Map(restricted.map((word) => [word.text, word]));
  const bound = [...uses.keys()]
    .flatMap((binder) => (typeof binder === 'string' ? [] : binder.text))
    .slice(0, MOST_CANDIDATES);
  for (const name of free) {
    const all = uses.get(name) ?? [];
    const [{ word, definition }] = all;
    const binder = binders.get(name);
    if (binder) {
      yield {
        code: 'free-name',
        word,
        message: `This \`${name}\` of \`${definition.word.text}\` is free: it is not the private \`${name}\` of a caller.`,
        beside: [binder, 'This one is private, and reaches only as far as its `new`.'],
        hint:
          definition.word.text === 'main'
            ? 'Move it inside the `new`.'
            : `Pass it as an argument: \`def ${definition.word.text}(${name}, …)\`.`,
      };
    } else if (!open.has(name) && only(all, 'receive')) {
      const near = nearName(
        name,
        [...bound, ...[...free].slice(0, MOST_CANDIDATES)].filter((other) => other !== name),
      );
      yield {
        code: 'one-sided-channel',
        word,
        message: `Nothing ever sends on the ${stores.has(name) ? 'queue' : 'free channel'} \`${name}\`.`,
        hint: near ? `Did you mean \`${near}\`?` : `If the environment does, declare it: \`open ${name}\`.`,
      };
    }
  }
}

/** A free name that nothing answers or repeats, and is near a channel, a value or a variable. A lone send may be a result. */
function* slips({ free, open, stores, constants }: Program, uses: Uses): Generator<Warning> {
  const heard = [...free].filter((name) => uses.get(name)?.some(({ action }) => action?.kind === 'receive'));
  const repeated = [...free].filter(
    (name) => (uses.get(name) ?? []).filter(({ action }) => !action).length > 1,
  );
  const bound = [...uses].flatMap(([binder, [{ definition }]]) =>
    typeof binder === 'string' ? [] : { ...binder, definition },
  );
  for (const name of [...free].slice(0, MOST_CANDIDATES)) {
    const all = uses.get(name) ?? [];
    const [{ word, action, definition }] = all;
    const isUnheard = only(all, 'send');
    if (open.has(name) || stores.has(name) || !(isUnheard || (all.length === 1 && !action))) continue;
    const local = bound.flatMap((binder) => (binder.definition === definition ? binder.text : []));
    const others = isUnheard ? heard : [...stores.keys(), ...constants.keys(), ...repeated];
    // Short names, and those that differ in a digit, are near each other on purpose.
    const candidates = [...others, ...local].filter(
      (other) => other.length > 2 && other.replace(/[\d']/g, '') !== name.replace(/[\d']/g, ''),
    );
    const near = name.length > 2 ? nearName(name, candidates.slice(0, MOST_CANDIDATES)) : undefined;
    if (!near) continue;
    yield {
      code: isUnheard ? 'one-sided-channel' : 'free-name',
      word,
      message: isUnheard
        ? `Nothing ever receives on the free channel \`${name}\`.`
        : `The free name \`${name}\` occurs only here.`,
      hint: `Did you mean \`${near}\`?`,
    };
  }
  for (const [name, { word }] of stores)
    if (!uses.has(name))
      yield { code: 'unused-name', word, message: `\`${name}\` is never used.`, hint: 'Remove it.' };
}

function* oneSided(uses: Uses, restricted: readonly Word[]): Generator<Warning> {
  for (const word of restricted) {
    const all = uses.get(word) ?? [];
    if (all.length === 0 && !word.text.startsWith('_'))
      yield { code: 'unused-name', word, message: `\`${word.text}\` is never used.`, hint: 'Remove it.' };
    const lacking = only(all, 'send') ? 'receives' : only(all, 'receive') && 'sends';
    if (!lacking) continue;
    yield {
      code: 'one-sided-channel',
      word,
      message: `Nothing ever ${lacking} on \`${word.text}\`.`,
      beside: [all[0].word, 'This would wait for ever.'],
    };
  }
}

function* unusedOpen({ free }: Program, opened: readonly Word[]): Generator<Warning> {
  for (const word of opened) {
    if (free.has(word.text)) continue;
    const near = nearName(word.text, [...free].slice(0, MOST_CANDIDATES));
    yield {
      code: 'unused-name',
      word,
      message: `No free channel is called \`${word.text}\`, so nothing is opened.`,
      hint: near && `Did you mean \`${near}\`?`,
    };
  }
}

function* uncalled({ main, definitions }: Program, graph: CallGraph): Generator<Warning> {
  const called = graph.closure([main], () => true);
  for (const definition of definitions.values()) {
    const { word } = definition;
    if (!called.has(definition))
      yield { code: 'unused-definition', word, message: `\`main\` never comes to call \`${word.text}\`.` };
  }
}

/** Whether the name is used as this side of a channel and in no other way, so that it is never passed on. */
function only(uses: readonly Use[], kind: 'send' | 'receive'): boolean {
  return uses.length > 0 && uses.every(({ action }) => action?.kind === kind);
}
