import { InputError } from '../../base/errors/errors.js';
import type { Problems } from '../../base/errors/problems.js';
import type { Source } from '../../base/errors/source.js';
import { listOf, nearName } from '../../base/util/suggest.js';
import { integerOf } from '../../core/process/evaluate.js';
import type { Item } from './actions.js';
import { checkNotBlank, checkSize } from './scopes.js';

/** The value of each `let`. One may use those before it, and `parameters` replace what the file says. */
export function constantsOf(
  items: readonly Item[],
  parameters: Readonly<Record<string, number>>,
  source: Source,
  problems: Problems,
): Map<string, number> {
  const constants = new Map<string, number>();
  const given = new Map(Object.entries(parameters));
  for (const item of items) {
    if (item.kind !== 'constant') continue;
    const { text, start, end } = item.word;
    checkNotBlank(item.word, source, problems);
    checkSize(item.value, source, problems);
    if (constants.has(text)) {
      problems.add({
        code: 'duplicate-integer',
        message: `\`${text}\` is defined twice.`,
        location: source.locate(start, end),
        hint: 'Rename or remove one of them.',
      });
    }
    constants.set(
      text,
      given.get(text) ?? problems.attempt(() => integerOf({ source, constants }, item.value, new Map())) ?? 0,
    );
  }
  for (const [name, value] of given) {
    if (constants.has(name) && Number.isSafeInteger(value)) continue;
    if (constants.has(name))
      throw new InputError({
        code: 'bad-parameter',
        message: `\`${name}\` must be an integer, and ${value} is not.`,
      });
    const near = nearName(name, constants.keys());
    const known = listOf(
      [...constants.keys()].slice(0, 10).map((known) => `\`${known}\``),
      'and',
    );
    throw new InputError({
      code: 'unknown-parameter',
      message: `${source.name} has no constant \`${name}\`.`,
      hint: near
        ? `Did you mean \`${near}\`?`
        : known
          ? `It has ${known}.`
          : `Declare it with \`let ${name} = ${value}\`.`,
    });
  }
  return constants;
}
