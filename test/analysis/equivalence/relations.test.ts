import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InterruptedError } from '../../../src/base/errors/errors.js';
import { seededRandom } from '../../../src/base/search/random.js';
import { playLines } from '../../../src/analysis/equivalence/play.js';
import { bisimilar, simulates } from '../../../src/analysis/equivalence/relations.js';
import { graphOf, randomSystems, SIGNS, system } from '../../core/open/locative/random-systems.js';

const after = (graph, states, label) =>
  [...states].flatMap((state) => graph.get(state).flatMap(([seen, to]) => (seen === label ? [to] : [])));

function answers(graph, state, label, weak) {
  const closure = (states) => {
    const reached = new Set(states);
    for (const at of reached) for (const to of after(graph, [at], 'τ')) reached.add(to);
    return [...reached];
  };
  if (!weak) return after(graph, [state], label);
  return label === 'τ' ? closure([state]) : closure(after(graph, closure([state]), label));
}

/** The definition, as a greatest fixed point over all pairs. */
function byDefinition(left, right, { weak, bothWays }) {
  const [one, other] = [graphOf(left), graphOf(right)];
  const related = new Set([...one.keys()].flatMap((s) => [...other.keys()].map((t) => `${s} ${t}`)));
  const survives = ([s, t]: string[]) =>
    other
      .get(t)
      .every(([label, to]) => answers(one, s, label, weak).some((u) => related.has(`${u} ${to}`))) &&
    (!bothWays ||
      one
        .get(s)
        .every(([label, to]) => answers(other, t, label, weak).some((u) => related.has(`${to} ${u}`))));
  for (let size = -1; size !== related.size;) {
    size = related.size;
    for (const pair of related) if (!survives(pair.split(' '))) related.delete(pair);
  }
  return related.has('0 0');
}

/** Whether the play can be played, to a point where its last attack has no answer. */
function canBePlayed(play, left, right, weak) {
  const graphs = { left: graphOf(left), right: graphOf(right) };
  const at = { left: ['0'], right: ['0'] };
  return play.every(({ attacker, attack, answer }) => {
    const defender = attacker === 'left' ? 'right' : 'left';
    at[attacker] = after(graphs[attacker], at[attacker], attack.label);
    for (const { label } of answer ?? []) at[defender] = after(graphs[defender], at[defender], label);
    const stuck = (state) => answers(graphs[defender], state, attack.label, weak).length === 0;
    return at[attacker].length > 0 && (answer ? at[defender].length > 0 : at[defender].some(stuck));
  });
}

const LATE = system('abc', '0 a! 1', '1 b! 2', '1 c! 2');
const EARLY = system('abc', '0 a! 1', '0 a! 2', '1 b! 3', '2 c! 3');
const TINY = randomSystems('a', { states: 4, signs: '!?', width: 1 });

describe.each([false, true])('with weak = %s', (weak) => {
  test.each([
    ['bisimilar', bisimilar, true],
    ['simulates', simulates, false],
  ])('%s is as defined, and its plays are real', (_, relation, bothWays) => {
    const seen = { yes: 0, no: 0 };
    const agrees = fc.property(TINY, TINY, (left, right) => {
      const { verdict, play } = relation(left, right, { weak });
      expect(verdict).toBe(byDefinition(left, right, { weak, bothWays }) ? 'yes' : 'no');
      if (verdict === 'no') expect(canBePlayed(play, left, right, weak)).toBe(true);
      seen[verdict]++;
    });
    fc.assert(agrees, { numRuns: 1500 });
    expect(Math.min(seen.yes, seen.no)).toBeGreaterThan(50);
  });
});

test('a late choice simulates an early one, but not the other way round', () => {
  expect(simulates(LATE, EARLY).verdict).toBe('yes');
  expect(playLines(simulates(EARLY, LATE).play, { left: 'early', right: 'late' })).toEqual([
    '1. late plays a: !',
    '   early does the same (the best of 2 answers, which all lose)',
    '2. late plays c: !',
    '   early cannot match that',
  ]);
});

test('systems that simulate each other need not be bisimilar', () => {
  const [sure, unsure] = [system('ab', '0 a! 1', '1 b! 2'), system('ab', '0 a! 1', '0 a! 2', '1 b! 2')];
  const verdicts = [simulates(sure, unsure), simulates(unsure, sure), bisimilar(sure, unsure)];
  expect(verdicts.map(({ verdict }) => verdict)).toEqual(['yes', 'yes', 'no']);
});

test('only the weak relation overlooks internal steps', () => {
  const [direct, slow] = [system('a', '0 a! 1'), system('a', '0 1', '1 0', '1 a! 2')];
  expect(bisimilar(direct, slow).verdict).toBe('no');
  expect(bisimilar(direct, slow, { weak: true }).verdict).toBe('yes');
});

test('labels are multisets', () => {
  expect(bisimilar(system('ab', '0 a! b? 1'), system('ab', '0 b? a! 1')).verdict).toBe('yes');
  expect(bisimilar(system('a', '0 a! a! 1'), system('a', '0 a! 1')).verdict).toBe('no');
});

describe('bounds', () => {
  const counter = (limit: number) => ({
    actions: SIGNS,
    locations: ['a'],
    initial: 0,
    key: String,
    steps: (n) => [{ label: [{ location: 'a', action: '!' }], held: n >= limit, fire: () => n + 1 }],
  });

  test('a held step proves nothing about what follows, but its label counts', () => {
    expect(bisimilar(counter(2), system('a', '0 a! 0'))).toMatchObject({ verdict: 'unknown', reason: 'cut' });
    expect(bisimilar(counter(2), system('a', '0 a! 1', '1 a! 2')).verdict).toBe('no');
  });

  test('holding steps back never gives a wrong answer', () => {
    const holding = (lts, at) => ({
      ...lts,
      steps: (state) =>
        lts.steps(state).map((step, index) => ({ ...step, held: (state + index) % 4 === at })),
    });
    const safe = fc.property(TINY, TINY, fc.nat(3), fc.boolean(), (left, right, at, weak) => {
      const { verdict } = bisimilar(holding(left, at), holding(right, 3 - at), { weak });
      expect(['unknown', bisimilar(left, right, { weak }).verdict]).toContain(verdict);
    });
    fc.assert(safe, { numRuns: 1000 });
  });

  test('an endless game stops at the budget, or when the monitor says so', () => {
    const endless = counter(Infinity);
    expect(bisimilar(endless, endless, { maxStates: 100 })).toMatchObject({
      verdict: 'unknown',
      reason: 'max-states',
    });
    expect(() => bisimilar(endless, endless, { monitor: ({ done }) => done < 50 })).toThrow(InterruptedError);
  });

  test('a random play can refute but not prove', () => {
    const random = seededRandom(1);
    expect(bisimilar(LATE, LATE, { random })).toMatchObject({ verdict: 'unknown', reason: 'sampled' });
    expect(bisimilar(LATE, EARLY, { random }).verdict).toBe('no');
  });
});
