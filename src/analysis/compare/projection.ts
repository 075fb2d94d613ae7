import { seededRandom } from '../../base/search/random.js';
import { randomRun } from '../../base/search/random-run.js';
import type { Expansion } from '../../base/search/transition-system.js';
import { marriageSystem } from '../../core/machine/marriage-machine.js';
import { move, overflows, startOf } from '../../core/machine/moves.js';
import { allTokenOrigins, type StatusSet } from '../../core/machine/statuses.js';
import type { TokenState } from '../../core/machine/token-machine.js';
import { isMoveLabel } from '../../core/net/labels.js';
import type { Model } from '../../core/model.js';
import { lacking, type Difference } from './difference.js';

/**
 * Checks that a state of `tokens` projects onto the state of `marriages` with the same statuses: each of its
 * marriages is a step there, and once all its tokens have come to rest the two offer just the same.
 */
export function projectionAudit({
  net,
  settings,
}: Model): (state: TokenState, expansion: Expansion<TokenState>) => Difference | undefined {
  const marriages = marriageSystem(net, settings);
  const projections = new WeakMap<StatusSet, { labels: Set<string>; cut: boolean; vicious: boolean }>();
  return ({ statuses }, { steps, cut }) => {
    let projected = projections.get(statuses);
    if (!projected) {
      const expansion = marriages.expand(statuses);
      projected = { ...expansion, labels: new Set(expansion.steps.map((step) => step.label)) };
      projections.set(statuses, projected);
    }
    const { labels } = projected;
    const own = new Set(steps.map((step) => step.label).filter((label) => !isMoveLabel(label)));
    const extra = [...own].find((label) => !labels.has(label));
    if (extra !== undefined) return lacking(extra, 'tokens', 'marriages');
    if (cut || own.size < steps.length) return undefined;
    const missing = [...labels].find((label) => !own.has(label));
    if (missing !== undefined) return lacking(missing, 'marriages', 'tokens');
    if (projected.vicious) return lacking('vicious', 'marriages', 'tokens');
    return projected.cut ? lacking('cut', 'marriages', 'tokens') : undefined;
  };
}

const PROBE_STEPS = 20;

/**
 * Whether `tokens` is sure to have more states than this. Between two marriages the tokens move independently,
 * so the product of the lengths of their paths is a lower bound.
 */
export function tokensOutnumber({ net, settings }: Model, states: number): boolean {
  const system = marriageSystem(net, settings);
  const outnumber = (statuses: StatusSet): boolean => {
    let product = 1;
    for (const origin of allTokenOrigins(net, statuses)) {
      let positions = 1;
      let next = move(net, statuses, startOf(net, origin));
      while (next.kind === 'moves' && !overflows(next.to, settings.stack) && product * positions <= states) {
        positions++;
        next = move(net, statuses, next.to);
      }
      product *= positions;
    }
    return product > states;
  };
  let found = outnumber(system.initial);
  randomRun(system, seededRandom(0), { maxStates: PROBE_STEPS, monitor: () => !found }, (_, statuses) => {
    found = outnumber(statuses);
  });
  return found;
}
