// Stacks of symbols: building them from terms, comparing them, and matching terms against them.
import { InputError } from '../../base/errors/errors.js';
import { calculateExactly, numeralIn } from '../../core/cham.js';
import type { Calculation, Cham, Condition, Piece, Term } from '../../core/cham.js';
import { isNumeral } from '../cham-format/spelling.js';
import { MAX_CUTS, MAX_TEXT } from '../cham/limits.js';

/** Symbols, with the top last. */
export type Stack = readonly string[];

/** The values of variables, latest first. Matches that start alike share the tail. */
export type Bindings =
  { readonly name: string; readonly stack: Stack; readonly earlier: Bindings } | undefined;

/** Terms that must equal stacks. */
export type Equations =
  { readonly term: Term; readonly stack: Stack; readonly others: Equations } | undefined;

/** What a match knows so far. An equation with several unknowns is put off, since other patterns may settle it. */
export interface Constraints {
  readonly bindings: Bindings;
  readonly unsolved: Equations;
}

export const NO_CONSTRAINTS: Constraints = { bindings: undefined, unsolved: undefined };

/** Thrown where the rule at fault is not known. Its message completes “This rule …”. */
export class RuleLimit extends Error {}

/** Thrown by arithmetic on what is no numeral. One object serves, as an error is slow to make. */
export const NO_NUMERAL = new Error('This is no numeral.');

export function lookUp(bindings: Bindings, name: string): Stack | undefined {
  while (bindings && bindings.name !== name) bindings = bindings.earlier;
  return bindings?.stack;
}

/** The operations on stacks, for one choice of opposites. */
export class Stacks {
  /** @internal */
  constructor(private readonly cham: Pick<Cham, 'opposites' | 'version'>) {}

  /** The stack that a term stands for, or undefined if part of it is unknown. */
  known(term: Term, bindings: Bindings): Stack | undefined {
    return term.every((piece) => this.valueOf(piece, bindings)) ? this.build(term, bindings) : undefined;
  }

  /** The stack that a term stands for. The parser has checked that its variables are bound. */
  build(term: Term, bindings: Bindings): Stack {
    if (term.length === 1) return this.valueOf(term[0], bindings) as Stack;
    const stack: string[] = [];
    for (const piece of term) for (const symbol of this.valueOf(piece, bindings) as Stack) stack.push(symbol);
    return stack;
  }

  holds({ left, relation, right }: Condition, bindings: Bindings): boolean {
    const [one, other] = [this.build(left, bindings), this.build(right, bindings)];
    switch (relation) {
      case '=':
      case '!=':
        return (one.length === other.length && occursAt(one, other, 0)) === (relation === '=');
      case 'in':
        return one.length === 0 || other.some((_, at) => occursAt(one, other, at));
      case '<':
      case '>=':
        return this.precedes(one, other) === (relation === '<');
      case '>':
      case '<=':
        return this.precedes(other, one) === (relation === '>');
    }
  }

  /** Adds that the term equals the stack, or gives undefined if it cannot. */
  equate(term: Term, stack: Stack, constraints: Constraints): Constraints | undefined {
    const { bindings, unsolved } = constraints;
    let first = 0;
    let from = 0;
    for (let value; first < term.length && (value = this.valueOf(term[first], bindings)); first++) {
      if (!occursAt(value, stack, from)) return undefined;
      from += value.length;
    }
    let last = term.length;
    let to = stack.length;
    for (let value; first + 1 < last && (value = this.valueOf(term[last - 1], bindings)); last--) {
      to -= value.length;
      if (to < from || !occursAt(value, stack, to)) return undefined;
    }
    if (first === last) return from === to ? constraints : undefined;
    const middle = to - from === stack.length ? stack : stack.slice(from, to);
    if (first + 1 === last) return { bindings: this.bind(term[first], middle, bindings), unsolved };
    return { bindings, unsolved: { term: term.slice(first, last), stack: middle, others: unsolved } };
  }

