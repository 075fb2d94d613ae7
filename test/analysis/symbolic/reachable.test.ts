import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { exploreMarkings } from '../../../src/analysis/markings/explore.js';
import { Memory, OutOfMemory } from '../../../src/analysis/markings/memory.js';
import { initialCounts, rulesOf } from '../../../src/analysis/markings/rules.js';
import { Diagrams } from '../../../src/analysis/symbolic/diagrams.js';
import { byLevels } from '../../../src/analysis/symbolic/level-paths.js';
import { ReachableMarkings, SymbolicSearch } from '../../../src/analysis/symbolic/reachable.js';
import { fire, initialMarking, isEnabled, petriSystem } from '../../../src/backend/petri/firing.js';
import { InterruptedError } from '../../../src/base/errors/errors.js';
import { search } from '../../../src/base/search/search.js';
import { isDead } from '../../../src/base/search/transition-system.js';
import { seededRandom } from '../../../src/base/search/random.js';
import { petriOf, philosophers, randomPetri, range } from '../markings/nets.js';

const SORTS = ['dead', 'cut', 'vicious'] as const;

function figuresOf(reachable) {
  const sorts = SORTS.map((sort) => [sort, Number(reachable.count(reachable.ofSort(sort)))]);
  const states = Number(reachable.count(reachable.all));
  return { states, edges: Number(reachable.countEdges()), ...Object.fromEntries(sorts) };
}

function markingAfter(petri, trace) {
  return trace.reduce((marking, transition) => {
    if (!isEnabled(marking, transition)) throw new Error(`${transition.name} is not enabled.`);
    return fire(marking, transition);
  }, initialMarking(petri));
}

describe('saturation', () => {
  it('counts what the explicit search counts, and its traces lead where they should', () => {
    fc.assert(
      fc.property(randomPetri(true), fc.boolean(), (petri, roles) => {
        const explicit = exploreMarkings(petri, { roles, maxStates: 3000 });
        fc.pre(explicit.complete);
        const reachable = new SymbolicSearch(petri, { roles }).finish();
        expect(explicit).toMatchObject(figuresOf(reachable));
        for (const sort of roles ? SORTS : []) {
          const trace = reachable.traceTo(reachable.ofSort(sort));
          expect(trace !== undefined).toBe(explicit[sort] > 0);
          const end = trace && petriSystem(petri).expand(markingAfter(petri, trace));
          if (end) expect(sort === 'dead' ? isDead(end) : end[sort]).toBe(true);
        }
      }),
      { numRuns: 80 },
    );
  });

  it('counts the same in any order, with places that share a level, and with a collection at every turn', () => {
    fc.assert(
      fc.property(randomPetri(true), fc.integer(), (petri, seed) => {
        const explicit = exploreMarkings(petri, { roles: true, maxStates: 5000 });
        fc.pre(explicit.complete);
        const rules = rulesOf(petri, true);
        const random = seededRandom(seed);
        const order = range(5).map((): number[] => []);
        rules.places.forEach((_, counter) => order[random(5)].push(counter));
        const diagrams = new Diagrams(rules, order, new Memory(Infinity), undefined, 0);
        expect(explicit).toMatchObject(figuresOf(new ReachableMarkings(petri, diagrams)));
      }),
      { numRuns: 100 },
    );
  });

  it('finds a path level by level, in any order, and with a collection at every turn', () => {
    fc.assert(
      fc.property(randomPetri(true), fc.integer(), (petri, seed) => {
        fc.pre(exploreMarkings(petri, { maxStates: 1000 }).complete);
        const rules = rulesOf(petri, false);
        const random = seededRandom(seed);
        const order = range(5).map((): number[] => []);
        rules.places.forEach((_, counter) => order[random(5)].push(counter));
        const diagrams = new Diagrams(rules, order, new Memory(Infinity), undefined, 0);
        const all = diagrams.reachable();
        const weights = new Map(rules.places.map((_, counter) => [counter, random(9) - 4]));
        const goal = diagrams.sumOver(all, weights).largest();
        const search = byLevels(diagrams, initialCounts(rules), all, goal);
        let step = search.next();
        while (!step.done) step = search.next();
        const end = markingAfter(
          petri,
          step.value.map((rule) => rules.transitions[rule]),
        );
        expect(rules.places.map((place) => end.get(petri.places.indexOf(place)) ?? 0)).toEqual([...goal]);
      }),
      { numRuns: 100 },
    );
  });

  it('finds the markings in which some clause holds', () => {
    const literal = fc.record({ place: fc.nat(2), marked: fc.boolean() });
    fc.assert(
      fc.property(randomPetri(true), fc.array(fc.array(literal, { maxLength: 3 })), (petri, clauses) => {
        let expected = 0n;
        const holds = (marking) =>
          clauses.some((all) => all.every((it) => marking.has(it.place) === it.marked));
        const state = (_, marking) => (expected += BigInt(holds(marking)));
        fc.pre(search(petriSystem(petri), { maxStates: 500 }, { state }).complete);
        const reachable = new SymbolicSearch(petri).finish();
        expect(reachable.count(reachable.satisfying(reachable.all, clauses))).toBe(expected);
      }),
      { numRuns: 60 },
    );
  });

  it('counts philosophers exactly, and leads to their deadlock without a detour', () => {
    const petri = philosophers(150);
    const reachable = new SymbolicSearch(petri).finish();
    expect(reachable.count(reachable.all)).toBe(3n ** 150n - 1n);
    const trace = reachable.traceTo(reachable.ofSort('dead'));
    expect(trace).toHaveLength(150);
    expect(isDead(petriSystem(petri).expand(markingAfter(petri, trace)))).toBe(true);
  });

  it('survives more levels than the JavaScript stack has frames', () => {
    const n = 15_000;
    const moves = range(n).map((i) => [`t${i}`, [{ [`p${i}`]: 1 }, { [`p${(i + 1) % n}`]: 1 }]]);
    const petri = petriOf({ p0: 1 }, Object.fromEntries(moves));
    const order = range(n).map((counter) => [counter]);
    const diagrams = new Diagrams(rulesOf(petri, false), order, new Memory(Infinity));
    expect(diagrams.countMarkings(diagrams.reachable())).toBe(BigInt(n));
  });

  it('proves a net unbounded, where it would saturate for ever', () => {
    const petri = petriOf({ run: 1 }, { make: [{ run: 1 }, { run: 1, pile: 1 }] });
    expect(() => new SymbolicSearch(petri).finish()).toThrow(/unbounded: the place `pile`/);
  });

  it('stops at its limit on memory, and when the monitor says so', () => {
    const petri = philosophers(100);
    expect(() => new SymbolicSearch(petri, { maxBytes: 100_000 }).finish()).toThrow(OutOfMemory);
    expect(() => new SymbolicSearch(petri, { monitor: () => false }).finish()).toThrow(InterruptedError);
  });
});
