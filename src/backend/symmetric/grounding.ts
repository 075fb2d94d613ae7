// Turns a symmetric net into a place/transition net by semi-naive evaluation, as in Datalog. A colour counts once the
// initial marking or some binding puts it on its place, and a binding counts once all its inputs do.
import { LimitError } from '../../base/errors/errors.js';
import { Budget } from '../../base/search/budget.js';
import { grouped } from '../../base/util/count.js';
import { addTo, obtain, stored } from '../../base/util/maps.js';
import type { Arc, PetriNet, Transition } from '../../core/petri-net.js';
import type { SymmetricNet } from '../../core/symmetric-net.js';
import type { EncodingOptions } from '../petri-encoding/limits.js';
import { Colours, type Binder, type Binding } from './bindings.js';
import { Instances } from './instances.js';

const DEFAULT_MAX_TRANSITIONS = 200_000;
const WORK_PER_TRANSITION = 150;

/** A net with the same marking graph, in which each binding is a transition. Throws a `LimitError` if it is too large. */
export function groundSymmetric(net: SymmetricNet, options: EncodingOptions = {}): PetriNet {
  const { maxTransitions = DEFAULT_MAX_TRANSITIONS, monitor } = options;
  const instances = new Instances(net, true);
  const found = new Map(instances.binders.map((binder) => [binder, [] as Transition[]]));
  const tried = new Map(instances.binders.map((binder) => [binder, new Set<string>()]));
  const size = new Budget(maxTransitions, {
    refusal: () => tooLarge(net, maxTransitions),
    reportEvery: Infinity,
  });
  const budget = new Budget(WORK_PER_TRANSITION * Math.max(maxTransitions, DEFAULT_MAX_TRANSITIONS), {
    refusal: () => tooLarge(net, maxTransitions),
    monitor,
    progress: () => ({ unit: 'transitions', done: size.spent }),
    reportEvery: 100_000,
  });
  const initial = new Map(instances.initial(budget).map(({ place, weight }) => [place, weight]));
  const marked = new Set(initial.keys());
  const supply = new Map<number, Colours>();
  /** The bindings that take a sum or a difference of colours, under one that is still missing. */
  const waiting = new Map<number, [Binder, Transition][]>();

  const admit = (binder: Binder, transition: Transition): void => {
    const missing = transition.inputs.find(({ place }) => !marked.has(place));
    if (missing) return addTo(waiting, missing.place, [binder, transition]);
    stored(found, binder).push(transition);
    for (const { place } of transition.outputs) marked.add(place);
  };
  const consider = (binder: Binder) => (binding: Binding) => {
    const [keys, key] = [stored(tried, binder), binder.variables.map((one) => binding.get(one)).join()];
    if (keys.has(key)) return;
    keys.add(key);
    size.spend(1);
    admit(binder, instances.transition(binder, binding, budget));
  };
  for (const binder of instances.binders)
    if (binder.patterns.length === 0) binder.each(supply, budget, consider(binder));
  for (const number of marked) {
    const instance = instances.places[number];
    obtain(supply, instance.place, () => new Colours()).add(instance.colour);
    for (const [binder, transition] of waiting.get(number) ?? []) admit(binder, transition);
    for (const [binder, pattern] of instances.takersOf(instance))
      binder.each(supply, budget, consider(binder), [pattern, instance.colour]);
  }
  return assemble(instances, marked, initial, [...found.values()]);
}

function assemble(
  instances: Instances,
  marked: ReadonlySet<number>,
  initial: ReadonlyMap<number, number>,
  bindings: readonly (readonly Transition[])[],
): PetriNet {
  const { net, places: all } = instances;
  const order = [...marked].sort((one, other) => {
    const [mine, theirs] = [all[one], all[other]];
    const at = mine.colour.findIndex((value, field) => value !== theirs.colour[field]);
    return mine.place - theirs.place || mine.colour[at] - theirs.colour[at];
  });
  const renumbered = new Map(order.map((number, at) => [number, at]));
  const arcs = (list: readonly Arc[]): Arc[] =>
    list.map(({ place, weight }) => ({ place: stored(renumbered, place), weight }));

  const taken = new Set([...net.places, ...net.transitions].map(({ id }) => id));
  const freshId = (wanted: string, own: string): string => {
    let id = wanted;
    for (let number = 2; id !== own && taken.has(id); number++) id = `${wanted}_${number}`;
    taken.add(id);
    return id;
  };
  const families = {
    places: net.places.map(({ id, name }) => ({ id, name, members: [] as number[] })),
    transitions: net.transitions.map(({ id, name }) => ({ id, name, members: [] as number[] })),
  };
  const places = order.map((number, at) => {
    const { place, colour } = all[number];
    const { id, sorts } = net.places[place];
    families.places[place].members.push(at);
    return {
      id: freshId([id, ...colour.map((value, field) => sorts[field].values[value])].join('_'), id),
      name: instances.nameOf(all[number]),
      tokens: initial.get(number) ?? 0,
    };
  });
  const transitions: Transition[] = [];
  bindings.forEach((list, family) => {
    for (const { id, name, inputs, outputs } of list) {
      families.transitions[family].members.push(transitions.length);
      transitions.push({
        id: freshId(id, net.transitions[family].id),
        name,
        inputs: arcs(inputs),
        outputs: arcs(outputs),
      });
    }
  });
  return { name: net.name, places, transitions, families, ...(net.origin && { origin: net.origin }) };
}

function tooLarge({ name }: SymmetricNet, limit: number): LimitError {
  return new LimitError({
    code: 'encoding-too-large',
    message: `The symmetric net ${name} is too large to ground within the limit of ${grouped(limit)} transitions.`,
    hint: 'Take a smaller instance, or raise `maxTransitions`.',
    settings: ['maxTransitions'],
  });
}
