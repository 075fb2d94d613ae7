import type { CallerCode, ErrorCode } from './codes.js';

/** A place in a file. Lines and columns count from 1. */
export interface Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** How many characters to underline. */
  readonly length?: number;
  /** The whole line, where it is still at hand. */
  readonly lineText?: string;
}

/** An option of the library. The command line has a flag for each. */
export type Setting =
  | 'cluster'
  | 'depth'
  | 'encoding'
  | 'engine'
  | 'epsilon'
  | 'format'
  | 'from'
  | 'guests'
  | 'height'
  | 'library'
  | 'maxCells'
  | 'maxClusters'
  | 'maxEvents'
  | 'maxSize'
  | 'maxSource'
  | 'maxStates'
  | 'maxSteps'
  | 'maxTransitions'
  | 'net'
  | 'offer'
  | 'offerLength'
  | 'parameters'
  | 'plain'
  | 'semantics'
  | 'showSilent'
  | 'stack'
  | 'strict'
  | 'timeout'
  | 'to'
  | 'together'
  | 'unfold'
  | 'visibleSteps';

/** One thing that is wrong, as a value. */
export interface Diagnostic {
  /** A stable name for the kind of problem. */
  readonly code: ErrorCode | CallerCode;
  /** The cause, as a whole sentence. */
  readonly message: string;
  readonly location?: Location;
  /** Other places that bear on it. */
  readonly related?: readonly { readonly message: string; readonly location: Location }[];
  /** What to do about it. */
  readonly hint?: string;
  /** The settings that bear on it. The hint writes one as `depth`, or with a value as `encoding: tokens`. */
  readonly settings?: readonly Setting[];
}
