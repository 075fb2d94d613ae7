// The state equation m = m₀ + C·x, as a linear program over the firing counts x. Every reachable marking solves it.
import type { Model } from 'highs';
import { obtain } from '../../base/util/maps.js';
import { formOf, only, valueOf, type Form } from '../markings/conditions.js';
import { initialCounts, type Counts, type Rules } from '../markings/rules.js';
import { certificateOf, type BoundedRow } from './certificate.js';
import type { Solver } from './solver.js';

/** Bounds on a row. `level` says which choice of a search it rests on. */
export interface Limit {
  readonly row: number;
  readonly least?: number;
  readonly most?: number;
  readonly level: number;
}

export interface Solution {
  readonly firings: Float64Array;
  readonly marking: Counts;
}

/** A sum of counts that never falls below its first value, or that never changes. */
export interface Invariant extends Form {
  readonly isConserved: boolean;
}

/** An exact proof that there is no solution, and the limits that it uses. */
export interface Contradiction {
  readonly used: readonly Limit[];
  readonly invariant?: Invariant;
  /** The traps that it uses. */
  readonly traps: readonly Form[];
}

interface Row {
  /** The sum of counts that it stands for. A row of firings has none. */
  readonly form?: Form;
  readonly rules: number[];
  readonly factors: number[];
  /** Its value before any firing, and the least that it ever has. */
  readonly first: number;
  floor: number;
}

/** In seconds. The solver is called again and again for so long, so that its caller can stop it. */
const SOLVER_SLICE = 0.1;
const MOST_SLICES = 100;
const [OPTIMAL, INFEASIBLE, TIME_LIMIT] = [7, 8, 13];

/** The solver's memory is not collected with the rest. */
const disposal = new FinalizationRegistry((model: Model) => model.dispose());

export class LinearProgram {
  private readonly model: Model;
  private readonly rows: Row[];
  private readonly numbers = new Map<string, number>();
  private readonly initial: Counts;
  /** The rows whose bounds in the solver are not just their floor. */
  private narrowed = new Map<number, { least: Limit | undefined; most: Limit | undefined }>();

  constructor(
    private readonly rules: Rules,
    solver: Solver,
  ) {
    const { start, counter, amount } = rules.changes;
    const [numRows, numCols] = [rules.places.length, rules.transitions.length];
    this.initial = initialCounts(rules);
    this.rows = rules.places.map(({ tokens }, at) => ({
      form: only(at),
      rules: [],
      factors: [],
      first: tokens,
      floor: 0,
    }));
    for (let rule = 0; rule < numCols; rule++) {
      for (let arc = start[rule]; arc < start[rule + 1]; arc++) {
        this.rows[counter[arc]].rules.push(rule);
        this.rows[counter[arc]].factors.push(amount[arc]);
      }
    }
    // The fewest firings make a solution that a walk can follow.
    this.model = solver.createModel({
      numRows,
      numCols,
      colCost: new Float64Array(numCols).fill(1),
      colLower: new Float64Array(numCols),
      colUpper: new Float64Array(numCols).fill(Infinity),
      rowLower: this.initial.map((tokens) => -tokens),
      rowUpper: new Float64Array(numRows).fill(Infinity),
      matrix: { format: 'csc', numRows, numCols, starts: start, indices: counter, values: amount },
    });
    disposal.register(this, this.model);
    // After presolving there would be no ray.
    this.model.options.set({
      output_flag: false,
      presolve: 'off',
      solver: 'simplex',
      time_limit: SOLVER_SLICE,
    });
  }

  /** The row of a sum of counts, and whether it is that of the negated sum. */
  rowOf({ counters, weights }: Form): { row: number; sign: number } {
    const sign = Math.sign(weights[0]);
    const form = { counters, weights: weights.map((weight) => sign * weight) };
    if (counters.length === 1 && form.weights[0] === 1) return { row: counters[0], sign };
    const row = obtain(this.numbers, `${counters} ${form.weights}`, () => {
      const sums = new Map<number, number>();
      counters.forEach((counter, term) => {
        const { rules, factors } = this.rows[counter];
        rules.forEach((rule, at) => sums.set(rule, (sums.get(rule) ?? 0) + form.weights[term] * factors[at]));
      });
      const { counters: rules, weights: factors } = formOf(sums);
      return this.add({
        form,
        rules: [...rules],
        factors: [...factors],
        first: valueOf(form, this.initial),
        floor: -Infinity,
      });
    });
    return { row, sign };
  }

  /** The row of how often these rules fire in all. */
  firingsOf(rules: number[]): number {
    return obtain(this.numbers, `${rules}`, () =>
      this.add({ rules, factors: rules.map(() => 1), first: 0, floor: -Infinity }),
    );
  }

  /** From now on these counters, which are a marked trap, hold a token between them. */
  addTrap(counters: number[]): void {
    const { row } = this.rowOf({ counters, weights: counters.map(() => 1) });
    this.rows[row].floor = 1;
    this.narrowed.set(row, { least: { row, least: NaN, level: 0 }, most: undefined });
  }

