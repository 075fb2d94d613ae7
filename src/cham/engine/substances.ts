import { pack, type Bag } from './bag.js';
import type { Stack } from './stacks.js';

/** A molecule or a membrane with no variable in it. Equal substances are one object. */
export interface Substance {
  readonly id: number;
  readonly species: string;
  readonly args: readonly Stack[];
  /** For a membrane: its species and stacks as a molecule, and what it holds. */
  readonly membrane?: { readonly head: Substance; readonly contents: Bag };
}

/** Numbers every substance that has been seen, so that a solution is only a bag of numbers. */
export class Substances {
  private readonly byId: Substance[] = [];
  private readonly molecules = new Map<string, Substance>();
  private readonly membranes = new Map<string, Substance>();

  get(id: number): Substance {
    return this.byId[id];
  }

  molecule(species: string, args: readonly Stack[]): Substance {
    const key = JSON.stringify([species, args]);
    return this.molecules.get(key) ?? this.add(this.molecules, key, { id: this.byId.length, species, args });
  }

  membrane(head: Substance, contents: Bag): Substance {
    const key = `${head.id} ${pack(contents)}`;
    const known = this.membranes.get(key);
    if (known) return known;
    const { species, args } = head;
    return this.add(this.membranes, key, {
      id: this.byId.length,
      species,
      args,
      membrane: { head, contents },
    });
  }

  private add(table: Map<string, Substance>, key: string, substance: Substance): Substance {
    table.set(key, substance);
    this.byId.push(substance);
    return substance;
  }
}
