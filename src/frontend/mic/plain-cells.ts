// A fast path for the large files that programs write. grammar/mic.ne defines the language; this reads only lines
// that hold one cell or one equation with no arithmetic, to the same trees, and leaves the rest and every error to it.
import type { Shortcut } from '../../base/parsing/parser.js';
import type { CellKind } from '../../core/net/net.js';
import { NONE } from './actions.js';
import { Scanner } from './plain-scanner.js';
import type { Cell, Equation, Port, Reference, Term } from './tree.js';

/** Short enough for progress to be reported between runs. */
const RUN_CHARACTERS = 1 << 16;

/** Words that may also begin another sort of statement, or go on with the one before. */
const KEYWORD = /[ \t]*(?:let|for|if|else)\b/y;

/** What follows a line must start a statement or end the block: it could also be `= term`. */
const LINE_END = /(?:[ \t]*(?:#[^\r\n]*)?\r?\n){1,9}(?=[ \t]*[\wγδε}])/y;

const NO_STATEMENT = /[ \t]*[#\r\n]/y;

/** Reads a run of lines such as `V[1]: delta(a, w[2]; _, _; _, _)` or `w = S(S(v))`. */
export const plainCells: Shortcut = {
  rule: 'plainCells',
  read(text, start) {
    const statements: (Cell | Equation)[] = [];
    let end = start;
    while (end < start + RUN_CHARACTERS) {
      KEYWORD.lastIndex = end;
      if (KEYWORD.test(text)) break;
      const scanner = new Scanner(text, end);
      const statement = statementIn(scanner);
      LINE_END.lastIndex = scanner.at;
      if (!statement || !LINE_END.test(text)) break;
      statements.push(statement);
      end = LINE_END.lastIndex;
    }
    return statements.length > 0 ? { value: statements, end } : undefined;
  },
};

const SAMPLES = 1000;
const LONGEST_PLAIN_LINE = 1 << 16;

/** About how many characters the grammar would have to read, judged by the lines at evenly spaced places. */
export function unplainSize(text: string): number {
  let unplain = 0;
  for (let sample = 0; sample < SAMPLES; sample++) {
    // The golden ratio keeps the places from falling in step with a pattern of lines.
    const at = Math.floor(text.length * ((sample * 0.618_033_988_749_895) % 1));
    const before = text.slice(Math.max(0, at - LONGEST_PLAIN_LINE), at);
    const scanner = new Scanner(text, at - before.length + before.lastIndexOf('\n') + 1);
    NO_STATEMENT.lastIndex = scanner.at;
    if (NO_STATEMENT.test(text)) continue;
    const statement = statementIn(scanner);
    LINE_END.lastIndex = scanner.at;
    if (!statement || !LINE_END.test(text)) unplain++;
  }
  return (text.length * unplain) / SAMPLES;
}

function statementIn(scanner: Scanner): Cell | Equation | undefined {
  const { text, at: start } = scanner;
  const left = scanner.term();
  if (!left) return undefined;
  const { at } = scanner;
  if (scanner.take('=')) return scanner.term() && new PlainEquation(text, start, at);
  return left.kind === 'cell'
    ? new PlainCell(text, start, left.at, left.name, left.primitive, left.label.length > 0)
    : undefined;
}

/** It reads its label and ports from the text each time. Keeping them would take ten times the memory. */
class PlainCell implements Cell {
  constructor(
    private readonly text: string,
    private readonly start: number,
    readonly at: number,
    readonly name: string,
    readonly primitive: CellKind | undefined,
    private readonly isLabelled: boolean,
  ) {}

  get kind(): 'cell' {
    return 'cell';
  }

  get values(): readonly never[] {
    return NONE;
  }

  get label(): readonly Reference[] {
    return this.isLabelled ? (new Scanner(this.text, this.start).path() as Reference[]) : NONE;
  }

  get ports(): readonly Port[] {
    return new Scanner(this.text, this.at + this.name.length).ports(0) as Port[];
  }
}

class PlainEquation implements Equation {
  readonly kind = 'equation';

  constructor(
    private readonly text: string,
    private readonly start: number,
    readonly at: number,
  ) {}

  get left(): Term {
    return new Scanner(this.text, this.start).term() as Term;
  }

  get right(): Term {
    return new Scanner(this.text, this.at + 1).term() as Term;
  }
}
