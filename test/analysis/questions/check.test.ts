import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { exploreMarkings } from '../../../src/analysis/markings/explore.js';
import { petriSystem } from '../../../src/backend/petri/firing.js';
import { isDead, stateAfter } from '../../../src/base/search/transition-system.js';
import { countOf, TRUE } from '../../../src/core/formula.js';
import { roleOf } from '../../../src/core/petri-net.js';
import { checkProperties, parseFormula, readModel, verify } from '../../../src/index.js';
import { petriOf, philosophers, randomPetri, range } from '../markings/nets.js';
import { randomFormula, referenceChecker } from './formulas.js';

const ENGINES = ['explicit', 'symbolic'];
const ORIGIN = { source: 'test.mic', encoding: 'marriages', epsilon: false, depth: 8, stack: 256 };

const petriModel = (petri) => ({ kind: 'petri', source: 'test', petri: { ...petri, origin: ORIGIN } });
const numbered = (questions) => questions.map((question, at) => ({ id: String(at), question }));
const ask = (model, texts, options = {}) =>
  checkProperties(model, numbered(texts.map((it) => parseFormula(it))), options);
const answersTo = (model, texts, options = {}) =>
  ask(model, texts, options).properties.map(({ answer }) => answer);
const without = (role, petri) => ({
  ...petri,
  transitions: petri.transitions.filter((it) => roleOf(it) !== role),
});
const example = (file, options = {}) =>
  readModel(readFileSync(`examples/${file}`, 'utf8'), { file, ...options });

const withFormulas = (nets) =>
  nets
    .map((petri) => ({ ...petri, places: petri.places.map((it) => ({ ...it, tokens: it.tokens % 3 })) }))
    .filter(({ transitions }) => transitions.some((it) => roleOf(it) === 'step'))
    .chain((petri) => {
      const steps = petri.transitions.filter((it) => roleOf(it) === 'step');
      const formula = randomFormula(...[petri.places, steps].map((nodes) => nodes.map(({ id }) => id)));
      return fc.tuple(fc.constant(petri), fc.array(formula, { minLength: 8, maxLength: 8 }));
    });

function referenceFor(petri) {
  const tokens = (marking, name) => marking.get(petri.places.findIndex(({ id }) => id === name)) ?? 0;
  return referenceChecker(petriSystem(petri), tokens, (label, name) => label === name);
}

