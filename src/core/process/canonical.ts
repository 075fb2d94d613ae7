// A key for sums that is the same however their fresh names are chosen. It numbers one name at a time, tries each
// that looks alike, and keys apart the groups that the other names hold together, which keeps symmetric clusters cheap.
import { addTo } from '../../base/util/maps.js';

/** What the key needs of a member of a cluster. */
interface Keyed {
  readonly id: number;
  readonly fresh: readonly string[];
}

type Numbering = ReadonlyMap<string, number>;

const NONE: Numbering = new Map();

/** The groups of sums that share fresh names, leaving aside the names that are numbered. */
export function tiedGroups<Some extends Keyed>(sums: readonly Some[], numbered = NONE): Some[][] {
  const holders = new Map<string, number[]>();
  sums.forEach(({ fresh }, at) => fresh.forEach((root) => numbered.has(root) || addTo(holders, root, at)));
  const seen = new Set<number>();
  return sums.flatMap((_, first) => {
    if (seen.has(first)) return [];
    const group = new Set([first]);
    for (const member of group) {
      seen.add(member);
      for (const root of sums[member].fresh) {
        for (const holder of holders.get(root) ?? []) group.add(holder);
        holders.delete(root);
      }
    }
    return [[...group].map((member) => sums[member])];
  });
}

/** The key of one group. */
export function canonicalKey(group: readonly Keyed[], numbered = NONE): string {
  // The names of a lone sum are numbered by its shape already.
  if (group.length === 1) return sketch(group[0], numbered);
  const keys = firstNames(group, numbered).map((root) => {
    const further = new Map(numbered).set(root, numbered.size);
    return tiedGroups(group, further)
      .map((part) => canonicalKey(part, further))
      .sort()
      .join('|');
  });
  return `(${keys.reduce((least, key) => (key < least ? key : least))})`;
}

function sketch({ id, fresh }: Keyed, numbered: Numbering): string {
  return `${id}${fresh.map((root) => `.${numbered.get(root) ?? ''}`).join('')}`;
}

/** Of the names that most sums hold, those that stand in the same places as the least of them. */
function firstNames(group: readonly Keyed[], numbered: Numbering): string[] {
  const places = new Map<string, string[]>();
  for (const sum of group)
    sum.fresh.forEach(
      (root, at) => numbered.has(root) || addTo(places, root, `${sketch(sum, numbered)}@${at}`),
    );
  const most = Math.max(...[...places.values()].map(({ length }) => length));
  const looks = [...places].flatMap(([root, where]) =>
    where.length === most ? { root, look: where.sort().join() } : [],
  );
  const least = looks.reduce((one, other) => (other.look < one.look ? other : one)).look;
  return looks.flatMap(({ root, look }) => (look === least ? root : []));
}
