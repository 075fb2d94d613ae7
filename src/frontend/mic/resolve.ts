import type { ErrorCode } from '../../base/errors/codes.js';
import type { Source } from '../../base/errors/source.js';
import { MAX_NESTING, nestingError } from '../../base/parsing/limits.js';
import { listOf, nearName } from '../../base/util/suggest.js';
import { count } from '../../base/util/count.js';
import { agentNamed, type Template } from './library.js';
import type { Problems } from '../../base/errors/problems.js';
import {
  locateName,
  type Cell,
  type Expression,
  type Guard,
  type Loop,
  type Named,
  type Port,
  type Range,
  type Statement,
} from './tree.js';

/** What a definition shows without being expanded. */
export interface Outline {
  /** The uses of nets that are outside every `for` and `if`. */
  readonly certainUses: Cell[];
  /** The first use of each net. */
  readonly firstUses: ReadonlyMap<Template, Cell>;
  /** The first γ, δ or ε, or the first cell or equation with a `_`. */
  readonly bare: Named | undefined;
  /** The parameters, and names that `let` gives, that nothing reads. */
  readonly unusedIntegers: readonly Named[];
  readonly backwardRanges: readonly Range[];
}

/** Finds what each name in a net stands for, and reports whatever is wrong for all values of its parameters. */
export function resolve(template: Template, problems: Problems): Outline {
  return new Resolver(template, problems).run();
}

/** Whether the cell gives a value to each parameter that needs one, and to no more than there are. */
export function suits({ values }: Cell, { parameters }: Template): boolean {
  return (
    values.length <= parameters.length && parameters.every(({ fallback }, i) => fallback ?? i < values.length)
  );
}

function isBackward({ from, to }: Range): boolean {
  return from.kind === 'literal' && to.kind === 'literal' && to.value < from.value;
}

function isPlug(port: Port): boolean {
  return (port.kind === 'comprehension' ? port.term : port).kind === 'plug';
}

class Resolver {
  private readonly source: Source;
  private readonly integers = new Map<string, Named>();
  private readonly certainUses: Cell[] = [];
  private readonly firstUses = new Map<Template, Cell>();
  private readonly unread = new Set<Named>();
  private readonly backwardRanges: Range[] = [];
  private bare: Named | undefined;
  private readonly unknownNets = new Set<string>();
  /** How many `for`s and `if`s enclose the place at hand. */
  private conditions = 0;
  private deltas = 0;

  constructor(
    private readonly template: Template,
    private readonly problems: Problems,
  ) {
    this.source = template.module.source;
  }

  run(): Outline {
    const { parameters, ports, body } = this.template;
    for (const parameter of parameters) {
      if (parameter.fallback) this.expression(parameter.fallback);
      this.declare(parameter);
      this.unread.add(parameter);
    }
    for (const port of ports) this.headerPort(port);
    this.block(body);
    const { certainUses, firstUses, bare, backwardRanges } = this;
    return { certainUses, firstUses, bare, backwardRanges, unusedIntegers: [...this.unread] };
  }

  private headerPort(port: Port): void {
    const { kind } = port.kind === 'comprehension' ? port.term : port;
    if (kind === 'reference' || kind === 'semicolon') return this.port(port);
    const message = `The free ports of \`${this.template.name}\` must all be wires with names.`;
    this.fail('bad-header', this.template, message, 'Name the port, and plug it in the body: `x = _`.');
  }

  private block(statements: readonly Statement[]): void {
    const bindings: Named[] = [];
    for (const statement of statements) {
      switch (statement.kind) {
        case 'cell':
          this.cell(statement);
          break;
        case 'equation':
          for (const term of [statement.left, statement.right]) {
            this.port(term);
            if (isPlug(term)) this.bare ??= { at: statement.at, name: '=' };
          }
          break;
        case 'let':
          this.expression(statement.value);
          this.declare(statement);
          this.unread.add(statement);
          bindings.push(statement);
          break;
        case 'repetition':
          this.under([statement.loop], () => this.block(statement.body));
          break;
        case 'choice':
          for (const { condition } of statement.branches) this.expression(condition);
          for (const { body } of statement.branches) this.under([], () => this.block(body));
          this.under([], () => this.block(statement.otherwise));
      }
    }
    for (const binding of bindings) this.forget(binding);
  }

