// The values of a process, and the places that keep them.
import type { ErrorCode } from '../../base/errors/codes.js';
import { InputError } from '../../base/errors/errors.js';
import type { Source } from '../../base/errors/source.js';
import type { Word } from './syntax.js';

export type Value = number | Name | List;

export type List = readonly Value[];

/** A channel, or a constant such as `yes`. It is also a family, whose members `a[2]` share its `root`. */
export interface Name {
  /** Equal exactly for the members of one family. */
  readonly root: string;
  /** The family's spelling. A private one is spelled as at its `new`. */
  readonly text: string;
  /** The indices as they are written, such as `[2][0]`. */
  readonly index: string;
  readonly free: boolean;
}

/** A `var` or a `fifo`. Each member of its family is a *cell*, known by its spelling: `turn`, `link[2]`. */
export interface Store {
  readonly word: Word;
  /** One for each index of a family. */
  readonly sizes: readonly number[];
  /** A queue holds a list of messages, oldest first, and each is the list of its values. */
  readonly initial: Value;
  /** Present for a queue. */
  readonly capacity?: number;
  readonly lossy?: boolean;
}

export function cellsOf({ word, sizes }: Store): string[] {
  return sizes.reduce(
    (cells, size) => cells.flatMap((cell) => Array.from({ length: size }, (_, at) => `${cell}[${at}]`)),
    [word.text],
  );
}

/** What a cell holds, as the user sees it: in a queue, a message of one value is that value. */
export function contentsOf({ capacity }: Store, value: Value): Value {
  if (capacity === undefined) return value;
  return (value as readonly List[]).map((message) => (message.length === 1 ? message[0] : message));
}

/** The values of the variables. */
export type Scope = ReadonlyMap<string, Value>;

/** The variables of a term that is on its way to its sums. They are only looked up, and so need not be copied. */
export type Bindings = Pick<Scope, 'get'>;

/** Some variables on top of others. */
export class NestedBindings {
  constructor(
    private readonly outer: Bindings,
    private readonly own: Scope,
  ) {}

  get(variable: string): Value | undefined {
    let value = this.own.get(variable);
    let { outer } = this;
    for (; value === undefined && outer instanceof NestedBindings; outer = outer.outer)
      value = outer.own.get(variable);
    return value ?? outer.get(variable);
  }
}

export function isList(value: Value): value is List {
  return Array.isArray(value);
}

export function isName(value: Value): value is Name {
  return typeof value !== 'number' && !isList(value);
}

export type Speller = (value: Value) => string;

/** Writes values, and the names in them in this way. */
export function spellerBy(spellName: (name: Name) => string): Speller {
  const show = (value: Value): string =>
    typeof value === 'number'
      ? String(value)
      : isList(value)
        ? `[${value.map(show).join(', ')}]`
        : spellName(value);
  return show;
}

/** Equal exactly for equal values. */
export const keyOf = spellerBy(({ root, index }) => root + index);

export const spell = spellerBy(({ text, index }) => text + index);

export function namesIn(values: List): Name[] {
  return values.flatMap((value) => (typeof value === 'number' ? [] : isList(value) ? namesIn(value) : value));
}

export function mapNames(value: Value, change: (name: Name) => Name): Value {
  if (typeof value === 'number') return value;
  return isList(value) ? value.map((item) => mapNames(item, change)) : change(value);
}

/** A name that a `new` makes, with a root that no other has. It is told from a free name of the same spelling. */
export function privateName(
  { free }: { readonly free: ReadonlySet<string> },
  { text }: Word,
  identity: string,
): Name {
  return { root: `#${identity};`, text: free.has(text) ? `${text}#2` : text, index: '', free: false };
}

/** An error that shows only when the process runs. */
export function faultAt(
  { source }: { readonly source: Source },
  { start, end }: Word,
  code: ErrorCode,
  message: string,
  hint: string,
): InputError {
  return new InputError({ code, message, hint, location: source.locate(start, end) });
}
