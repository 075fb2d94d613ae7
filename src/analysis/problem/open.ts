// The one place that picks a semantics.
import { InputError } from '../../base/errors/errors.js';
import type { Monitor } from '../../base/search/monitor.js';
import type { AnyModel, InteractionModel } from '../../core/model.js';
import type { Encoding } from '../../core/petri-net.js';
import { CcsProblem } from './kinds/ccs.js';
import { ChamProblem } from './kinds/cham.js';
import { NetProblem } from './kinds/net.js';
import { PetriProblem } from './kinds/petri.js';
import { FoldedProblem, UnfoldedProblem } from './kinds/process.js';
import { RulesProblem, TranslatedProblem } from './kinds/program.js';
import { SymmetricProblem } from './kinds/symmetric.js';
import { unlessTooLarge, type Choice, type Problem } from './problem.js';
import { isDecidedByRules, isFolded } from './route.js';
import { semanticsOf, type Semantics } from './semantics.js';

/** What a problem is opened for: to count or compile its states, for verdicts, for formulas, or to show its steps. */
export type Purpose = 'states' | 'verdicts' | 'formulas' | 'steps';

/** How to open a model. With none of these, it is opened as `micc explore` opens it. */
export interface OpenOptions {
  readonly semantics?: Semantics;
  /** Asks for the semantics whose graph this encoding has. */
  readonly encoding?: Encoding;
  readonly purpose?: Purpose;
  /** `symbolic` needs a semantics with a Petri net. */
  readonly engine?: string;
  readonly monitor?: Monitor;
}

const ONLY: Choice = { why: 'It has no other semantics.' };

export function open(model: AnyModel, options: OpenOptions = {}): Problem {
  const distinct = options.purpose === 'steps';
  if (model.kind === 'petri')
    return unlessTooLarge(() => model.petri)
      ? new PetriProblem(model, ONLY)
      : new SymmetricProblem(model, ONLY);
  if (model.kind === 'cham') return new ChamProblem(model, { ...ONLY, distinct });
  if (model.kind === 'ccs') return new CcsProblem(model, { ...ONLY, semantics: 'process' });
  const { semantics, why } = choose(model, options);
  if (semantics === 'process') {
    if (model.kind === 'process') return new FoldedProblem(model, { semantics, why });
    throw misfit(`Only a process can be folded, and ${model.source} is none.`);
  }
  if (semantics === 'rules') {
    if (model.kind === 'program') return new RulesProblem(model, { semantics, why, distinct });
    const message = `The \`rules\` semantics is for agents and rules, and the net of ${model.source} has none.`;
    throw misfit(message, 'Use `semantics: reduction`.');
  }
  if (model.kind === 'process') return new UnfoldedProblem(model, { semantics, why });
  if (model.kind === 'program') return new TranslatedProblem(model, { semantics, why });
  return new NetProblem(model, { semantics, why });
}

function choose(model: InteractionModel, options: OpenOptions): Choice & { semantics: Semantics } {
  const { purpose = 'states', engine, monitor } = options;
  const asked = semanticsOf(options.encoding) ?? options.semantics;
  if (purpose === 'steps' && (asked === 'tokens' || asked === 'reduction'))
    return { semantics: 'marriages', why: "A chart has no use for a token's moves." };
  if (asked) return { semantics: asked, why: 'It was asked for.' };
  if (model.kind === 'process') {
    if (model.unfolded) return { semantics: 'marriages', why: 'A bound on unfolding was given.' };
    if (purpose === 'formulas') return { semantics: 'process', why: 'Formulas are about its threads.' };
    return isFolded(model, monitor)
      ? { semantics: 'process', why: 'Its net would be cut, or it uses more than the plain calculus.' }
      : { semantics: 'marriages', why: 'The bound on unfolding cuts nothing off its net.' };
  }
  if (model.kind === 'program' && !model.translated && purpose !== 'states' && engine !== 'symbolic') {
    if (purpose === 'steps') return { semantics: 'rules', why: 'Its steps are those of its rules.' };
    if (isDecidedByRules(model, monitor))
      return { semantics: 'rules', why: 'Its rules have few states, and their unfolding may be cut.' };
  }
  return { semantics: 'marriages', why: 'It is the usual semantics of a net.' };
}

function misfit(message: string, hint?: string): InputError {
  return new InputError({ code: 'option-does-not-apply', message, hint, settings: ['semantics'] });
}
