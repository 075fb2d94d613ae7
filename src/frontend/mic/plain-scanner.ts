// Reads plain terms by recursive descent, for plain-cells.ts. A method gives undefined where the text is anything else.
import { NONE, PLUG, SEMICOLON } from './actions.js';
import { PRIMITIVES, type Literal, type Port, type Reference, type Term } from './tree.js';

/** Well inside the limits that the grammar's driver holds a text to. */
const DEEPEST = 250;
const LONGEST_NAME = 200;
const MOST_PARTS = 99;
const MOST_DIGITS = 9;

const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const isLetter = (code: number): boolean =>
  ((code | 32) >= 97 && (code | 32) <= 122) || code === 95 || (code >= 0x3b3 && code <= 0x3b5);

/** It always stands past any spaces. */
export class Scanner {
  constructor(
    readonly text: string,
    public at: number,
  ) {
    this.skipSpaces();
  }

  take(character: string): boolean {
    if (this.text.charCodeAt(this.at) !== character.charCodeAt(0)) return false;
    this.at++;
    this.skipSpaces();
    return true;
  }

  term(depth = 0): Term | undefined {
    let head = this.reference();
    if (head?.name === '_') return head.indices.length === 0 ? PLUG : undefined;
    let label: readonly Reference[] | undefined = NONE;
    const next = this.text[this.at];
    if (next === '/' || next === ':') {
      label = this.path(head);
      head = label && this.take(':') ? this.reference() : undefined;
    } else if (next !== '(') return head;
    if (!head || !label || head.indices.length > 0 || head.name === '_') return undefined;
    const { at, name } = head;
    const ports = this.ports(depth);
    return ports && { kind: 'cell', at, name, primitive: PRIMITIVES.get(name), label, values: NONE, ports };
  }

  path(first = this.reference()): Reference[] | undefined {
    const parts: Reference[] = [];
    for (let part = first; part && part.name !== '_' && parts.length < MOST_PARTS; part = this.reference()) {
      parts.push(part);
      if (!this.take('/')) return parts;
    }
    return undefined;
  }

  /** A list of ports with its brackets. */
  ports(depth: number): Port[] | undefined {
    if (depth > DEEPEST || !this.take('(')) return undefined;
    const ports: Port[] = [];
    for (let isParted = true; !this.take(')');) {
      const port: Port | undefined = this.take(';') ? SEMICOLON : isParted ? this.term(depth + 1) : undefined;
      if (!port) return undefined;
      ports.push(port);
      isParted = port === SEMICOLON || this.take(',');
    }
    return ports;
  }

  private reference(): Reference | undefined {
    const { text, at } = this;
    if (!isLetter(text.charCodeAt(at))) return undefined;
    let end = at + 1;
    while (isLetter(text.charCodeAt(end)) || isDigit(text.charCodeAt(end)) || text[end] === "'") end++;
    if (end - at > LONGEST_NAME) return undefined;
    this.at = end;
    this.skipSpaces();
    const indices = text[this.at] === '[' ? this.indices() : NONE;
    return indices && { kind: 'reference', at, name: text.slice(at, end), indices };
  }

  private indices(): Literal[] | undefined {
    const indices: Literal[] = [];
    while (this.take('[')) {
      const { text, at } = this;
      let value = 0;
      while (isDigit(text.charCodeAt(this.at))) value = 10 * value + text.charCodeAt(this.at++) - 48;
      if (this.at === at || this.at - at > MOST_DIGITS || indices.length > MOST_PARTS || !this.take(']'))
        return undefined;
      indices.push({ kind: 'literal', at, value });
    }
    return indices;
  }

  private skipSpaces(): void {
    for (let code; (code = this.text.charCodeAt(this.at)) === 32 || code === 9;) this.at++;
  }
}