describe.each(ENGINES)('the %s engine', (engine) => {
  const uncut = withFormulas(randomPetri(true).map((petri) => without('cut', petri)));

  it('answers as the definition of CTL does', () => {
    fc.assert(
      fc.property(uncut, ([petri, formulas]) => {
        const reference = referenceFor(petri);
        fc.pre(reference !== undefined);
        const sum = countOf(petri.places.slice(1).map(({ id }) => ({ text: id })));
        const questions = [...formulas, { kind: 'max', sum }];
        const { properties } = checkProperties(petriModel(petri), numbered(questions), { engine });
        expect(properties.map(({ answer }) => answer)).toEqual(questions.map(reference.answer));
      }),
      { numRuns: 120, endOnFailure: true },
    );
  });

  it('gives witnesses that are runs, and that show what they should', () => {
    fc.assert(
      fc.property(uncut, ([petri, [hold, goal]]) => {
        const reference = referenceFor(petri);
        fc.pre(reference !== undefined);
        const system = petriSystem(petri);
        const along = (labels) => range(labels.length + 1).map((n) => stateAfter(system, labels.slice(0, n)));
        const questions = [
          { kind: 'EU', hold, goal },
          { kind: 'EG', operand: hold },
          { kind: 'EU', hold: TRUE, goal },
        ];
        const answers = checkProperties(petriModel(petri), numbered(questions), { engine }).properties;
        answers.forEach(({ answer, witness }, at) => {
          expect(witness !== undefined).toBe(answer === 'yes');
          if (!witness) return;
          const states = along([...witness.trace, ...(witness.loop ?? [])]);
          expect(states).not.toContain(undefined);
          const end = states.at(-1);
          if (witness.loop) expect(system.key(end)).toBe(system.key(states[witness.trace.length]));
          if (witness.ending) expect(witness.ending).toBe(isDead(system.expand(end)) ? 'dead' : 'vicious');
          const question = questions[at];
          const broken = states.findIndex((state) => !reference.holds(question.hold ?? hold, state));
          if (question.kind === 'EG')
            expect([broken, !(witness.loop ?? witness.ending)]).toEqual([-1, false]);
          else
            expect(states.slice(0, broken + 1 || undefined).some((it) => reference.holds(goal, it))).toBe(
              true,
            );
        });
      }),
      { numRuns: 80, endOnFailure: true },
    );
  });

  it('never makes a proof of a cut', async () => {
    const formula = randomFormula(['A'], ['A']);
    const [shallow, deep] = await Promise.all([1, 2].map((depth) => example('endless.mic', { depth })));
    const properties = numbered(fc.sample(formula, 300));
    const [less, more] = [shallow, deep].map(
      (model) => checkProperties(model, properties, { engine }).properties,
    );
    for (const [at, { answer }] of less.entries()) expect([more[at].answer, 'unknown']).toContain(answer);
    const texts = ['AG count(A) <= 99', 'EF count(A) == 99', 'EF count(A) == 2', 'AF dead', 'max count(A)'];
    expect(answersTo(shallow, texts, { engine })).toEqual([
      'unknown',
      'unknown',
      'yes',
      'unknown',
      'unknown',
    ]);
  });

  it("gives the answers of the processes' conformance cases", async () => {
    const read = (name) => readFileSync(`test/cases/processes/${name}`, 'utf8');
    const rows = read('expected.jsonl')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    const asked = rows.filter(({ formulas }) => formulas);
    expect(asked).not.toEqual([]);
    for (const { name, define, formulas } of asked) {
      const model = await readModel(read(`${name}.pi`), { file: `${name}.pi`, parameters: define });
      const questions = Object.keys(formulas).map((text) => parseFormula(text, model));
      const { properties } = checkProperties(model, numbered(questions), { engine });
      const expected = Object.values(formulas).map((it) => ({ true: 'yes', false: 'no' })[it] ?? String(it));
      expect([name, ...properties.map(({ answer }) => answer)]).toEqual([name, ...expected]);
    }
  });

  it('knows the cells of a net by their labels', async () => {
    const texts = [
      'AG (enabled(Client[0]/Leave) implies not enabled(Client[1]/Enter))',
      'AG count(Client[0]/Enter) <= count(Client[0]/Leave)',
      'AF count(Client[0]/Leave, Client[1]/Leave, Client[2]/Leave) == 0',
      'AG count(Client[0]/Enter) >= count(Client[1]/Enter)',
      'max count(Client[0]/Leave) - count(Client[0]/Enter) + 10',
    ];
    expect(answersTo(await example('mutex.mic'), texts, { engine })).toEqual([
      'yes',
      'yes',
      'yes',
      'no',
      '11',
    ]);
  });
});

it('both engines agree where there are cuts, and a search that stops early never contradicts them', () => {
  fc.assert(
    fc.property(
      withFormulas(randomPetri(true)),
      fc.integer({ min: 1, max: 20 }),
      ([petri, formulas], maxStates) => {
        const answers = (options) =>
          checkProperties(petriModel(petri), numbered(formulas), options).properties.map(
            ({ answer }) => answer,
          );
        const whole = answers({ engine: 'explicit' });
        expect(answers({ engine: 'symbolic' })).toEqual(whole);
        answers({ maxStates }).forEach((answer, at) => expect([whole[at], 'unknown']).toContain(answer));
      },
    ),
    { numRuns: 60, endOnFailure: true },
  );
});

it('the machine of a net answers as its Petri net does', async () => {
  for (const [file, cells, options] of [
    ['endless.mic', ['A'], { depth: 2 }],
    ['broken-circle.mic', ['A', 'B'], {}],
    ['amb.mic', ['Amb', 'L'], { epsilon: true }],
  ]) {
    const model = await example(file, options);
    const properties = numbered(fc.sample(randomFormula(cells, cells), 100));
    const answers = (more) => checkProperties(model, properties, more).properties.map(({ answer }) => answer);
    expect(answers({ maxTransitions: 0 })).toEqual(answers({ engine: 'symbolic' }));
  }
});

