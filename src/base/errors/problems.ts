import type { Diagnostic } from './diagnostic.js';
import { InputError } from './errors.js';

/** After this many errors the rest are unlikely to be read. */
export const MAX_ERRORS = 20;

/** Collects errors, so that several are reported in one go. */
export class Problems {
  private readonly found: Diagnostic[] = [];
  private readonly places = new Set<string>();

  get isEmpty(): boolean {
    return this.found.length === 0;
  }

  /** Keeps the first error of each kind at a place, since a loop repeats its mistakes. Throws once it is full. */
  add(diagnostic: Diagnostic): void {
    const { file, line, column } = diagnostic.location ?? {};
    const place = `${diagnostic.code} ${line}:${column} ${file}`;
    if (this.places.has(place)) return;
    this.places.add(place);
    if (this.found.push(diagnostic) === MAX_ERRORS) this.throwIfAny();
  }

  /** Does the work, and takes in the errors that end it. Returns undefined if there were any. */
  attempt<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof InputError) || this.found.length >= MAX_ERRORS) throw error;
      for (const diagnostic of error.diagnostics) this.add(diagnostic);
      return undefined;
    }
  }

  throwIfAny(): void {
    if (!this.isEmpty) throw new InputError(...this.found.toSorted(inReadingOrder));
  }
}

function inReadingOrder({ location: one }: Diagnostic, { location: other }: Diagnostic): number {
  if (!one || !other) return Number(!one) - Number(!other);
  return one.file.localeCompare(other.file, 'en') || one.line - other.line || one.column - other.column;
}
