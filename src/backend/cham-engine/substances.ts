import type { Bag } from './bag.js';
import { MAX_NESTING } from '../cham/limits.js';
import { RuleLimit, type Stack } from './stacks.js';

/** A molecule or a membrane with no variable in it. Equal substances are one object. */
export interface Substance {
  readonly id: number;
  readonly species: string;
  readonly args: readonly Stack[];
  readonly head: Substance | undefined;
  readonly contents: Bag | undefined;
  /** How many membranes deep it is. */
  readonly height: number;
}

export interface Membrane extends Substance {
  /** Its species and stacks, as a molecule. */
  readonly head: Substance;
  readonly contents: Bag;
}

export function isMembrane(substance: Substance): substance is Membrane {
  return substance.head !== undefined;
}

/** Numbers every substance that has been seen, so that a solution is only a bag of numbers. */
export class Substances {
  private readonly byId: Substance[] = [];
  private readonly molecules = new Map<string, Substance>();
  /** By hash, or by the next free number. A run looks up a membrane at most steps, and text keys are slow. */
  private readonly membranes = new Map<number, Membrane>();

  get(id: number): Substance {
    return this.byId[id];
  }

  molecule(species: string, args: readonly Stack[]): Substance {
    const key = JSON.stringify([species, args]);
    const known = this.molecules.get(key);
    if (known) return known;
    const molecule = { id: this.byId.length, species, args, head: undefined, contents: undefined, height: 0 };
    this.molecules.set(key, molecule);
    this.byId.push(molecule);
    return molecule;
  }

  membrane(head: Substance, contents: Bag): Membrane {
    let key = hashOf(head, contents);
    for (let known; (known = this.membranes.get(key)); key++) {
      if (known.head === head && sameBag(known.contents, contents)) return known;
    }
    let height = 1;
    for (let at = 0; at < contents.length; at += 2)
      height = Math.max(height, this.byId[contents[at]].height + 1);
    if (height > MAX_NESTING) throw new RuleLimit(`nests membranes more than ${MAX_NESTING} deep`);
    // The copy has no spare capacity.
    const membrane = {
      id: this.byId.length,
      species: head.species,
      args: head.args,
      head,
      contents: contents.slice(),
      height,
    };
    this.membranes.set(key, membrane);
    this.byId.push(membrane);
    return membrane;
  }
}

function hashOf(head: Substance, contents: Bag): number {
  let hash = head.id;
  for (const value of contents) hash = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) + value;
  return Math.imul(hash, 0x297a2d39) >>> 3;
}

function sameBag(one: Bag, other: Bag): boolean {
  return one.length === other.length && one.every((value, at) => value === other[at]);
}
