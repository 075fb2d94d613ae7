// The playground as a file.
import { formatByName, type ReadOptions } from '../../analysis/problem/readers.js';
import { Problems } from '../../base/errors/problems.js';
import { Source } from '../../base/errors/source.js';
import { settingsOf } from '../../core/net/settings.js';
import { Library, type ImportReader } from '../../frontend/mic/library.js';
import type { Project } from './project.js';

export interface ProjectOptions extends ReadOptions {
  /** What the page is to call a file. */
  readonly shortName?: (name: string) => string;
}

/** A model's text, with all that it imports, and its options. */
export function projectOf(text: string, options: ProjectOptions = {}): Project {
  const { file = 'main.mic', shortName = (name) => name, readImport: read, maxSource } = options;
  const format = options.from ?? formatByName(file) ?? 'mic';
  const files = new Map([[file, { text, imports: new Map<string, string>() }]]);
  if (format === 'mic' && read) {
    const readImport: ImportReader = (path, importer) => {
      const found = read(path, importer);
      if (!files.has(found.name)) files.set(found.name, { text: found.text, imports: new Map() });
      files.get(importer)?.imports.set(path, shortName(found.name));
      return found;
    };
    // The page opens a file with errors too, with the imports that were reached.
    new Problems().attempt(
      () => new Library(new Source(file, text), new Problems(), { readImport, maxSource }),
    );
  }
  const { net, parameters, unfold, library, strict, cluster, maxClusters, maxCells } = options;
  return {
    format,
    files: Array.from(files, ([name, { text, imports }]) => ({
      name: shortName(name),
      text,
      imports: [...imports],
    })),
    settings: settingsOf(options),
    ...{ net, parameters, unfold, library, strict, cluster, maxClusters, maxCells },
  };
}

/** One HTML file that works offline, open at this project, in pieces. */
export async function playgroundPage(project: Project): Promise<string[]> {
  const { AFTER_PROJECT, BEFORE_PROJECT } = await import('../../generated/playground.js');
  // JSON with no `<` in it cannot end the script element that holds it.
  return [BEFORE_PROJECT, JSON.stringify(project).replaceAll('<', '\\u003c'), AFTER_PROJECT];
}
