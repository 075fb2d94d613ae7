// The `tokens` encoding as a symmetric net. The positions of one port's token are the colours of one place, numbered along
// its journeys. So most moves are one transition that takes a successor, and a marriage has a variable for each sibling.
import { addTo, stored } from '../../base/util/maps.js';
import {
  marriageLabel,
  marriedPorts,
  nameOf,
  type CopyPort,
  type Marriage,
} from '../../core/machine/marriage.js';
import { overflows, positionKey, startOf, type Position } from '../../core/machine/moves.js';
import { describePosition } from '../../core/machine/position-text.js';
import type { Model } from '../../core/model.js';
import { moveLabel } from '../../core/net/labels.js';
import type { Arc } from '../../core/petri-net.js';
import { fieldOf } from '../../core/symmetric-net.js';
import type {
  ColouredArc,
  ColouredTransition,
  Field,
  Guard,
  Sort,
  SymmetricNet,
} from '../../core/symmetric-net.js';
import { Draft } from './draft.js';
import type { EncodingBudgets } from './limits.js';
import { impasseLabel } from './marriages.js';
import type { Possibilities } from './saturation.js';
import { turnsOf, type Turn } from './token-paths.js';
import { TokenPlaces } from './token-places.js';
import { portsOf, TokenRules, tuplesOf } from './token-rules.js';

/** In a net with more positions than this, a colour is called by its number, and not by its wire and stacks. */
const MOST_DESCRIBED = 2000;

/** The place of one port's token. */
interface Track {
  readonly arc: Arc;
  readonly sort: Sort & { readonly values: string[] };
  /** Only the first, if they are too many to describe. */
  readonly positions: Position[];
  /** The positions from which it can marry, by what it faces there: `γ`, or the name of a δ's port. */
  readonly facing: Map<string, number[]>;
}

/** What a token does at one position, if these statuses hold. One that is held back stays, and one that is erased has no `to`. */
interface Edge {
  readonly label: string;
  readonly from: number;
  readonly to: number | undefined;
  tests: readonly Arc[];
}

const NO_TESTS: readonly Arc[] = [];
const NONE: ReadonlySet<Arc> = new Set();

export class ColouredTokenEncoder {
  private readonly draft = new Draft();
  private readonly places: TokenPlaces;
  private readonly rules: TokenRules;
  private readonly tracks = new Map<string, Track>();
  private readonly numerals: string[] = [];
  private readonly transitions: ColouredTransition[] = [];

  constructor(
    private readonly model: Model,
    private readonly found: Possibilities,
    private readonly budgets: EncodingBudgets,
  ) {
    this.places = new TokenPlaces(model.net, this.draft);
    this.rules = new TokenRules(model, found, this.places);
  }

  encode(): Pick<SymmetricNet, 'places' | 'transitions'> {
    const { net } = this.model;
    for (const origin of this.rules.origins()) this.encodeToken(origin);
    for (const marriage of this.rules.marriages()) this.encodeMarriage(marriage);
    const tracks = new Map([...this.tracks.values()].map((track) => [track.arc.place, track]));
    const isSmall =
      [...tracks.values()].reduce((all, { sort }) => all + sort.values.length, 0) <= MOST_DESCRIBED;
    for (const { sort, positions } of isSmall ? tracks.values() : [])
      positions.forEach((position, at) => (sort.values[at] = describePosition(net, position)));
    const places = this.draft.places.map(({ id, name, tokens }, at) => {
      const sorts = [tracks.get(at)?.sort ?? []].flat();
      return {
        id,
        name,
        sorts,
        initial: tokens > 0 ? [{ weight: 1, fields: sorts.map((sort) => ({ sort, value: 0 })) }] : [],
      };
    });
    return { places, transitions: this.transitions };
  }

