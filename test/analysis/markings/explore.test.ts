import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { LimitError } from '../../../src/base/errors/errors.js';
import { search } from '../../../src/base/search/search.js';
import { isDead } from '../../../src/base/search/transition-system.js';
import { fire, initialMarking, isEnabled, petriSystem } from '../../../src/backend/petri/firing.js';
import { exploreMarkings } from '../../../src/analysis/markings/explore.js';
import type { PetriNet } from '../../../src/core/petri-net.js';
import { padded, petriOf, randomPetri, range } from './nets.js';

function markingAfter(petri: PetriNet, trace: readonly string[]) {
  return trace.reduce((marking, name) => {
    const [transition] = petri.transitions.filter((each) => each.name === name);
    expect(isEnabled(marking, transition)).toBe(true);
    return fire(marking, transition);
  }, initialMarking(petri));
}

function limitOf(work: () => unknown) {
  try {
    work();
  } catch (error) {
    if (error instanceof LimitError) return error.diagnostics[0];
    throw error;
  }
  return undefined;
}

const withoutRoles = (petri: PetriNet) => ({
  ...petri,
  transitions: petri.transitions.map((transition) => ({ ...transition, label: 'step' })),
});

/** `n` switches that go on once each: 2^n markings. */
const switches = (n: number) => ({
  marking: Object.fromEntries(range(n).map((i) => [`off${i}`, 1])),
  transitions: Object.fromEntries(range(n).map((i) => [`t${i}`, [{ [`off${i}`]: 1 }, { [`on${i}`]: 1 }]])),
});

