// What an editor underlines: all that `micc check` says of a text, and the names in its properties that it lacks.
import { checkNamesOf } from '../../analysis/problem/formulas.js';
import { readModel, type ReadOptions } from '../../analysis/problem/readers.js';
import type { Diagnostic } from '../../base/errors/diagnostic.js';
import { InputError, InterruptedError, MiccError } from '../../base/errors/errors.js';
import type { AnyModel } from '../../core/model.js';

export interface Diagnosis {
  readonly errors: readonly Diagnostic[];
  readonly warnings: readonly Diagnostic[];
}

/** A library has no net to run, and a net may wait for its parameters. Neither is wrong until it is run. */
const ONLY_WHEN_RUN = new Set<string>(['ambiguous-net', 'missing-parameter']);

/** If the monitor stops the reading, nothing has been found wrong. */
export async function diagnose(text: string, options: ReadOptions = {}): Promise<Diagnosis> {
  try {
    return diagnosisOf(await readModel(text, options));
  } catch (error) {
    if (!(error instanceof MiccError)) throw error;
    const found = error instanceof InterruptedError ? [] : error.diagnostics;
    return {
      errors: found.filter(({ code }) => !ONLY_WHEN_RUN.has(code)),
      warnings: found.filter(({ code }) => ONLY_WHEN_RUN.has(code)),
    };
  }
}

export function diagnosisOf(model: AnyModel): Diagnosis {
  const warnings = model.warnings ?? [];
  try {
    checkNamesOf(model, model.properties ?? []);
    return { errors: [], warnings };
  } catch (error) {
    if (error instanceof InputError) return { errors: error.diagnostics, warnings };
    throw error;
  }
}
