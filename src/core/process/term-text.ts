// The term that a thread has come to, as .pi text with the values of its variables filled in.
import { InputError } from '../../base/errors/errors.js';
import type { Offer } from './offers.js';
import type { Program } from './program.js';
import type { Action, Expression, Term, Word } from './syntax.js';
import { evaluate, spell, type Scope, type Value } from './values.js';
import { spellPrefix } from './wording.js';

/** A term that is nested deeper than this ends in `…`. */
const MOST_DEPTH = 40;

/** How tightly each operator binds. A comparison is 3. */
const BINDING: Readonly<Record<string, number>> = { or: 1, and: 2, '+': 4, '-': 4, '*': 5, '/': 5, '%': 5 };

/** What the variables stand for. Those that are `unknown` are bound inside the term. */
interface Known {
  readonly scope: Scope;
  readonly unknown: ReadonlySet<string>;
}

export class TermPrinter {
  constructor(
    private readonly program: Program,
    private readonly show: (value: Value) => string = spell,
  ) {}

  /** One branch of a sum: its prefix, and what follows that. */
  branch(offer: Offer): { prefix: string; rest: string } {
    const known = { scope: offer.scope, unknown: new Set<string>() };
    return { prefix: spellPrefix(offer, this.show), rest: this.afterPrefix(offer.action, known, 0) };
  }

  private afterPrefix({ body, names }: Action, known: Known, depth: number): string {
    return body.kind === 'nil' ? '' : `.${this.sequence(body, binding(known, names), depth + 1)}`;
  }

  /** In brackets, unless it can follow a prefix as it is. */
  private sequence(term: Term, known: Known, depth: number): string {
    const text = this.term(term, known, depth);
    return 'parts' in term || term.kind === 'new' ? `(${text})` : text;
  }

  private term(term: Term, known: Known, depth: number): string {
    if (depth > MOST_DEPTH) return '…';
    const value = (expression: Expression): string => this.expression(expression, known, 0);
    const block = (body: Term, inside = known): string => `{ ${this.term(body, inside, depth + 1)} }`;
    const list = (words: readonly Word[]): string => words.map(({ text }) => text).join(', ');
    switch (term.kind) {
      case 'nil':
        return '0';
      case 'call':
        return `${term.word.text}(${term.values.map(value).join(', ')})`;
      case 'choice':
      case 'parallel':
        return term.parts
          .map((part) => this.sequence(part, known, depth + 1))
          .join(term.kind === 'choice' ? ' + ' : ' | ');
      case 'new':
        return `new ${list(term.names)} in ${this.term(term.body, binding(known, term.names), depth + 1)}`;
      case 'for': {
        const range = `${value(term.from)}${term.inclusive ? '..=' : '..'}${value(term.to)}`;
        return `for ${list(term.names)} in ${range} ${block(term.body, binding(known, term.names))}`;
      }
      case 'if':
        return term.word.text === '['
          ? `[${value(term.condition)}]${this.sequence(term.body, known, depth + 1)}`
          : `if ${value(term.condition)} ${block(term.body)}${term.otherwise ? ` else ${block(term.otherwise)}` : ''}`;
      default: {
        const passed =
          term.kind === 'send' ? `!(${term.values.map(value).join(', ')})` : `?(${list(term.names)})`;
        const prefix = term.channel ? value(term.channel) + passed : 'tau';
        return (term.replicated ? '!' : '') + prefix + this.afterPrefix(term, known, depth);
      }
    }
  }

  /** Arithmetic on known values is worked out. A condition stays one, with its sides worked out. */
  private expression(expression: Expression, known: Known, outer: number): string {
    const tightness = expression.kind === 'operation' ? (BINDING[expression.operator] ?? 3) : Infinity;
    const isIndexed = expression.kind === 'operation' && expression.operator === '[';
    const value = tightness > 3 || isIndexed ? this.valueOf(expression, known) : undefined;
    if (value !== undefined) return this.show(value);
    if (expression.kind !== 'operation') return expression.word.text;
    const { operator, left, right, word } = expression;
    const side = (operand: Expression, least: number): string => this.expression(operand, known, least);
    if (isIndexed) return `${side(left, 0)}[${side(right, 0)}]`;
    const text =
      word.text === 'not'
        ? `not (${side(left, 0)})`
        : `${side(left, tightness)} ${operator} ${side(right, tightness + 1)}`;
    return tightness < outer ? `(${text})` : text;
  }

  /** Undefined too if it is at fault, which is an error only on a run that gets there. */
  private valueOf(expression: Expression, { scope, unknown }: Known): Value | undefined {
    if (mentions(expression, unknown)) return undefined;
    try {
      return evaluate(this.program, expression, scope);
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }
}

function binding({ scope, unknown }: Known, names: readonly Word[]): Known {
  return { scope, unknown: new Set([...unknown, ...names.map(({ text }) => text)]) };
}

function mentions(expression: Expression, names: ReadonlySet<string>): boolean {
  return expression.kind === 'operation'
    ? mentions(expression.left, names) || mentions(expression.right, names)
    : names.has(expression.word.text);
}
