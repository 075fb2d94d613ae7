// Reads a .cham file in two passes: an Earley parser (grammar/cham.ne) builds the syntax tree, and then each
// statement is checked against the declarations, which hold for the whole file.
import { InputError, LimitError } from '../../base/errors/errors.js';
import { Source } from '../../base/errors/source.js';
import { reportOrThrow, type Monitor } from '../../base/search/monitor.js';
import grammar from '../../generated/cham-grammar.js';
import { checkSourceSize } from '../../base/parsing/limits.js';
import { parseText } from '../../base/parsing/parser.js';
import type { Cham, Molecule, Rule } from '../../core/cham.js';
import { MAX_UNCACHED } from '../cham/limits.js';
import { WORDING } from './advice.js';
import { defineConstants } from './constants.js';
import { exceedsUncached, lineCache, respeller } from './line-cache.js';
import { isCompiled, NEWEST_VERSION, VERSION } from './spelling.js';
import { StatementReader } from './statements.js';
import type { RuleNode, SolutionNode, Statement } from './tree.js';
import { Vocabulary } from './vocabulary.js';
import { warningsOn } from './warnings.js';

export interface ParseChamOptions {
  /** The name that errors call the text by. */
  readonly file?: string;
  /** The most characters that it may have. */
  readonly maxSource?: number;
  /** Values for its constants, in place of the written ones. */
  readonly parameters?: Readonly<Record<string, number>>;
  readonly monitor?: Monitor;
}

/** Reads the text of a .cham file. Throws an `InputError` that lists its mistakes. */
export function parseCham(text: string, options: ParseChamOptions = {}): Cham {
  const { file = 'input', maxSource, monitor } = options;
  checkSourceSize(file, text.length, maxSource);
  const source = new Source(file, text);
  const version = versionOf(source);
  // The cache would take `x+(1)` for a charged species.
  const isCached = version === VERSION;
  // Whatever micc has written must open.
  const isTooVaried = (): boolean =>
    isCached ? !isCompiled(text) && exceedsUncached(text, MAX_UNCACHED) : text.length > MAX_UNCACHED;
  if (maxSource === undefined && isTooVaried()) throw tooVaried(file);
  const statements = parseText<Statement[]>(source, grammar, {
    ...WORDING,
    monitor,
    shortcut: isCached ? lineCache() : undefined,
  });
  return assemble(new Vocabulary(source, version), statements, options);
}

function assemble(
  vocabulary: Vocabulary,
  statements: readonly Statement[],
  { parameters = {}, monitor }: ParseChamOptions,
): Cham {
  const { source } = vocabulary;
  vocabulary.declare(statements.filter((statement) => 'names' in statement));
  defineConstants(
    vocabulary,
    statements.filter((statement) => statement.kind === 'let'),
    parameters,
  );
  const parsed = new Map<number, RuleNode | SolutionNode>();
  const rules: Rule[] = [];
  const solutions: Molecule[][] = [];
  statements.forEach((statement, done) => {
    if ('names' in statement || statement.kind === 'let') return;
    reportOrThrow(monitor, { unit: 'statements', done, total: statements.length });
    const cached = statement.kind === 'cached' ? statement : undefined;
    if (statement.kind !== 'cached') parsed.set(statement.start, statement);
    const node = parsed.get((cached?.template ?? statement).start) as RuleNode | SolutionNode;
    const reader = new StatementReader(vocabulary, node.kind, cached && respeller(cached, source.text));
    if (node.kind === 'rule') rules.push(reader.rule(node, source.locate(statement.start).line));
    else solutions.push(reader.molecules(node.parts, 'solution'));
  });
  vocabulary.throwErrors();
  const { version, constants, symbols, opposites, bounded } = vocabulary;
  const cham = {
    source: source.name,
    version,
    constants,
    symbols,
    opposites,
    bounded,
    rules,
    solution: solutions.flat(),
  };
  return { ...cham, warnings: warningsOn(cham, vocabulary) };
}

function tooVaried(file: string): LimitError {
  return new LimitError({
    code: 'source-too-large',
    message: `${file} has more than ${MAX_UNCACHED.toLocaleString('en')} characters in statements that do not just repeat an earlier one with other quoted names.`,
    hint: 'Use variables to say more with fewer rules, or set `maxSource` to read it all the same, which is slow.',
    settings: ['maxSource'],
  });
}

/** This comes before parsing, since a later version may have another syntax. */
function versionOf(source: Source): number {
  const first = /^[^\S\r\n]*(?=[^#\s])(?:cham\s+([0-9]+))?/m.exec(source.text);
  if (!first?.[1]) return VERSION;
  if ([VERSION, NEWEST_VERSION].includes(Number(first[1]))) return Number(first[1]);
  const end = first.index + first[0].length;
  throw new InputError({
    code: 'unknown-version',
    message: `This file is in version ${first[1]} of the .cham format, and this micc reads versions ${VERSION} and ${NEWEST_VERSION}.`,
    location: source.locate(end - first[1].length, end),
    hint: 'Use a newer micc, or compile the net again with this one.',
  });
}
