import type { Diagnostic } from './diagnostic.js';
import { renderDiagnostics } from './render.js';

/** Any failure that is not a bug in micc. Its message is the rendered diagnostics. */
export class MiccError extends Error {
  readonly diagnostics: readonly Diagnostic[];

  constructor(...diagnostics: Diagnostic[]) {
    super(renderDiagnostics(diagnostics));
    this.name = new.target.name;
    this.diagnostics = diagnostics;
  }
}

/** The input is wrong. */
export class InputError extends MiccError {}

/** The input may be right, but it is past a stated limit. */
export class LimitError extends MiccError {}

/** A monitor stopped work that has no partial answer. */
export class InterruptedError extends MiccError {
  constructor() {
    super({ code: 'interrupted', message: 'Interrupted: the work is incomplete.' });
  }
}
