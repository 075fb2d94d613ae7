// The term that a thread has come to, as .pi text with the values of its variables filled in.
import { ExpressionPrinter } from './expression-text.js';
import type { Offer } from './offers.js';
import type { Program } from './program.js';
import type { Action, Expression, Term, Word } from './syntax.js';
import { spell, type Scope, type Value } from './values.js';
import { spellPrefix } from './wording.js';

/** A term that is nested deeper than this ends in `…`. */
const MOST_DEPTH = 40;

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
    return 'parts' in term || term.kind === 'new' || term.kind === 'let' ? `(${text})` : text;
  }

  private term(term: Term, known: Known, depth: number): string {
    if (depth > MOST_DEPTH) return '…';
    const printer = new ExpressionPrinter(this.program, known.scope, this.show, known.unknown);
    const value = (expression: Expression): string => printer.print(expression);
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
      case 'let':
        return `let ${list(term.names)} = ${value(term.value)} in ${this.term(term.body, binding(known, term.names), depth + 1)}`;
      case 'assert':
        return `assert(${value(term.condition)}).${this.sequence(term.body, known, depth + 1)}`;
      case 'choose':
      case 'for': {
        const range = `${value(term.from)}${term.inclusive ? '..=' : '..'}${value(term.to)}`;
        return `${term.kind} ${list(term.names)} in ${range} ${block(term.body, binding(known, term.names))}`;
      }
      case 'if':
        return term.word.text === '['
          ? `[${value(term.condition)}]${this.sequence(term.body, known, depth + 1)}`
          : `if ${value(term.condition)} ${block(term.body)}${term.otherwise ? ` else ${block(term.otherwise)}` : ''}`;
      default: {
        const passed =
          term.kind === 'send' ? `!(${term.values.map(value).join(', ')})` : `?(${list(term.names)})`;
        const prefix = term.channel ? value(term.channel) + passed : printer.silentStep(term);
        const title = term.title ? `${value(term.title)}: ` : '';
        return title + (term.replicated ? '!' : '') + prefix + this.afterPrefix(term, known, depth);
      }
    }
  }
}

function binding({ scope, unknown }: Known, names: readonly Word[]): Known {
  return { scope, unknown: new Set([...unknown, ...names.map(({ text }) => text)]) };
}
