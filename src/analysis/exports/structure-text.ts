// The structure of a net, in words.
import { count, grouped } from '../../base/util/count.js';
import { listOf } from '../../base/util/suggest.js';
import type { NetClasses } from '../structure/classes.js';
import type { Minimal, NetStructure, PlaceSet, Term } from './net-structure.js';
import { termText } from '../structure/proof-text.js';

const WIDTH = 110;

/** Each list shows its shortest members, and `most` of them. */
export function structureLines(structure: NetStructure, most = Infinity): string[] {
  const { places, transitions, arcs, extensions, cut, classes } = structure;
  const section = <Member>(
    title: string,
    { complete, list }: Minimal<Member>,
    show: (one: Member) => string[],
  ): string[] => {
    const members = list
      .map(show)
      .sort((one, other) => one.length - other.length || (one.join() < other.join() ? -1 : 1));
    const found = complete
      ? list.length === 0
        ? 'none'
        : grouped(list.length)
      : `${grouped(list.length)} found before the limit`;
    return [
      '',
      `${title}: ${found}`,
      ...atMost(members.map(wrapped), most).flatMap((text) => `  ${text}`.split('\n')),
    ];
  };
  return [
    [count(places, 'place'), count(transitions, 'transition'), count(arcs, 'arc')].join(', '),
    `Class: ${classWords(classes).join(', ')}`,
    ...(extensions.length > 0
      ? [`It also has ${listOf(extensions, 'and')}, of which the class says nothing.`]
      : []),
    ...(cut ? ['A bound may hold steps back, so this describes only the part within the bounds.'] : []),
    ...section('Minimal place invariants', structure.placeInvariants, ({ terms, tokens }) => [
      ...sumText(terms),
      `= ${tokens}`,
    ]),
    ...section('Minimal transition invariants', structure.transitionInvariants, ({ terms }) =>
      sumText(terms),
    ),
    '',
    'Bounds',
    ...boundLines(structure, most),
    ...section('Minimal siphons', structure.siphons, (set) =>
      setText(
        set,
        set.holdsMarkedTrap ? 'holds a marked trap' : set.marked ? 'holds no marked trap' : 'empty for ever',
      ),
    ),
    ...section('Minimal traps', structure.traps, (set) =>
      setText(set, set.marked ? 'marked for ever' : 'not marked yet'),
    ),
    ...conclusion(structure).flatMap((line) => ['', line]),
  ];
}

function classWords(classes: NetClasses): string[] {
  const narrowest = [
    classes.stateMachine && 'state machine',
    classes.markedGraph && 'marked graph',
    classes.freeChoice
      ? 'free choice'
      : classes.extendedFreeChoice
        ? 'extended free choice'
        : classes.asymmetricChoice
          ? 'asymmetric choice'
          : 'not free choice',
  ];
  return [
    classes.ordinary ? 'ordinary' : 'weighted',
    ...narrowest,
    classes.workflow && 'workflow net',
    classes.pure && 'pure',
    classes.conservative && 'conservative',
    classes.stronglyConnected ? 'strongly connected' : classes.connected ? 'connected' : 'not connected',
  ].filter((word) => word !== false);
}

function boundLines({ bounds }: NetStructure, most: number): string[] {
  const groups = new Map<number, string[]>();
  for (const { place, most: bound } of bounds) {
    if (!groups.has(bound ?? Infinity)) groups.set(bound ?? Infinity, []);
    groups.get(bound ?? Infinity)?.push(nameText(place));
  }
  const lines = [...groups]
    .sort(([one], [other]) => one - other)
    .map(([bound, names]) => {
      const whose = groups.size === 1 ? 'every place' : atMost(names, most).join(', ');
      return `  ${bound < Infinity ? `at most ${grouped(bound)}` : 'none found in the structure'}: ${whose}`;
    });
  return lines.length > 0 ? lines : ['  There is no place.'];
}

function conclusion({ live, deadlockFree }: NetStructure): string[] {
  if (live === false) return ["It is not live, by Commoner's theorem: a siphon holds no marked trap."];
  if (live) return ["It is live, by Commoner's theorem: each siphon that it needs holds a marked trap."];
  return deadlockFree ? ['No reachable marking is dead: each siphon that it needs holds a marked trap.'] : [];
}

function atMost(lines: string[], most: number): string[] {
  return lines.length > most
    ? [...lines.slice(0, most), `… and ${grouped(lines.length - most)} more`]
    : lines;
}

function sumText(terms: readonly Term[]): string[] {
  return terms.map(({ name, weight }, at) => (at > 0 ? '+ ' : '') + termText(weight, nameText(name)));
}

function setText({ places }: PlaceSet, note: string): string[] {
  return [
    ...places.map((name, at) => (at > 0 ? '' : '{') + nameText(name) + (at + 1 < places.length ? ',' : '}:')),
    note,
  ];
}

/** A line breaks only between its parts. */
function wrapped(parts: readonly string[]): string {
  const lines = parts.slice(0, 1);
  for (const part of parts.slice(1)) {
    const last = lines.length - 1;
    if (lines[last].length + part.length < WIDTH) lines[last] += ` ${part}`;
    else lines.push(`      ${part}`);
  }
  return lines.join('\n');
}

function nameText(name: string): string {
  return /^[\p{L}_][\p{L}\p{N}_.]*$/u.test(name) ? name : `\`${name}\``;
}
