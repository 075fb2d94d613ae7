import { addTo } from '../../base/util/maps.js';
import type { Counts } from './rules.js';

/** A few markings, numbered in order of arrival. A search of many packs them instead. */
export class MarkingSet {
  private readonly markings: Counts[] = [];
  private readonly byHash = new Map<number, number[]>();

  get size(): number {
    return this.markings.length;
  }

  numberOf(marking: Counts): number | undefined {
    return this.byHash.get(hashOf(marking))?.find((at) => isSame(this.markings[at], marking));
  }

  /** Gives false if it was there already. */
  add(marking: Counts): boolean {
    if (this.numberOf(marking) !== undefined) return false;
    addTo(this.byHash, hashOf(marking), this.markings.push(marking) - 1);
    return true;
  }
}

export function isSame(one: Counts, other: Counts): boolean {
  for (let at = 0; at < one.length; at++) if (one[at] !== other[at]) return false;
  return true;
}

function hashOf(marking: Counts): number {
  let hash = 0;
  for (let at = 0; at < marking.length; at++)
    hash = Math.imul(hash ^ (hash >>> 15) ^ marking[at], 0x9e3779b1) + 1;
  return hash >> 2;
}
