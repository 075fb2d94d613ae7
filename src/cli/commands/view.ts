import { basename, dirname, relative, sep } from 'node:path';
import { Source } from '../../base/errors/source.js';
import type { Project, SourceFile } from '../../view/playground/project.js';
import { Library, type ImportReader } from '../../frontend/mic/library.js';
import { DEFAULT_MAX_SOURCE } from '../../base/parsing/limits.js';
import { Problems } from '../../base/errors/problems.js';
import { openInput } from '../input.js';
import { importReader, readInput } from '../load.js';
import { ANY_FILE, modelCommand, withAction, type ModelOptions } from '../options.js';
import { deliverPicture, type PictureOptions } from '../picture-output.js';
import { settingsOf } from '../../core/net/settings.js';
import { textOf } from '../../analysis/problem/readers.js';

export const command = withAction(
  modelCommand(
    'view',
    'write a playground: one HTML page, for offline use, in which the model runs',
    ANY_FILE,
  ).option('-o, --output <file>', 'where to write it (default: standard output)'),
  async (file: string, options: ModelOptions & PictureOptions) => {
    const project = await readProject(file, options);
    const { playgroundChunks } = await import('../../view/playground/page-file.js');
    deliverPicture(playgroundChunks(project), 'html', options);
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
  const { format } = input;
  const main = new Source(input.name, textOf(input.chunks, input.name));
  const files =
    format === 'mic' ? withImports(main, maxSource) : [{ name: basename(main.name), text: main.text }];
  const { net, define: parameters, unfold, library, strict, cluster, maxClusters, maxCells } = options;
  return {
    format,
    files,
    settings: settingsOf(options),
    net,
    parameters,
    unfold,
    library,
    strict,
    cluster,
    maxClusters,
    maxCells,
  };
}

/** The files are named from the main file's folder, so that the page tells no more of the disk than they do. */
function withImports(main: Source, maxSource: number): SourceFile[] {
  const shortName = (name: string): string => relative(dirname(main.name), name).replaceAll(sep, '/');
  const files = new Map([[main.name, { text: main.text, imports: new Map<string, string>() }]]);
  const read = importReader(maxSource);
  const readImport: ImportReader = (path, importer) => {
    const { name, text } = read(path, importer);
    if (!files.has(name)) files.set(name, { text, imports: new Map() });
    files.get(importer)?.imports.set(path, shortName(name));
    return { name, text };
  };
  new Library(main, new Problems(), { readImport, maxSource });
  return Array.from(files, ([name, { text, imports }]) => ({
    name: shortName(name),
    text,
    imports: [...imports],
  }));
}
