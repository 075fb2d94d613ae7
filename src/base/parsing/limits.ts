import { LimitError } from '../errors/errors.js';
import type { Source } from '../errors/source.js';

/** The size of the largest source text, unless `maxSource` says otherwise. */
export const DEFAULT_MAX_SOURCE = 100_000_000;

/** How deep brackets and operators may nest. Code that walks a syntax tree may recurse this far. */
export const MAX_NESTING = 500;

/** The longest name, number or quoted text. */
export const MAX_TOKEN_LENGTH = 10_000;

/** Refuses a source of `size` characters that is past the limit. */
export function checkSourceSize(name: string, size: number, maxSource = DEFAULT_MAX_SOURCE): void {
  if (size <= maxSource) return;
  throw new LimitError({
    code: 'source-too-large',
    message: `${name} takes the source past the limit of ${maxSource.toLocaleString('en')} characters.`,
    hint: 'Raise the limit with `maxSource`.',
    settings: ['maxSource'],
  });
}

export function nestingError(source: Source, offset: number): LimitError {
  return new LimitError({
    code: 'nesting-too-deep',
    message: `This is nested more than ${MAX_NESTING} deep.`,
    location: source.locate(offset),
    hint: 'Give an inner part a name, and write it separately.',
  });
}
