import { chamSystem } from '../../../backend/cham/interpreter.js';
import type { Setting } from '../../../base/errors/diagnostic.js';
import type { TransitionSystem } from '../../../base/search/transition-system.js';
import { count } from '../../../base/util/count.js';
import type { Vocabulary } from '../../../core/formula.js';
import type { ChamModel } from '../../../core/model.js';
import { chamNames, withRuleNames } from '../atoms/cham-atoms.js';
import { withDistinctSteps } from '../distinct-steps.js';
import { Problem } from '../problem.js';

export class ChamProblem extends Problem<ChamModel> {
  override readonly idle: readonly Setting[] = ['maxTransitions'];
  // One system for all callers, since a solution has a meaning only to the system that made it.
  private readonly solutions = chamSystem(this.model.cham, this.model.settings);

  get title(): string {
    const { source, settings, cham } = this.model;
    return `${source} (depth ${settings.depth}, stack ${settings.stack}): ${count(cham.rules.length, 'rule')}`;
  }

  system(): TransitionSystem<unknown> {
    const { solutions } = this;
    // A key has a meaning only to the system that made it, and the text of a solution has one to all.
    const textOf = (solution: string): string => String(solutions.molecules(solution));
    return this.distinct ? withDistinctSteps(withRuleNames(solutions), textOf) : solutions;
  }

  override observedSystem(): TransitionSystem<unknown> {
    return withRuleNames(this.system());
  }

  vocabulary(): Vocabulary {
    return chamNames(this.model.cham);
  }
}
