import type { Format, ReadOptions } from '../../analysis/problem/readers.js';
import { InputError } from '../../base/errors/errors.js';
import type { Settings } from '../../core/net/settings.js';
import type { ImportReader } from '../../frontend/mic/library.js';

/** What the page calls a text that has no file yet. */
export const UNTITLED = 'untitled';

/** A file in the editor. */
export interface SourceFile {
  readonly name: string;
  readonly text: string;
  /** For each path that it imports, the name of the file that the path led to on disk. */
  readonly imports?: readonly (readonly [path: string, name: string])[];
}

type Options =
  'net' | 'parameters' | 'unfold' | 'library' | 'strict' | 'cluster' | 'maxClusters' | 'maxCells';

/** Everything that a model is made from: what the command line takes as a file and options. */
export interface Project extends Pick<ReadOptions, Options> {
  readonly format: Format;
  /** The main file, and then all that it imports. */
  readonly files: readonly SourceFile[];
  readonly settings: Settings;
  /** Whether a process or a program runs as a net, on the token machine, rather than by its own steps. */
  readonly asNet?: boolean;
}

export function importReaderOf(files: readonly SourceFile[]): ImportReader {
  const named = new Map(files.map((file) => [file.name, file]));
  return (path, importer) => {
    const file = named.get(new Map(named.get(importer)?.imports).get(path) ?? path);
    if (file) return file;
    throw new InputError({
      code: 'import-missing',
      message: `This page holds no file "${path}".`,
      hint: 'Open the net together with all the files that it imports.',
    });
  };
}
