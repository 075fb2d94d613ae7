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

/** One thing that is wrong, as a value. */
export interface Diagnostic {
  /** A stable kebab-case name for the kind of problem. */
  readonly code: string;
  /** The cause, as a whole sentence. */
  readonly message: string;
  readonly location?: Location;
  /** Other places that bear on it. */
  readonly related?: readonly { readonly message: string; readonly location: Location }[];
  /** What to do about it. */
  readonly hint?: string;
}
