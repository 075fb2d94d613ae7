// What the comments in examples/*.mic claim.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { search } from '../../../src/base/search/search.js';
import { marriageSystem } from '../../../src/core/machine/marriage-machine.js';
import { settingsOf } from '../../../src/core/net/settings.js';
import { parseNet } from '../../../src/frontend/mic/parse-net.js';

const example = (name: string, n?: number) =>
  parseNet(readFileSync(`examples/${name}.mic`, 'utf8'), { parameters: n === undefined ? {} : { n } });

function explore(name: string, n?: number, settings = {}) {
  const endings: string[][] = [];
  const system = marriageSystem(example(name, n), settingsOf(settings));
  const state = (_id, _state, sorts, trace) => sorts.includes('dead') && endings.push(trace());
  return { ...search(system, {}, { state }), endings };
}

test.each([
  ['two-gammas', undefined, { states: 1, dead: 1 }],
  ['broken-circle', undefined, { dead: 1, vicious: 1 }],
  ['triangle', undefined, { states: 4, dead: 3 }],
  ['amb', undefined, { endings: [['join Amb[].1 L[].1'], ['join Amb[].2 R[].1']] }],
  ['gate', undefined, { states: 3, endings: [['join Gate[].1 Key[].1', 'join A[].1 B[].1']] }],
  ['endless', undefined, { dead: 0, vicious: 0, cut: 1 }],
  ['ring', undefined, { states: 47, dead: 10 }],
  ['ring', 12, { states: 322, dead: 29 }],
  ['grid', 2, { states: 7 }],
  ['grid', undefined, { states: 131 }],
  ['tree', undefined, { states: 26, dead: 1 }],
  ['tree', 4, { states: 677, dead: 1 }],
])('%s, n = %s', (name, n, figures) => expect(explore(name, n)).toMatchObject(figures));

test.each([
  [1, 1],
  [3, 6],
  [4, 24],
])('%i clients of the mutex take turns, in %i orders', (n, orders) => {
  const { endings, states } = explore('mutex', n);
  expect(endings).toHaveLength(orders);
  for (const trace of endings) {
    const steps = trace.map((label) => /Client\[(\d+)\]\/(\w+)/.exec(label)?.slice(1) ?? []);
    const entering = steps.filter(([, action]) => action === 'Enter').map(([client]) => client);
    expect(new Set(entering).size).toBe(n);
    expect(steps).toEqual(
      entering.flatMap((client) => [
        [client, 'Enter'],
        [client, 'Leave'],
      ]),
    );
  }
  // Every state lies on one of those runs, so there is no other.
  expect(new Set(endings.flatMap((trace) => trace.map((_, i) => trace.slice(0, i + 1).join()))).size).toBe(
    states - 1,
  );
});

describe.each([2, 3, 4])('%i philosophers', (n) => {
  const seats = Array.from({ length: n }, (_, i) => i);

  test('the shortest way to a dead state is that each takes the left fork', () => {
    const deadlock = seats.map((i) => `join Fork[${i}]/Free[].1 Phil[${i}]/TakeLeft[].1`);
    expect(explore('philosophers', n)).toMatchObject({ cut: 0, vicious: 0, witnesses: { dead: deadlock } });
  });

  test('in every other dead state, each has taken the left fork and then the right', () => {
    const [, ...meals] = explore('philosophers', n).endings;
    // Either neighbour may have a fork first, unless all the choices go the same way round the table.
    expect(meals).toHaveLength(2 ** n - 2);
    for (const trace of meals) {
      expect(trace).toHaveLength(2 * n);
      const when = (cell: string) => trace.findIndex((label) => label.includes(cell));
      for (const i of seats) {
        expect(when(`Phil[${i}]/TakeLeft`)).toBeGreaterThanOrEqual(0);
        expect(when(`Phil[${i}]/TakeRight`)).toBeGreaterThan(when(`Phil[${i}]/TakeLeft`));
        expect(when(`Phil[${i}]/PutLeft`)).not.toSatisfy(
          (at) => at >= 0 && at < when(`Phil[${i}]/TakeRight`),
        );
      }
    }
  });
});

test('the table grows in step with the philosophers', () => {
  expect(example('philosophers', 1000).cellCount).toBe(1000 * example('philosophers', 1).cellCount);
});
