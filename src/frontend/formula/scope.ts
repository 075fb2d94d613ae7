// What a formula may refer to. That is known only once the model's whole file has been read, so each action of the
// grammar gives a function that builds its part of the tree later.
import type { ErrorCode } from '../../base/errors/codes.js';
import type { Location } from '../../base/errors/diagnostic.js';
import { InputError } from '../../base/errors/errors.js';
import type { Source } from '../../base/errors/source.js';
import type { Token } from '../../base/parsing/lexer.js';
import { unlink, type Links } from '../../base/parsing/links.js';
import type { ProcessData } from '../../core/process/program.js';

export interface FormulaScope {
  readonly source: Source;
  /** The integers that a formula may call by name. */
  readonly constants: ReadonlyMap<string, number>;
  /** Collects the names of those that it does call. */
  readonly used?: Set<string>;
  readonly data?: ProcessData;
  /** How many copies the quantifiers round this part make. */
  readonly copies?: number;
  /** In the arguments of `count(X(_, 3))`, the one place where `_` has a meaning. */
  readonly inArguments?: boolean;
}

export interface Later<Part> {
  (scope: FormulaScope): Part;
  /** Whether it starts with `-` or `[`, and so would also go on a constant called `G`. */
  readonly continues?: boolean;
}

/** The words of the language that cannot stand for a constant. None is reserved. */
export const FORMULA_WORDS =
  'EX AX EF AF EG AG not and or implies true false dead deadlock enabled count max'.split(' ');

export function startingAs<Part>(first: Pick<Later<unknown>, 'continues'>, build: Later<Part>): Later<Part> {
  return first.continues ? Object.assign(build, { continues: true }) : build;
}

export function built<Part>(links: Links<Later<Part>>, scope: FormulaScope): Part[] {
  return unlink(links).map((part) => part(scope));
}

export function locate({ source }: FormulaScope, first: Token, last = first): Location {
  return source.locate(first.offset, last.offset + last.text.length);
}

export function fail(
  scope: FormulaScope,
  token: Token,
  code: ErrorCode,
  message: string,
  hint?: string,
): never {
  throw new InputError({ code, message, hint, location: locate(scope, token) });
}
