// The bindings of a transition, found as a database joins tables: each input token is matched against the colours that
// its place has, the rarest first, and the guard gives the values of the variables that are left.
import type { Budget } from '../../base/search/budget.js';
import { addTo } from '../../base/util/maps.js';
import { calculate } from '../../core/integers.js';
import { variablesOf, wrapped } from '../../core/symmetric-net.js';
import type { ColouredTransition, Field, Guard, Variable } from '../../core/symmetric-net.js';

export type Colour = readonly number[];

export type Binding = ReadonlyMap<Variable, number>;

/** One token that a transition surely takes. */
export interface Pattern {
  readonly place: number;
  readonly fields: readonly Field[];
}

/** Some colours of one place, by the value of each field. */
export class Colours {
  readonly all: Colour[] = [];
  readonly byField: Map<number, Colour[]>[] = [];

  add(colour: Colour): void {
    this.all.push(colour);
    colour.forEach((value, at) => addTo((this.byField[at] ??= new Map()), value, colour));
  }
}

export type Supply = ReadonlyMap<number, Colours>;

export function valueOf(field: Field, binding: Binding): number | undefined {
  if (!field.variable) return field.value;
  const value = binding.get(field.variable);
  return value === undefined || field.shift === 0 ? value : wrapped(value + field.shift, field.sort);
}

export class Binder {
  readonly variables: readonly Variable[];
  readonly patterns: readonly Pattern[];
  private readonly binding = new Map<Variable, number>();
  private work = 0;

  constructor(readonly transition: ColouredTransition) {
    this.variables = variablesOf(transition);
    this.patterns = transition.inputs.flatMap(({ place, tokens }) =>
      tokens.flatMap((part) =>
        'fields' in part && part.weight > 0 && part.fields.every((field) => !('all' in field))
          ? { place, fields: part.fields as readonly Field[] }
          : [],
      ),
    );
  }

  /** Shows each binding under which the guard holds and the supply has every pattern. With `first`, those that give it this colour. */
  each(supply: Supply, budget: Budget, found: (binding: Binding) => void, first?: [Pattern, Colour]): void {
    const { binding, variables } = this;
    const { guard } = this.transition;
    const tryEach = (pattern: Pattern, colours: readonly Colour[], open: readonly Pattern[]): void => {
      const fresh = pattern.fields.flatMap(({ variable }) =>
        variable && !binding.has(variable) ? variable : [],
      );
      const others = open.filter((other) => other !== pattern);
      this.work += colours.length;
      for (const colour of colours) {
        if (this.unify(pattern, colour)) extend(others, fresh.length > 0);
        for (const variable of fresh) binding.delete(variable);
      }
    };
    const extend = (open: readonly Pattern[], hasNews: boolean): void => {
      budget.spend(1 + this.work);
      this.work = 0;
      if (hasNews && guard && this.refutes(guard)) return;
      if (open.length > 0) {
        const choices = open.map((pattern) => this.candidates(pattern, supply));
        const best = choices.reduce(
          (least, { length }, at) => (length < choices[least].length ? at : least),
          0,
        );
        return tryEach(open[best], choices[best], open);
      }
      const free = variables.filter((variable) => !binding.has(variable));
      if (free.length === 0) return found(binding);
      for (const variable of guard ? free : []) {
        const values = this.allowed(guard as Guard, variable);
        if (values) return assignEach(variable, values);
      }
      assignEach(free[0], free[0].sort.values.keys());
    };
    const assignEach = (variable: Variable, values: Iterable<number>): void => {
      for (const value of values) {
        binding.set(variable, value);
        extend([], true);
      }
      binding.delete(variable);
    };
    binding.clear();
    if (!first) extend(this.patterns, true);
    else if (this.unify(...first))
      extend(
        this.patterns.filter((pattern) => pattern !== first[0]),
        true,
      );
  }

  private candidates({ place, fields }: Pattern, supply: Supply): readonly Colour[] {
    const colours = supply.get(place);
    if (!colours) return [];
    return fields.reduce<readonly Colour[]>((fewest, field, at) => {
      const value = valueOf(field, this.binding);
      const fitting = value === undefined ? fewest : (colours.byField[at].get(value) ?? []);
      return fitting.length < fewest.length ? fitting : fewest;
    }, colours.all);
  }

  private unify({ fields }: Pattern, colour: Colour): boolean {
    return fields.every((field, at) => {
      const value = valueOf(field, this.binding);
      if (value !== undefined || !field.variable) return value === colour[at];
      this.binding.set(field.variable, wrapped(colour[at] - field.shift, field.sort));
      return true;
    });
  }

  /** Whether the guard is false however the free variables are bound. */
  private refutes(guard: Guard): boolean {
    if (guard.kind !== 'compare')
      return guard.operands[guard.kind === 'and' ? 'some' : 'every']((operand) => this.refutes(operand));
    this.work += 1 / 4;
    const left = valueOf(guard.left, this.binding);
    const right = valueOf(guard.right, this.binding);
    return left !== undefined && right !== undefined && calculate(guard.relation, left, right) === 0;
  }

  /** The only values that the guard's equations leave to a free variable, if they confine it. */
  private allowed(guard: Guard, variable: Variable): Set<number> | undefined {
    if (guard.kind === 'compare') {
      const [own, other] =
        guard.left.variable === variable ? [guard.left, guard.right] : [guard.right, guard.left];
      const value = valueOf(other, this.binding);
      if (guard.relation !== '==' || own.variable !== variable || value === undefined) return undefined;
      return new Set([wrapped(value - own.shift, own.sort)]);
    }
    const union = new Set<number>();
    for (const operand of guard.operands) {
      if (guard.kind === 'or' && this.refutes(operand)) continue;
      const values = this.allowed(operand, variable);
      if (guard.kind === 'and' ? values : !values) return values;
      for (const value of values ?? []) union.add(value);
    }
    return guard.kind === 'or' ? union : undefined;
  }
}
