import { dirname, relative, sep } from 'node:path';
import { DEFAULT_MAX_SOURCE, playgroundPage, projectOf, textOf, type Project } from '../../index.js';
import { openInput } from '../input.js';
import { importReader, readInput } from '../load.js';
import { ANY_FILE, modelCommand, withAction, type ModelOptions } from '../options.js';
import { deliverPicture, type PictureOptions } from '../picture-output.js';

export const command = withAction(
  modelCommand(
    'view',
    'write a playground: one HTML page, for offline use, in which the model runs',
    ANY_FILE,
  ).option('-o, --output <file>', 'where to write it (default: standard output)'),
  async (file: string, options: ModelOptions & PictureOptions) => {
    deliverPicture(await playgroundPage(await readProject(file, options)), 'html', options);
    return undefined;
  },
);

async function readProject(file: string, options: ModelOptions): Promise<Project> {
  // The page holds the whole text, so PNML gets no more room than a source does.
  const { maxSource = DEFAULT_MAX_SOURCE } = options;
  const opened = openInput(file, { ...options, maxSource });
  const input = { ...opened, chunks: [...opened.chunks] };
  // A file with errors gets them here, as it would from any other command.
  await readInput(input, options);
  return projectOf(textOf(input.chunks, input.name), {
    ...options,
    file: input.name,
    from: input.format,
    parameters: options.define,
    readImport: importReader(maxSource),
    // The files are named from the main file's folder, so that the page tells no more of the disk than they do.
    shortName: (name) => relative(dirname(input.name), name).replaceAll(sep, '/'),
  });
}
