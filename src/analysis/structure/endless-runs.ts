// Whether a place/transition net can run for ever, as far as its structure and one run can tell.
import type { Lasso } from '../../base/search/cycles.js';
import { labelOf, roleOf, type PetriNet, effectOf } from '../../core/petri-net.js';

/** The steps of the run, for each transition of the net and beyond that. */
const STEPS = { each: 20, base: 2000 };

/** A transition fires only so often if it drains a place that only such transitions fill. Says whether all do. */
export function mustEnd({ places, transitions }: PetriNet): boolean {
  const effects = transitions.map(effectOf);
  const fillers = places.map(() => 0);
  const drains = places.map((): number[] => []);
  effects.forEach((effect, at) =>
    effect.forEach(([place, change]) => (change > 0 ? fillers[place]++ : drains[place].push(at))),
  );
  const finite = new Set(drains.flatMap((those, place) => (fillers[place] === 0 ? those : [])));
  for (const transition of finite) {
    for (const [place, change] of effects[transition])
      if (change > 0 && --fillers[place] === 0) drains[place].forEach((at) => finite.add(at));
  }
  return finite.size === transitions.length;
}

/** Whether some transition needs only tokens that are there at the start and that nothing takes away. */
export function neverStops({ places, transitions }: PetriNet): boolean {
  const drained = new Set(
    transitions.flatMap(effectOf).flatMap(([place, change]) => (change < 0 ? place : [])),
  );
  return transitions.some(({ inputs }) =>
    inputs.every(({ place, weight }) => !drained.has(place) && places[place].tokens >= weight),
  );
}

/** Follows the latest tokens, so that in a wide net one part comes round before the others have moved. */
export function findEndlessRun({ places, transitions }: PetriNet): Lasso | undefined {
  const steps = transitions.filter((transition) => roleOf(transition) === 'step');
  const effects = steps.map(effectOf);
  const users = places.map((): number[] => []);
  steps.forEach(({ inputs }, at) => inputs.forEach(({ place }) => users[place].push(at)));
  const marking = places.map(({ tokens }) => tokens);
  const candidates = [...steps.keys()].reverse();
  const path: number[] = [];
  const lassoAt = (to: number): Lasso | undefined => {
    const balance = new Map<number, number>();
    for (let from = to - 1, deficits = 0; from >= 0; from--) {
      for (const [place, change] of effects[path[from]]) {
        const before = balance.get(place) ?? 0;
        balance.set(place, before + change);
        deficits += Number(before + change < 0) - Number(before < 0);
      }
      if (deficits > 0) continue;
      // The same round of steps may have begun earlier.
      let [start, end] = [from, to];
      for (; start > 0 && path[start - 1] === path[end - 1]; end--) start--;
      const labels = path.slice(0, end).map((at) => labelOf(steps[at]));
      return { stem: labels.slice(0, start), loop: labels.slice(start) };
    }
    return undefined;
  };
  for (
    let next = candidates.pop(), check = 4;
    next !== undefined && path.length < STEPS.base + STEPS.each * steps.length;
    next = candidates.pop()
  ) {
    if (steps[next].inputs.some(({ place, weight }) => marking[place] < weight)) continue;
    candidates.push(next);
    for (const [place, change] of effects[next]) {
      marking[place] += change;
      if (change > 0) for (const user of users[place]) candidates.push(user);
    }
    if (path.push(next) < check) continue;
    check = Math.ceil(check * 1.2);
    const lasso = lassoAt(path.length);
    if (lasso) return lasso;
  }
  return undefined;
}
