import type { Diagnostic } from '../../base/errors/diagnostic.js';
import { LimitError } from '../../base/errors/errors.js';
import { labelOf } from '../../core/petri-net.js';
import type { Rules } from './rules.js';

/** How many firings of a sequence the message spells out. */
const SHOWN_FIRINGS = 12;

/**
 * A stretch of a path that leaves no place with fewer tokens, and so can repeat for ever. Its last marking
 * covers its first, and is larger, since a shortest path visits no marking twice.
 */
export interface Pump {
  readonly length: number;
  /** How many firings of the path come after it. */
  readonly fromEnd: number;
  /** A counter that each repetition raises. */
  readonly counter: number;
}

/** Looks for pumps. By Dickson's lemma, every long enough shortest path of an unbounded net has one. */
export class PumpFinder {
  /** What the stretch in hand adds to each counter; all zeros between calls. */
  private readonly balance: Float64Array;

  constructor(private readonly rules: Rules) {
    this.balance = new Float64Array(rules.places.length);
  }

  /** Tries the stretches that end latest first, and gives up after reading about `effort` arcs. */
  find(path: readonly number[], effort: number): Pump | undefined {
    const { balance } = this;
    const { start, counter, amount } = this.rules.changes;
    for (let to = path.length, left = effort; to > 0 && left > 0; to--) {
      let from = to;
      let deficits = 0;
      do {
        const rule = path[--from];
        for (let arc = start[rule]; arc < start[rule + 1]; arc++, left--) {
          if (balance[counter[arc]] < 0) deficits--;
          if ((balance[counter[arc]] += amount[arc]) < 0) deficits++;
        }
      } while (deficits > 0 && from > 0);
      const growing = deficits === 0 ? balance.findIndex((gain) => gain > 0) : -1;
      for (let at = from; at < to; at++) {
        for (let arc = start[path[at]]; arc < start[path[at] + 1]; arc++) balance[counter[arc]] = 0;
      }
      if (growing >= 0) return { length: to - from, fromEnd: path.length - to, counter: growing };
    }
    return undefined;
  }
}

/** After the steps of `stem`, those of `loop` can be taken for ever, and each round adds to `place`. */
export interface Growth {
  readonly place: string;
  readonly stem: readonly string[];
  readonly loop: readonly string[];
}

export class UnboundedError extends LimitError {
  constructor(
    readonly growth: Growth,
    diagnostic: Diagnostic,
  ) {
    super(diagnostic);
    this.name = 'LimitError';
  }
}

/** The proof that a net is unbounded, in the net's own names. */
export function unboundedError(rules: Rules, path: readonly number[], pump: Pump): UnboundedError {
  let to = path.length - pump.fromEnd;
  // The same round of firings may have begun earlier.
  while (to > pump.length && path[to - 1 - pump.length] === path[to - 1]) to--;
  const from = to - pump.length;
  const labels = path.slice(0, to).map((rule) => labelOf(rules.transitions[rule]));
  const [stem, loop] = [labels.slice(0, from), labels.slice(from)];
  const place = rules.places[pump.counter].name;
  const start = (initial: string): string => (from === 0 ? `From the ${initial}` : `After ${spell(stem)}`);
  const wording = rules.isOfProcess
    ? {
        message:
          `This process is unbounded: ever more copies of \`${place}\` pile up. ` +
          `${start('start')}, ${spell(loop)} adds one and uses nothing up, so it can be repeated for ever.`,
        hint: 'Its states cannot be listed. Have the thread that makes them wait for a reply, or count them with an integer.',
      }
    : {
        message:
          `This net is unbounded: the place \`${place}\` grows without limit. ` +
          `${start('initial marking')}, firing ${spell(loop)} adds to it and leaves no place with fewer tokens, ` +
          'so it can be repeated for ever.',
        hint: 'Its markings cannot be listed. Bound the place with a complementary one, or use a coverability checker.',
      };
  return new UnboundedError({ place, stem, loop }, { code: 'unbounded-net', ...wording });
}

function spell(labels: readonly string[]): string {
  const shown = labels.slice(0, SHOWN_FIRINGS).map((label) => `\`${label}\``);
  return shown.join(', ') + (labels.length > shown.length ? ` and ${labels.length - shown.length} more` : '');
}
