import { LimitError } from '../../base/errors/errors.js';
import { reportOrThrow } from '../../base/search/monitor.js';
import type { Model } from '../../core/model.js';
import { DEFAULT_MAX_SOURCE } from '../../base/parsing/limits.js';
import type { Cham } from '../../core/cham.js';
import { chamChunks } from './compile.js';
import { parseCham, type ParseChamOptions } from '../cham-format/parse.js';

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
    hint: 'Stream it to a .cham file instead.',
  });
}
