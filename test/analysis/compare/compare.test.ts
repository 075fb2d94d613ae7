import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { chamOf } from '../../../src/backend/cham-encoding/round-trip.js';
import { compareEvents } from '../../../src/analysis/compare/events-agreement.js';
import { petriWithReads } from '../../../src/analysis/problem/petri.js';
import { stateMachineOf } from '../../../src/backend/petri/state-machine.js';
import { hasMembrane } from '../../../src/core/cham.js';
import { marriageSystem } from '../../../src/core/machine/marriage-machine.js';
import { randomNets } from '../../support/random-nets.js';
import { readModel } from '../../../src/analysis/problem/readers.js';
import { compare } from '../../../src/analysis/compare/compare.js';
import { projectionAudit } from '../../../src/analysis/compare/projection.js';
import { tokenSystem } from '../../../src/core/machine/token-machine.js';
import { compilePetri } from '../../../src/analysis/problem/petri.js';
import { readPnml } from '../../../src/backend/pnml/read.js';
import { writePnml } from '../../../src/backend/pnml/write.js';
import { CASES, caseText, figures } from '../../support/cases.js';
import { ring } from '../../support/graphs.js';
import { exampleNet, follow, modelOf, randomModels } from '../../support/models.js';

const small = CASES.filter((row) => row.file && row.tokens?.states < 500);

test.for(small)('all six semantics have the figures of $title', (row) => {
  const result = compare(modelOf(row.text, row));
  expect(result).toMatchObject({ agree: true, exhaustive: true });
  expect(result.rows.find(({ semantics }) => semantics === 'causal Petri net')?.concurrent).toBe(true);
  expect(result.rows.slice(0, -1).map(figures)).toEqual([
    ...Array(3).fill(figures(row.marriages)),
    ...Array(3).fill(figures(row.tokens)),
  ]);
});

test('random nets agree', () => {
  fc.assert(
    fc.property(randomModels({ deltas: 3, arity: 2 }), (model) => {
      expect(
        compare(model, { maxStates: 300, maxTransitions: 1000, sampleSteps: 100 }).counterexample,
      ).toBeUndefined();
    }),
    { numRuns: 80 },
  );
});

test('a step that the stack bound holds back is no disagreement with reduction', () => {
  const text = 'net main() { A: delta(x; _; _)  gamma(w; x, _)  gamma(w; _, y)  B: delta(y; _; _) }';
  const { agree, rows } = compare(modelOf(text, { stack: 0 }));
  expect(agree).toBe(true);
  expect(rows[1]).toMatchObject({ semantics: 'marriages', cut: 1, mayTerminate: 'unknown' });
});

test('a large space is sampled, and a large encoding is left out', () => {
  const { agree, exhaustive, rows } = compare(modelOf(ring(30)), {
    maxStates: 100,
    maxTransitions: 100,
    sampleSteps: 200,
  });
  expect({ agree, exhaustive }).toEqual({ agree: true, exhaustive: false });
  expect(rows.map((row) => row.coverage)).toEqual([
    'sampled',
    'sampled',
    'sampled',
    'sampled',
    'left out',
    'sampled',
    'sampled',
  ]);
  expect(rows[0]).toMatchObject({ mayTerminate: 'yes', mayDiverge: 'unknown' });
});

describe('a damaged file', () => {
  test.for([
    ['gate', 'marriages'],
    ['circle-broken', 'marriages'],
    ['triangle', 'marriages'],
    ['amb', 'tokens'],
  ])('is caught whichever arc is dropped from %s, in %s', ([name, encoding]) => {
    const model = modelOf(caseText(name), { stack: 4 });
    const text = writePnml(compilePetri(model, encoding));
    const arcs = text.match(/<arc [^>]*\/>|<arc .*?<\/arc>/gs);
    expect(arcs.length).toBeGreaterThan(4);
    expect(compare(model, { petri: readPnml(text) }).agree).toBe(true);
    for (const arc of arcs)
      expect(compare(model, { petri: readPnml(text.replace(arc, '')) }).agree, arc).toBe(false);
  });

  test('comes with a shortest trace and the step that is missing', () => {
    const model = modelOf(caseText('gate'));
    const petri = compilePetri(model);
    const transitions = petri.transitions.filter(({ name }) => name !== 'join A[].1 B[].1');
    expect(compare(model, { petri: { ...petri, transitions } }).counterexample).toMatchObject({
      trace: ['join Gate[].1 Key[].1'],
      step: 'join A[].1 B[].1',
      has: 'marriages',
      lacks: 'marriages Petri net',
      shortest: true,
    });
  });

  test('is caught by sampling where the search does not reach', () => {
    const model = modelOf(caseText('gate'));
    const petri = compilePetri(model, 'tokens');
    const transitions = petri.transitions.filter(({ name }) => name !== 'join A[].1 B[].1');
    const { counterexample } = compare(model, { petri: { ...petri, transitions }, maxStates: 5 });
    expect(counterexample).toMatchObject({ step: 'join A[].1 B[].1', shortest: false });
  });

  test.for(['marriages', 'tokens'])('is caught in a huge %s space, with no help from chance', (encoding) => {
    const model = modelOf(exampleNet('philosophers', { n: encoding === 'tokens' ? 2 : 30 }));
    const petri = compilePetri(model, encoding);
    const last = petri.transitions.findLastIndex(({ name }) =>
      name.startsWith(encoding === 'tokens' ? 'move' : 'join'),
    );
    const damaged = { ...petri.transitions[last], outputs: petri.transitions[last].outputs.slice(1) };
    const options = {
      petri: { ...petri, transitions: petri.transitions.with(last, damaged) },
      maxStates: 5,
      sampleSteps: 0,
    };
    expect(compare(model, options).counterexample.trace.at(-1)).toBe(damaged.name);
  });

  test('is caught when a rule is dropped from the CHAM', () => {
    const model = modelOf(caseText('gate'));
    const cham = chamOf(model);
    const found = cham.rules
      .map((rule) =>
        compare(model, { cham: { ...cham, rules: cham.rules.filter((other) => other !== rule) } }),
      )
      .flatMap((result) => result.counterexample ?? []);
    expect(new Set(found.map(({ step }) => step))).toEqual(
      new Set(['join Gate[].1 Key[].1', 'move A[].1', 'move B[].1']),
    );
    const machine = tokenSystem(model.net, model.settings);
    for (const { trace, step, lacks } of found) {
      expect(lacks).toBe('CHAM');
      expect(follow(machine, [...trace, step])).toBeDefined();
    }
  });

  test('is not one whose places merely have other names', () => {
    const model = modelOf(caseText('retry'));
    const petri = compilePetri(model);
    const places = petri.places.map((place) => ({ ...place, name: place.id }));
    expect(compare(model, { petri: { ...petri, places } }).agree).toBe(true);
  });
});

