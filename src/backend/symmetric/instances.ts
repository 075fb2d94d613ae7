// The plain places and transitions that a symmetric net stands for, each made when it is first needed.
import { LimitError } from '../../base/errors/errors.js';
import type { Budget } from '../../base/search/budget.js';
import { addTo, obtain } from '../../base/util/maps.js';
import type { Arc, Transition } from '../../core/petri-net.js';
import type { ColouredArc, Multiset, SymmetricNet } from '../../core/symmetric-net.js';
import { Binder, valueOf, type Binding, type Colour, type Pattern } from './bindings.js';

/** One colour of one place. */
export interface PlaceInstance {
  readonly place: number;
  readonly colour: Colour;
}

/** Making a token or an arc costs as much as this many tries of a colour. */
const WORK_PER_TOKEN = 4;

export class Instances {
  readonly places: PlaceInstance[] = [];
  readonly binders: readonly Binder[];
  private readonly numbers = new Map<string, number>();
  private readonly takers = new Map<string, [Binder, Pattern][]>();

  /** With `everyPattern`, a transition is listed under each of its patterns, and else under its first. */
  constructor(
    readonly net: SymmetricNet,
    everyPattern: boolean,
  ) {
    this.binders = net.transitions.map((transition) => new Binder(transition));
    for (const binder of this.binders) {
      for (const pattern of everyPattern ? binder.patterns : binder.patterns.slice(0, 1)) {
        const colour = pattern.fields.map((field) => valueOf(field, NO_BINDING));
        const key = colour.includes(undefined) ? `${pattern.place}` : `${pattern.place}:${colour.join()}`;
        addTo(this.takers, key, [binder, pattern]);
      }
    }
  }

  initial(budget: Budget): Arc[] {
    const arcs = this.net.places.map(({ initial }, place) => ({ place, tokens: initial }));
    return this.arcsOf(arcs, NO_BINDING, budget);
  }

  /** The patterns that might fit this colour. */
  takersOf({ place, colour }: PlaceInstance): [Binder, Pattern][] {
    return [`${place}`, `${place}:${colour.join()}`].flatMap((key) => this.takers.get(key) ?? []);
  }

  /** `Think(0, 1)` */
  nameOf({ place, colour }: PlaceInstance): string {
    const { name, sorts } = this.net.places[place];
    return withArguments(
      name,
      colour.map((value, at) => sorts[at].values[value]),
    );
  }

  /** A transition of the `tokens` encoding is one step under any binding, and keeps that step's name. */
  transition({ transition, variables }: Binder, binding: Binding, budget: Budget): Transition {
    const { id, name, inputs, outputs } = transition;
    const values = variables.map((variable) => variable.sort.values[binding.get(variable) as number]);
    const shown = this.net.origin?.encoding === 'tokens' ? [] : variables;
    return {
      id: [id, ...values].join('_'),
      name: withArguments(
        name,
        shown.map((variable, at) => `${variable.name}=${values[at]}`),
      ),
      inputs: this.arcsOf(inputs, binding, budget),
      outputs: this.arcsOf(outputs, binding, budget),
    };
  }

  private arcsOf(arcs: readonly ColouredArc[], binding: Binding, budget: Budget): Arc[] {
    const ground: Arc[] = [];
    for (const { place: own, tokens } of arcs) {
      for (const [place, weight] of this.evaluate(own, tokens, binding, budget)) {
        if (!Number.isSafeInteger(weight)) throw overflow(this.nameOf(this.places[place]));
        if (weight > 0) ground.push({ place, weight });
      }
    }
    return ground;
  }

  private evaluate(place: number, sum: Multiset, binding: Binding, budget: Budget): Map<number, number> {
    const weights = new Map<number, number>();
    const add = (instance: number, weight: number): unknown =>
      weights.set(instance, (weights.get(instance) ?? 0) + weight);
    for (const part of sum) {
      if ('from' in part) {
        const less = this.evaluate(place, part.less, binding, budget);
        for (const [instance, weight] of this.evaluate(place, part.from, binding, budget))
          add(instance, Math.max(0, weight - (less.get(instance) ?? 0)));
        continue;
      }
      budget.spend(WORK_PER_TOKEN);
      let colours: Colour[] = [
        part.fields.map((field) => ('all' in field ? 0 : (valueOf(field, binding) as number))),
      ];
      part.fields.forEach((field, at) => {
        if (!('all' in field)) return;
        budget.spend(WORK_PER_TOKEN * colours.length * field.sort.values.length);
        colours = colours.flatMap((colour) => field.sort.values.map((_, value) => colour.with(at, value)));
      });
      for (const colour of colours) {
        const make = (): number => this.places.push({ place, colour }) - 1;
        add(obtain(this.numbers, `${place}:${colour.join()}`, make), part.weight);
      }
    }
    return weights;
  }
}

const NO_BINDING: Binding = new Map();

export function withArguments(name: string, values: readonly string[]): string {
  return values.length === 0 ? name : `${name}(${values.join(', ')})`;
}

function overflow(place: string): LimitError {
  return new LimitError({
    code: 'overflow',
    message: `An arc or marking has 2^53 tokens of ${place}, or more.`,
  });
}
