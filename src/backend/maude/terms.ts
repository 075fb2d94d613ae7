// Spells molecules, stacks and conditions in Maude. All of a user's text goes into strings, except variable names.
import {
  boundsOn,
  moleculesIn,
  type Cham,
  type Condition,
  type Molecule,
  type Part,
  type Piece,
  type Rule,
  type Term,
} from '../../core/cham.js';

/** A string literal of Maude's. It is a string of bytes, so letters of any script pass through as UTF-8. */
export function maudeString(text: string): string {
  const octal = (byte: number): string => `\\${byte.toString(8).padStart(3, '0')}`;
  const escaped = text.replace(/["\\\p{Cc}\p{Cs}]/gu, (character) => {
    const code = character.charCodeAt(0);
    if (character === '"' || character === '\\') return `\\${character}`;
    if (code < 0x80) return octal(code);
    // UTF-8 has no spelling for half a surrogate pair, and never uses this byte.
    return `${octal(0xff)}${code.toString(16).padStart(4, '0')}`;
  });
  return `"${escaped}"`;
}

/** The declarations that a module needs, each made once, just before its first use. */
export class Declarations {
  private readonly made = new Set<string>();
  private waiting = '';

  need(declaration: string): void {
    if (this.made.has(declaration)) return;
    this.made.add(declaration);
    this.waiting += `  ${declaration} .\n`;
  }

  /** The lines that have been needed since the last call. */
  flush(): string {
    const lines = this.waiting;
    this.waiting = '';
    return lines;
  }
}

/** Spells the parts of one statement. Patterns come first, since they settle what the variables are called. */
export class Terms {
  private readonly speciesVariables = new Set<string>();
  private readonly plain = new Set<string>();
  private readonly flipped = new Set<string>();
  private anonymous = 0;

  constructor(
    private readonly cham: Cham,
    private readonly declarations: Declarations,
    patterns: readonly Molecule[] = [],
  ) {
    for (const part of moleculesIn(patterns)) {
      if (part.species.kind === 'variable') this.speciesVariables.add(part.species.name);
    }
  }

  pattern(parts: readonly Part[]): string[] {
    return this.parts(parts, (piece) => this.patternPiece(piece));
  }

  value(parts: readonly Part[]): string[] {
    return this.parts(parts, (piece) => this.valuePiece(piece));
  }

  /** Maude matches no function, so a pattern's `~x` is a variable of its own, which these conditions tie to `x`. */
  flips(): string[] {
    return [...this.flipped].map(
      (name) =>
        `${this.variable(name)} ${this.plain.has(name) ? '=' : ':='} flip(${this.declare('~', name, 'Stack')})`,
    );
  }

  condition({ left, relation, right }: Condition): string {
    const [one, other] = [this.stack(left), this.stack(right)];
    switch (relation) {
      case '=':
        return `(${one} == ${other})`;
      case '!=':
        return `(${one} =/= ${other})`;
      case 'in':
        return `occurs(${one}, ${other})`;
      case '<':
      case '>=':
        return `${relation === '<' ? '' : 'not '}precedes(text(${one}), text(${other}))`;
      case '>':
      case '<=':
        return `${relation === '>' ? '' : 'not '}precedes(text(${other}), text(${one}))`;
    }
  }

  /** That each calculation has a result. */
  numerals({ conditions, products }: Pick<Rule, 'conditions' | 'products'>): string[] {
    const inTerm = (term: Term): string[] =>
      term.flatMap((piece) => (piece.kind === 'calculation' ? `(${this.valuePiece(piece)} :: String)` : []));
    const inPart = (part: Part): string[] => {
      if (part.kind === 'rest') return [];
      if (part.kind === 'molecule')
        return [...inTerm(part.args.flat()), ...(part.contents ?? []).flatMap(inPart)];
      return [
        ...this.numerals({ conditions: part.conditions, products: [] }),
        ...part.parts.flatMap(inPart).map((need) => `(${this.allOf(part.conditions)} implies ${need})`),
      ];
    };
    return [
      ...new Set([
        ...conditions.flatMap(({ left, right }) => inTerm([...left, ...right])),
        ...products.flatMap(inPart),
      ]),
    ];
  }

