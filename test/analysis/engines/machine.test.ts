import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { verdictsOf, NO_CYCLE } from '../../../src/base/search/exploration.js';
import { search } from '../../../src/base/search/search.js';
import { isDead } from '../../../src/base/search/transition-system.js';
import { marriageSystem } from '../../../src/core/machine/marriage-machine.js';
import { compilePetri } from '../../../src/analysis/problem/petri.js';
import { ReducedSearch } from '../../../src/analysis/acyclic/reduced-search.js';
import { verify } from '../../../src/index.js';
import { CASES, caseText, marriageSettings } from '../../support/cases.js';
import { pairs, ring } from '../../support/graphs.js';
import { exampleNet, follow, modelOf, randomModels } from '../../support/models.js';

const verified = ({ net, settings }, options = {}) => verify(net, settings, options);

function expectSound(model, expected, options = {}) {
  const { mayTerminate, mayDiverge, witnesses } = verified(model, options);
  const system = marriageSystem(model.net, model.settings);
  expect(mayTerminate).toBe(expected.mayTerminate);
  // A proved loop improves on "unknown".
  expect(witnesses.loop ? 'unknown' : mayDiverge).toBe(expected.mayDiverge);
  if (mayTerminate === 'yes') expect(isDead(system.expand(follow(system, witnesses.terminate)))).toBe(true);
  if (witnesses.loop) {
    // A loop is found by reduction, which has no stacks.
    follow(marriageSystem(model.net, { ...model.settings, stack: Infinity }), [
      ...witnesses.diverge,
      ...witnesses.loop,
    ]);
  } else if (mayDiverge === 'yes')
    expect(system.expand(follow(system, witnesses.diverge)).vicious).toBe(true);
}

test.for(CASES)('$title', (row) => expectSound(modelOf(row.text, marriageSettings(row)), row.marriages));

test('it gives the verdicts of a full search on random nets, with witnesses that replay', () => {
  fc.assert(
    fc.property(randomModels(), fc.constantFrom(undefined, 1), (model, maxTransitions) => {
      const full = search(marriageSystem(model.net, model.settings), { maxStates: 3000 });
      fc.pre(full.complete);
      expectSound(model, verdictsOf(full, NO_CYCLE), { maxTransitions });
    }),
    { numRuns: 300 },
  );
});

test('partial-order search alone finds each sort of state just when a full search does', () => {
  fc.assert(
    fc.property(randomModels({ gammas: 6 }), (model) => {
      const system = marriageSystem(model.net, model.settings);
      const full = search(system, { maxStates: 3000 });
      fc.pre(full.complete);
      const reduced = new ReducedSearch(compilePetri(model), {});
      const traces = { dead: reduced.findDead(), cut: reduced.find('cut'), vicious: reduced.find('vicious') };
      for (const [sort, trace] of Object.entries(traces)) {
        expect(trace !== undefined).toBe(full[sort] > 0);
        const end = trace && system.expand(follow(system, trace));
        if (end) expect(sort === 'dead' ? isDead(end) : end[sort]).toBe(true);
      }
    }),
    { numRuns: 400 },
  );
});

describe('without the state space', () => {
  test.for([
    ['independent redexes', () => pairs(10_000)],
    ['a ring', () => ring(10_000)],
    ['philosophers', () => exampleNet('philosophers', { n: 1000 })],
  ])('structure settles %s', ([, make]) => {
    expect(verified(modelOf(make()), { maxStates: 1 })).toMatchObject({
      mayTerminate: 'yes',
      mayDiverge: 'no',
      method: 'structure',
    });
  });

  test('a vicious circle that cannot be broken is proved so beside 2^500 states', () => {
    const redexes = 'for i in 1..500 { delta(w[i]; _; _)  delta(w[i]; _; _) }';
    const model = modelOf(`net main() { ${redexes}  A: delta(feed; _; _)  gamma(loop; loop, feed) }`);
    expect(verified(model, { maxStates: 2000 })).toMatchObject({
      mayTerminate: 'no',
      mayDiverge: 'yes',
      method: 'reduced-search',
    });
  });

  test('each of 300 circles is broken, though a random run leaves some', () => {
    const one =
      'delta(x[i], y[i], f[i]; _, _, _; _, _, _)  delta(x[i], z[i]; _, _; _, _)  delta(y[i], v[i]; _, _; _, _)';
    const rivals = 'delta(z[i]; _; _)  delta(v[i]; _; _)  gamma(l[i]; l[i], f[i])';
    const model = modelOf(`net main() { for i in 1..300 { ${one}  ${rivals} } }`);
    expect(verified(model, { maxStates: 5000 })).toMatchObject({
      mayTerminate: 'yes',
      mayDiverge: 'yes',
      method: 'reduced-search',
    });
  });
});

test('a net that comes back to itself is proved to diverge', () => {
  expect(verified(modelOf(caseText('endless'), { epsilon: true }))).toMatchObject({
    mayTerminate: 'unknown',
    mayDiverge: 'yes',
  });
});

test('an interrupted search says so, and claims nothing', () => {
  const result = verified(modelOf(ring(50)), { monitor: () => false });
  expect(result).toMatchObject({ mayTerminate: 'unknown', mayDiverge: 'unknown', stopped: 'interrupted' });
});
