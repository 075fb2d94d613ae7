// A chemical machine as a Petri net. A place is a molecule or a whole membrane of the open solution, and a transition is an
// instance of a rule. Any set of instances gives the right marking graph if it has all that can fire.
import { LimitError } from '../../base/errors/errors.js';
import { Budget } from '../../base/search/budget.js';
import { grouped } from '../../base/util/count.js';
import { obtain, stored } from '../../base/util/maps.js';
import type { Bounds, Cham } from '../../core/cham.js';
import type { Arc, PetriNet } from '../../core/petri-net.js';
import { bagOf, entriesOf, pack, sum, unpack, type Bag } from '../cham-engine/bag.js';
import { Reactor, type Instance } from '../cham-engine/reactor.js';
import { spellSubstances } from '../cham/interpreter.js';
import { MAX_COEFFICIENT, MAX_PATTERNS } from '../cham/limits.js';
import type { EncodingOptions } from '../petri-encoding/limits.js';

const DEFAULT_MAX_TRANSITIONS = 200_000;
/** In molecules of the solutions that are made. */
const SHORT_SEARCH = 500_000;
const LONG_SEARCH = 20_000_000;
const SATURATION = 1_000_000;

/** Throws a `LimitError` if the machine makes new molecules without end, or too many. */
export function netOfCham(cham: Cham, bounds: Bounds, options: EncodingOptions = {}): PetriNet {
  const { maxTransitions = DEFAULT_MAX_TRANSITIONS, monitor } = options;
  const attempt = (find: typeof search, work: number): PetriNet | undefined => {
    const [reactor, found] = [new Reactor(cham, bounds), new Map<string, Instance>()];
    const budget = new Budget(work, {
      monitor,
      reportEvery: 10_000,
      progress: () => ({ unit: 'transitions', done: found.size }),
    });
    const note = (instance: Instance): void => {
      obtain(found, `${instance.needs.join()} ${instance.change?.join()} ${instance.label}`, () => instance);
      if (found.size > maxTransitions) budget.spend(Infinity);
    };
    return budget.attempt(() => find(reactor, budget, note))
      ? assemble(cham, reactor, [...found.values()])
      : undefined;
  };
  const petri =
    attempt(search, SHORT_SEARCH) ?? attempt(saturate, SATURATION) ?? attempt(search, LONG_SEARCH);
  if (petri) return petri;
  throw new LimitError({
    code: 'encoding-too-large',
    message: `${cham.source} makes too many different molecules for a Petri net within the limit of ${grouped(maxTransitions)} transitions.`,
    hint: 'Lower `depth` or `stack`, take a smaller instance with `parameters`, or raise `maxTransitions`.',
    settings: ['depth', 'stack', 'parameters', 'maxTransitions'],
  });
}

/** Visits every solution, and so finds the least net. */
function search(reactor: Reactor, budget: Budget, note: (instance: Instance) => void): boolean {
  const solutions = new Set([reactor.initial]);
  for (const packed of solutions) {
    const solution = unpack(packed);
    for (const instance of reactor.instancesIn(solution)) {
      if (instance.fault) throw instance.fault;
      budget.spend(10 + solution.length / 2);
      note(instance);
      if (instance.change) solutions.add(pack(sum(solution, instance.change)));
    }
  }
  return true;
}

/** Lets plenty of each molecule that has been made react, until nothing new is. It gives up on any fault, which may be none. */
function saturate(reactor: Reactor, budget: Budget, note: (instance: Instance) => void): boolean {
  const known = new Set(entriesOf(unpack(reactor.initial)).map(([id]) => id));
  try {
    for (let before = -1; known.size > before;) {
      before = known.size;
      budget.spend(before);
      for (const instance of reactor.instancesIn(
        bagOf(Array.from(known, (id) => [id, MAX_COEFFICIENT * MAX_PATTERNS])),
      )) {
        if (instance.fault) return false;
        budget.spend(1);
        note(instance);
        for (const [id] of entriesOf(instance.change ?? [])) known.add(id);
      }
    }
    return true;
  } catch (error) {
    if (error instanceof LimitError) return false;
    throw error;
  }
}

function assemble(cham: Cham, reactor: Reactor, found: readonly Instance[]): PetriNet {
  const initial = new Map(entriesOf(unpack(reactor.initial)));
  const instances = withoutTwins(found, initial);
  const ids = [
    ...new Set([
      ...initial.keys(),
      ...instances.flatMap(({ needs, change = [] }) => entriesOf([...needs, ...change]).map(([id]) => id)),
    ]),
  ];
  const numbers = new Map(ids.map((id, place) => [id, place]));
  const arcsOf = (bag: Bag): Arc[] =>
    entriesOf(bag).map(([id, weight]) => ({ place: stored(numbers, id), weight }));
  return {
    name: cham.source.replace(/^.*[\\/]|\.cham$/gs, ''),
    places: ids.map((id, place) => ({
      id: `p${place}`,
      name: spellSubstances(cham, reactor.substances, [id, 1])[0],
      tokens: initial.get(id) ?? 0,
    })),
    transitions: instances.map(({ label, needs, change }, at) => ({
      id: `t${at}`,
      name: change ? label : `cut ${label}`,
      inputs: arcsOf(needs),
      outputs: arcsOf(sum(needs, change ?? [])),
    })),
  };
}

/** Instances with one label and one result are one step, so one is dropped if another can fire whenever it can. */
function withoutTwins(found: readonly Instance[], initial: ReadonlyMap<number, number>): Instance[] {
  const lasting = new Map(initial);
  const twins = new Map<string, Instance[]>();
  for (const { change = [] } of found)
    for (const [id, count] of entriesOf(change)) if (count < 0) lasting.delete(id);
  const follows = (one: Instance, other: Instance): boolean => {
    const there = new Map(entriesOf(other.needs));
    return entriesOf(one.needs).every(
      ([id, count]) => count <= Math.max(there.get(id) ?? 0, lasting.get(id) ?? 0),
    );
  };
  for (const instance of found) {
    const key = `${instance.change?.join()} ${instance.label}`;
    const kept = twins.get(key) ?? [];
    if (!kept.some((one) => follows(one, instance)))
      twins.set(key, [...kept.filter((one) => !follows(instance, one)), instance]);
  }
  return [...twins.values()].flat();
}
