// The comparison by journeys is held to the plain search, on sound files and on damaged ones.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compare } from '../../../src/analysis/compare/compare.js';
import { compareSystems } from '../../../src/analysis/compare/systems.js';
import { compilePetri } from '../../../src/analysis/problem/petri.js';
import { chamSystem } from '../../../src/backend/cham/interpreter.js';
import { writeCham } from '../../../src/backend/cham-encoding/round-trip.js';
import { parseCham } from '../../../src/backend/cham-format/parse.js';
import { tokenSystem } from '../../../src/core/machine/token-machine.js';
import { CASES, caseText, figures, tokenSettings } from '../../support/cases.js';
import { exampleNet, follow, modelOf, randomModels } from '../../support/models.js';

const summary = ({ witnesses = {}, ...row }) => ({
  ...row,
  note: undefined,
  needlessOrder: undefined,
  concurrent: row.concurrent !== false,
  witnesses: Object.fromEntries(Object.entries(witnesses).map(([sort, trace]) => [sort, trace.length])),
});

/** With no random walk, whatever is found is found by the proof. */
const byJourneys = (model, options = {}) => compare(model, { sampleSteps: 0, ...options });
const proved = (row) => row.coverage === 'exhaustive' && /every move/i.test(row.note ?? '');

test('random nets get the rows of the plain search: figures, witnesses and what fired', () => {
  let compared = 0;
  fc.assert(
    fc.property(randomModels({ deltas: 3, arity: 2 }), (model) => {
      const options = { maxStates: 400, maxTransitions: 1000, sampleSteps: 0 };
      const plain = compare(model, { ...options, plain: true });
      if (!plain.exhaustive) return;
      const { rows } = compare(model, options);
      expect(rows.map(summary)).toEqual(plain.rows.map(summary));
      if (rows.slice(3, 6).every(proved)) compared++;
    }),
    { numRuns: 100 },
  );
  expect(compared).toBeGreaterThan(20);
});

test('the cases have their token figures', () => {
  for (const row of CASES.filter(({ file, tokens }) => file && tokens)) {
    const { agree, rows } = byJourneys(modelOf(row.text, tokenSettings(row)), { maxTransitions: 2000 });
    expect([agree, figures(rows[3]), figures(rows[5])], row.title).toEqual([
      true,
      ...Array(2).fill(figures(row.tokens)),
    ]);
  }
});

test('three philosophers are compared in full', () => {
  const model = modelOf(exampleNet('philosophers'));
  const { agree, exhaustive, rows } = compare(model);
  expect({ agree, exhaustive }).toEqual({ agree: true, exhaustive: true });
  expect(rows[5]).toMatchObject({
    states: 62_058_448,
    dead: 7,
    rules: { all: 151, fired: 151 },
    unfired: [],
  });
  const machine = tokenSystem(model.net, model.settings);
  expect(machine.expand(follow(machine, rows[5].witnesses.dead)).steps).toEqual([]);
});

const NETS = [
  ['gate', {}],
  ['amb', { epsilon: true }],
  ['forwarded', { depth: 1, stack: 4 }],
  ['erase-then-join', { epsilon: true }],
  ['circle-broken', { stack: 2 }],
].map(([name, settings]) => ({ name, model: modelOf(caseText(name), settings) }));

/** Each rule dropped, doubled, and with its first product swapped for that of another rule. */
function* damagedRules(cham) {
  const { rules } = cham;
  for (const [at, rule] of rules.entries()) {
    yield { ...cham, rules: rules.toSpliced(at, 1) };
    yield { ...cham, rules: [...rules, { ...rule }] };
    const [first] = rule.products;
    const { species } = rules[(at + 1) % rules.length].products[0];
    yield {
      ...cham,
      rules: rules.with(at, { ...rule, products: rule.products.with(0, { ...first, species }) }),
    };
  }
}

function* damagedTransitions(petri, stride = 1) {
  const { places, transitions } = petri;
  for (let at = 0; at < transitions.length; at += stride) {
    const transition = transitions[at];
    const used = new Set(transition.outputs.map(({ place }) => place));
    const place = [...places.keys()]
      .map((offset) => (at + offset) % places.length)
      .find((other) => !used.has(other));
    const redirected = { ...transition, outputs: transition.outputs.with(0, { place, weight: 1 }) };
    for (const damaged of [[], [transition, transition], [redirected]]) {
      yield { ...petri, transitions: transitions.toSpliced(at, 1, ...damaged) };
    }
  }
}

