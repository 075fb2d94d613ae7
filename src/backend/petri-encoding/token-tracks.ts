// The positions of one port's token, numbered along its journeys, and what it does at each.
import { addTo } from '../../base/util/maps.js';
import { marriageLabel, nameOf, type CopyPort } from '../../core/machine/marriage.js';
import { overflows, positionKey, startOf, type Position } from '../../core/machine/moves.js';
import type { Model } from '../../core/model.js';
import { moveLabel } from '../../core/net/labels.js';
import type { Arc } from '../../core/petri-net.js';
import type { Sort } from '../../core/symmetric-net.js';
import type { EncodingBudgets } from './limits.js';
import { impasseLabel } from './marriages.js';
import type { Possibilities } from './saturation.js';
import { turnsOf, type Turn } from './token-paths.js';
import type { TokenPlaces } from './token-places.js';
import type { TokenRules } from './token-rules.js';

/** In a net with more positions than this, a colour is called by its number, and not by its wire and stacks. */
export const MOST_DESCRIBED = 2000;

/** The place of one port's token. */
export interface Track {
  readonly arc: Arc;
  readonly sort: Sort & { readonly values: string[] };
  /** Only the first, if they are too many to describe. */
  readonly positions: Position[];
  /** The positions from which it can marry, by what it faces there: `γ`, or the name of a δ's port. */
  readonly facing: Map<string, number[]>;
}

/** What a token does at one position, if these statuses hold. One that is held back stays, and one that is erased has no `to`. */
export interface Edge {
  readonly label: string;
  readonly from: number;
  readonly to: number | undefined;
  tests: readonly Arc[];
}

const NO_TESTS: readonly Arc[] = [];
const NONE: ReadonlySet<Arc> = new Set();

export class Tracker {
  private readonly numerals: string[] = [];

  constructor(
    private readonly model: Model,
    private readonly found: Possibilities,
    private readonly budgets: EncodingBudgets,
    private readonly places: TokenPlaces,
    private readonly rules: TokenRules,
  ) {}

  /** Fills the track in, and gives its edges in the order of their positions. */
  follow(origin: CopyPort, track: Track): Edge[] {
    return this.withoutKnownTests(this.edgesOf(origin, track), track.sort.values.length);
  }

  private edgesOf(origin: CopyPort, { positions, sort, facing }: Track): Edge[] {
    const { net, settings } = this.model;
    const [numbers, edges] = [new Map<string, number>(), [] as Edge[]];
    // A turn mostly starts where the last one ended.
    let [last, number] = [undefined as Position | undefined, 0];
    const numberOf = (position: Position): number => {
      if (position === last) return number;
      const key = positionKey((last = position));
      number = numbers.get(key) ?? numbers.size;
      if (number < numbers.size) return number;
      numbers.set(key, number);
      sort.values.push((this.numerals[number] ??= String(number)));
      if (number < MOST_DESCRIBED) positions.push(position);
      return number;
    };
    const add = (turn: Turn, label: string, from: number, to: number | undefined): void => {
      for (const tests of this.rules.statusesAllowing(turn)) edges.push({ label, from, to, tests });
    };
    const [moving, erasing] = [
      moveLabel(nameOf(net, origin)),
      marriageLabel(net, { kind: 'erase', port: origin }),
    ];
    const cut = (bound: 'depth' | 'stack'): string =>
      impasseLabel(net, { origin, outcome: { kind: 'cut', bound } });
    numberOf(startOf(net, origin));
    for (const turn of turnsOf(net, settings.stack, this.found.questions, origin, this.budgets)) {
      const { result } = turn;
      const from = numberOf(turn.from);
      if (result.kind === 'faces-delta') addTo(facing, nameOf(net, result.port), from);
      else if (result.kind === 'faces-gamma' && origin.address.length < settings.depth)
        addTo(facing, 'γ', from);
      else if (result.kind === 'faces-gamma') add(turn, cut('depth'), from, from);
      else if (result.kind === 'faces-eps' && settings.epsilon) add(turn, erasing, from, undefined);
      else if (result.kind === 'moves' && overflows(result.to, settings.stack))
        add(turn, cut('stack'), from, from);
      else if (result.kind === 'moves') add(turn, moving, from, numberOf(result.to));
    }
    return edges;
  }

  /** A marriage lasts, so a token need not test one again that it has tested on every way here. */
  private withoutKnownTests(edges: Edge[], size: number): Edge[] {
    const known = new Array<ReadonlySet<Arc> | undefined>(size);
    for (const { from, to } of edges) if (to !== undefined && to < from) known[to] = NONE;
    known[0] = NONE;
    return edges
      .sort((one, other) => one.from - other.from)
      .map((edge) => {
        const before = known[edge.from] ?? NONE;
        const isKnown = edge.tests.every((test) => before.has(test));
        const tests = isKnown ? NO_TESTS : [...new Set(edge.tests.filter((test) => !before.has(test)))];
        if (edge.to !== undefined && edge.to > edge.from) {
          const lasting = isKnown ? NO_TESTS : tests.filter((test) => this.places.lasting.has(test));
          const after = lasting.length === 0 ? before : new Set([...before, ...lasting]);
          const other = known[edge.to];
          known[edge.to] =
            !other || other === after ? after : new Set([...other].filter((test) => after.has(test)));
        }
        edge.tests = tests;
        return edge;
      });
  }
}