  /** Yields its work as it goes. It gives nothing if the solver fails, or its claim does not stand the exact check. */
  *solve(limits: readonly Limit[]): Generator<number, Solution | Contradiction | undefined> {
    const { model, rows } = this;
    for (let slices = 0; slices < MOST_SLICES; slices++) {
      // Another search may have had the solver in between.
      const clash = this.narrow(limits);
      if (clash) return clash;
      model.zeroAllClocks();
      const status = this.run();
      const iterations =
        status === undefined ? 0 : Math.max(0, Number(model.info.get('simplex_iteration_count')));
      const size = rows.length + this.rules.transitions.length;
      const outcome =
        status === OPTIMAL ? this.solution() : status === INFEASIBLE ? this.contradiction() : undefined;
      yield status === TIME_LIMIT ? 4_000_000 : 8000 + 8 * size + iterations * (100 + size / 8);
      if (status !== TIME_LIMIT) return outcome;
    }
    return undefined;
  }

  private run(): number | undefined {
    try {
      this.model.run();
      return this.model.getModelStatus();
    } catch {
      // It throws where its arithmetic breaks down, and that only leaves the question open.
      return undefined;
    }
  }

  private add(row: Row): number {
    this.model.addRow(-Infinity, Infinity, { indices: row.rules, values: row.factors });
    return this.rows.push(row) - 1;
  }

  private narrow(limits: readonly Limit[]): Contradiction | undefined {
    const wanted: typeof this.narrowed = new Map();
    for (const limit of limits) {
      const { floor, form } = this.rows[limit.row];
      const bounds = obtain(wanted, limit.row, () => ({ least: undefined, most: undefined }));
      if ((limit.least ?? -Infinity) > (bounds.least?.least ?? floor)) bounds.least = limit;
      if ((limit.most ?? Infinity) < (bounds.most?.most ?? Infinity)) bounds.most = limit;
      if ((bounds.least?.least ?? floor) > (bounds.most?.most ?? Infinity)) {
        const traps = !bounds.least && floor > 0 ? [form as Form] : [];
        return { used: [bounds.least ?? [], bounds.most ?? []].flat(), traps };
      }
    }
    const before = this.narrowed;
    this.narrowed = wanted;
    for (const row of new Set([...before.keys(), ...wanted.keys()])) {
      const [old, now] = [before.get(row), wanted.get(row)];
      if (old?.least?.least === now?.least?.least && old?.most?.most === now?.most?.most) continue;
      const { least, most } = this.rowAt(row);
      this.model.changeRowBounds(row, least, most);
    }
    return undefined;
  }

  private rowAt(row: number): BoundedRow {
    const { rules, factors, first, floor } = this.rows[row];
    const { least, most } = this.narrowed.get(row) ?? {};
    return { rules, factors, least: (least?.least ?? floor) - first, most: (most?.most ?? Infinity) - first };
  }

  private solution(): Solution {
    const { colValue, rowValue } = this.model.getSolution();
    return { firings: colValue, marking: this.initial.map((tokens, counter) => tokens + rowValue[counter]) };
  }

  private contradiction(): Contradiction | undefined {
    const ray = this.model.getDualRay()?.values;
    const rowAt = (row: number): BoundedRow => this.rowAt(row);
    const certificate = (ray && certificateOf(ray, rowAt)) ?? this.emptyRow(rowAt);
    if (!certificate) return undefined;
    const [used, traps, sum]: [Limit[], Form[], Map<number, number>] = [[], [], new Map()];
    let isOfCounts = true;
    for (const [row, multiplier] of certificate.multipliers) {
      const { form, floor } = this.rows[row];
      const limit = this.narrowed.get(row)?.[multiplier > 0 ? 'most' : 'least'];
      if (limit) used.push(limit);
      else if (floor > 0) traps.push(form as Form);
      isOfCounts &&= form !== undefined;
      form?.counters.forEach((counter, at) =>
        sum.set(counter, (sum.get(counter) ?? 0) + multiplier * form.weights[at]),
      );
    }
    const invariant = { ...formOf(sum), isConserved: certificate.isConserved };
    return { used, traps, ...(isOfCounts && invariant.counters.length > 0 && { invariant }) };
  }

  /** The solver gives no ray where a row that no firing changes is out of its bounds. */
  private emptyRow(rowAt: (row: number) => BoundedRow): ReturnType<typeof certificateOf> {
    const row = [...this.narrowed.keys()].find(
      (row) => rowAt(row).rules.length === 0 && (rowAt(row).least > 0 || rowAt(row).most < 0),
    );
    return row === undefined
      ? undefined
      : certificateOf([1], () => rowAt(row)) && {
          multipliers: new Map([[row, rowAt(row).most < 0 ? 1 : -1]]),
          isConserved: true,
        };
  }
}