describe.each([
  ['a small net', (petri: PetriNet) => petri],
  ['a wide net', (petri: PetriNet) => padded(petri)],
])('exploring %s', (_, shaped) => {
  const explore = (marking, transitions, options = {}) =>
    exploreMarkings(shaped(petriOf(marking, transitions)), options);

  it('finds what the plain simulator finds, with witnesses as short', () => {
    fc.assert(
      fc.property(randomPetri(true), fc.boolean(), (petri, roles) => {
        const system = petriSystem(roles ? petri : withoutRoles(petri));
        const plain = search(system, { maxStates: 1500 });
        fc.pre(plain.complete);
        const packed = exploreMarkings(shaped(petri), { roles });
        expect({ ...packed, witnesses: {} }).toEqual({ ...plain, witnesses: {} });
        for (const sort of ['dead', 'cut', 'vicious'] as const) {
          const trace = packed.witnesses[sort];
          expect(trace?.length).toBe(plain.witnesses[sort]?.length);
          if (!trace) continue;
          const end = system.expand(markingAfter(petri, trace));
          expect(sort === 'dead' ? isDead(end) : end[sort]).toBe(true);
        }
      }),
      { numRuns: 200 },
    );
  });

  it('either finishes, or proves the net unbounded by firings that replay', () => {
    let proofs = 0;
    fc.assert(
      fc.property(randomPetri(false), (petri) => {
        const limit = limitOf(() => expect(exploreMarkings(shaped(petri)).complete).toBe(true));
        if (!limit) return;
        proofs++;
        expect(limit.code).toBe('unbounded-net');
        fc.pre(!limit.message.includes(' more'));
        const names = (text: string) => [...text.matchAll(/`(.*?)`/g)].map((match) => match[1]);
        const [[place, ...stem], loop] = limit.message.split(', firing ').map(names);
        const [before, after] = [stem, [...stem, ...loop]].map((trace) => markingAfter(petri, trace));
        const gains = petri.places.map((_, at) => (after.get(at) ?? 0) - (before.get(at) ?? 0));
        expect(Math.min(...gains)).toBeGreaterThanOrEqual(0);
        expect(gains[petri.places.findIndex(({ name }) => name === place)]).toBeGreaterThan(0);
      }),
    );
    expect(proofs).toBeGreaterThan(20);
  });

  it('counts self-loops and twin transitions as edges', () => {
    const move = [{ a: 1 }, { b: 1 }];
    const result = explore({ a: 1 }, { one: move, two: move, stay: [{ b: 1 }, { b: 1 }], free: [{}, {}] });
    expect(result).toMatchObject({ states: 2, edges: 5, dead: 0, complete: true });
  });

  it('widens a field through every width', () => {
    const result = explore({ fuel: 70_000 }, { burn: [{ fuel: 1 }, { ash: 1 }] });
    expect(result).toMatchObject({ states: 70_001, edges: 70_000, dead: 1, complete: true });
    expect(result.witnesses.dead).toHaveLength(70_000);
  });

  it('widens many fields, one after another', () => {
    const stages = range(40).map((i) => [`t${i}`, [{ [`p${i}`]: 1 }, { [`p${i + 1}`]: 1 }]]);
    // Three tokens on 41 places.
    expect(explore({ p0: 3 }, Object.fromEntries(stages)).states).toBe((43 * 42 * 41) / 6);
  });

  it('keeps counts of up to 32 bits, and refuses more', () => {
    const transitions = { add: [{ fuel: 1 }, { heap: 2 ** 30 }], use: [{ heap: 3 * 2 ** 30 }, {}] };
    expect(explore({ fuel: 3 }, transitions).witnesses.dead).toEqual(['add', 'add', 'add', 'use']);
    expect(limitOf(() => explore({ fuel: 4 }, transitions))).toMatchObject({
      code: 'too-many-tokens',
      message: expect.stringContaining('`heap`'),
    });
  });

  it('compares a large count with a small weight', () => {
    expect(explore({ a: 1000 }, { take: [{ a: 255 }, {}] }).states).toBe(4);
    expect(explore({ a: 2 ** 31 }, { take: [{ a: 2, b: 1 }, {}], give: [{ c: 1 }, { b: 1 }] }).states).toBe(
      1,
    );
  });

  it('names the place that grows and the firings that repeat', () => {
    const limit = limitOf(() =>
      explore(
        { off: 1 },
        {
          start: [{ off: 1 }, { idle: 1 }],
          make: [{ idle: 1 }, { busy: 1 }],
          ship: [{ busy: 1 }, { idle: 1, stock: 1 }],
        },
      ),
    );
    expect(limit?.message).toMatch(/`stock` grows without limit\. After `start`, firing `make`, `ship` adds/);
  });

  it('finds a pump beside a huge state space, long before its field overflows', () => {
    const { marking, transitions } = switches(40);
    const work = () =>
      explore(
        { ...marking, heap: 100_000 },
        { ...transitions, grow: [{}, { heap: 1 }] },
        { maxStates: 100_000 },
      );
    expect(limitOf(work)?.code).toBe('unbounded-net');
  });

  it('finds a pump of thousands of firings', () => {
    const count = {
      up: [
        { rising: 1, low: 1 },
        { rising: 1, high: 1 },
      ],
      down: [
        { falling: 1, high: 1 },
        { falling: 1, low: 1 },
      ],
    };
    const turn = {
      top: [
        { rising: 1, high: 9000 },
        { falling: 1, high: 9000 },
      ],
      bottom: [
        { falling: 1, low: 9000 },
        { rising: 1, low: 9000, laps: 1 },
      ],
    };
    const limit = limitOf(() => explore({ rising: 1, low: 9000 }, { ...count, ...turn }, { maxStates: 2e6 }));
    expect(limit?.message).toMatch(/`laps`.* and 17990 more/);
  });

  it('hands over each dead marking, nearest first', () => {
    const traces: string[][] = [];
    const transitions = { far: [{ a: 1 }, { b: 1 }], on: [{ b: 1 }, { c: 1 }], near: [{ a: 1 }, {}] };
    explore({ a: 1 }, transitions, { onDead: (trace) => traces.push(trace()) });
    expect(traces).toEqual([['near'], ['far', 'on']]);
  });

  it('stops at the limit on states, and not when they just fit', () => {
    const { marking, transitions } = switches(6);
    expect(explore(marking, transitions, { maxStates: 64 })).toMatchObject({ states: 64, complete: true });
    expect(explore(marking, transitions, { maxStates: 63 })).toMatchObject({
      states: 63,
      complete: false,
      stopped: 'max-states',
    });
  });

  it('stops when its memory is spent', () => {
    const { marking, transitions } = switches(40);
    const result = explore(marking, transitions, { maxBytes: 2 ** 21 });
    expect(result).toMatchObject({ complete: false, stopped: 'memory' });
    expect(result.states).toBeGreaterThan(1000);
    expect(result.states).toBeLessThan(2 ** 21 / 8);
  });

  it('stops when the monitor says so', () => {
    const { marking, transitions } = switches(40);
    const result = explore(marking, transitions, { monitor: ({ done }) => done < 1000 });
    expect(result).toMatchObject({ complete: false, stopped: 'interrupted' });
    expect(result.states).toBeGreaterThan(1000);
  });
});

it('finds the one dead marking of a net with nothing in it', () => {
  expect(exploreMarkings(petriOf({}, {}))).toMatchObject({ states: 1, edges: 0, witnesses: { dead: [] } });
});

it('stores a marking of 30,000 places in a few hundred bytes', () => {
  const stages = range(30_000).map((i) => [
    `t${i}`,
    [
      { [`p${i}`]: 1, on: 1 },
      { [`p${i + 1}`]: 1, on: 1 },
    ],
  ]);
  const petri = petriOf({ p0: 1, on: 1 }, { ...Object.fromEntries(stages), halt: [{ on: 1 }, {}] });
  expect(exploreMarkings(petri, { maxBytes: 60_000 * 200 })).toMatchObject({
    states: 60_002,
    dead: 30_001,
    complete: true,
  });
});
