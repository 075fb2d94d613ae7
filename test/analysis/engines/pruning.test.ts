// Each engine that prunes, and each reduction, is held to the plain search on random nets and formulas.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fire, hasConcession, initialMarking, preemptorOf } from '../../../src/backend/petri/firing.js';
import { Budget } from '../../../src/base/search/budget.js';
import { compare, constantSum, countOf } from '../../../src/core/formula.js';
import { searchBestFirst } from '../../../src/analysis/engines/best-first.js';
import { listMarkings } from '../../../src/analysis/engines/listing.js';
import { checkLocally } from '../../../src/analysis/engines/local.js';
import { sampleMarkingRuns, searchMarkingRuns } from '../../../src/analysis/engines/ltl.js';
import { simplifyFormulas } from '../../../src/analysis/engines/simplification.js';
import { solveStateEquation } from '../../../src/analysis/engines/state-equation.js';
import { searchStubbornRuns } from '../../../src/analysis/engines/partial-order.js';
import { walk } from '../../../src/analysis/engines/walks.js';
import { Memory } from '../../../src/analysis/markings/memory.js';
import { Inquiry } from '../../../src/analysis/questions/inquiry.js';
import { isReducible, logicOf, reduceFor } from '../../../src/analysis/reductions/reduce.js';
import { REDUCTIONS } from '../../../src/analysis/reductions/rules.js';
import { loadSolver } from '../../../src/analysis/structure/solver.js';
import { open } from '../../../src/index.js';
import { nets } from '../small-nets.js';
import { randomFormula } from '../questions/formulas.js';

const RUNS = Number(process.env.RUNS ?? 100);
const solver = await loadSolver();

const counted = fc
  .array(fc.record({ text: fc.constantFrom('p0', 'p1', 'p2') }), { minLength: 1, maxLength: 2 })
  .map(countOf);
const atom = fc.oneof(
  {
    weight: 3,
    arbitrary: fc
      .tuple(counted, fc.constantFrom('<=', '>', '=='), fc.nat(2).map(constantSum))
      .map((parts) => compare(...parts)),
  },
  fc.constant({ kind: 'enabled', names: [{ text: 't0' }] }),
);
const over = (inner, unary, binary) =>
  fc.oneof(
    fc.record({ kind: fc.constantFrom(...unary), operand: inner }),
    fc.record({ kind: fc.constantFrom('and', 'or'), operands: fc.tuple(inner, inner) }),
    binary.length > 0 ? fc.record({ kind: fc.constantFrom(...binary), hold: inner, goal: inner }) : inner,
  );
const state = over(over(atom, ['not'], []), ['not'], []);
const path = (inner) => over(fc.oneof(atom, inner), ['not', 'F', 'G', 'F', 'G', 'X'], ['U', 'W', 'R']);
const questions = fc.tuple(
  fc.record({ kind: fc.constantFrom('EF', 'AG'), operand: state }),
  fc.record({
    kind: fc.constant('EF'),
    operand: fc.oneof(
      fc.constant({ kind: 'dead' }),
      fc.record({ kind: fc.constant('and'), operands: fc.tuple(atom, fc.constant({ kind: 'dead' })) }),
    ),
  }),
  fc.record({ kind: fc.constant('max'), sum: counted }),
  randomFormula(['p0', 'p1'], ['t0', 't1']),
  fc.record({ kind: fc.constant('ltl'), operand: path(path(path(atom))) }),
);

/** One turn of each engine, which is plenty for so small a net. */
function run(engines, problem, inquiry, net = problem.compiled(), work = 100_000) {
  const means = { problem, memory: new Memory(Infinity), monitor: () => true, solver };
  for (const engine of engines)
    if (!inquiry.isClosed && engine.accepts(inquiry, means)) engine.start(net, means)([inquiry], work);
  return inquiry.answer;
}

const PLAIN = [searchMarkingRuns, listMarkings];

