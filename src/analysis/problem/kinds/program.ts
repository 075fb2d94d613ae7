// A program of agents: by its own rules, or translated to a net of combinators.
import type { Diagnostic, Setting } from '../../../base/errors/diagnostic.js';
import type { TransitionSystem } from '../../../base/search/transition-system.js';
import { count } from '../../../base/util/count.js';
import { ruleSystem } from '../../../core/agents/rule-system.js';
import type { Question, Vocabulary } from '../../../core/formula.js';
import type { ProgramModel } from '../../../core/model.js';
import type { PetriAtoms } from '../../../core/petri-atoms.js';
import type { PetriNet } from '../../../core/petri-net.js';
import { agentAtoms, agentNames } from '../atoms/agent-atoms.js';
import { withDistinctSteps } from '../distinct-steps.js';
import { Problem } from '../problem.js';
import { NetProblem } from './net.js';

export class RulesProblem extends Problem<ProgramModel> {
  override readonly idle: readonly Setting[] = ['unfold', 'library', 'depth', 'stack', 'maxTransitions'];

  get title(): string {
    return `${this.model.source} (${count(this.model.program.rules.length, 'rule')})`;
  }

  system(): TransitionSystem<unknown> {
    const system = ruleSystem(this.model.program);
    return this.distinct ? withDistinctSteps(system) : system;
  }

  vocabulary(): Vocabulary {
    return agentNames(this.model);
  }
}

export class TranslatedProblem extends NetProblem<ProgramModel> {
  override readonly idle: readonly Setting[] = this.model.unfold === undefined ? [] : ['depth'];
  private readonly rules = new RulesProblem(this.model, {
    semantics: 'rules',
    why: 'The rules are exact, where their translation may be cut.',
  });

  override get title(): string {
    const { source, unfold, settings } = this.model;
    const bounds = `library, depth ${settings.depth}, stack ${settings.stack}`;
    return `${source} (${unfold === undefined ? bounds : `unfold ${unfold}`})`;
  }

  override asking(_questions: readonly Question[], needsPetri: boolean): Problem {
    return needsPetri ? this : this.rules;
  }

  override vocabulary(): Vocabulary {
    return agentNames(this.model);
  }

  override atomsIn(petri: PetriNet): PetriAtoms {
    return agentAtoms(petri, this.model);
  }

  override normalForm(trace: readonly string[]): string[] {
    return this.model.narrator.normalForm(trace);
  }

  override cutAdvice(): Diagnostic {
    return this.model.unfold === undefined ? super.cutAdvice() : this.unfoldingAdvice();
  }
}
