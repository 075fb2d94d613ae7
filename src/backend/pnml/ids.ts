import type { PetriNet } from '../../core/petri-net.js';

/** The ids that a net has in the files that we write. No two are equal, and every reader takes them. */
export interface FileIds {
  readonly net: string;
  readonly page: string;
  place(index: number): string;
  transition(index: number): string;
  arc(index: number): string;
}

/** The length is bounded for the sake of Spin, which reads names into fixed buffers. */
const VALID = /^[A-Za-z][A-Za-z0-9_]{0,199}$/;
const LIKE_OURS = /^(?:net|page|arc)(_*)\d*$/;

/** A node keeps its id if that is valid. */
export function fileIds(petri: PetriNet): FileIds {
  const renamed = renameInvalid(petri);
  const final = (id: string): string => renamed.get(id) ?? id;
  const takenPaddings = new Set<string | undefined>();
  for (const nodes of [petri.places, petri.transitions]) {
    for (const { id } of nodes) takenPaddings.add(LIKE_OURS.exec(final(id))?.[1]);
  }
  let padding = '';
  while (takenPaddings.has(padding)) padding += '_';
  return {
    net: `net${padding}`,
    page: `page${padding}`,
    place: (index) => final(petri.places[index].id),
    transition: (index) => final(petri.transitions[index].id),
    arc: (index) => `arc${padding}${index}`,
  };
}

function renameInvalid({ places, transitions }: PetriNet): Map<string, string> {
  const renamed = new Map<string, string>();
  const invalid = [places, transitions].flatMap((nodes) => nodes.filter(({ id }) => !VALID.test(id)));
  if (invalid.length === 0) return renamed;
  const taken = new Set([...places, ...transitions].map(({ id }) => id));
  const uses = new Map<string, number>();
  for (const { id } of invalid) {
    const stem = nearestValid(id);
    let candidate = stem;
    let use = uses.get(stem) ?? 1;
    while (taken.has(candidate)) candidate = `${stem}_${++use}`;
    uses.set(stem, use);
    taken.add(candidate);
    renamed.set(id, candidate);
  }
  return renamed;
}

export function nearestValid(id: string): string {
  const unaccented = id.normalize('NFKD').replace(/\p{M}/gu, '');
  return unaccented
    .replace(/\W+/g, '_')
    .replace(/^(?![A-Za-z])/, 'n')
    .slice(0, 180);
}
