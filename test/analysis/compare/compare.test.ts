import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { chamOf } from '../../../src/backend/cham-encoding/round-trip.js';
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
  expect(result.rows.map(figures)).toEqual([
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
    const twice = petri.transitions.find(({ name }) => name === 'join A[].1 B[].1');
    const transitions = [...petri.transitions, twice];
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
