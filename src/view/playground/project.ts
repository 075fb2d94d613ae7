import type { Settings } from '../../core/net/settings.js';

/** A file in the editor. */
export interface SourceFile {
  readonly name: string;
  readonly text: string;
  /** For each path that it imports, the name of the file that the path led to on disk. */
  readonly imports?: readonly (readonly [path: string, name: string])[];
}

/** Everything that a model is made from: what the command line takes as a file and options. */
export interface Project {
  readonly format: 'mic' | 'pi';
  /** The main file, and then all that it imports. */
  readonly files: readonly SourceFile[];
  readonly settings: Settings;
  readonly net?: string;
  readonly parameters?: Readonly<Record<string, number>>;
  readonly unfold?: number;
  readonly maxCells?: number;
}