  private encodeToken(origin: CopyPort): void {
    const { net } = this.model;
    const name = nameOf(net, origin);
    const arc = this.draft.addPlace(name, origin.address === '');
    const track: Track = {
      arc,
      sort: { name: `At${arc.place}`, values: [] },
      positions: [],
      facing: new Map(),
    };
    this.tracks.set(name, track);
    const single = this.places.single(origin);
    const groups = new Map<string, Edge[]>();
    const onward: Edge[] = [];
    for (const edge of this.withoutKnownTests(this.edgesOf(origin, track), track.sort.values.length)) {
      const { label, from, to, tests } = edge;
      if (to === from + 1 && tests.length === 0 && onward.push(edge)) continue;
      const way = to === undefined || to === from || to === from + 1 ? `+${(to as number) - from}` : to;
      addTo(groups, `${label} ${way} ${tests.map(({ place }) => place).sort()}`, edge);
    }
    for (const edges of [onward, ...groups.values()].filter(({ length }) => length > 0)) {
      const [{ label, from, to, tests }] = edges;
      const { field, guards } = among(
        track,
        edges.map((edge) => edge.from),
      );
      const next: Field =
        field.variable && (to === from || to === from + 1)
          ? fieldOf(field.variable, to - from)
          : { sort: track.sort, value: to as number };
      const [takes, gives] =
        to === undefined
          ? [[single], [plain(this.places.married(origin, 'erase'))]]
          : [[], [coloured(track, next)]];
      const tested = tests.filter((test) => !takes.includes(test)).map(plain);
      this.add(
        label,
        guards,
        [coloured(track, field), ...takes.map(plain), ...tested],
        [...gives, ...tested],
      );
    }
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

  /** A sibling is either live, wherever its token is, or erased in one way. */
  private encodeMarriage(marriage: Marriage): void {
    const { net } = this.model;
    const married = marriedPorts(marriage);
    const trackOf = (port: CopyPort): Track => stored(this.tracks, nameOf(net, port));
    const cases = married.flatMap((own, side) =>
      portsOf(net, own).map((port): { port: CopyPort; erasure?: Arc; at?: number[] | 'anywhere' }[] => {
        const { facing } = trackOf(port);
        if (port.index !== own.index)
          return [
            { port, at: 'anywhere' },
            ...this.rules.erasuresOf(port).map((erasure) => ({ port, erasure })),
          ];
        const at = facing.get(marriage.kind === 'join' ? nameOf(net, married[1 - side]) : 'γ');
        return at ? [{ port, at }] : [];
      }),
    );
    for (const tuple of tuplesOf(cases)) {
      const live = tuple.flatMap(({ port, at }) => (at ? { port, ...among(trackOf(port), at) } : []));
      const tests = [...new Set(tuple.flatMap(({ erasure }) => erasure ?? []))].map(plain);
      const born = this.rules.bornOf(
        marriage,
        live.map(({ port }) => port),
      );
      this.add(
        marriageLabel(net, marriage),
        live.flatMap(({ guards }) => guards),
        [
          ...live.map(({ port, field }) => coloured(trackOf(port), field)),
          ...married.map((port) => plain(this.places.single(port))),
          ...tests,
        ],
        [
          ...married.map((port) => plain(this.places.married(port, marriage.kind))),
          ...born.flatMap((port) => [
            plain(this.places.single(port)),
            coloured(trackOf(port), { sort: trackOf(port).sort, value: 0 }),
          ]),
          ...tests,
        ],
      );
    }
  }

  private add(name: string, guards: readonly Guard[], inputs: ColouredArc[], outputs: ColouredArc[]): void {
    this.budgets.transitions.spend(1);
    const guard = guards.length > 0 ? ({ kind: 'and', operands: guards } as const) : undefined;
    this.transitions.push({ id: `t${this.transitions.length}`, name, guard, inputs, outputs });
  }
}

/** A token at any of these positions: a constant, or a variable with the ranges that it keeps to. */
function among(
  { arc, sort }: Track,
  positions: readonly number[] | 'anywhere',
): { field: Field; guards: Guard[] } {
  const field = fieldOf({ name: `at${arc.place}`, sort });
  if (positions === 'anywhere')
    return { field: sort.values.length > 1 ? field : { sort, value: 0 }, guards: [] };
  const values = Int32Array.from(positions)
    .sort()
    .filter((value, at, all) => value !== all[at - 1]);
  if (values.length === 1) return { field: { sort, value: values[0] }, guards: [] };
  const compare = (relation: '==' | '>=' | '<=', value: number): Guard => ({
    kind: 'compare',
    left: field,
    relation,
    right: { sort, value },
  });
  const operands: Guard[] = [];
  for (let first = 0, last = 0; first < values.length; first = ++last) {
    while (values[last + 1] === values[last] + 1) last++;
    operands.push(
      first === last
        ? compare('==', values[first])
        : { kind: 'and', operands: [compare('>=', values[first]), compare('<=', values[last])] },
    );
  }
  return { field, guards: values.length === sort.values.length ? [] : [{ kind: 'or', operands }] };
}

function plain({ place }: Arc): ColouredArc {
  return { place, tokens: [{ weight: 1, fields: [] }] };
}

function coloured({ arc }: Track, field: Field): ColouredArc {
  return { place: arc.place, tokens: [{ weight: 1, fields: [field] }] };
}
