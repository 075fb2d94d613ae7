import { nearName } from '../../base/util/suggest.js';
import {
  calculateExactly,
  numeralIn,
  type Constant,
  type Piece,
  type Term,
  type Text,
  type Variable,
} from '../../core/cham.js';
import { MAX_HEIGHT } from '../cham/limits.js';
import type { CalculationNode, PieceNode, RestNode, Span, TermNode, Word } from './tree.js';
import type { Vocabulary } from './vocabulary.js';

/** A pattern is matched and binds variables; a value is built from those that are bound. */
export type Side = 'pattern' | 'value';

/** The escapes and holes of quoted text, and any stray sign of one. */
const SPECIAL = /(\\u[0-9a-fA-F]{4}|\{[^{}]+\}|[\\{}])/;

/** The variables of one statement. It tells them from symbols, and checks that each is bound before it is used. */
export class Scope {
  private readonly stacks = new Set<string>();
  private readonly speciesVariables = new Set<string>();
  private readonly rests = new Set<string>();

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly statement: 'rule' | 'solution',
    private readonly respell: (word: Word) => Word,
  ) {}

  term(node: TermNode, side: Side): Term {
    const term = node.map((piece) => this.piece(piece, side));
    return node.some(({ kind }) => kind === 'string' || kind === 'length')
      ? term
      : this.vocabulary.share(node, term);
  }

  species(word: Word, side: Side): Constant | Variable {
    if (word.kind !== '$') {
      const piece = word.kind === 'string' ? this.quoted(word, 'pattern') : constant(word.value);
      return piece.kind === 'constant' ? piece : constant(word.value);
    }
    if (this.vocabulary.symbols.has(word.value)) return constant(word.value);
    if (side === 'pattern') this.speciesVariables.add(word.value);
    else if (this.stacks.has(word.value) && !this.speciesVariables.has(word.value)) {
      this.vocabulary.report(word, {
        code: 'stack-as-species',
        message: `\`${word.value}\` may be any stack, but a species is one symbol.`,
        hint: `Bind it as the species of a reactant or a catalyst: \`$${word.value}\`.`,
      });
    }
    return this.variable(word.value, word, side);
  }

  label(word: Word): Text {
    const piece = word.kind === 'string' ? this.quoted(word, 'value') : constant(word.value);
    return piece.kind === 'text' ? piece : { kind: 'text', of: [piece] };
  }

  rest(node: RestNode, side: Side): void {
    const { name } = node;
    if (side === 'value') {
      if (name !== undefined && this.rests.has(name)) return;
      const [example = 'rest'] = this.rests;
      this.vocabulary.report(node, {
        code: 'unbound-rest',
        message: `\`...${name ?? ''}\` stands for nothing here.`,
        hint: `Name the rest of a reactant's membrane, as in \`cell { a + ...${example} }\`, and use that name.`,
      });
    } else if (name !== undefined && this.rests.has(name)) {
      this.vocabulary.report(node, {
        code: 'rest-reused',
        message: `\`...${name}\` is already the rest of another membrane.`,
        hint: 'Give each rest a name of its own.',
      });
    } else if (name !== undefined) this.rests.add(name);
  }

  /** An integer that is known before the machine runs. */
  integer(node: PieceNode): number {
    const value = integerIn(this.piece(node, 'value'));
    if (value !== undefined && Number.isSafeInteger(value)) return value;
    const message = 'This must be an integer below 2^53, made of numerals and constants.';
    this.vocabulary.report(node, { code: value === undefined ? 'not-an-integer' : 'overflow', message });
    return 0;
  }

  /** One with no variable is worked out now, and so may stand in a pattern or a solution. */
  private calculation(node: CalculationNode, side: Side): Piece {
    const { vocabulary } = this;
    const { operator, start, end } = node;
    vocabulary.needVersion2(node, 'Arithmetic');
    if (node.height > MAX_HEIGHT)
      throw vocabulary.limitError(node, `A calculation may be at most ${MAX_HEIGHT} operators deep.`);
    const of = [this.piece(node.left, side), this.piece(node.right, side)] as const;
    const [left, right] = of.map(integerIn);
    if (of.some((piece) => piece.kind === 'constant' && integerIn(piece) === undefined)) {
      vocabulary.report(node, {
        code: 'not-an-integer',
        message: `\`${operator}\` needs two numerals, and one of these is another symbol.`,
      });
    } else if (left !== undefined && right !== undefined) {
      const result = calculateExactly(operator, left, right);
      if (typeof result === 'number') return constant(String(result));
      vocabulary.report(node, { ...result, message: `${result.message}.` });
    } else if (side === 'pattern') {
      vocabulary.report(node, {
        code: 'misplaced-part',
        message: 'A calculation cannot be matched.',
        hint: 'Match a variable here, and compare it in a condition, as in `if y = x + 1`.',
      });
    }
    return { kind: 'calculation', operator, of, location: vocabulary.source.locate(start, end) };
  }

  private piece(node: PieceNode, side: Side): Piece {
    switch (node.kind) {
      case 'calculation':
        return this.calculation(node, side);
      case 'number':
        return constant(node.value.replace(/^0+(?=.)/, ''));
      case 'string':
        return this.quoted(this.respell(node), side);
      case 'length':
        if (side === 'pattern') {
          this.vocabulary.report(node, {
            code: 'length-in-pattern',
            message: 'A length cannot be matched.',
            hint: 'Match a variable here, and compare it in a condition, as in `if n = |s|`.',
          });
        }
        return { kind: 'length', of: this.term(node.words, side) };
      case '_':
        if (side === 'value') {
          this.vocabulary.report(node, {
            code: 'wildcard-in-value',
            message: '`_` matches any stack, so it stands only in reactants and catalysts.',
            hint: 'Write the stack that you mean, or `ε` for the empty one.',
          });
        }
        return { kind: 'wildcard' };
      default: {
        const { symbols, opposites, constants } = this.vocabulary;
        const { value } = node;
        if (constants.has(value)) return constant(String(constants.get(value)));
        const flipped = node.kind === '~';
        if (!symbols.has(value)) return this.variable(value, node, side, flipped);
        return constant(flipped ? (opposites.get(value) ?? value) : value);
      }
    }
  }

  private variable(name: string, span: Span, side: Side, flipped = false): Variable {
    if (side === 'value' && !this.stacks.has(name)) this.reportUnbound(name, span);
    this.stacks.add(name);
    if (!this.vocabulary.variables.has(name)) this.vocabulary.variables.set(name, span);
    return { kind: 'variable', name, flipped };
  }

  private reportUnbound(name: string, span: Span): void {
    const near = nearName(name, [...this.stacks, ...this.vocabulary.symbols]);
    const declare = `If it is a symbol, declare it with \`symbols ${name}\` or put it in quotes.`;
    this.vocabulary.report(span, {
      code: 'unbound-variable',
      message:
        this.statement === 'rule'
          ? `The variable \`${name}\` is in no reactant or catalyst of this rule, so it has no value.`
          : `\`${name}\` is not a declared symbol, and the solution can hold no variable.`,
      hint: near ? `Did you mean \`${near}\`? ${declare}` : declare,
    });
  }

  private quoted(word: Word, side: Side): Constant | Text {
    if (!SPECIAL.test(word.value)) return constant(word.value);
    let start = word.start + 1;
    const of = word.value.split(SPECIAL).flatMap((text, index): Piece[] => {
      const span = { start, end: (start += text.length) };
      if (index % 2 === 1) return [this.special(text, span, side)];
      return text === '' ? [] : [constant(text)];
    });
    if (!of.every((piece) => piece.kind === 'constant')) return { kind: 'text', of };
    return constant(of.map(({ symbol }) => symbol).join(''));
  }

  private special(text: string, span: Span, side: Side): Piece {
    if (text.startsWith('\\u')) return constant(String.fromCharCode(parseInt(text.slice(2), 16)));
    if (text.length > 1 && side === 'value') {
      return this.piece({ kind: 'name', value: text.slice(1, -1).trim().normalize(), ...span }, side);
    }
    this.vocabulary.report(span, {
      code: 'bad-text',
      message:
        text.length > 1
          ? 'A species or a pattern cannot have a hole in it.'
          : `This \`${text}\` starts no escape and belongs to no hole.`,
      hint: `A hole is \`{variable}\`, in a label or a stack that is built. For a plain \`${text[0]}\`, write \`\\u00${text.charCodeAt(0).toString(16)}\`.`,
    });
    return constant(text);
  }
}

function integerIn(piece: Piece): number | undefined {
  return piece.kind === 'constant' ? numeralIn([piece.symbol]) : undefined;
}

function constant(symbol: string): Constant {
  return { kind: 'constant', symbol };
}