/** The witness fires in the original net, and shows what it is meant to. */
function expectWitness(problem, { goal, target }, { answer, witness }) {
  const petri = problem.petri();
  const after = (start, ids) =>
    ids.reduce((marking, id) => {
      const transition = petri.transitions.find((one) => one.id === id);
      expect(hasConcession(petri, marking, transition) && !preemptorOf(petri, marking, transition)).toBe(
        true,
      );
      return fire(marking, transition);
    }, start);
  if (goal.kind === 'bound' || target?.answer === answer || (goal.kind === 'ltl' && answer === 'no'))
    expect(witness).toBeDefined();
  if (!witness) return;
  const end = after(initialMarking(petri), witness.trace);
  if (witness.loop) expect(after(end, witness.loop)).toEqual(end);
  const there = open({
    kind: 'petri',
    source: '',
    petri: { ...petri, places: petri.places.map((one, at) => ({ ...one, tokens: end.get(at) ?? 0 })) },
  });
  const holds = (question) => run(PLAIN, there, new Inquiry({ id: '', question }, false)).answer;
  if (witness.ending) expect(holds({ kind: 'dead' })).toBe('yes');
  if (target) expect(holds(target.goal)).toBe('yes');
  if (goal.kind === 'bound') expect(holds(compare(goal.sum, '==', constantSum(Number(answer))))).toBe('yes');
}

/** Gives how many answers `attempt` found. */
function holdToPlainSearch(extended, attempt) {
  let answered = 0;
  fc.assert(
    fc.property(nets(extended), questions, (petri, all) => {
      const problem = open({ kind: 'petri', source: '', petri });
      for (const question of all) {
        const inquire = () => new Inquiry({ id: '', question }, true);
        for (const found of attempt(problem, inquire).filter(({ answer }) => answer !== 'unknown')) {
          answered++;
          expect(found.answer).toBe(run(PLAIN, problem, inquire()).answer);
          expectWitness(problem, inquire(), found);
        }
      }
    }),
    { numRuns: RUNS },
  );
  return answered;
}

describe.for([false, true])('with other kinds of arc: %s', (extended) => {
  test.for([
    ['walks', [walk], 0.5],
    ['best-first search', [searchBestFirst], 3],
    ['local search', [checkLocally], 0.5],
    ['stubborn sets for LTL', [searchStubbornRuns], 0.4],
    ['sampled runs', [sampleMarkingRuns], 0.4],
    ['the state equation', [solveStateEquation], 2],
    ['simplification', [simplifyFormulas, ...PLAIN], 5],
  ] as const)('%s', ([, engines, least]) => {
    const work = engines.includes(walk) ? 3000 : undefined;
    const answered = holdToPlainSearch(extended, (problem, inquire) => [
      run(engines, problem, inquire(), undefined, work),
    ]);
    expect(answered).toBeGreaterThanOrEqual(least * RUNS);
  });
});

test('each reduction, and all together', () => {
  const used = new Set();
  holdToPlainSearch(false, (problem, inquire) =>
    [...Object.entries(REDUCTIONS), ['all']].flatMap(([name, reduction]) => {
      const [inquiry, net] = [inquire(), problem.compiled()];
      const reduced = reduceFor(inquiry, net, new Budget(Infinity), reduction && [reduction]);
      const { places, transitions } = reduced.net.petri;
      if (places.length === net.rules.places.length && transitions.length === net.rules.transitions.length)
        return [];
      used.add(name);
      return run(PLAIN, problem, inquiry.standIn(reduced.lift), reduced.net);
    }),
  );
  expect([...used].sort()).toEqual([...Object.keys(REDUCTIONS), 'all'].sort());
});

test('no reduction is tried where it could change the answer', () => {
  const [petri] = fc.sample(
    nets(true).filter(({ transitions }) => transitions.some(({ inhibitors }) => inhibitors)),
    1,
  );
  expect(isReducible(open({ kind: 'petri', source: '', petri }).compiled().rules)).toBe(false);
  const question = { kind: 'ltl', operand: { kind: 'F', operand: { kind: 'enabled', names: [] } } };
  expect(logicOf(new Inquiry({ id: '', question }, true))).toBe('stuttering');
  expect(
    logicOf(new Inquiry({ id: '', question }, true, { weak: true, strong: [], unfair: [] })),
  ).toBeUndefined();
});
