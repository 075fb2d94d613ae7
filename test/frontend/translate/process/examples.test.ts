import { describe, expect, test } from 'vitest';
import { search } from '../../../../src/base/search/search.js';
import { compilePetri } from '../../../../src/analysis/problem/petri.js';
import { compareProcess } from '../../../../src/analysis/compare/process-agreement.js';
import { reductionSystem } from '../../../../src/core/reduction/reduction-system.js';
import { runSpin } from '../../../support/spin.js';
import { example, run } from '../../../support/random-processes.js';

const allAte = 'ate!(hume) ate!(kant) ate!(mill)';
const EXPECTED = {
  choice: { deadlocks: 3, outcomes: ['', 'left!()', 'right!()'] },
  crossed: { deadlocks: 1, outcomes: [''] },
  philosophers: { deadlocks: 1, outcomes: ['', allAte] },
  'philosophers-ordered': { deadlocks: 0, outcomes: [allAte] },
  handover: {
    deadlocks: 0,
    outcomes: [
      'heard!(bye, east) heard!(hello, east)',
      'heard!(bye, east) heard!(hello, west)',
      'heard!(bye, west) heard!(hello, west)',
    ],
  },
  election: {
    deadlocks: 0,
    outcomes: ['a', 'b', 'c'].map((won) => `elected!(a, ${won}) elected!(b, ${won}) elected!(c, ${won})`),
  },
  'two-phase-commit': {
    deadlocks: 0,
    outcomes: ['abort!(bank) abort!(shop)', 'commit!(bank) commit!(shop)'],
  },
};

describe.each(Object.entries(EXPECTED))('%s', (name, expected) => {
  test('has its verdict, with nothing cut', () => {
    expect(run(example(name))).toMatchObject({ ...expected, complete: true, cut: 0, vicious: 0 });
  });

  test('agrees with the direct interpreter', () => {
    expect(compareProcess(example(name))).toMatchObject({ agree: true, exhaustive: true });
  });

  test('has the same graph under reduction', () => {
    const model = example(name);
    const { states, edges, dead } = run(model);
    expect(search(reductionSystem(model.net, model.settings))).toMatchObject({ states, edges, dead });
  });

  test('gets the same verdict from Spin', (context) => {
    const model = example(name);
    expect(runSpin(context, compilePetri(model, 'marriages'))).toMatchObject({
      states: run(model).states,
      deadlocks: expected.deadlocks,
    });
  });
});

test('the deadlock of the philosophers says who waits for what', () => {
  const model = example('philosophers');
  const [deadlock] = run(model).ends.filter(({ clean }) => !clean);
  expect(deadlock.trace.map((label) => model.narrator.tell(label)).sort()).toEqual(
    [1, 2, 3].map((i) => `Phil[${i}] → Fork[${i}]: take${i}!(), line 9, meets take${i}?(), line 6`),
  );
  expect(deadlock.waiting).toEqual(
    [1, 2, 3].flatMap((i) => [
      `Fork[${i}] waits at drop${i}?(), line 6`,
      `Phil[${i}] waits at take${(i % 3) + 1}!(), line 9`,
    ]),
  );
});
