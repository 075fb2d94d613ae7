import type { Net } from './net.js';
import { NAME } from '../../base/parsing/lexer.js';

const PART = `(?!_(?:$|[[/]))${NAME.source}(?:\\[(?:0|-?[1-9][0-9]{0,8})\\])*`;
const WIRE = new RegExp(`^${PART}$`, 'u');
const LABEL = new RegExp(`^${PART}(?:/${PART})*$`, 'u');

export function isWireName(text: string): boolean {
  return WIRE.test(text) && text === text.normalize();
}

export function isLabel(text: string): boolean {
  return LABEL.test(text) && text === text.normalize();
}

/** Makes up names that can be written in a .mic file. */
export class FreshNames {
  private readonly counts = new Map<string, number>();

  constructor(private readonly taken: Set<string>) {}

  /** An unused name that looks like `text`: `Phil[3]/left` gives `Phil_3_left`. */
  like(text: string): string {
    const words = text.normalize().match(/\p{ID_Continue}+/gu) ?? [];
    const stem = words.join('_').normalize();
    if (!isWireName(stem)) return this.numbered(`w${stem}`);
    return this.take(stem) ? stem : this.numbered(`${stem}_`);
  }

  /** The first unused name of `stem1`, `stem2` and so on. */
  numbered(stem: string): string {
    let count = (this.counts.get(stem) ?? 0) + 1;
    while (!this.take(stem + count)) count++;
    this.counts.set(stem, count);
    return stem + count;
  }

  private take(name: string): boolean {
    return this.taken.size < this.taken.add(name).size;
  }
}

/**
 * Names the wire at each port. The names are distinct and can be written in a .mic file; the source's own are kept
 * where they can be. A made-up name depends on the order of the questions.
 */
export function wireNamer(net: Net): (port: number) => string {
  const names = new Map<number, string>();
  const taken = new Set<string>();
  for (let port = 0; port < net.portCount; port++) {
    const name = port < net.mate(port) ? net.wireName(port) : undefined;
    if (name === undefined || taken.has(name) || !isWireName(name)) continue;
    names.set(port, name);
    taken.add(name);
  }
  for (const name of net.freeNames) taken.add(name);
  const fresh = new FreshNames(taken);
  return (port) => {
    const end = Math.min(port, net.mate(port));
    let name = names.get(end);
    if (name === undefined) {
      const original = net.wireName(end);
      names.set(end, (name = original === undefined ? fresh.numbered('w') : fresh.like(original)));
    }
    return name;
  };
}
