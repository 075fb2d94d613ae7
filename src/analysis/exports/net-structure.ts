// What can be said of a Petri net without firing a transition.
import type { EncodingOptions } from '../../backend/petri-encoding/limits.js';
import { Budget } from '../../base/search/budget.js';
import { arcCount, effectOf, roleOf, type PetriNet } from '../../core/petri-net.js';
import { extensionsOf } from '../../core/petri-extensions.js';
import { atLeast, only } from '../markings/conditions.js';
import { rulesOf, type Rules } from '../markings/rules.js';
import type { Problem } from '../problem/problem.js';
import { classesOf, type NetClasses } from '../structure/classes.js';
import { placeBounds } from '../structure/flows.js';
import { minimalSemiflows, type Vector } from '../structure/semiflows.js';
import { loadSolver } from '../structure/solver.js';
import { hasStateEquation, StateEquation } from '../structure/state-equation.js';
import { Closures } from '../structure/traps.js';

export interface NetStructure {
  readonly places: number;
  readonly transitions: number;
  readonly arcs: number;
  /** Inhibitor arcs and the like, in words. */
  readonly extensions: readonly string[];
  /** Whether the net holds steps back at a bound. All is then said of the part within the bounds. */
  readonly cut: boolean;
  readonly classes: NetClasses;
  /** In every reachable marking the weighted tokens come to `tokens`. */
  readonly placeInvariants: Minimal<{ readonly terms: readonly Term[]; readonly tokens: number }>;
  /** To fire each transition so often leads back to the same marking, if it can be done. */
  readonly transitionInvariants: Minimal<{ readonly terms: readonly Term[] }>;
  /** No reachable marking has more. It is null where the structure gives no bound, and the place may yet have one. */
  readonly bounds: readonly { readonly place: string; readonly most: number | null }[];
  readonly siphons: Minimal<PlaceSet & { readonly holdsMarkedTrap: boolean }>;
  readonly traps: Minimal<PlaceSet>;
  /** Present where siphons and traps prove it. */
  readonly deadlockFree?: true;
  /** Present where Commoner's theorem decides it. */
  readonly live?: boolean;
}

/** There can be exponentially many, so the search has a limit. */
export interface Minimal<Member> {
  readonly complete: boolean;
  readonly list: readonly Member[];
}

export interface Term {
  readonly name: string;
  readonly weight: number;
}

export interface PlaceSet {
  readonly places: readonly string[];
  /** Initially. */
  readonly marked: boolean;
}

/** For each list, and for the bounds together. */
const MOST = { members: 1000, work: 20_000_000, closureWork: 200_000_000, solves: 30, tokens: 2 ** 30 };

/** Of the problem's Petri net, without the transitions that only mark a state. */
export async function structureOf(problem: Problem, options: EncodingOptions = {}): Promise<NetStructure> {
  const whole = problem.petri(options);
  const transitions = whole.transitions.filter((one) => !problem.hasRoles || roleOf(one) === 'step');
  const petri = { ...whole, transitions };
  const { places } = petri;
  const budget = (work: number): Budget =>
    new Budget(work, { monitor: options.monitor, reportEvery: 100_000 });
  const [byPlace, byTransition] = incidenceOf(petri);
  const placeFlows = listed((own) => minimalSemiflows(byPlace, own), budget(MOST.work));
  const transitionFlows = listed((own) => minimalSemiflows(byTransition, own), budget(MOST.work));
  const rules = rulesOf(petri, false, true);
  const trapping = Closures.traps(rulesOf(withResetsAsInputs(petri), false, true));
  const siphons = listed((own) => Closures.siphons(rules).minimal(own), budget(MOST.closureWork));
  const traps = listed((own) => trapping.minimal(own), budget(MOST.closureWork));
  const bounds = await boundsOf(rules, placeFlows.list, budget(MOST.work));

  const [placeNames, transitionNames] = [places, transitions].map(distinctNames);
  const setOf = (set: readonly number[]): PlaceSet => ({
    places: set.map((place) => placeNames[place]),
    marked: set.some((place) => places[place].tokens > 0),
  });
  const judged = mapped(siphons, (set) => ({
    ...setOf(set),
    holdsMarkedTrap: trapping
      .largestIn(trapping.setOf(set))
      .some((inside, place) => inside && places[place].tokens > 0),
  }));
  const extensions = extensionsOf(petri);
  const cut = whole.transitions.some((one) => problem.hasRoles && roleOf(one) === 'cut');
  const classes = classesOf(petri);
  // A place that nothing takes from is no one's need, though it may be an empty siphon.
  const taken = new Set(rules.inputs.counter);
  const mayDrain = siphons.list.some(
    (set, at) => !judged.list[at].holdsMarkedTrap && set.some((place) => taken.has(place)),
  );
  const isDecided = classes.ordinary && extensions.length === 0 && !cut && (mayDrain || siphons.complete);
  return {
    places: places.length,
    transitions: transitions.length,
    arcs: transitions.reduce((sum, one) => sum + arcCount(one), 0),
    extensions,
    cut,
    classes,
    placeInvariants: mapped(placeFlows, (flow) => ({
      terms: termsOf(flow, placeNames),
      tokens: tokensIn(flow, rules),
    })),
    transitionInvariants: mapped(transitionFlows, (flow) => ({ terms: termsOf(flow, transitionNames) })),
    bounds: placeNames.map((place, at) => ({ place, most: bounds[at] < Infinity ? bounds[at] : null })),
    siphons: judged,
    traps: mapped(traps, setOf),
    ...(isDecided && !mayDrain && transitions.length > 0 && { deadlockFree: true }),
    ...(isDecided &&
      (mayDrain ? classes.extendedFreeChoice : classes.asymmetricChoice) && { live: !mayDrain }),
  };
}

