import { verdictsOf, type SearchOptions, NO_CYCLE } from '../../base/search/exploration.js';
import type { InteractionModel } from '../../core/model.js';
import { compareProcess } from './process-agreement.js';
import type { Comparison } from './comparison.js';
import { lacking } from './difference.js';

/** If the model is a process, its direct interpreter against the net. */
export function compareSource(
  model: InteractionModel,
  options: SearchOptions & { readonly seed?: number },
): Comparison | undefined {
  if (model.kind !== 'process') return undefined;
  const { agree, exhaustive, size, exploration, counterexample } = compareProcess(model, options);
  const coverage = !agree ? 'stopped' : exhaustive ? 'exhaustive' : 'sampled';
  const rows = [
    { semantics: 'process', size, coverage, ...exploration, ...verdictsOf(exploration, NO_CYCLE) } as const,
  ];
  if (!counterexample) return { agree, exhaustive, rows };
  const { trace, step, lackedBy } = counterexample;
  const difference =
    lackedBy === 'net' ? lacking(step, 'process', 'marriages') : lacking(step, 'marriages', 'process');
  return { agree, exhaustive: false, rows, counterexample: { trace, shortest: exhaustive, ...difference } };
}
