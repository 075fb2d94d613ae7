// What our own `toolspecific` elements say. An editor may have changed the net since, so a note that no longer fits is dropped.
import { type Origin, type PlaceLiteral, ENCODINGS } from '../../core/petri-net.js';
import { childOf } from './labels.js';
import { TOOL } from './tool.js';
import type { XmlElement } from './xml-reader.js';

/** The places that a clause of `unfinished` wants marked and empty, as lists of ids. */
export interface ClauseNote {
  readonly marked: string;
  readonly empty: string;
  /** The places that it wants two tokens on. */
  readonly twice: string;
}

export function isOurs({ name, attributes }: XmlElement): boolean {
  return name === 'toolspecific' && attributes.tool === TOOL.tool && attributes.version === TOOL.version;
}

export function stepLabelOf(transition: XmlElement): string | undefined {
  const notes = transition.children.find(isOurs);
  return notes && childOf(notes, 'step')?.attributes.label;
}

export function originOf({ attributes }: XmlElement): Origin | undefined {
  const { source, epsilon, depth = '', stack = '' } = attributes;
  const encoding = ENCODINGS.find((known) => known === attributes.encoding);
  if (source === undefined || !encoding) return undefined;
  if (!/^\d+$/.test(depth) || !/^\d+$/.test(stack)) return undefined;
  return { source, encoding, epsilon: epsilon === 'true', depth: Number(depth), stack: Number(stack) };
}

export function resolveClauses(
  notes: readonly ClauseNote[],
  findPlace: (id: string) => number | undefined,
): PlaceLiteral[][] | undefined {
  const literals = (ids: string, marked: boolean): PlaceLiteral[] =>
    (ids.match(/\S+/g) ?? []).map((id) => ({ place: findPlace(id) ?? -1, marked }));
  const clauses = notes.map(({ marked, empty, twice }) => [
    ...literals(marked, true),
    ...literals(empty, false),
    ...literals(twice, true).map((literal) => ({ ...literal, least: 2 })),
  ]);
  return clauses.every((clause) => clause.every(({ place }) => place >= 0)) ? clauses : undefined;
}
