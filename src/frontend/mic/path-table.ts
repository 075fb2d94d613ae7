import { IntList } from '../../base/util/int-list.js';

/** The path with no parts. */
export const ROOT = 0;

/**
 * Gives a number to each path, such as `Phil[3]/left`. A path is its parent and one more name or index, so millions
 * of them take a few integers each, and no text is made until someone asks for it.
 */
export class PathTable {
  private readonly parents = new IntList();
  /** Twice an index, or one more than twice the number of a name. */
  private readonly parts = new IntList();
  private readonly names: string[] = [];
  private readonly nameNumbers = new Map<string, number>();
  /** Open addressing. The root is in no slot, so it marks an empty one. */
  private slots = new Int32Array(64);

  constructor() {
    this.parents.push(ROOT);
    this.parts.push(0);
  }

  get size(): number {
    return this.parents.length;
  }

  /** `parent/name` */
  named(parent: number, name: string): number {
    let number = this.nameNumbers.get(name);
    if (number === undefined) this.nameNumbers.set(name, (number = this.names.push(name) - 1));
    return this.child(parent, 2 * number + 1);
  }

  /** `parent[index]` */
  indexed(parent: number, index: number): number {
    return this.child(parent, 2 * index);
  }

  /** The path as it is written, from its ancestor `from` on. */
  text(path: number, from = ROOT): string {
    let text = '';
    for (let rest = path; rest !== from; rest = this.parents.get(rest)) {
      const part = this.parts.get(rest);
      const slash = this.parents.get(rest) === from ? '' : '/';
      text = (part & 1 ? slash + this.names[part >> 1] : `[${part >> 1}]`) + text;
    }
    return text;
  }

  private child(parent: number, part: number): number {
    const slot = this.slotOf(parent, part);
    if (this.slots[slot] !== ROOT) return this.slots[slot];
    const path = (this.slots[slot] = this.size);
    this.parents.push(parent);
    this.parts.push(part);
    if (2 * this.size > this.slots.length) this.grow();
    return path;
  }

  private slotOf(parent: number, part: number): number {
    const { slots, parents, parts } = this;
    const mask = slots.length - 1;
    const mixed = Math.imul(Math.imul(parent, 0x9e3779b1) ^ part, 0x85ebca6b);
    for (let slot = (mixed ^ (mixed >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const path = slots[slot];
      if (path === ROOT || (parts.get(path) === part && parents.get(path) === parent)) return slot;
    }
  }

  private grow(): void {
    this.slots = new Int32Array(2 * this.slots.length);
    for (let path = ROOT + 1; path < this.size; path++) {
      this.slots[this.slotOf(this.parents.get(path), this.parts.get(path))] = path;
    }
  }
}

/** An integer for each number from 0, which is `UNSET` at first. */
export class IntColumn {
  static readonly UNSET = -1;
  private readonly items = new IntList();

  get(index: number): number {
    return index < this.items.length ? this.items.get(index) : IntColumn.UNSET;
  }

  set(index: number, value: number): void {
    while (this.items.length <= index) this.items.push(IntColumn.UNSET);
    this.items.set(index, value);
  }
}