  /** Checks something that runs any number of times. */
  private under(clauses: readonly (Loop | Guard)[], check: () => void): void {
    const depth = Math.max(1, clauses.length);
    if ((this.conditions += depth) > MAX_NESTING) throw nestingError(this.source, this.template.at);
    for (const clause of clauses) {
      this.expression(clause.kind === 'loop' ? clause.range : clause.condition);
      if (clause.kind === 'loop') this.declare(clause);
    }
    check();
    this.conditions -= depth;
    for (const clause of clauses) if (clause.kind === 'loop') this.forget(clause);
  }

  private port(port: Port): void {
    if (port.kind === 'cell') this.cell(port);
    if (port.kind === 'comprehension') this.under(port.clauses, () => this.port(port.term));
    if (port.kind !== 'reference') return;
    if (port.indices.length > MAX_NESTING) throw nestingError(this.source, port.at);
    for (const index of port.indices) this.expression(index);
  }

  private cell(cell: Cell): void {
    for (const part of cell.label) {
      this.port(part);
      if (/^D\d+$/.test(part.name)) this.template.numberedLabels.add(part.name);
      if (!part.indices.some(({ kind }) => kind === 'range')) continue;
      const hint = 'Put the cell in a `for`, and index its label with the counter.';
      this.fail('range-in-label', part, 'A label names one cell, so its index cannot be a range.', hint);
    }
    for (const value of cell.values) this.expression(value);
    const { ports } = cell;
    for (const port of ports) this.port(port);
    if (ports.some(({ kind }) => kind === 'padding')) this.padding(cell);
    if (!this.bare && (cell.primitive || ports.some(isPlug))) this.bare = cell;
    if (!cell.primitive && !this.isAgent(cell)) return this.use(cell);
    if (cell.primitive === 'delta') {
      this.template.soleDelta = this.deltas++ === 0 && this.conditions === 0 ? cell : undefined;
    }
    if (cell.values.length === 0) return;
    this.report('parameter-count', cell, `\`${cell.name}\` has no parameters.`, 'Remove the `<…>`.');
  }

  private padding({ primitive, ports }: Cell): void {
    const semicolons = ports.flatMap(({ kind }, index) => (kind === 'semicolon' ? [index] : []));
    const allowed =
      primitive === 'delta' && semicolons.length === 2 ? [semicolons[1] - 1, ports.length - 1] : [];
    for (const [index, port] of ports.entries()) {
      if (port.kind !== 'padding' || allowed.includes(index)) continue;
      const message = '`_...` can only end the second or third group of a δ.';
      this.fail(
        'misplaced-padding',
        { at: port.at, name: '_...' },
        message,
        'Write `_ for i in 0..n` instead.',
      );
    }
  }

  private isAgent({ name }: Cell): boolean {
    const { agents, uses, module } = this.template;
    if (agents.has(name) || uses.has(name) || module.nets.has(name)) return agents.has(name);
    const agent = agentNamed(module, name);
    if (agent) agents.set(name, agent);
    return agent !== undefined;
  }

  private use(cell: Cell): void {
    const used = this.template.uses.get(cell.name) ?? this.find(cell);
    if (!used) return;
    this.template.uses.set(cell.name, used);
    if (!this.firstUses.has(used)) this.firstUses.set(used, cell);
    if (this.conditions === 0) this.certainUses.push(cell);
    if (suits(cell, used)) return;
    const { parameters } = used;
    const names = parameters.map(({ name }) => name).join(', ');
    this.report(
      'parameter-count',
      cell,
      `\`${cell.name}\` has ${count(parameters.length, 'parameter')}, but is given ${cell.values.length}.`,
      names ? `Write \`${cell.name}<${names}>(…)\`, with integers.` : 'Remove the `<…>`.',
    );
  }

