// Calls that take no step can double a term with each definition, so its size is worked out before it is built.
import type { Location } from '../../base/errors/diagnostic.js';
import { LimitError } from '../../base/errors/errors.js';
import { grouped } from '../../base/util/count.js';
import { obtain, stored } from '../../base/util/maps.js';
import type { CcsTerm } from '../../core/ccs/terms.js';

interface Width {
  readonly threads: number;
  readonly actions: number;
}

const MOST: Width = { threads: 2000, actions: 100_000 };

/** Refuses a choice or a parallel composition that starts too many threads, or offers too many actions. */
export function checkWidths(
  compounds: readonly { readonly term: CcsTerm; readonly owner: string }[],
  agents: ReadonlyMap<string, CcsTerm>,
  locate: (agent: string) => Location,
): void {
  const widths = new Map<CcsTerm, Width>();
  const widthOf = (term: CcsTerm): Width =>
    obtain(widths, term, () => {
      if (term.kind === 'prefix') return { threads: 1, actions: 1 };
      if (term.kind === 'constant') return widthOf(stored(agents, term.name));
      if (term.kind === 'renaming') return widthOf(term.body);
      return term.parts.map(widthOf).reduce(
        (sum, { threads, actions }) => ({
          threads: term.kind === 'choice' ? Math.max(sum.threads, threads, 1) : sum.threads + threads,
          // A branch with no action is still looked at.
          actions: sum.actions + Math.max(actions, 1),
        }),
        { threads: 0, actions: 0 },
      );
    });
  for (const { term, owner } of compounds) {
    const what = (['threads', 'actions'] as const).find((key) => widthOf(term)[key] > MOST[key]);
    if (!what) continue;
    throw new LimitError({
      code: 'process-too-large',
      message: `\`${owner}\` has more than the limit of ${grouped(MOST[what])} ${what} at once.`,
      location: locate(owner),
    });
  }
}
