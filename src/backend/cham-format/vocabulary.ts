import type { Diagnostic } from '../../base/errors/diagnostic.js';
import { InputError, LimitError } from '../../base/errors/errors.js';
import type { Source } from '../../base/errors/source.js';
import { MAX_ERRORS } from '../../base/errors/problems.js';
import type { BoundName, Term } from '../../core/cham.js';
import type { Declaration, MoleculeNode, Span, TermNode, Word } from './tree.js';

/** What the statements of one file share: its declarations, the shape of each species, and its errors. */
export class Vocabulary {
  readonly symbols = new Set<string>();
  readonly opposites = new Map<string, string>();
  readonly bounded = new Map<string, BoundName>();
  readonly firstUses = new Map<string, { span: Span; node: MoleculeNode }>();
  /** Where each variable is named in a `bound` statement, and where it first stands in a molecule or a condition. */
  readonly boundAt = new Map<string, Span>();
  readonly variables = new Map<string, Span>();
  private readonly terms = new Map<TermNode, Term>();
  private readonly errors = new Map<number, Diagnostic>();

  /** The values of the `let`s, and of the index of each family that is being read. */
  readonly constants = new Map<string, number>();
  /** How many members the families have had. */
  members = 0;

  constructor(
    readonly source: Source,
    readonly version: number,
  ) {}

  needVersion2(span: Span, what: string): void {
    if (this.version > 1) return;
    const message = `${what} needs version 2 of the format.`;
    this.report(span, { code: 'misplaced-part', message, hint: 'Open the file with `cham 2`.' });
  }

  limitError({ start, end }: Span, message: string): LimitError {
    return new LimitError({ code: 'cham-too-large', message, location: this.source.locate(start, end) });
  }

  /** Declarations hold for the whole file, so they come all at once. */
  declare(declarations: readonly Declaration[]): void {
    for (const { kind, names } of declarations) {
      if (kind !== 'bound') for (const name of names) this.symbols.add(name.value);
      if (kind === 'opposites') this.oppose(names[0], names[1]);
    }
    for (const declaration of declarations) {
      if (declaration.kind === 'bound') this.bind(declaration.bound, declaration.names);
    }
  }

  /** Checks that a species is always written with the same shape. */
  use(species: string, span: Span, node: MoleculeNode): void {
    const first = this.firstUses.get(species);
    if (!first) return void this.firstUses.set(species, { span, node });
    if (first.node.args.length === node.args.length && !first.node.contents === !node.contents) return;
    this.report(span, {
      code: 'arity-clash',
      message: `Here \`${species}\` is ${shapeOf(node)}, but it was ${shapeOf(first.node)}.`,
      related: [
        { message: 'It is first used here.', location: this.source.locate(first.span.start, first.span.end) },
      ],
      hint: 'Write it the same way everywhere, with `ε` for an empty stack, or give one of the two another name.',
    });
  }

  /** The first term that was read from this node, so that the lines of one template share it. */
  share(node: TermNode, term: Term): Term {
    // The members of a family are read from one node too, but differ.
    if (this.version > 1) return term;
    const first = this.terms.get(node);
    if (!first) this.terms.set(node, term);
    return first ?? term;
  }

  /** Keeps one error for each place. */
  report({ start, end }: Span, diagnostic: Omit<Diagnostic, 'location'>): void {
    if (this.errors.has(start)) return;
    this.errors.set(start, { ...diagnostic, location: this.source.locate(start, end) });
    if (this.errors.size === MAX_ERRORS) this.throwErrors();
  }

  /** Throws all that has been reported, if anything has. */
  throwErrors(): void {
    if (this.errors.size === 0) return;
    const inOrder = [...this.errors].sort(([one], [other]) => one - other);
    throw new InputError(...inOrder.map(([, diagnostic]) => diagnostic));
  }

  private oppose(one: Word, other: Word): void {
    const taken = [one, other].find(({ value }) => this.opposites.has(value));
    if (!taken) return void this.opposites.set(one.value, other.value).set(other.value, one.value);
    this.report(taken, {
      code: 'two-opposites',
      message: `\`${taken.value}\` already has the opposite \`${this.opposites.get(taken.value)}\`.`,
      hint: 'Put each symbol in at most one `opposites` statement.',
    });
  }

  private bind(bound: Word, variables: readonly Word[]): void {
    if (bound.value !== 'depth' && bound.value !== 'stack') {
      return this.report(bound, {
        code: 'unknown-bound',
        message: `There is no bound called \`${bound.value}\`.`,
        hint: 'Write `depth` or `stack`: the two bounds that whoever runs the machine can set.',
      });
    }
    for (const variable of variables) {
      const { value } = variable;
      const earlier = this.bounded.get(value);
      if (this.symbols.has(value)) {
        this.report(variable, {
          code: 'bound-on-symbol',
          message: `\`${value}\` is a symbol, and a bound limits variables.`,
          hint: 'Name the variable that stands for the stack in your rules.',
        });
      } else if (earlier) {
        this.report(variable, {
          code: 'two-bounds',
          message: `The bound \`${earlier}\` already limits \`${value}\`.`,
          hint: 'Name each variable in one bound only.',
        });
      } else {
        this.bounded.set(value, bound.value);
        this.boundAt.set(value, variable);
      }
    }
  }
}

function shapeOf({ args, contents }: MoleculeNode): string {
  const stacks = args.length === 1 ? '1 stack' : `${args.length || 'no'} stacks`;
  return `${contents ? 'a membrane' : 'a molecule'} with ${stacks}`;
}