  /** A file's own nets hide those that it imports. */
  private find(cell: Cell): Template | undefined {
    const { nets, imports } = this.template.module;
    const { name } = cell;
    if (nets.has(name) || this.unknownNets.has(name)) return nets.get(name);
    const offers = [...imports].flatMap((module) => module.nets.get(name) ?? []);
    if (offers.length === 1) return offers[0];
    this.unknownNets.add(name);
    const location = locateName(this.source, cell);
    if (offers.length > 1) {
      const files = offers.map(({ module }) => module.source.name);
      const message = `\`${name}\` is defined in ${listOf(files, 'and')}.`;
      this.problems.add({ code: 'ambiguous-net', message, location, hint: 'Rename all but one of them.' });
      return undefined;
    }
    const modules = [this.template.module, ...imports];
    const known = modules.flatMap((module) => [...module.nets.keys(), ...module.agents.keys()]);
    const hasAgents = modules.some(({ agents }) => agents.size > 0);
    const cure = hasAgents ? `Declare it, \`agent ${name}(…)\`` : `Define it, \`net ${name}(…) { … }\``;
    const near = name === 'epsilon' ? 'eps' : nearName(name, ['gamma', 'delta', 'eps', ...known]);
    this.problems.add({
      code: 'unknown-net',
      message: `There is no ${hasAgents ? 'agent' : 'cell'} or net called \`${name}\`.`,
      location,
      hint: near ? `Did you mean \`${near}\`?` : `${cure}, or import the file that does.`,
    });
    return undefined;
  }

  private expression(expression: Expression | Range, depth = 0): void {
    if (depth > MAX_NESTING) throw nestingError(this.source, expression.at);
    switch (expression.kind) {
      case 'range':
        if (isBackward(expression)) this.backwardRanges.push(expression);
        this.expression(expression.from, depth + 1);
        return this.expression(expression.to, depth + 1);
      case 'operation':
        this.expression(expression.left, depth + 1);
        return this.expression(expression.right, depth + 1);
      case 'literal':
        if (Number.isSafeInteger(expression.value)) return;
        return this.fail(
          'overflow',
          { ...expression, name: '0' },
          'This number is too large.',
          'Stay below 2^53.',
        );
      case 'variable': {
        const { name } = expression;
        const integer = this.integers.get(name);
        if (integer) return void this.unread.delete(integer);
        const near = nearName(name, this.integers.keys());
        const declare = this.template.isRule
          ? `Name it first: \`let ${name} = 3\`.`
          : `Make it a parameter, as in \`net ${this.template.name}<${name} = 3>(…)\`.`;
        const hint = near ? `Did you mean \`${near}\`?` : declare;
        return this.fail('unknown-integer', expression, `No integer is called \`${name}\` here.`, hint);
      }
    }
  }

  private declare(integer: Named): void {
    if (!this.integers.has(integer.name)) return void this.integers.set(integer.name, integer);
    const message = `An integer is already called \`${integer.name}\` here.`;
    this.fail('duplicate-integer', integer, message, 'Give this one another name.');
  }

  private forget(integer: Named): void {
    if (this.integers.get(integer.name) === integer) this.integers.delete(integer.name);
  }

  /** Reports an error that rules out expansion. */
  private fail(code: ErrorCode, place: Named, message: string, hint: string): void {
    this.template.sound = false;
    this.report(code, place, message, hint);
  }

  private report(code: ErrorCode, place: Named, message: string, hint: string): void {
    this.problems.add({ code, message, location: locateName(this.source, place), hint });
  }
}
