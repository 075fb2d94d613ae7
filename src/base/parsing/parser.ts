// Runs a nearley grammar whose `@lexer` comes from `lexerWith`, and reports its syntax errors.
//
// To have several errors reported in one go, a grammar names the places where parsing can resume:
//
//     statement -> mistake | …
//     mistake -> %mistake
//
// A statement that does not parse is then replaced by one `%mistake` token, up to a brace or to the next line that
// is indented no further than the statement was.
import type moo from 'moo';
import nearley from 'nearley';
import type { Diagnostic } from '../errors/diagnostic.js';
import { InputError } from '../errors/errors.js';
import type { Source } from '../errors/source.js';
import { reportOrThrow, type Monitor } from '../search/monitor.js';
import type { Token } from './lexer.js';
import { MAX_ERRORS } from '../errors/problems.js';
import { canBeWritten, syntaxError, type Mistake, type Wording } from './syntax-error.js';
import { TokenStream, type OpenBracket } from './token-stream.js';

/** What a language adds to the driver. */
export interface ParseOptions extends Wording {
  readonly shortcut?: Shortcut;
  readonly monitor?: Monitor;
}

/** A faster way to read some whole lines. The grammar has a rule `rule -> %rule`, whose token holds their value. */
export interface Shortcut {
  readonly rule: string;
  /** `end` is the start of a line. */
  read(text: string, start: number): { readonly value: unknown; readonly end: number } | undefined;
}

/** The value of the grammar's first rule for this text. Throws an `InputError` with every syntax error found. */
export function parseText<Tree>(
  source: Source,
  grammar: nearley.CompiledRules,
  options: ParseOptions = {},
): Tree {
  const tokens = new TokenStream(source, grammar.Lexer as moo.Lexer);
  try {
    return new Driver(grammar, tokens, options).run() as Tree;
  } finally {
    tokens.close();
  }
}

/** What we read of a column of nearley's chart, which its typings leave out. */
interface Column {
  readonly wants: Readonly<Record<string, unknown>>;
  readonly states: readonly { readonly isComplete: boolean; left?: unknown; wantedBy?: unknown }[];
  readonly scannable: readonly {
    readonly dot: number;
    readonly rule: {
      readonly name: string;
      readonly symbols: readonly { readonly type?: string; readonly literal?: string }[];
    };
  }[];
}

/** The start of a statement. */
interface Checkpoint {
  readonly column: Column;
  readonly token: Token;
  readonly open: OpenBracket | undefined;
}

const CHARACTERS_PER_REPORT = 1 << 14;

/** nearley's own reports list the states of the grammar, and overflow the stack on deep nesting. */
class QuietParser extends nearley.Parser {
  declare table: Column[];
  declare current: number;

  /**
   * Lets go of what no later token can need. Left to itself, nearley keeps every state of a list by way of its last item,
   * which takes 500 bytes a character, and its `delete` of old columns is slow on a long table.
   */
  forgetPast(): void {
    const { table, current } = this;
    if (current > 0) (table as unknown[])[current - 1] = undefined;
    for (const state of table[current].states) if (state.isComplete) state.left = state.wantedBy = undefined;
  }

  reportError(): string {
    return 'No rule takes this token.';
  }

  reportLexerError(): string {
    return 'There is no next token.';
  }
}

class Driver {
  private readonly parser: QuietParser;
  private readonly errors: Diagnostic[] = [];
  private checkpoint: Checkpoint | undefined;
  /** The `%mistake` to feed next. */
  private standIn: Token | undefined;
  /** Where parsing last resumed. An error right there is only an echo of the one before. */
  private resumedAt: Token | undefined | null = null;
  /** Whether the parser has been given the stream's current token. */
  private fed = false;
  /** What the stream or the monitor threw, which nearley would replace with an error of its own. */
  private failure: unknown;
  private nextReport = CHARACTERS_PER_REPORT;

  constructor(
    grammar: nearley.CompiledRules,
    private readonly tokens: TokenStream,
    private readonly options: ParseOptions,
  ) {
    const lexer = { reset: () => {}, save: () => ({}), formatError: () => '', next: () => this.next() };
    this.parser = new QuietParser(nearley.Grammar.fromCompiled(grammar), { lexer, keepHistory: true });
  }

  run(): unknown {
    for (let failures = 1; !this.feed(); failures++) {
      if (this.tokens.current !== this.resumedAt) {
        this.errors.push(syntaxError(this.tokens, this.awaited(), this.options));
      }
      if (!this.tokens.current || !this.checkpoint || failures === MAX_ERRORS) break;
      this.resume(this.checkpoint);
    }
    if (this.errors.length > 0) throw new InputError(...this.errors);
    return this.parser.results[0];
  }

  /** Whether the rest of the text completes a parse. */
  private feed(): boolean {
    try {
      return this.parser.feed('').results.length > 0;
    } catch (error) {
      if (this.failure) throw this.failure;
      if (error instanceof Error && 'token' in error) return false;
      throw error;
    }
  }

  private next(): Token | undefined {
    try {
      return this.nextToken();
    } catch (error) {
      throw (this.failure = error);
    }
  }

  private nextToken(): Token | undefined {
    const { parser, tokens, standIn, options } = this;
    this.standIn = undefined;
    if (standIn) return standIn;
    if (this.fed) tokens.advance();
    this.fed = true;
    const token = tokens.current;
    if (!token) return undefined;
    const { text } = tokens.source;
    if (token.offset >= this.nextReport) {
      this.nextReport = token.offset + CHARACTERS_PER_REPORT;
      reportOrThrow(options.monitor, { unit: 'characters', done: token.offset, total: text.length });
    }
    parser.forgetPast();
    const column = parser.table[parser.current];
    if (column.wants.mistake && token !== this.resumedAt)
      this.checkpoint = { column, token, open: tokens.open };

    const { shortcut } = options;
    const lines = shortcut && column.wants[shortcut.rule] ? shortcut.read(text, token.offset) : undefined;
    if (!shortcut || !lines) return token;
    tokens.skipToLine(lines.end);
    this.fed = false;
    return { ...token, type: shortcut.rule, text: '', value: lines.value as string };
  }

  private awaited(): Pick<Mistake, 'expected' | 'rules'> {
    const { scannable } = this.parser.table[this.parser.current];
    const symbols = scannable.map(({ rule, dot }) => rule.symbols[dot]);
    const spellings = symbols.map(({ literal, type }) => literal ?? `%${type}`);
    return {
      expected: new Set(spellings.filter(canBeWritten)),
      rules: scannable.map(({ rule }) => rule.name),
    };
  }

  private resume({ column, token: first, open }: Checkpoint): void {
    const { tokens } = this;
    const canResumeAt = ({ text, col }: Token): boolean =>
      text === '{' || text === '}' || (tokens.startsLine && col <= first.col && text !== ')');
    if (tokens.current === first || tokens.current === this.resumedAt) tokens.advance();
    while (tokens.current && !canResumeAt(tokens.current)) {
      tokens.open = open;
      tokens.advance();
    }
    tokens.open = open;
    this.parser.restore(column as never);
    this.standIn = { ...first, type: 'mistake', text: '', value: '' };
    this.resumedAt = tokens.current;
    this.fed = false;
  }
}
