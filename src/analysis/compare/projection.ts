import type { Expansion } from '../../base/search/transition-system.js';
import { marriageSystem } from '../../core/machine/marriage-machine.js';
import type { StatusSet } from '../../core/machine/statuses.js';
import type { TokenState } from '../../core/machine/token-machine.js';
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
    const own = new Set(steps.filter(({ kind }) => kind !== 'move').map(({ label }) => label));
    const extra = [...own].find((label) => !labels.has(label));
    if (extra !== undefined) return lacking(extra, 'tokens', 'marriages');
    if (cut || own.size < steps.length) return undefined;
    const missing = [...labels].find((label) => !own.has(label));
    if (missing !== undefined) return lacking(missing, 'marriages', 'tokens');
    if (projected.vicious) return lacking('vicious', 'marriages', 'tokens');
    return projected.cut ? lacking('cut', 'marriages', 'tokens') : undefined;
  };
}
