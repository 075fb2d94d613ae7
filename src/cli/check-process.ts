import { foldingOf } from '../analysis/problem/folding.js';
import { LimitError } from '../base/errors/errors.js';
import { count } from '../base/util/count.js';
import type { ProcessModel } from '../core/model.js';
import { isAction } from '../core/process/syntax.js';

/** What `check` says of a process that is folded. The JSON of a plain one also describes its net. */
export function processReport(
  model: ProcessModel,
  summariseNet: () => object,
): { json: object; lines: string[] } {
  const { program, source } = model;
  const { system } = foldingOf(model);
  const json = {
    semantics: 'process',
    definitions: program.definitions.size,
    prefixes: [...program.sums.keys()].filter(isAction).length,
    threads: system.clusters.initial.reduce((total, { sums }) => total + sums.length, 0),
    firstSteps: system.expand(system.initial).steps.length,
  };
  const sizes = `${count(json.definitions, 'definition')}, ${count(json.prefixes, 'prefix', 'prefixes')}`;
  const start = `${count(json.threads, 'thread')} at the start, with ${count(json.firstSteps, 'step')} to take`;
  return {
    get json() {
      try {
        return { ...(program.plain && summariseNet()), ...json };
      } catch (error) {
        if (error instanceof LimitError) return json;
        throw error;
      }
    },
    lines: [`${source} (folded): the process is well formed`, sizes, start],
  };
}
