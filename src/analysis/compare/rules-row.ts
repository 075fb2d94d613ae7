import { findLasso } from '../../base/search/cycles.js';
import { verdictsOf, type SearchOptions } from '../../base/search/exploration.js';
import { stateGraph } from '../../base/search/state-graph.js';
import { count } from '../../base/util/count.js';
import { ruleSystem } from '../../core/agents/rule-system.js';
import type { InteractionModel } from '../../core/model.js';
import type { Comparison } from './comparison.js';
import { lacking } from './difference.js';
import { compareRules } from './rules-agreement.js';

/** The row's own figures come from a search that copies at most about this many ports. */
const WORK = 1_000_000;
const FEWEST_STATES = 100;

/** If the model is a program of agents, its rules against its translation. */
export function compareProgram(
  model: InteractionModel,
  options: SearchOptions & { readonly seed?: number },
): Comparison | undefined {
  if (model.kind !== 'program') return undefined;
  const { program } = model;
  const { exhaustive, counterexample } = compareRules(model, options);
  const affordable = Math.max(FEWEST_STATES, Math.floor(WORK / model.net.portCount));
  const graph = stateGraph(ruleSystem(program), { ...options, maxStates: options.maxStates ?? affordable });
  const verdicts = verdictsOf(graph.found, findLasso(graph) ? 'yes' : 'no');
  const coverage = counterexample ? 'stopped' : exhaustive ? 'exhaustive' : 'sampled';
  const rows = [
    {
      semantics: 'rules',
      size: count(program.rules.length, 'rule'),
      coverage,
      ...graph.found,
      ...verdicts,
    } as const,
  ];
  if (!counterexample) return { agree: true, exhaustive, rows };
  const { trace, step, lackedBy } = counterexample;
  const difference =
    lackedBy === 'net' ? lacking(step, 'rules', 'reduction') : lacking(step, 'reduction', 'rules');
  return {
    agree: false,
    exhaustive: false,
    rows,
    counterexample: { trace, shortest: exhaustive, ...difference },
  };
}
