// What `draw` and `view` do alike.
import { resolve } from 'node:path';
import { InputError } from '../errors/errors.js';
import type { JsonOption } from './options.js';
import { printJson, warn, writeOutputs } from './output.js';

export interface PictureOptions extends JsonOption {
  readonly output?: string;
}

export function checkPictureUsage(file: string, { output = '-' }: PictureOptions): void {
  if (output !== '-' && resolve(output) === resolve(file)) {
    throw new InputError({ code: 'usage', message: `That would overwrite ${file}, the source.` });
  }
}

export function deliverPicture(
  chunks: readonly string[],
  format: string,
  { output = '-', json }: PictureOptions,
): void {
  if (json && output === '-') return printJson({ format, text: chunks.join('') });
  writeOutputs({ path: output, chunks });
  if (json) printJson({ format, output });
  else if (output !== '-') warn(`Wrote ${output}.`);
}
