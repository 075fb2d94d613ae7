import { describe, expect, test } from 'vitest';
import { DEFAULT_SETTINGS } from '../../../src/core/net/settings.js';
import { promelaChunks } from '../../../src/backend/promela/promela.js';
import { chain, HOSTILE_NET, petriOf } from '../../support/petri.js';
import { runSpin } from '../../support/spin.js';

const origin = { ...DEFAULT_SETTINGS, source: 'test.mic', encoding: 'marriages' };
const promela = (petri) => [...promelaChunks(petri)].join('');
const many = (count: number, value: number) =>
  Object.fromEntries(Array.from({ length: count }, (_, i) => [`q${i}`, value]));

describe('the text', () => {
  test('fires a transition in one step, and leaves a tested place alone', () => {
    const petri = petriOf(
      { a: 3, b: 0, c: 1 },
      {
        t: [
          { a: 2, c: 1 },
          { b: 5, c: 1 },
        ],
      },
    );
    expect(promela(petri)).toContain(
      'd_step { m_a >= 2 && m_c -> printf("t\\n"); take(m_a, 2); put(m_b, 5) }',
    );
  });

  test('has bits for the places of a compiled net alone', () => {
    expect(promela({ ...chain(1), origin })).toContain('bit m_p0 = 1;');
    expect(promela(chain(1))).toContain('int m_p0 = 1;');
    expect(promela({ ...petriOf({ p0: 2 }), origin })).toContain('int m_p0 = 2;');
  });

  test('keeps names inside comments', () => {
    const code = promela(HOSTILE_NET).replace(/\/\*.*?\*\//g, '');
    expect(code).not.toMatch(/assert\(false\)|#error|[^\n -~]/);
    expect(promela(HOSTILE_NET)).toContain('Ωμέγα 哲学者 𝔸');
  });
});

describe('Spin', () => {
  const choice = petriOf(
    { start: 1, good: 0, bad: 0 },
    { win: [{ start: 1 }, { good: 1 }], lose: [{ start: 1 }, { bad: 1 }] },
  );
  const marked = (place: number) => ({ place, marked: true });
  const empty = (place: number) => ({ place, marked: false });

  test.for([
    ['an empty net', petriOf({}), 1, 1],
    ['a net without transitions', petriOf({ a: 2 }), 1, 1],
    ['a transition without arcs', petriOf({}, { t: [{}, {}] }), 1, 0],
    ['places that are only written', choice, 3, 2],
    ['counts above 255', petriOf({ a: 300, b: 0 }, { t: [{ a: 1 }, { b: 256 }] }), 301, 1],
    [
      'large weights',
      petriOf({ a: 2e9, b: 0 }, { t: [{ a: 5e8 }, { b: 5e8 }], u: [{ b: 2e9 }, { a: 2e9 }] }),
      5,
      0,
    ],
    [
      'ids that are keywords',
      petriOf({ do: 1, linux: 0, put: 0 }, { od: [{ do: 1 }, { linux: 1, put: 1 }] }),
      2,
      1,
    ],
    ['hostile names', HOSTILE_NET, 2 ** HOSTILE_NET.places.length, 1],
    [
      'a transition with 1,200 outputs',
      petriOf({ a: 2, ...many(1200, 0) }, { t: [{ a: 1 }, many(1200, 1)] }),
      3,
      1,
    ],
    ['2,500 transitions', { ...chain(2500), origin }, 2501, 1],
    [
      'a clean finish beside a deadlock',
      { ...choice, unfinished: [[marked(2), empty(1)], [marked(0)]] },
      3,
      1,
    ],
    ['clean finishes alone', { ...choice, unfinished: [] }, 3, 0],
    ['a long test for a deadlock', { ...choice, unfinished: Array(6000).fill([marked(2), empty(1)]) }, 3, 1],
    ['deadlocks alone', { ...choice, unfinished: [[]] }, 3, 2],
    [
      'a process that starts finished',
      { ...petriOf({ a: 0 }, { t: [{ a: 1 }, {}] }), unfinished: [[marked(0)]] },
      1,
      0,
    ],
    ['a process that starts stuck', { ...petriOf({ a: 1 }), unfinished: [[marked(0)]] }, 1, 1],
  ])('counts the states and deadlocks of %s', ([, petri, states, deadlocks], context) => {
    expect(runSpin(context, petri)).toMatchObject({ states, deadlocks });
  });

  test('fails an assertion rather than let a count wrap round', (context) => {
    expect(() => runSpin(context, petriOf({ a: 0 }, { t: [{}, { a: 2 ** 30 }] }))).toThrow(
      'assertion violated',
    );
  });

  test('prints a trail as transition ids', (context) => {
    expect(runSpin(context, chain(3)).trail()).toMatch(/^t0\nt1\nt2\nspin: trail ends/);
  });
});