const anonymous = (petri) => ({
  ...petri,
  places: petri.places.map((place) => ({ ...place, name: place.id })),
});

describe.each(NETS)('a damaged file of $name', ({ model }) => {
  const sets = compare(model).rows[1].states;
  const machine = tokenSystem(model.net, model.settings);

  function expectLikePlain(files) {
    let caught = 0;
    for (const file of files) {
      // So few states leave room for the proof, and none for a search.
      const { agree, exhaustive, counterexample } = byJourneys(model, {
        ...file,
        maxStates: Math.max(sets, 30),
      });
      const plain = compare(model, { ...file, plain: true });
      expect(agree).toBe(plain.agree);
      if (agree) expect(exhaustive || plain.rows[4].relation !== 'isomorphic').toBe(true);
      else if (follow(machine, counterexample.trace)) caught++;
    }
    expect(caught).toBeGreaterThan(files.length / 3);
  }

  test('is caught just when a change to a rule changes its behaviour', () => {
    expectLikePlain(Array.from(damagedRules(parseCham(writeCham(model))), (cham) => ({ cham })));
  });

  test('is caught just when a change to a transition does', () => {
    const petri = compilePetri(model, 'tokens');
    const damaged = [...damagedTransitions(petri, Math.ceil(petri.transitions.length / 25))];
    expectLikePlain(damaged.map((petri, at) => ({ petri: at % 2 === 0 ? petri : anonymous(petri) })));
  });
});

describe('a file for two philosophers', () => {
  const model = modelOf(exampleNet('philosophers', { n: 2 }));
  const text = writeCham(model);
  const check = (cham) => byJourneys(model, { cham, maxStates: 200, maxTransitions: 20 });

  test('needs each of its rules', () => {
    const cham = parseCham(text);
    for (const at of cham.rules.keys()) {
      const { counterexample } = check({ ...cham, rules: cham.rules.toSpliced(at, 1) });
      expect(counterexample, `rule ${at}`).toMatchObject({ lacks: 'CHAM', step: expect.any(String) });
    }
  });

  const withRule = (rule: string) => parseCham(text.replace(/^end$/m, `${rule}\nend`));

  test('is not trusted to commute: a step that needs two tokens in mid-journey is found', () => {
    const [one, other] = [0, 1].map((i) => `copy(A${i}, ε, 1) { "Phil[${i}]/TakeLeft.a1+"(_, _, _) + ... }`);
    const cham = withRule(`rule clash: ${one} + ${other} -> nothing`);
    const { counterexample } = check(cham);
    expect(counterexample).toMatchObject({ step: 'clash', has: 'CHAM' });
    expect(follow(chamSystem(cham, model.settings), [...counterexample.trace, 'clash'])).toBeDefined();
  });

  test('is not proved if a rule asks what a membrane does not hold, and is told of rules that never fire', () => {
    const row = check(withRule('rule idle: box { a } -> b')).rows[5];
    expect(row.complete).toBe(false);
    const { rules, unfired, coverage } = check(withRule('rule idle: a -> b')).rows[5];
    expect({ coverage, unfired }).toEqual({
      coverage: 'exhaustive',
      unfired: [{ name: 'idle', line: expect.any(Number) }],
    });
    expect(rules.fired).toBe(rules.all - 1);
  });
});

test('systems with a cycle may diverge', () => {
  const counter = (name: string, modulus: number) => ({
    name,
    size: '',
    system: {
      initial: 0,
      key: String,
      expand: (n) => ({
        steps: [{ label: 'tick', next: () => (n + 1) % modulus }],
        cut: false,
        vicious: false,
      }),
    },
  });
  const { agree, rows } = compareSystems(counter('one', 3), [counter('other', 3)]);
  expect([agree, rows]).toMatchObject([true, [{ states: 3, mayTerminate: 'no', mayDiverge: 'yes' }]]);
  expect(compareSystems(counter('one', 3), [counter('other', 2)]).agree).toBe(false);
});
