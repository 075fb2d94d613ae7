import { LimitError } from '../errors/errors.js';
import { reportOrThrow } from '../explore/monitor.js';
import type { Model } from '../net/model.js';
import { DEFAULT_MAX_SOURCE } from '../text/limits.js';
import type { Cham } from './cham.js';
import { chamChunks } from './compile.js';
import { parseCham, type ParseChamOptions } from './parse.js';

export type WriteChamOptions = Omit<ParseChamOptions, 'file'>;

/** The .cham text of a model, as one string of at most `maxSource` characters. */
export function writeCham(
  model: Model,
  { maxSource = DEFAULT_MAX_SOURCE, monitor }: WriteChamOptions = {},
): string {
  const chunks: string[] = [];
  let done = 0;
  for (const chunk of chamChunks(model)) {
    chunks.push(chunk);
    if ((done += chunk.length) > maxSource) throw tooLong(model, maxSource);
    reportOrThrow(monitor, { unit: 'characters', done });
  }
  return chunks.join('');
}

/** A model's chemical machine, as read back from its text. */
export function chamOf(model: Model, options: WriteChamOptions = {}): Cham {
  return parseCham(writeCham(model, options), { ...options, file: model.source });
}

function tooLong({ source }: Model, maxSource: number): LimitError {
  return new LimitError({
    code: 'cham-too-large',
    message: `The chemical machine of ${source} is past the limit of ${maxSource.toLocaleString('en')} characters for one that is held in memory.`,
    hint: '`micc compile --to cham` streams it to a file.',
  });
}
