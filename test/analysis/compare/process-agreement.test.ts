import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InterruptedError, LimitError } from '../../../src/base/errors/errors.js';
import { compareProcess } from '../../../src/analysis/compare/process-agreement.js';
import { compileProcess } from '../../../src/frontend/translate/process/compile.js';
import { parseNet } from '../../../src/frontend/mic/parse-net.js';
import { philosophers, randomProcess, range, run } from '../../support/random-processes.js';
import type { ProcessModel } from '../../../src/core/model.js';

const hasMerge = ({ net }: ProcessModel) =>
  [...net.cells('delta')].some((cell) => net.label(cell).includes('/Merge'));

/** Only a thread that was sent the private `k` ever sends on it. */
const extrudes = (model: ProcessModel) =>
  run(model, 40).ends.some(({ trace }) =>
    trace.some((label) => model.narrator.tell(label)?.includes(': k!')),
  );

describe('on random processes', () => {
  const cases = fc.tuple(randomProcess, fc.nat(1));
  const compileSmall = (text: string, unfold: number) => {
    try {
      return compileProcess(text, { unfold, maxCells: 2000 });
    } catch (error) {
      fc.pre(!(error instanceof LimitError));
      throw error;
    }
  };

  test('the net is weakly bisimilar to the process', () => {
    const seen = { exhaustive: 0, merges: 0, cuts: 0, extrusions: 0 };
    fc.assert(
      fc.property(cases, ([text, unfold]) => {
        const model = compileSmall(text, unfold);
        const { counterexample, exhaustive, exploration } = compareProcess(model, { maxStates: 150 });
        expect(counterexample).toBeUndefined();
        seen.exhaustive += Number(exhaustive);
        seen.merges += Number(hasMerge(model));
        seen.cuts += Number(exploration.cut > 0);
        seen.extrusions += Number(extrudes(model));
      }),
      { numRuns: 150 },
    );
    for (const count of Object.values(seen)) expect(count).toBeGreaterThan(10);
  });

  test('the clauses for outside tools hold in just the deadlocks', () => {
    const verdicts = new Set();
    fc.assert(
      fc.property(cases, ([text, unfold]) => {
        const model = compileSmall(text, unfold);
        for (const { trace, clean } of run(model, 100).ends) {
          const married = trace.flatMap((label) => label.split(' ').map((port) => port.split('[].')[0]));
          const unfinished = model.narrator.unfinished.some((clause) =>
            clause.every(
              (fact) =>
                fact.holds === ('step' in fact ? trace.includes(fact.step) : married.includes(fact.married)),
            ),
          );
          expect(unfinished).toBe(!clean);
          verdicts.add(clean);
        }
      }),
      { numRuns: 60 },
    );
    expect(verdicts.size).toBe(2);
  });
});

test('a large space is sampled, and says so', () => {
  const model = compileProcess(philosophers(20, true));
  expect(hasMerge(model)).toBe(true);
  expect(compareProcess(model, { maxStates: 100 })).toMatchObject({ agree: true, exhaustive: false });
});

test('a monitor stops the comparison', () => {
  expect(() => compareProcess(compileProcess(philosophers(3)), { monitor: () => false })).toThrow(
    InterruptedError,
  );
});

describe('a wrong net is caught', () => {
  /** The second text differs from the first without moving a prefix, and is what the net is made from. */
  const mixUp = (process: string, net: string, options = {}) =>
    compareProcess({ ...compileProcess(net), program: compileProcess(process).program }, options);

  test('when it lacks a step', () => {
    expect(mixUp('main = tau.(a!(v) | a?(x))', 'main = tau.(a!(v) | b?(x))')).toMatchObject({
      agree: false,
      counterexample: {
        trace: ['main: tau, line 1'],
        step: 'a!(v), line 1, meets a?(x), line 1',
        lackedBy: 'net',
      },
    });
  });

  test('when it passes the wrong name', () => {
    expect(mixUp('main = a!(v) | a?(x)', 'main = a!(w) | a?(x)').counterexample).toEqual({
      trace: [],
      step: 'main → main: a!(w), line 1, meets a?(x), line 1',
      lackedBy: 'process',
    });
  });

  test('when a gate is missing', () => {
    const model = compileProcess('main = tau.tau');
    const net = parseNet(`net main() {
      main/Tau[1]: delta(d, s, first, s, d; _, _, _, _, _; _, _, _, _, _)
      main/Key[1]: delta(first; _; _)
      main/Tau[2]: delta(second; _; _)
      main/Key[2]: delta(second; _; _)
    }`);
    expect(compareProcess({ ...model, net }).counterexample).toEqual({
      trace: [],
      step: 'main: tau, line 1:12',
      lackedBy: 'process',
    });
  });

  test('when it ends with the wrong offer', () => {
    expect(mixUp('main = a!()', 'main = b!()').counterexample?.step).toBe('an end with [a!()] on offer');
  });

  test('when it stops where it should be cut, or the reverse', () => {
    const [cut, stops] = ['def P = P main = P', 'def P = 0 main = P'];
    expect(mixUp(cut, stops).counterexample).toMatchObject({
      step: 'a call past the unfolding bound',
      lackedBy: 'net',
    });
    expect(mixUp(stops, cut).counterexample?.lackedBy).toBe('process');
  });

  test('by a random run, beyond the states that were stored', () => {
    const late = (channel: string) =>
      `main = ${range(12)
        .map(() => 'tau | ')
        .join('')}${'tau.'.repeat(12)}(a!() | ${channel}?())`;
    expect(mixUp(late('a'), late('b'), { maxStates: 50 })).toMatchObject({ agree: false, exhaustive: false });
  });
});