it('counts the molecules of a chemical machine, inside membranes too, and knows its rules', async () => {
  const text = 'cham 1\nrule "burn slowly": 2 h + o -> water\nsolution 3 h + o + cell { 2 h + o }\nend';
  const model = await readModel(text, { file: 'fire.cham' });
  const texts = [
    'max count(water)',
    'count(h) == 5',
    'AF not enabled(burn)',
    'enabled("burn slowly")',
    'EF count(h) == 0',
  ];
  expect(answersTo(model, texts)).toEqual(['2', 'yes', 'yes', 'yes', 'no']);
  expect(() => ask(model, ['EF count(watr) > 0'])).toThrow(/no molecule `watr`[^]*Did you mean `water`/);
  expect(() => ask(model, ['EF dead'], { engine: 'symbolic' })).toThrow(/needs a Petri net/);
});

it('refuses a name that the model lacks, with a suggestion', () => {
  const model = petriModel(petriOf({ 'p-1': 1 }, { start: [{ 'p-1': 1 }, {}] }));
  expect(() => ask(model, ['EF enabled(strat)'])).toThrow(
    /no transition `strat`[^]*\^{5}[^]*Did you mean `start`/,
  );
  expect(() => ask(model, ['max count(p_1)'])).toThrow('Did you mean `"p-1"`');
  expect(() => ask(model, ['max count(start)'])).toThrow('`enabled(start)`');
});

it('changes engine on a large state space, and finds a short loop in it', () => {
  const texts = ['AG count(eat0, eat1) <= 1', 'AG AF enabled(eat_0)', 'AG EF enabled(eat_0)'];
  const { properties, engine } = ask(petriModel(philosophers(60, true)), texts);
  expect([engine, ...properties.map(({ answer }) => answer)]).toEqual(['symbolic', 'yes', 'no', 'yes']);
  expect(properties[1].witness.loop).toHaveLength(4);
});

it('answers what it can about an unbounded net, and says why not the rest', () => {
  const petri = petriOf({ run: 1 }, { make: [{ run: 1 }, { run: 1, pile: 1 }] });
  const found = ask(petriModel(petri), ['EF count(pile) == 200', 'max count(pile)'], { engine: 'symbolic' });
  expect(found.properties).toMatchObject([
    { answer: 'yes', technique: 'random-walk' },
    { answer: 'unknown' },
  ]);
  expect(found.properties[0].witness.trace).toHaveLength(200);
  expect(found.obstacle.code).toBe('unbounded-net');
});

it('keeps the answers that it has when it is stopped', () => {
  const monitor = ({ unit }) => unit === 'states';
  const found = ask(petriModel(philosophers(30)), ['EF count(eat0) == 1', 'AG count(eat0) <= 1'], {
    monitor,
  });
  expect(found).toMatchObject({
    stopped: 'interrupted',
    properties: [{ answer: 'yes' }, { answer: 'unknown' }],
  });
});

it('keeps the answers that it has when memory runs out', () => {
  const found = ask(petriModel(philosophers(100)), ['EF count(eat0) == 1', 'AG count(eat0) <= 1'], {
    maxBytes: 100_000,
  });
  expect(found).toMatchObject({ stopped: 'memory', properties: [{ answer: 'yes' }, { answer: 'unknown' }] });
});

it('reports the progress of the symbolic engine', () => {
  const units = new Set();
  const monitor = ({ unit }) => Boolean(units.add(unit));
  ask(petriModel(philosophers(60, true)), ['AG EF enabled(eat_0)'], { engine: 'symbolic', monitor });
  expect([...units]).toEqual(expect.arrayContaining(['orders', 'nodes']));
});

it('the verdicts of a Petri net are those of their formulas, however they are found', () => {
  fc.assert(
    fc.property(randomPetri(true), (petri) => {
      const model = petriModel(petri);
      const expected = answersTo(model, ['EF dead', 'EG not dead'], { maxStates: 500 });
      fc.pre(!expected.includes('unknown') && exploreMarkings(petri, { maxStates: 500 }).complete);
      const { mayTerminate, mayDiverge } = verify(model);
      expect([mayTerminate, mayDiverge]).toEqual(expected);
    }),
    { numRuns: 80 },
  );
});
