import type { Model } from '../net/model.js';
import type { Cham } from './cham.js';
import { chamChunks } from './compile.js';
import { parseCham } from './parse.js';

/** The .cham text of a model. */
export function writeCham(model: Model): string {
  return [...chamChunks(model)].join('');
}

/** A model's chemical machine, as read back from its text. */
export function chamOf(model: Model): Cham {
  return parseCham(writeCham(model), { file: model.source });
}
