// Priorities, capacities, and inhibitor, read and reset arcs: every analysis against the firing rule as a textbook has it.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { exploreMarkings } from '../../../src/analysis/markings/explore.js';
import { fireTrace } from '../../../src/analysis/runs/firings.js';
import { parseTrace } from '../../../src/analysis/runs/trace.js';
import { petriSystem } from '../../../src/backend/petri/firing.js';
import { readPnml } from '../../../src/backend/pnml/read.js';
import { writePnml } from '../../../src/backend/pnml/write.js';
import { LimitError } from '../../../src/base/errors/errors.js';
import { findLasso } from '../../../src/base/search/cycles.js';
import { search } from '../../../src/base/search/search.js';
import { stateGraph } from '../../../src/base/search/state-graph.js';
import { stateAfter } from '../../../src/base/search/transition-system.js';
import { isPlain } from '../../../src/core/petri-extensions.js';
import { checkProperties, explore, verify } from '../../../src/index.js';
import { petriDot } from '../../../src/view/draw/petri-dot.js';
import { pnml } from '../../backend/pnml/documents.js';
import { runSpin } from '../../support/spin.js';
import { randomFormula, referenceChecker } from '../questions/formulas.js';

const PLACES = [0, 1, 2, 3];
const MOST = 300;

const arcs = (maxKeys: number) =>
  fc.dictionary(fc.constantFrom(...PLACES.map(String)), fc.constantFrom(1, 1, 1, 2), { maxKeys });
const rarely = (some, none) => fc.oneof({ weight: 2, arbitrary: fc.constant(none) }, some);

const drafts = fc.record({
  tokens: fc.tuple(...PLACES.map(() => fc.nat(3))),
  capacities: fc.tuple(...PLACES.map(() => rarely(fc.integer({ min: 3, max: 5 }), 0))),
  transitions: fc.array(
    fc.record({
      input: arcs(2),
      output: arcs(2),
      inhibitor: rarely(arcs(2), {}),
      read: rarely(arcs(1), {}),
      reset: rarely(arcs(1), {}),
      priority: rarely(fc.nat(2), 0),
    }),
    { minLength: 2, maxLength: 6 },
  ),
});

function petriOf({ tokens, capacities, transitions }) {
  const label = (name, value) => `<${name}><text>${value}</text></${name}>`;
  const places = PLACES.map(
    (p) =>
      `<place id="p${p}">${label('initialMarking', tokens[p])}${label('capacity', capacities[p])}</place>`,
  );
  const rest = transitions.flatMap(({ priority = 0, ...sides }, t) => [
    `<transition id="t${t}">${label('priority', priority)}</transition>`,
    ...Object.entries(sides).flatMap(([kind, weights]) =>
      Object.entries(weights).map(([p, weight]) => {
        const ends = kind === 'output' ? `source="t${t}" target="p${p}"` : `source="p${p}" target="t${t}"`;
        return `<arc ${ends} type="${kind}">${label('inscription', weight)}</arc>`;
      }),
    ),
  ]);
  return readPnml(pnml([...places, ...rest].join('\n')));
}

function textbook({ tokens, capacities, transitions }) {
  const after = (marking, { input, output, reset }) =>
    PLACES.map((p) => (p in reset ? 0 : marking[p] - (input[p] ?? 0)) + (output[p] ?? 0));
  const allowed = (marking, one) =>
    PLACES.every(
      (p) =>
        marking[p] >= Math.max(one.input[p] ?? 0, one.read[p] ?? 0) &&
        marking[p] < (one.inhibitor[p] ?? Infinity) &&
        after(marking, one)[p] <= (capacities[p] || Infinity),
    );
  const fires = (marking, one) =>
    allowed(marking, one) && !transitions.some((it) => it.priority > one.priority && allowed(marking, it));
  return {
    initial: tokens,
    key: (marking) => marking.join(),
    expand: (marking) => ({
      steps: transitions.flatMap((one, t) =>
        fires(marking, one) ? { label: `t${t}`, next: () => after(marking, one) } : [],
      ),
      cut: false,
      vicious: false,
    }),
  };
}

const figures = ({ states, edges, dead }) => ({ states, edges, dead });
const modelOf = (petri) => ({ kind: 'petri', source: 'test', petri });
const samples = fc.sample(drafts, 500).map((draft) => {
  const reference = textbook(draft);
  return { petri: petriOf(draft), reference, expected: search(reference, { maxStates: MOST }) };
});
const finite = samples.filter(({ expected }) => expected.complete);

