import { Problems } from '../../base/errors/problems.js';
import { Source } from '../../base/errors/source.js';
import { parseText } from '../../base/parsing/parser.js';
import type { Property, Question } from '../../core/formula.js';
import grammar from '../../generated/formula-grammar.js';
import type { ProcessData } from '../../core/process/program.js';
import type { PropertyLine } from './actions.js';
import { locate, type FormulaScope, type Later } from './scope.js';
import { adviseOnFormula } from './advice.js';

/** How to read a formula. */
export interface FormulaOptions {
  /** What errors call the text. */
  readonly file?: string;
  /** The integers that it may call by name. */
  readonly constants?: ReadonlyMap<string, number>;
  /** The variables and queues that it may mention: the `data` of a process. */
  readonly data?: ProcessData;
}

/** Reads a formula of CTL or LTL, or a bound. Throws an `InputError` that points at the mistake. */
export function parseFormula(
  text: string,
  { file = '<formula>', constants = new Map(), data }: FormulaOptions = {},
): Question {
  const source = new Source(file, text);
  const wording = { advise: adviseOnFormula, minor: MINOR, whole: 'formula' };
  return parseText<Later<Question>>(source, grammar, wording)({ source, constants, data });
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
  ...'++ [ X F U W R iff leadsto failed does forall exists len head tail put'.split(' '),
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