describe('concurrency', () => {
  const model = modelOf(caseText('causes/readers'));
  const verdicts = (options) =>
    Object.fromEntries(compare(model, options).rows.map((row) => [row.semantics, row.concurrent]));

  test('is kept by the causal net and the CHAM, and lost by the nets that test places', () => {
    expect(verdicts({})).toMatchObject({
      'marriages Petri net': false,
      'causal Petri net': true,
      'tokens Petri net': false,
      CHAM: true,
    });
  });

  test('is lost by a one-token net with the same graph, which then disagrees only under `causal`', () => {
    const petri = stateMachineOf(marriageSystem(model.net, model.settings), 'graph', {});
    expect(compare(model, { petri })).toMatchObject({ agree: true, concurrent: false, events: 5 });
    expect(compare(model, { petri, causal: true }).counterexample).toMatchObject({
      trace: ['join Gate[].1 Key[].1'],
      lacks: 'marriages Petri net',
    });
    expect(compare(model, { petri: compilePetri(model, 'causal'), causal: true })).toMatchObject({
      agree: true,
      concurrent: true,
    });
  });

  test('is lost by a CHAM whose rules all borrow one molecule', () => {
    const cham = chamOf(model);
    const lock = { kind: 'molecule', count: 1, species: { kind: 'constant', symbol: 'lock' }, args: [] };
    const rules = cham.rules.map((rule) =>
      ![...rule.reactants, ...rule.products].some(hasMembrane)
        ? rule
        : { ...rule, reactants: [...rule.reactants, lock], products: [...rule.products, lock] },
    );
    expect(compare(model, { cham: { ...cham, rules, solution: [...cham.solution, lock] } })).toMatchObject({
      agree: true,
      concurrent: false,
    });
  });

  test.each([
    ['var x = 0\ndef R(i) = when x == 0 . R(i)\nmain = R(0) | R(1) | R(1) | do x := 1 . 0', true],
    // Two sums that share a fresh name are one token of the folded net.
    ['def P = tau.new c in (tau.c!() | tau.c?().P)\nmain = P', false],
  ])('of %j is lost by its folded net, and kept by its causal net: %s', async (text, kept) => {
    const { agree, exhaustive, rows } = compare(await readModel(text, { file: 'a.pi' }));
    expect([agree, exhaustive, rows[1].concurrent, rows.at(-1)?.concurrent]).toEqual([
      true,
      true,
      false,
      kept,
    ]);
  });

  test('a given file need only be bisimilar', () => {
    const petri = compilePetri(model);
    const again = {
      ...petri.transitions[0],
      id: 'again',
      outputs: [...petri.transitions[0].outputs, { place: petri.places.length, weight: 1 }],
    };
    const given = {
      ...petri,
      places: [...petri.places, { id: 'x', name: 'x', tokens: 0 }],
      transitions: [...petri.transitions, again],
    };
    const rowOf = (file) => compare(model, { petri: file }).rows.find((row) => row.given);
    expect([rowOf(petri).relation, rowOf(given).relation]).toEqual(['isomorphic', 'bisimilar']);
    expect(rowOf(given).coverage).toBe('exhaustive');
  });

  test('the two definitions of an event agree on random nets, and differ once a cause is dropped', () => {
    fc.assert(
      fc.property(randomNets({ deltas: 5 }), (net) => {
        expect(compareEvents(modelOf(net, { depth: 2 }), { maxStates: 500 })?.counterexample).toBeUndefined();
      }),
    );
    const petri = petriWithReads(model, 'marriages', {});
    const transitions = petri.transitions.map((one) => ({ ...one, reads: [] }));
    expect(compareEvents(model, {}, { ...petri, transitions }).counterexample).toMatchObject({
      has: 'the machine',
      lacks: 'reduction',
    });
  });
});

test('the projection onto marriages catches a marriage too many or too few', () => {
  const model = modelOf(caseText('triangle'));
  const system = tokenSystem(model.net, model.settings);
  const audit = (steps) => projectionAudit(model)(system.initial, { steps, cut: false, vicious: false });
  const { steps } = system.expand(system.initial);
  expect(audit(steps)).toBeUndefined();
  expect(audit(steps.slice(1))).toMatchObject({ step: steps[0].label, lacks: 'tokens' });
  expect(audit([...steps, { label: 'split A[].1' }])).toMatchObject({
    step: 'split A[].1',
    lacks: 'marriages',
  });
});
