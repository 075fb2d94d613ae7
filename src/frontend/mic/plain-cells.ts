// A fast path for the large flat files that programs write. grammar/mic.ne defines the language; this reads only the
// simplest lines, to the same trees, and leaves the rest and every error to it.
import type { CellKind } from '../../core/net/net.js';
import type { Shortcut } from '../../base/parsing/parser.js';
import { NONE, PLUG, SEMICOLON } from './actions.js';
import { PRIMITIVES, type Cell, type Literal, type Port, type Reference } from './tree.js';

/** Short enough for progress to be reported between runs. */
const RUN_LENGTH = 2000;

const KINDS = [...PRIMITIVES.keys()];
const WIRE = String.raw`[A-Za-z]\w{0,200}(?:\[\d{1,9}\]){0,9}`;
const TERM = ` *(?:_|${WIRE}) *`;
const LABEL = `${WIRE}(?:/${WIRE}){0,99}: *`;
const LINE_END = String.raw`(?:[ \t]*(?:#[^\r\n]*)?\r?\n){1,9}`;

/** A line with one cell. What follows must start a statement or end the block: it could also be `= term`. */
const LINE = new RegExp(
  String.raw`([ \t]*)(${LABEL}|)(${KINDS.join('|')})\(${TERM}(?:[,;]${TERM}){0,2999}\)${LINE_END}(?=[ \t]*[\wγδε}])`,
  'y',
);

const WORD = /\w+/y;

/** Reads a run of lines such as `V[1]: delta(a, w[2]; _, _; _, _)`. */
export const plainCells: Shortcut = {
  rule: 'plainCells',
  read(text, start) {
    const cells: Cell[] = [];
    let end = (LINE.lastIndex = start);
    for (let line; cells.length < RUN_LENGTH && (line = LINE.exec(text)); end = LINE.lastIndex) {
      const [, indent, label, kind] = line;
      const labelAt = end + indent.length;
      cells.push(new PlainCell(text, labelAt, labelAt + label.length, KINDS[KINDS.indexOf(kind)]));
    }
    return cells.length > 0 ? { value: cells, end } : undefined;
  },
};

/** It reads its label and ports from the text each time. Keeping them would take ten times the memory. */
class PlainCell implements Cell {
  readonly kind = 'cell';
  readonly values = NONE;
  readonly primitive: CellKind | undefined;

  constructor(
    private readonly text: string,
    private readonly labelAt: number,
    readonly at: number,
    readonly name: string,
  ) {
    this.primitive = PRIMITIVES.get(name);
  }

  get label(): readonly Reference[] {
    if (this.labelAt === this.at) return NONE;
    const scanner = new Scanner(this.text, this.labelAt);
    const parts = [scanner.reference()];
    while (scanner.take('/')) parts.push(scanner.reference());
    return parts;
  }

  get ports(): readonly Port[] {
    const scanner = new Scanner(this.text, this.at + this.name.length + 1);
    const ports: Port[] = [];
    while (!scanner.take(')')) {
      if (scanner.take(' ') || scanner.take(',')) continue;
      ports.push(scanner.take(';') ? SEMICOLON : scanner.take('_') ? PLUG : scanner.reference());
    }
    return ports;
  }
}

/** Takes apart a line that is known to match `LINE`. */
class Scanner {
  constructor(
    private readonly text: string,
    private at: number,
  ) {}

  take(character: string): boolean {
    if (this.text.charCodeAt(this.at) !== character.charCodeAt(0)) return false;
    this.at++;
    return true;
  }

  reference(): Reference {
    const { at } = this;
    const name = this.word();
    const indices: Literal[] = [];
    for (; this.take('['); this.at++)
      indices.push({ kind: 'literal', at: this.at, value: Number(this.word()) });
    return { kind: 'reference', at, name, indices };
  }

  private word(): string {
    const start = (WORD.lastIndex = this.at);
    WORD.test(this.text);
    return this.text.slice(start, (this.at = WORD.lastIndex));
  }
}
