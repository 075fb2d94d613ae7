import { dirname, relative, sep } from 'node:path';
import {
  DEFAULT_MAX_SOURCE,
  InputError,
  playgroundPage,
  projectOf,
  textOf,
  UNTITLED,
  type Project,
} from '../../index.js';
import { diagnosticsText } from '../diagnostics.js';
import { warn } from '../output.js';
import { openInput } from '../input.js';
import { importReader, readInput } from '../load.js';
import { ANY_FILE, modelCommand, withAction, type ModelOptions } from '../options.js';
import { deliverPicture, refusePictureName, type PictureOptions } from '../picture-output.js';

export const command = withAction(
  modelCommand(
    'view',
    'write a playground: one HTML page, for offline use, to edit and run a model in',
    ANY_FILE,
    '[file]',
  ).option('-o, --output <file>', 'where to write it (default: standard output)'),
  async (file: string | undefined, options: ModelOptions & PictureOptions) => {
    refusePictureName('an HTML page', options.output);
    const project =
      file === undefined
        ? projectOf('', { from: 'pi', ...options, file: UNTITLED })
        : await readProject(file, options);
    deliverPicture(await playgroundPage(project), 'html', options);
    return undefined;
  },
);

async function readProject(file: string, options: ModelOptions): Promise<Project> {
  // The page holds the whole text, so PNML gets no more room than a source does.
  const { maxSource = DEFAULT_MAX_SOURCE } = options;
  const opened = openInput(file, { ...options, maxSource });
  const input = { ...opened, chunks: [...opened.chunks] };
  const text = textOf(input.chunks, input.name);
  await readInput(input, options).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    // The page is a place to mend it.
    if (text.trim() !== '') warn(diagnosticsText(error.diagnostics, 'warning'));
  });
  return projectOf(text, {
    ...options,
    file: input.name,
    from: input.format,
    parameters: options.define,
    readImport: importReader(maxSource),
    // The files are named from the main file's folder, so that the page tells no more of the disk than they do.
    shortName: (name) => relative(dirname(input.name), name).replaceAll(sep, '/'),
  });
}
