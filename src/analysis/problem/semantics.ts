import type { AnyModel } from '../../core/model.js';
import type { Encoding } from '../../core/petri-net.js';

/** The three readings of a net: by its rules, and by its token machine, coarsely or move by move. */
export type NetSemantics = 'reduction' | 'marriages' | 'tokens';

/** A program of agents also has `rules`, which applies them directly, and a process `process`, whose states repeat. */
export type Semantics = NetSemantics | 'rules' | 'process';

export const SEMANTICS: readonly Semantics[] = ['reduction', 'marriages', 'tokens', 'rules', 'process'];

/** The semantics whose graph an encoding has. */
export function semanticsOf(encoding: Encoding | undefined): Semantics | undefined {
  return encoding === 'folded' ? 'process' : encoding;
}

/** Unasked, the library folds only a process that uses more than the plain calculus. Callers rely on the net of any other. */
export function usualSemantics(model: AnyModel): 'process' | 'marriages' {
  return model.kind === 'process' && !model.unfolded && !model.program.plain ? 'process' : 'marriages';
}
