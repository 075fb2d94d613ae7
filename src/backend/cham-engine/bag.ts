import { LimitError } from '../../base/errors/errors.js';
import { MAX_COUNT } from '../cham/limits.js';

/**
 * A multiset of substances, flat: an id, its count, the next larger id, its count, and so on.
 * No count is zero. With negative counts it is a change to another bag.
 */
export type Bag = readonly number[];

/** The bag of these ids and counts, which may repeat and come in any order. */
export function bagOf(entries: readonly (readonly [id: number, count: number])[]): Bag {
  const bag: number[] = [];
  for (const [id, count] of entries.toSorted(([one], [other]) => one - other)) {
    if (bag.at(-2) === id) bag[bag.length - 1] = checked(bag[bag.length - 1] + count);
    else bag.push(id, count);
    if (bag.at(-1) === 0) bag.length -= 2;
  }
  return bag;
}

export function entriesOf(bag: Bag): [id: number, count: number][] {
  const entries: [number, number][] = [];
  for (let at = 0; at < bag.length; at += 2) entries.push([bag[at], bag[at + 1]]);
  return entries;
}

export function sum(one: Bag, other: Bag): Bag {
  const bag: number[] = [];
  for (let i = 0, j = 0; i < one.length || j < other.length;) {
    const id = j === other.length || (i < one.length && one[i] < other[j]) ? one[i] : other[j];
    let count = 0;
    if (i < one.length && one[i] === id) count += one[(i += 2) - 1];
    if (j < other.length && other[j] === id) count += other[(j += 2) - 1];
    if (count !== 0) bag.push(id, checked(count));
  }
  return bag;
}

const MORE = 0x80;
const CODES_PER_CALL = 8192;

/**
 * A bag as a short string, equal only for equal bags. It holds the gaps between ids, seven bits to a character,
 * each with a bit that says whether a count other than 1 follows.
 */
export function pack(bag: Bag): string {
  const codes: number[] = [];
  for (let at = 0, previous = 0; at < bag.length; previous = bag[at], at += 2) {
    const count = bag[at + 1];
    pushNumber(codes, (bag[at] - previous) * 2 + Number(count > 1));
    if (count > 1) pushNumber(codes, count);
  }
  if (codes.length <= CODES_PER_CALL) return String.fromCharCode(...codes);
  let text = '';
  for (let at = 0; at < codes.length; at += CODES_PER_CALL) {
    text += String.fromCharCode(...codes.slice(at, at + CODES_PER_CALL));
  }
  return text;
}

export function unpack(text: string): Bag {
  let at = 0;
  const nextNumber = (): number => {
    let value = 0;
    for (let shift = 0, code = MORE; code >= MORE; shift += 7) {
      code = text.charCodeAt(at++);
      value |= (code % MORE) << shift;
    }
    return value;
  };
  const bag: number[] = [];
  for (let id = 0; at < text.length;) {
    const gap = nextNumber();
    bag.push((id += gap >> 1), gap & 1 ? nextNumber() : 1);
  }
  return bag;
}

function pushNumber(codes: number[], value: number): void {
  for (; value >= MORE; value >>= 7) codes.push(MORE + (value % MORE));
  codes.push(value);
}

function checked(count: number): number {
  if (count <= MAX_COUNT) return count;
  throw new LimitError({
    code: 'too-many-molecules',
    message: `A solution holds more than ${MAX_COUNT.toLocaleString('en')} equal molecules.`,
    hint: 'Look for a rule that doubles the rest of a membrane.',
  });
}
