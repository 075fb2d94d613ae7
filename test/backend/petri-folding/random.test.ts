import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chemistryOf } from '../../../src/analysis/problem/chemistry.js';
import {
  compilePetri,
  compileProcess,
  explore,
  exploreCham,
  exploreMarkings,
  readPnml,
  search,
  transitionSystem,
  verify,
  writePnml,
} from '../../../src/index.js';
import { interpret, loopingProcess, textOf } from '../../support/looping-processes.js';

const RUNS = Number(process.env.RUNS ?? 120);

test('random looping processes have the states and verdicts that a plain interpreter finds', () => {
  const tried = { all: 0, looping: 0, mobile: 0, deadlocking: 0 };
  fc.assert(
    fc.property(loopingProcess, (program) => {
      const expected = interpret(program, 120);
      fc.pre(expected !== undefined && expected.states > 1);
      const { states, dead, mayTerminate, mayDiverge, strict, isMobile } = expected;
      const text = textOf(program);
      const [model, strictModel] = [false, true].map((strict) => compileProcess(text, { strict }));

      expect(search(transitionSystem(model, 'process')), text).toMatchObject({ states, dead, cut: 0 });
      const explored = explore(model, 'process');
      expect(explored, text).toMatchObject({ states, dead, cut: 0, mayTerminate, mayDiverge });
      expect(exploreMarkings(readPnml(writePnml(compilePetri(model, 'folded')))), text).toMatchObject({
        states,
        dead,
      });
      expect(exploreCham(chemistryOf(model, 'folded'), { depth: 8, stack: 256 }), text).toMatchObject({
        states,
        dead,
      });
      for (const engine of [undefined, 'symbolic']) {
        const { mayDeadlock } = explored;
        expect(verify(model, { engine }), text).toMatchObject({ mayTerminate, mayDiverge, mayDeadlock });
        expect(verify(strictModel, { engine }).mayDeadlock, text).toBe(strict);
      }
      tried.all++;
      tried.looping += Number(mayDiverge === 'yes');
      tried.mobile += Number(isMobile);
      tried.deadlocking += Number(strict === 'yes');
    }),
    { numRuns: RUNS },
  );
  for (const count of Object.values(tried)) expect(count).toBeGreaterThan(RUNS / 20);
});
