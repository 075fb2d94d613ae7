import type { ErrorCode } from '../../base/errors/codes.js';
import type { Location } from '../../base/errors/diagnostic.js';
import { InputError } from '../../base/errors/errors.js';
import { reportOrThrow, type Monitor } from '../../base/search/monitor.js';
import { calculate } from '../../core/integers.js';
import { PLUG } from './actions.js';
import type { Template } from './library.js';
import { allowanceError, MAX_INDEX, type Allowance } from './limits.js';
import { locateName } from './tree.js';
import { suits } from './resolve.js';
import type * as Tree from './tree.js';

const STEPS_PER_REPORT = 1 << 16;

/** Counts the steps of one pass over a net. */
export class Meter {
  steps = 0;
  private nextReport = STEPS_PER_REPORT;

  constructor(
    readonly allowance: Allowance,
    private readonly monitor?: Monitor,
    private readonly total?: number,
  ) {}

  /** Whether there is room for this many more steps. */
  allows(more: number): boolean {
    if (this.steps >= this.nextReport) {
      this.nextReport = this.steps + STEPS_PER_REPORT;
      reportOrThrow(this.monitor, { unit: 'expansion steps', done: this.steps, total: this.total });
    }
    return this.steps + more <= this.allowance.steps;
  }
}

/** The integers of one use of a net. It runs the loops and conditions, and hands over what they come to. */
export class Scope {
  /** The value of each parameter, defaults included. */
  readonly values: number[] = [];
  /** No name hides another, so one table serves every block. */
  private readonly integers = new Map<string, number>();

  constructor(
    readonly template: Template,
    given: readonly (number | undefined)[],
    private readonly meter: Meter,
  ) {
    template.parameters.forEach(({ name, fallback }, index) => {
      const value = given[index] ?? (fallback ? this.evaluate(fallback) : NaN);
      this.values.push(value);
      this.integers.set(name, value);
    });
    meter.steps += this.values.length;
  }

  /** The scope of the net that this cell uses, or undefined if an error in it has been reported. */
  enter(cell: Tree.Cell): Scope | undefined {
    const used = this.template.uses.get(cell.name);
    if (!used?.sound || !suits(cell, used)) return undefined;
    const given = cell.values.map((value) => this.evaluate(value));
    return new Scope(used, given, this.meter);
  }

  /** The parameters, by name. */
  get constants(): Map<string, number> {
    return new Map(this.template.parameters.map(({ name }, index) => [name, this.values[index]]));
  }

  /** `name<1, 2>` */
  get title(): string {
    return this.values.length > 0 ? `${this.template.name}<${this.values.join(', ')}>` : this.template.name;
  }

  /** The integers at hand, to end a message with. */
  get circumstances(): string {
    const pairs = [...this.integers].slice(-6).map(([name, value]) => `${name} = ${value}`);
    return pairs.length > 0 ? ` (with ${pairs.join(', ')})` : '';
  }

  locate(place: Tree.Named): Location {
    return locateName(this.template.module.source, place);
  }

  eachStatement(
    block: readonly Tree.Statement[],
    visit: (statement: Tree.Cell | Tree.Equation) => void,
  ): void {
    this.meter.steps += block.length;
    let bound = false;
    for (const statement of block) {
      if (statement.kind === 'repetition') {
        this.repeat(statement.loop, () => this.eachStatement(statement.body, visit));
      } else if (statement.kind === 'choice') {
        const taken = statement.branches.find(({ condition }) => this.evaluate(condition));
        this.eachStatement(taken?.body ?? statement.otherwise, visit);
      } else if (statement.kind === 'let') {
        this.integers.set(statement.name, this.evaluate(statement.value));
        bound = true;
      } else {
        this.require(0, statement.at);
        visit(statement);
      }
    }
    if (bound)
      for (const statement of block) if (statement.kind === 'let') this.integers.delete(statement.name);
  }

  /**
   * Visits the terms of a list of ports, and returns the size of each group. `visit` says how many ports its term
   * stands for. A nested cell has one more principal port than is written.
   */
  eachTerm(ports: readonly Tree.Port[], nested: boolean, visit: (term: Tree.Term) => number): number[] {
    this.meter.steps += ports.length;
    const sizes = [0];
    let group = 0;
    for (const port of ports) {
      if (port.kind === 'semicolon') {
        sizes[++group] = 0;
      } else if (port.kind === 'comprehension') {
        sizes[group] += this.comprehend(port, 0, visit);
      } else if (port.kind === 'padding') {
        const missing = Math.max(0, sizes[0] + Number(nested) - sizes[group]);
        this.spend(missing, port.at);
        for (let i = 0; i < missing; i++) sizes[group] += visit(PLUG);
      } else {
        sizes[group] += visit(port);
      }
    }
    return sizes;
  }

  /** How many wires a reference stands for. */
  width({ indices }: Tree.Reference): number {
    let width = 1;
    for (const index of indices) {
      if (index.kind !== 'range') {
        this.index(index);
        continue;
      }
      const size = this.end(index) - this.index(index.from);
      if (size <= 0) return 0;
      width *= size;
    }
    return width;
  }

  /** The first index past a range. */
  end({ to, inclusive }: Tree.Range): number {
    return this.evaluate(to) + Number(inclusive);
  }

  index(expression: Tree.Expression): number {
    return this.checkedIndex(this.evaluate(expression), expression.at);
  }

  checkedIndex(value: number, at: number): number {
    if (Math.abs(value) <= MAX_INDEX) return value;
    const hint = `An index has at most ${String(MAX_INDEX).length} digits.`;
    throw this.error('index-too-large', at, `The index ${value} is too large`, hint);
  }

  spend(steps: number, at: number): void {
    this.require(steps, at);
    this.meter.steps += steps;
  }

  private require(steps: number, at: number): void {
    if (this.meter.allows(steps)) return;
    throw allowanceError('steps', this.meter.allowance, this.template.module.source.locate(at));
  }

  private comprehend(port: Tree.Comprehension, depth: number, visit: (term: Tree.Term) => number): number {
    const clause = port.clauses.at(depth);
    if (!clause) return visit(port.term);
    if (clause.kind === 'guard')
      return this.evaluate(clause.condition) ? this.comprehend(port, depth + 1, visit) : 0;
    let count = 0;
    this.repeat(clause, () => (count += this.comprehend(port, depth + 1, visit)));
    return count;
  }

  private repeat({ name, range }: Tree.Loop, body: () => void): void {
    const from = this.evaluate(range.from);
    const end = this.end(range);
    this.spend(Math.max(0, end - from), range.at);
    for (let value = from; value < end; value++) {
      this.require(0, range.at);
      this.integers.set(name, value);
      body();
    }
    this.integers.delete(name);
  }

  private evaluate(expression: Tree.Expression): number {
    this.meter.steps++;
    if (expression.kind === 'literal') return expression.value;
    if (expression.kind === 'variable') return this.integers.get(expression.name) as number;
    const { operator, at } = expression;
    const left = this.evaluate(expression.left);
    if (operator === 'and') return left && this.evaluate(expression.right);
    if (operator === 'or') return left || this.evaluate(expression.right);
    const result = calculate(operator, left, this.evaluate(expression.right));
    if (typeof result === 'number') return result;
    throw this.error(result.code, at, result.message, result.hint);
  }

  private error(code: ErrorCode, at: number, cause: string, hint: string): InputError {
    const location = this.template.module.source.locate(at);
    return new InputError({ code, message: `${cause}${this.circumstances}.`, location, hint });
  }
}
