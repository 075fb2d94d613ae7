// What the commands that write a picture do alike.
import { extname } from 'node:path';
import { InputError, type DrawFormat } from '../index.js';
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

const FORMATS: Readonly<Record<string, DrawFormat>> = {
  '.dot': 'dot',
  '.gv': 'dot',
  '.tex': 'tikz',
  '.tikz': 'tikz',
};

/** Names that promise a format which micc does not draw. */
const OTHER_FORMATS = /^\.(png|pdf|jpe?g|gif|e?ps|webp|bmp|tiff?|avif|emf|svgz|pgf|pnml|aut|graphml)$/;

/** For a command that writes no picture. */
export function refusePictureName(what: string, output = ''): void {
  if (!/^\.(svg|dot|gv|tex|tikz|png|pdf|jpe?g|gif|e?ps)$/.test(extname(output).toLowerCase())) return;
  throw new InputError({
    code: 'usage',
    message: `This writes ${what}, and ${output} is named as a picture.`,
    hint: 'For a picture, use `micc draw`.',
  });
}

/** The format that a file's name promises. */
export function pictureFormatFor(output = ''): DrawFormat {
  const extension = extname(output).toLowerCase();
  if (!OTHER_FORMATS.test(extension)) return FORMATS[extension] ?? 'svg';
  throw new InputError({
    code: 'usage',
    message: `micc draws SVG, DOT and TikZ, and ${output} is named as none of them.`,
    hint: 'Write an .svg, .dot or .tex file. Inkscape and rsvg-convert turn SVG into other images.',
  });
}
