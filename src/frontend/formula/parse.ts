import { Problems } from '../../base/errors/problems.js';
import { Source } from '../../base/errors/source.js';
import { parseText } from '../../base/parsing/parser.js';
import type { Property, Question } from '../../core/formula.js';
import grammar from '../../generated/formula-grammar.js';
import { locate, type FormulaScope, type Later, type PropertyLine } from './actions.js';
import { adviseOnFormula } from './advice.js';

/** How to read a formula. */
export interface FormulaOptions {
  /** What errors call the text. */
  readonly file?: string;
  /** The integers that it may call by name. */
  readonly constants?: ReadonlyMap<string, number>;
}

/** Reads a formula of CTL, or a bound. Throws an `InputError` that points at the mistake. */
export function parseFormula(
  text: string,
  { file = '<formula>', constants = new Map() }: FormulaOptions = {},
): Question {
  const source = new Source(file, text);
  const wording = { advise: adviseOnFormula, minor: MINOR, whole: 'formula' };
  return parseText<Later<Question>>(source, grammar, wording)({ source, constants });
}

const MINOR = new Set([
  '+',
  '-',
  '*',
  '/',
  '%',
  'AX',
  'EX',
  'AF',
  'EG',
  'A',
  'E',
  'true',
  'false',
  '%name',
  'max',
]);

/** The properties that a file states, in its order. */
export function declaredProperties(lines: readonly PropertyLine[], scope: FormulaScope): Property[] {
  const problems = new Problems();
  const earlier = new Map<string, PropertyLine>();
  const properties = lines.flatMap((line) => {
    const id = line.name.value;
    const first = earlier.get(id);
    if (first) {
      problems.add({
        code: 'duplicate-property',
        message: `There is already a property \`${id}\`.`,
        location: locate(scope, line.name),
        related: [{ message: 'It is stated here.', location: locate(scope, first.name) }],
        hint: 'Give each its own name.',
      });
    } else earlier.set(id, line);
    return problems.attempt(() => ({ id, question: line.question(scope) })) ?? [];
  });
  problems.throwIfAny();
  return properties;
}
