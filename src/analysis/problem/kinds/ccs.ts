import type { Diagnostic } from '../../../base/errors/diagnostic.js';
import { followPath } from '../../../base/search/follow.js';
import { isDead, type TransitionSystem } from '../../../base/search/transition-system.js';
import { CcsSystem } from '../../../core/ccs/system.js';
import type { CcsTerm } from '../../../core/ccs/terms.js';
import type { Ending } from '../../../core/ending.js';
import type { Vocabulary } from '../../../core/formula.js';
import type { CcsModel } from '../../../core/model.js';
import { Problem } from '../problem.js';

export class CcsProblem extends Problem<CcsModel> {
  private readonly terms = new CcsSystem(this.model.program);

  get title(): string {
    return `${this.model.source} (agent ${this.model.program.agent})`;
  }

  system(): TransitionSystem<unknown> {
    return this.terms;
  }

  vocabulary(): Vocabulary {
    const { agents, channels } = this.model.program;
    return {
      counts: { noun: 'agent', names: new Set(agents.keys()) },
      actions: { noun: 'action', names: channels },
    };
  }

  override ending(trace: readonly string[]): Ending {
    const fits = (term: CcsTerm): boolean => isDead(this.terms.expand(term));
    return this.terms.ending(followPath(this.terms, { trace }, { fits }).state);
  }

  override growth(): Diagnostic | undefined {
    const { growing } = this.terms;
    if (growing === undefined) return undefined;
    return {
      code: 'process-grows',
      message: `The agent \`${growing}\` starts ever more parts, so some states are cut.`,
      hint: 'Recursion through `|` makes a term grow.',
    };
  }

  override cutAdvice(): Diagnostic {
    return (
      this.growth() ?? {
        code: 'bound-reached',
        message: 'The term grew too large, which proves nothing.',
      }
    );
  }
}
