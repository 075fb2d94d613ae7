// A dry run of expansion, so that a net past the limits is refused before any of it takes memory.
import { InputError, LimitError } from '../../base/errors/errors.js';
import type { Monitor } from '../../base/search/monitor.js';
import type { Template } from './library.js';
import { allowanceError, MAX_DEPTH, type Allowance } from './limits.js';
import { endlessRecursion } from './recursion.js';
import { Meter, Scope } from './scope.js';
import type { Cell, Named, Term } from './tree.js';

/** What a use of a net costs beyond its statements, in steps. It keeps a step worth about the same time. */
const STEPS_PER_USE = 30;

/** The sizes of uses that take this many steps are remembered, up to `MEMO_SIZE` for each net. */
const WORTH_REMEMBERING = 1000;
const MEMO_SIZE = 10_000;

/** Returns how many steps expansion will take. Throws if it would pass a limit, or never end. */
export function measure(
  root: Template,
  values: readonly (number | undefined)[],
  allowance: Allowance,
  monitor: Monitor | undefined,
  stepsSpent: number,
): number {
  const meter = new Meter(allowance, monitor);
  meter.steps = stepsSpent;
  new Measurer(meter).run(new Scope(root, values, meter));
  return meter.steps - stepsSpent;
}

/** A use of a net that is being measured. */
interface Frame {
  readonly scope: Scope;
  /** The totals when it was entered. */
  readonly before: Allowance;
  /** The uses in its body that are still to be measured, last first, and the values of their parameters. */
  readonly cells: Cell[];
  readonly values: number[][];
}

class Measurer {
  private cells = 0;
  private ports = 0;
  private readonly path: Frame[] = [];
  private readonly sizes = new Map<Template, Map<string, Allowance>>();

  constructor(private readonly meter: Meter) {}

  run(root: Scope): void {
    this.enter(root);
    for (let frame; (frame = this.path.at(-1));) {
      const cell = frame.cells.pop();
      const used = cell && frame.scope.template.uses.get(cell.name);
      if (!used) {
        this.leave(frame);
        continue;
      }
      const values = frame.values.pop() ?? [];
      const size = this.sizes.get(used)?.get(values.join());
      if (size) {
        this.add(frame.scope, cell, size.cells, size.ports);
        frame.scope.spend(size.steps, cell.at);
      } else {
        const scope = new Scope(used, values, this.meter);
        this.checkDescent(frame.scope, cell, scope);
        this.enter(scope);
      }
    }
  }

  private enter(scope: Scope): void {
    const before = { cells: this.cells, ports: this.ports, steps: this.meter.steps };
    const frame: Frame = { scope, before, cells: [], values: [] };
    let place: Named = scope.template;
    const visitCell = (cell: Cell, nested: boolean): void => {
      place = cell;
      for (const part of cell.label) scope.width(part);
      scope.eachTerm(cell.ports, nested, visitTerm);
      if (cell.primitive || scope.template.agents.has(cell.name))
        return this.add(scope, cell, 1, Number(nested));
      scope.spend(STEPS_PER_USE, cell.at);
      const inner = scope.enter(cell);
      if (!inner) return;
      frame.cells.push(cell);
      frame.values.push(inner.values);
    };
    const visitTerm = (term: Term): number => {
      if (term.kind === 'cell') visitCell(term, true);
      const width = term.kind === 'reference' ? scope.width(term) : 1;
      this.add(scope, term.kind === 'plug' ? place : term, Number(term.kind === 'plug'), width);
      if (term.kind === 'reference' && width > 1) scope.spend(width * term.indices.length, term.at);
      return width;
    };
    scope.eachTerm(scope.template.ports, false, visitTerm);
    scope.eachStatement(scope.template.body, (statement) => {
      if (statement.kind === 'cell') return visitCell(statement, false);
      visitTerm(statement.left);
      visitTerm(statement.right);
    });
    frame.cells.reverse();
    frame.values.reverse();
    this.path.push(frame);
  }

  private leave({ scope: { template, values }, before }: Frame): void {
    this.path.pop();
    if (this.meter.steps - before.steps < WORTH_REMEMBERING) return;
    const sizes = this.sizes.get(template) ?? new Map<string, Allowance>();
    this.sizes.set(template, sizes);
    if (sizes.size === MEMO_SIZE) sizes.clear();
    sizes.set(values.join(), {
      cells: this.cells - before.cells,
      ports: this.ports - before.ports,
      steps: this.meter.steps - before.steps,
    });
  }

  private add(scope: Scope, place: Named, cells: number, ports: number): void {
    const { allowance } = this.meter;
    if ((this.cells += cells) > allowance.cells)
      throw allowanceError('cells', allowance, scope.locate(place));
    if ((this.ports += ports) > allowance.ports)
      throw allowanceError('ports', allowance, scope.locate(place));
  }

  private checkDescent(user: Scope, cell: Cell, inner: Scope): void {
    const { path } = this;
    // Brent's method: comparing with one enclosing use, moved at each power of two, finds any cycle.
    const mark = 2 ** Math.floor(Math.log2(path.length)) - 1;
    const earlier = path[mark].scope;
    if (
      earlier.template === inner.template &&
      earlier.values.every((value, i) => value === inner.values[i])
    ) {
      const cycle = path.slice(mark).map(({ scope }) => scope.title);
      throw new InputError(endlessRecursion(user.template, cell, cycle));
    }
    if (path.length <= MAX_DEPTH) return;
    throw new LimitError({
      code: 'recursion-too-deep',
      message: `Nets are used inside nets more than ${MAX_DEPTH.toLocaleString('en')} deep, here as \`${inner.title}\`.`,
      location: user.locate(cell),
      hint: 'Check that the recursion reaches the case that ends it, or use `for` instead.',
    });
  }
}
