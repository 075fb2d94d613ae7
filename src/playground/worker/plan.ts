import { LimitError } from '../../errors/errors.js';
import { reportOrThrow, type Monitor } from '../../explore/monitor.js';
import { seededRandom } from '../../explore/random.js';
import type { TransitionSystem } from '../../explore/transition-system.js';
import type { TokenState } from '../../machine/token-machine.js';
import { isMoveLabel, moveLabel } from '../../net/labels.js';
import type { Model } from '../../net/model.js';
import type { Entry } from '../protocol.js';
import { marriagesIn, prospectsOf, tell, tokensOf } from './marriages.js';

/** A token's way to its marriage can be exponentially long. */
const MOST_STEPS = 100_000;

/** Turns marriages into the steps of the token machine that bring them about. */
export class Planner {
  constructor(
    private readonly model: Model,
    private readonly machine: TransitionSystem<TokenState>,
    private readonly monitor?: Monitor,
  ) {}

  /** Each marriage, after the moves of just those tokens that it needs. The two tokens of a join take turns. */
  towards(state: TokenState, marriages: readonly string[]): Entry[] {
    const entries: Entry[] = [];
    for (const goal of marriages) {
      const marriage = marriagesIn(this.model, state.statuses).get(goal);
      // It was on offer a moment ago, and something else has happened first.
      if (!marriage) break;
      const moves = tokensOf(this.model, marriage).map(moveLabel);
      for (let done = false; !done; moves.reverse()) {
        const { steps } = this.machine.expand(state);
        const step = [goal, ...moves]
          .flatMap((label) => steps.find((one) => one.label === label) ?? [])
          .at(0);
        if (!step) throw outOfReach(goal, 'make a stack longer than the stack bound. Raise the bound');
        if (entries.push(this.entry(step.label)) > MOST_STEPS) {
          throw outOfReach(goal, `take more than ${MOST_STEPS.toLocaleString('en')} steps`);
        }
        reportOrThrow(this.monitor, { unit: 'steps', done: entries.length });
        state = step.next();
        done = step.label === goal;
      }
    }
    return entries;
  }

  /** The way to some marriage; failing that, a move for each token that can still move. */
  onwards(state: TokenState, seed: number): Entry[] {
    const { choices, hidden } = prospectsOf(this.model, state.statuses);
    const marriages = choices.length > 0 ? choices[seededRandom(seed)(choices.length)].marriages : hidden;
    if (marriages.length > 0) return this.towards(state, marriages);
    return this.machine.expand(state).steps.map(({ label }) => this.entry(label));
  }

  private entry(label: string): Entry {
    if (isMoveLabel(label)) return { label, kind: 'move', text: label };
    const text = tell(this.model, label);
    return { label, kind: text === undefined ? 'hidden' : 'marriage', text: text ?? label };
  }
}

function outOfReach(goal: string, cause: string): LimitError {
  return new LimitError({ code: 'out-of-reach', message: `To reach "${goal}" move by move would ${cause}.` });
}