test('the explorer and the simulator count what the textbook does', () => {
  expect(finite.filter(({ expected }) => expected.states > 5).length).toBeGreaterThan(50);
  for (const { petri, expected } of finite) {
    expect(figures(explore(modelOf(petri)))).toEqual(figures(expected));
    expect(figures(search(petriSystem(petri), {}))).toEqual(figures(expected));
  }
});

test('the verdicts and formulas are those of the textbook', () => {
  const formula = randomFormula(
    PLACES.map((p) => `p${p}`),
    ['t0', 't1'],
  );
  const formulas = fc.sample(formula, 4 * finite.length);
  for (const { petri, reference, expected } of finite) {
    expect(verify(modelOf(petri))).toMatchObject({
      mayTerminate: expected.dead > 0 ? 'yes' : 'no',
      mayDiverge: findLasso(stateGraph(reference, {})) ? 'yes' : 'no',
    });
    const questions = formulas.splice(0, 4);
    const checker = referenceChecker(
      reference,
      (marking, name) => marking[name.slice(1)],
      (label, name) => label === name,
    );
    const asked = questions.map((question, at) => ({ id: String(at), question }));
    expect(checkProperties(modelOf(petri), asked).properties.map(({ answer }) => answer)).toEqual(
      questions.map(checker.answer),
    );
  }
});

test('a trace replays just as far as the textbook lets it', () => {
  const traces = fc.sample(fc.array(fc.constantFrom('t0', 't1'), { maxLength: 5 }), samples.length);
  for (const [at, { petri, reference, expected }] of samples.entries()) {
    for (const trace of [traces[at], expected.witnesses.dead ?? []]) {
      const { fired, marking, refusal } = fireTrace(petri, parseTrace(JSON.stringify(trace)));
      expect(PLACES.map((p) => marking.get(p) ?? 0)).toEqual(
        stateAfter(reference, trace.slice(0, fired.length)),
      );
      expect(refusal === undefined).toBe(stateAfter(reference, trace) !== undefined);
    }
  }
});

describe('a marking that covers an earlier one', () => {
  const grow = { output: { 0: 1 } };
  const netOf = (...transitions) => petriOf({ tokens: [0, 0, 0, 0], capacities: [0, 0, 0, 0], transitions });

  test.for([
    ['an inhibitor arc', netOf({ ...grow, inhibitor: { 0: 5000 } })],
    ['a priority', netOf(grow, { input: { 0: 5000 }, priority: 1 })],
  ])('proves nothing where %s ends the growth', ([, petri]) => {
    expect(exploreMarkings(petri)).toMatchObject({ states: 5001, complete: true });
  });

  test('proves the net unbounded where nothing can', () => {
    expect(() => exploreMarkings(netOf({ ...grow, inhibitor: { 1: 1 } }, { reset: { 0: 1 } }))).toThrow(
      /unbounded/,
    );
  });

  test('is found in nearly every random net that does not end', () => {
    const endless = samples.filter(({ petri, expected }) => !expected.complete && !isPlain(petri));
    const unproved = endless.filter(({ petri }) => {
      try {
        return !exploreMarkings(petri, { maxStates: 20_000 }).complete;
      } catch (error) {
        if (error instanceof LimitError) return false;
        throw error;
      }
    });
    expect(unproved.length).toBeLessThan(endless.length / 10);
  });
});

describe('what cannot honour them says so', () => {
  const { petri } = finite.find((sample) => !isPlain(sample.petri));

  test('the symbolic engine', () => {
    for (const analyse of [
      () => explore(modelOf(petri), undefined, { engine: 'symbolic' }),
      () => verify(modelOf(petri), { engine: 'symbolic' }),
    ])
      expect(analyse).toThrow(/This net has .*, which the symbolic engine cannot treat/);
  });

  test('standard PNML', () => {
    expect(() => writePnml(petri)).toThrow(/This net has .*, which .* standard PNML cannot express/);
  });
});

test('Spin counts the same', (context) => {
  const richest = finite.filter(({ petri }) =>
    ['priority', 'inhibitors', 'resets'].every((key) => petri.transitions.some((it) => key in it)),
  );
  for (const { petri, expected } of richest.sort((a, b) => b.expected.states - a.expected.states).slice(0, 3))
    expect(runSpin(context, petri)).toMatchObject({ states: expected.states, deadlocks: expected.dead });
});

test('a drawing shows each of them', () => {
  const dot = petriDot(
    petriOf({
      tokens: [0, 0, 0, 0],
      capacities: [3, 0, 0, 0],
      transitions: [{ inhibitor: { 0: 2 }, priority: 1 }, { reset: { 1: 1 } }],
    }),
  );
  for (const part of [/p0 -> t0 .*"2".*odot/, /p1 -> t1 .*normalnormal/, /capacity 3/, /priority 1/])
    expect(dot).toMatch(part);
});