  /** Every way to solve the equations that were put off. */
  solutions(constraints: Constraints): Bindings[] {
    const solutions: Bindings[] = [];
    const waiting = [constraints];
    for (let cuts = 0, next; (next = waiting.pop()); cuts++) {
      if (!next.unsolved) {
        solutions.push(next.bindings);
        continue;
      }
      const { term, stack, others } = next.unsolved;
      const narrowed = this.equate(term, stack, { bindings: next.bindings, unsolved: others });
      if (!narrowed) continue;
      if (!narrowed.unsolved || narrowed.unsolved === others) waiting.push(narrowed);
      else for (const guess of this.guesses(narrowed.unsolved, narrowed.bindings)) waiting.push(guess);
      if (cuts + waiting.length > MAX_CUTS)
        throw new RuleLimit(`cuts stacks up in more than ${MAX_CUTS.toLocaleString('en')} ways`);
    }
    return solutions;
  }

  /** Gives the equation's first piece, which is unknown, each start of the stack that the second may follow. */
  private guesses({ term, stack, others }: NonNullable<Equations>, bindings: Bindings): Constraints[] {
    const [unknown, ...later] = term;
    const follower = this.valueOf(later[0], bindings) ?? [];
    const guesses: Constraints[] = [];
    for (let cut = 0; cut <= stack.length; cut++) {
      if (!occursAt(follower, stack, cut)) continue;
      guesses.push({
        bindings: this.bind(unknown, stack.slice(0, cut), bindings),
        unsolved: { term: later, stack: stack.slice(cut), others },
      });
    }
    return guesses;
  }

  private bind(piece: Piece, stack: Stack, earlier: Bindings): Bindings {
    if (piece.kind !== 'variable') return earlier;
    return { name: piece.name, stack: piece.flipped ? this.flip(stack) : stack, earlier };
  }

  private valueOf(piece: Piece, bindings: Bindings): Stack | undefined {
    switch (piece.kind) {
      case 'constant':
        return [piece.symbol];
      case 'variable': {
        const stack = lookUp(bindings, piece.name);
        return stack && piece.flipped ? this.flip(stack) : stack;
      }
      case 'wildcard':
        return undefined;
      case 'length':
        return [String(this.build(piece.of, bindings).length)];
      case 'calculation':
        return [this.calculate(piece, bindings)];
      case 'text': {
        const text = this.build(piece.of, bindings).join('');
        if (text.length <= MAX_TEXT) return [text];
        throw new RuleLimit(`spells a text of more than ${MAX_TEXT.toLocaleString('en')} characters`);
      }
    }
  }

  private calculate({ operator, of, location }: Calculation, bindings: Bindings): string {
    const left = numeralIn(this.valueOf(of[0], bindings) as Stack);
    const right = numeralIn(this.valueOf(of[1], bindings) as Stack);
    if (left === undefined || right === undefined) throw NO_NUMERAL;
    const result = calculateExactly(operator, left, right);
    if (typeof result === 'number') return String(result);
    throw new InputError({ ...result, message: `${result.message}.`, location });
  }

  /** Stacks are ordered by their spelling, except that two numerals are ordered as numbers. The first version has no negative ones. */
  private precedes(one: Stack, other: Stack): boolean {
    const [left, right] = [one.join(''), other.join('')];
    if (this.cham.version > 1 && (left[0] === '-' || right[0] === '-'))
      if (numeralIn([left]) !== undefined && numeralIn([right]) !== undefined)
        return BigInt(left) < BigInt(right);
    if (left.length !== right.length && isNumeral(left) && isNumeral(right))
      return left.length < right.length;
    return left < right;
  }

  private flip(stack: Stack): Stack {
    return stack.map((symbol) => this.cham.opposites.get(symbol) ?? symbol);
  }
}

function occursAt(part: Stack, whole: Stack, at: number): boolean {
  if (at + part.length > whole.length) return false;
  for (let i = 0; i < part.length; i++) if (part[i] !== whole[at + i]) return false;
  return true;
}
