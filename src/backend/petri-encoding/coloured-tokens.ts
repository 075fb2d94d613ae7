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
import { describePosition } from '../../core/machine/position-text.js';
import type { Model } from '../../core/model.js';
import type { Arc } from '../../core/petri-net.js';
import { fieldOf } from '../../core/symmetric-net.js';
import type {
  ColouredArc,
  ColouredTransition,
  Field,
  Guard,
  SymmetricNet,
} from '../../core/symmetric-net.js';
import { Draft } from './draft.js';
import type { EncodingBudgets } from './limits.js';
import type { Possibilities } from './saturation.js';
import { TokenPlaces } from './token-places.js';
import { portsOf, TokenRules, tuplesOf } from './token-rules.js';
import { MOST_DESCRIBED, Tracker, type Edge, type Track } from './token-tracks.js';

export class ColouredTokenEncoder {
  private readonly draft = new Draft();
  private readonly places: TokenPlaces;
  private readonly rules: TokenRules;
  private readonly tracker: Tracker;
  private readonly tracks = new Map<string, Track>();
  private readonly transitions: ColouredTransition[] = [];

  constructor(
    private readonly model: Model,
    found: Possibilities,
    private readonly budgets: EncodingBudgets,
  ) {
    this.places = new TokenPlaces(model.net, this.draft);
    this.rules = new TokenRules(model, found, this.places);
    this.tracker = new Tracker(model, found, budgets, this.places, this.rules);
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
    for (const edge of this.tracker.follow(origin, track)) {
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