  /** What the bounds ask of these products. */
  limits(parts: readonly Part[]): string[] {
    const limits = parts.flatMap((part): string[] => {
      if (part.kind === 'rest') return [];
      if (part.kind === 'optional') {
        return this.limits(part.parts).map((limit) => `(${this.allOf(part.conditions)} implies ${limit})`);
      }
      const own = part.args.flatMap((term) =>
        boundsOn(term, this.cham).map((bound) => `size(${this.stack(term)}) <= ${bound}`),
      );
      return own.concat(this.limits(part.contents ?? []));
    });
    return [...new Set(limits)];
  }

  private parts(parts: readonly Part[], spell: (piece: Piece) => string): string[] {
    return parts.map((part) => {
      if (part.kind === 'rest') return this.declare('&', part.name ?? String(++this.anonymous), 'Solution');
      if (part.kind === 'optional') {
        return `if ${this.allOf(part.conditions)} then ${mixture(this.parts(part.parts, spell))} else nothing fi`;
      }
      const slots = part.args.map(() => '_').join();
      this.declarations.need(
        `op _[${slots}] : String ${'Stack '.repeat(part.args.length)}-> Molecule [ctor prec 10]`,
      );
      const head = `${spell(part.species)}[${part.args.map((term) => stackOf(term, spell)).join(', ')}]`;
      const one = part.contents ? `${head}{${mixture(this.parts(part.contents, spell))}}` : head;
      return mixture(new Array<string>(part.count).fill(one));
    });
  }

  private allOf(conditions: readonly Condition[]): string {
    return conditions.map((condition) => this.condition(condition)).join(' and ');
  }

  private stack(term: Term): string {
    return stackOf(term, (piece) => this.valuePiece(piece));
  }

  private patternPiece(piece: Piece): string {
    if (piece.kind !== 'variable') return this.valuePiece(piece);
    (piece.flipped ? this.flipped : this.plain).add(piece.name);
    return piece.flipped ? this.declare('~', piece.name, 'Stack') : this.variable(piece.name);
  }

  private valuePiece(piece: Piece): string {
    switch (piece.kind) {
      case 'constant':
        return maudeString(piece.symbol);
      case 'variable':
        if (!piece.flipped) return this.variable(piece.name);
        return this.flipped.has(piece.name)
          ? this.declare('~', piece.name, 'Stack')
          : `flip(${this.variable(piece.name)})`;
      case 'wildcard':
        return this.declare('?', String(++this.anonymous), 'Stack');
      case 'length':
        return `string(size(${this.stack(piece.of)}), 10)`;
      case 'calculation':
        return `calc("${piece.operator}", ${piece.of.map((one) => this.valuePiece(one)).join(', ')})`;
      case 'text':
        return `text(${this.stack(piece.of)})`;
    }
  }

  private variable(name: string): string {
    return this.speciesVariables.has(name)
      ? this.declare('$', name, 'String')
      : this.declare('?', name, 'Stack');
  }

  /** The sign keeps the sorts apart, from each other and from Maude's own names. No name has a `%` of its own. */
  private declare(sign: string, name: string, sort: string): string {
    const identifier = sign + name.replace(/[^A-Za-z0-9']/gu, (letter) => `%${letter.codePointAt(0)}%`);
    this.declarations.need(`var ${identifier} : ${sort}`);
    return identifier;
  }
}

export function mixture(parts: readonly string[]): string {
  return parts.join(' + ') || 'nothing';
}

function stackOf(term: Term, spell: (piece: Piece) => string): string {
  return term.map(spell).join(' ') || 'empty';
}
