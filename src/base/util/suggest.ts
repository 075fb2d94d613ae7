/** The candidate that `name` is most likely a slip for, if any is close enough. */
export function nearName(name: string, candidates: Iterable<string>): string | undefined {
  const wanted = name.toLowerCase();
  let best: string | undefined;
  let allowed = Math.min(3, Math.floor((name.length + 1) / 3));
  for (const candidate of candidates) {
    if (candidate === name) continue;
    const distance = editDistance(wanted, candidate.toLowerCase(), allowed);
    if (distance > allowed) continue;
    if (distance === 0) return candidate;
    best = candidate;
    allowed = distance - 1;
  }
  return best;
}

/** `a`, `a or b`, `a, b or c`. */
export function listOf(items: readonly string[], conjunction: 'and' | 'or'): string {
  return items.length < 2
    ? items.join('')
    : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

/** The fewest insertions, deletions, changes and swaps between two texts, or more than `most` if that is more. */
function editDistance(one: string, other: string, most: number): number {
  if (Math.abs(one.length - other.length) > most) return Infinity;
  let same = 0;
  while (same < one.length && one[same] === other[same]) same++;
  if (same === one.length || same === other.length) return Math.abs(one.length - other.length);
  if (most === 0) return Infinity;
  const after = (skipOne: number, skipOther: number): number =>
    1 + editDistance(one.slice(same + skipOne), other.slice(same + skipOther), most - 1);
  const swapped = one[same] === other[same + 1] && one[same + 1] === other[same];
  return Math.min(after(1, 0), after(0, 1), after(1, 1), swapped ? after(2, 2) : Infinity);
}
