// The shared variables and queues of a program, and the checks of their uses.
import type { ErrorCode } from '../../base/errors/codes.js';
import { LimitError } from '../../base/errors/errors.js';
import type { Problems } from '../../base/errors/problems.js';
import { grouped } from '../../base/util/count.js';
import { nearName } from '../../base/util/suggest.js';
import { evaluate, integerOf, MAX_LIST, type Context } from '../../core/process/evaluate.js';
import { unindexed, wordsIn, type Action, type Word } from '../../core/process/syntax.js';
import { faultAt, type Store } from '../../core/process/values.js';
import type { Item } from './actions.js';
import { checkNotBlank, checkSize, type Resolution } from './scopes.js';

const MAX_CELLS = 10_000;

export function storesOf(items: readonly Item[], context: Context, problems: Problems): Map<string, Store> {
  const { source, constants } = context;
  const stores = new Map<string, Store>();
  const declared = items.filter((item) => 'sizes' in item);
  const variables = new Set(declared.flatMap(({ kind, word }) => (kind === 'var' ? word.text : [])));
  const refuse = reporter(context, problems);
  let cells = 0;
  for (const { kind, word, sizes: written, value, lossy } of declared) {
    checkNotBlank(word, source, problems);
    for (const expression of [...written, value]) {
      checkSize(expression, source, problems);
      for (const used of wordsIn(expression).filter(({ text }) => variables.has(text)))
        refuse(
          used,
          'misplaced-variable',
          `The variable \`${used.text}\` has no value yet.`,
          'Use a constant: `let n = 3`.',
        );
    }
    if (stores.has(word.text) || constants.has(word.text))
      refuse(word, 'duplicate-name', `\`${word.text}\` is declared twice.`, 'Rename or remove one of them.');
    const integer = (expression: typeof value, least: number, most: number, what: string): number => {
      const found = problems.attempt(() => integerOf(context, expression, new Map())) ?? least;
      if (found >= least && found <= most) return found;
      refuse(
        expression.word,
        'bad-size',
        `${what} must be from ${least} to ${grouped(most)}, and this is ${found}.`,
        kind === 'fifo' && found === 0
          ? 'For a channel with no queue, leave out its `fifo`.'
          : 'Take another value.',
      );
      return least;
    };
    const sizes = written.map((size) => integer(size, 0, MAX_CELLS, 'The size of a family'));
    if ((cells += sizes.reduce((product, size) => product * size, 1)) > MAX_CELLS) {
      throw new LimitError({
        code: 'process-too-large',
        message: `This makes more than the limit of ${grouped(MAX_CELLS)} variables and queues.`,
        location: source.locate(word.start, word.end),
      });
    }
    stores.set(
      word.text,
      kind === 'fifo'
        ? { word, sizes, initial: [], capacity: integer(value, 1, MAX_LIST, 'The length of a queue'), lossy }
        : { word, sizes, initial: problems.attempt(() => evaluate(context, value, new Map())) ?? 0 },
    );
  }
  return stores;
}

/** Only `when … do` may mention a variable, only a variable is assigned to, and no queue is open. */
export function checkStoreUses(
  context: Context & { readonly stores: ReadonlyMap<string, Store> },
  uses: Resolution['uses'],
  actions: readonly Action[],
  opened: readonly Word[],
  problems: Problems,
): void {
  const refuse = reporter(context, problems);
  const variables = new Map([...context.stores].filter(([, { capacity }]) => capacity === undefined));
  const mentions = new Set<Word>();
  for (const text of variables.keys()) {
    for (const { word, inAccess } of uses.get(text) ?? []) {
      mentions.add(word);
      if (inAccess) continue;
      const hint = `Read it in a step of its own: \`do let v = ${text}${variables
        .get(text)
        ?.sizes.map(() => '[i]')
        .join('')}.P\`, and use \`v\` in \`P\`.`;
      refuse(
        word,
        'misplaced-variable',
        `Only \`when\`, \`do\` and formulas can mention the variable \`${text}\`.`,
        hint,
      );
    }
  }
  for (const { target } of actions.flatMap(({ access }) => access?.updates ?? [])) {
    const { root, indices } = unindexed(target);
    const { text } = root.word;
    const { sizes = [] } = variables.get(text) ?? {};
    if (!mentions.has(root.word)) {
      const near = nearName(text, variables.keys());
      const hint = near
        ? `Did you mean \`${near}\`?`
        : `Declare it with \`var ${text} = 0\`, and bind no name of that spelling.`;
      refuse(
        root.word,
        'unknown-variable',
        `\`${text}\` is no variable here, so it cannot be assigned to.`,
        hint,
      );
    } else if (indices.length < sizes.length) {
      const hint = `Assign to one member: \`${text}${sizes.map(() => '[0]').join('')} := …\`.`;
      refuse(root.word, 'unknown-variable', `\`${text}\` is a family of variables.`, hint);
    }
  }
  for (const word of opened.filter(({ text }) => context.stores.has(text)))
    refuse(
      word,
      'duplicate-name',
      `\`${word.text}\` is a variable or a queue, and cannot be open.`,
      'Let a thread pass its messages on to an open channel.',
    );
}

function reporter(
  context: Context,
  problems: Problems,
): (word: Word, code: ErrorCode, message: string, hint: string) => void {
  return (...fault) => problems.add(faultAt(context, ...fault).diagnostics[0]);
}