function listed<Member>(
  search: (budget: Budget) => Generator<Member, boolean | undefined>,
  budget: Budget,
): Minimal<Member> {
  const list: Member[] = [];
  const members = search(budget);
  const complete = budget.attempt(() => {
    for (let next = members.next(); ; next = members.next()) {
      if (next.done) return next.value !== false;
      if (list.length === MOST.members) return false;
      list.push(next.value);
    }
  });
  return { complete: complete === true, list };
}

function mapped<From, To>({ complete, list }: Minimal<From>, map: (member: From) => To): Minimal<To> {
  return { complete, list: list.map(map) };
}

/** The matrix by rows and by columns. A reset has no fixed effect, so its place and its transition are in no invariant. */
function incidenceOf({ places, transitions }: PetriNet): [Map<number, Vector>, Map<number, Vector>] {
  const byPlace = new Map(places.map((_, place) => [place, new Map<number, number>()]));
  const byTransition = new Map<number, Vector>();
  transitions.forEach((transition, at) => {
    const effect = effectOf(transition);
    for (const [place, change] of effect) byPlace.get(place)?.set(at, change);
    for (const place of transition.resets ?? []) byPlace.delete(place);
    if (!transition.resets?.length) byTransition.set(at, new Map(effect));
  });
  return [byPlace, byTransition];
}

function withResetsAsInputs(petri: PetriNet): PetriNet {
  const transitions = petri.transitions.map((one) => ({
    ...one,
    inputs: [...one.inputs, ...(one.resets ?? []).map((place) => ({ place, weight: 1 }))],
  }));
  return { ...petri, transitions };
}

function distinctNames(nodes: readonly { id: string; name: string }[]): string[] {
  const uses = new Map<string, number>();
  for (const { name } of nodes) uses.set(name, (uses.get(name) ?? 0) + 1);
  return nodes.map(({ id, name }) => (uses.get(name) === 1 ? name : `${name} (${id})`));
}

function termsOf(flow: Vector, names: readonly string[]): Term[] {
  return [...flow].sort(([one], [other]) => one - other).map(([at, weight]) => ({ name: names[at], weight }));
}

function tokensIn(flow: Vector, { places }: Rules): number {
  return [...flow].reduce((sum, [place, weight]) => sum + weight * places[place].tokens, 0);
}

/** By capacities and invariants, and for the other places by bisection with the state equation. */
async function boundsOf(rules: Rules, flows: readonly Vector[], budget: Budget): Promise<number[]> {
  const byBasis = hasStateEquation(rules) ? placeBounds(rules) : [];
  const bounds = rules.places.map(({ capacity = Infinity, tokens }, place) =>
    Math.min(Math.max(capacity, tokens), byBasis[place] ?? Infinity),
  );
  for (const flow of flows) {
    const tokens = tokensIn(flow, rules);
    if (!Number.isSafeInteger(tokens)) continue;
    for (const [place, weight] of flow) bounds[place] = Math.min(bounds[place], Math.floor(tokens / weight));
  }
  const solver = bounds.includes(Infinity) && hasStateEquation(rules) && (await loadSolver());
  if (!solver) return bounds;
  const equation = new StateEquation(rules, solver);
  const isBound = (place: number, most: number): boolean => {
    const refutation = equation.refute(atLeast(only(place), most + 1), MOST.solves);
    for (let next = refutation.next(); ; next = refutation.next()) {
      if (next.done || typeof next.value !== 'number') return next.done === true && next.value !== undefined;
      budget.spend(next.value);
    }
  };
  budget.attempt(() =>
    rules.places.forEach(({ tokens }, place) => {
      if (bounds[place] < Infinity || !isBound(place, tokens + MOST.tokens)) return;
      bounds[place] = tokens + MOST.tokens;
      for (let open = tokens - 1; open + 1 < bounds[place];) {
        const guess = Math.min(2 * open + 2, Math.floor((open + bounds[place]) / 2));
        if (isBound(place, guess)) bounds[place] = guess;
        else open = guess;
      }
    }),
  );
  return bounds;
}
