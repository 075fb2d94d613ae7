// The integers of a `cham 2` file that are known before it runs: its constants, and the ranges of its families.
import { InputError } from '../../base/errors/errors.js';
import { nearName } from '../../base/util/suggest.js';
import { Scope } from './scope.js';
import type { LetNode } from './tree.js';
import type { Vocabulary } from './vocabulary.js';

/** Each constant may use those before it. A parameter takes the place of its written value. */
export function defineConstants(
  vocabulary: Vocabulary,
  definitions: readonly LetNode[],
  parameters: Readonly<Record<string, number>>,
): void {
  const { constants } = vocabulary;
  for (const { name, value } of definitions) {
    vocabulary.needVersion2(name, 'A constant');
    if (constants.has(name.value) || vocabulary.symbols.has(name.value))
      vocabulary.report(name, {
        code: 'duplicate-definition',
        message: `\`${name.value}\` is already declared.`,
      });
    const written = (): number => new Scope(vocabulary, 'solution', (word) => word).integer(value);
    constants.set(name.value, Object.hasOwn(parameters, name.value) ? parameters[name.value] : written());
  }
  // With no constant at all, `parameters` is an option that has no effect.
  const unknown = Object.keys(parameters).find((name) => !constants.has(name));
  if (unknown === undefined || vocabulary.version === 1) return;
  const near = nearName(unknown, constants.keys());
  throw new InputError({
    code: 'unknown-parameter',
    message: `${vocabulary.source.name} has no constant \`${unknown}\`.`,
    hint: near ? `Did you mean \`${near}\`?` : `Declare it there: \`let ${unknown} = 3\`.`,
    settings: ['parameters'],
  });
}
