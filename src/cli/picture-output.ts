// What `draw` and `view` do alike.
import type { JsonOption } from './options.js';
import { printJson, warn, writeOutputs } from './output.js';

export interface PictureOptions extends JsonOption {
  readonly output?: string;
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
