import type { Problems } from '../../base/errors/problems.js';
import { nearName } from '../../base/util/suggest.js';
import type { Fairness } from '../../core/fairness.js';
import { evaluate } from '../../core/process/evaluate.js';
import type { Program } from '../../core/process/program.js';
import { unindexed } from '../../core/process/syntax.js';
import { faultAt, spell } from '../../core/process/values.js';
import type { Item } from './actions.js';

/** What the file assumes. A name that no step has would assume nothing, so it is an error. */
export function fairnessOf(items: readonly Item[], program: Program, problems: Problems): Fairness {
  const stepsOf = (kind: 'strong' | 'unfair'): string[] =>
    items
      .flatMap((item) => (item.kind === kind && 'steps' in item ? item.steps : []))
      .map((step) => {
        const { root, indices } = unindexed(step);
        const { text } = root.word;
        if (!program.actions.has(text)) {
          const near = nearName(text, program.actions);
          const hint = near ? `Did you mean \`${near}\`?` : `Name a step so: \`${text}: tau.P\`.`;
          problems.add(
            faultAt(program, root.word, 'unknown-name', `No step or channel is called \`${text}\`.`, hint)
              .diagnostics[0],
          );
        }
        return (
          text +
          indices
            .map((index) => `[${problems.attempt(() => spell(evaluate(program, index, new Map())))}]`)
            .join('')
        );
      });
  return {
    weak: items.some(({ kind }) => kind === 'fair'),
    strong: stepsOf('strong'),
    unfair: stepsOf('unfair'),
  };
}
