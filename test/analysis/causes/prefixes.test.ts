import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { petriSystem } from '../../../src/backend/petri/firing.js';
import * as micc from '../../../src/index.js';
import { petriOf } from '../../support/petri.js';

const asModel = (petri) => ({ kind: 'petri', source: 'a.pnml', petri });
const fromFile = (file, parameters?) => micc.readModel(readFileSync(file, 'utf8'), { file, parameters });

/** Machines that move together, and may read each other's places. With one token each the net is safe. */
const machines = (mostTokens: number) => {
  const part = fc.oneof(
    fc.constant(null),
    fc.tuple(fc.nat(2), fc.nat(2), fc.constantFrom(false, false, true)),
  );
  return fc
    .tuple(
      fc.integer({ min: 1, max: mostTokens }),
      fc.array(fc.tuple(part, part, part), { minLength: 3, maxLength: 14, size: 'max' }),
    )
    .map(([tokens, moves]) => ({
      name: 'machines',
      places: Array.from({ length: 9 }, (_, at) => ({
        id: `p${at}`,
        name: `p${at}`,
        tokens: at === 0 ? tokens : Number(at % 3 === 0),
      })),
      transitions: moves
        .filter((parts) => parts.some((one) => one && !one[2]))
        .map((parts, at) => {
          const arcs = (end) =>
            parts.flatMap((one, machine) =>
              one && end(one) !== undefined ? { place: 3 * machine + end(one), weight: 1 } : [],
            );
          const [inputs, outputs, reads] = [
            ([from]) => from,
            ([from, to, read]) => (read ? from : to),
            ([from, , read]) => (read ? from : undefined),
          ].map(arcs);
          return { id: `t${at}`, name: `t${at}`, inputs, outputs, reads };
        }),
    }));
};

/** Each firing of a net, as the marking before it and the transition's name. */
function firingsOf(petri, spell) {
  const firings = new Set();
  const markings: unknown[] = [];
  const names = new Map(petri.transitions.map(({ id, name }) => [id, name]));
  const system = petriSystem({
    ...petri,
    transitions: petri.transitions.map((one) => ({ ...one, label: one.id })),
  });
  const { complete } = micc.search(
    system,
    { maxStates: 5000 },
    {
      state: (id, marking) => (markings[id] = spell(marking)),
      edge: (from, label) => firings.add(`${markings[from]}: ${names.get(label)}`),
    },
  );
  fc.pre(complete);
  return firings;
}

test.each([1, 2])(
  'a prefix has just the firings of the marking graph, with up to %i tokens on a place',
  (mostTokens) => {
    let withCutoffs = 0;
    fc.assert(
      fc.property(machines(mostTokens), (petri) => {
        const causes = micc.causesOf(asModel(petri), { maxEvents: 300 });
        fc.pre(causes.complete);
        withCutoffs += Number(causes.cutoffs > 0);
        const prefix = causes.occurrenceNet();
        // The tokens of the prefix, without the copies that its readers have.
        const tokensOn = (net) => (marking) =>
          [...marking]
            .flatMap(([place, tokens]) =>
              net.places[place].id.includes('_') ? [] : Array(tokens).fill(net.places[place].name),
            )
            .sort()
            .join();
        expect(firingsOf(prefix, tokensOn(prefix))).toEqual(firingsOf(petri, tokensOn(petri)));
      }),
      { numRuns: 150 },
    );
    expect(withCutoffs).toBeGreaterThan(40);
  },
);

test('a variable that is tested is read, and its writer has an event for each set of earlier readers', async () => {
  const model = await micc.readModel('var x = 0\nmain = when x == 0 . 0 | when x == 0 . 0 | do x := 1 . 0', {
    file: 'a.pi',
  });
  expect(micc.causesOf(model)).toMatchObject({ events: 6, causes: 4, height: 2, runs: 4 });
});

test('a prefix stops where states repeat up to fresh names', async () => {
  expect(micc.causesOf(await fromFile('test/cases/processes/sessions.pi'))).toMatchObject({
    events: 15,
    cutoffs: 5,
    complete: true,
  });
});

test('agents that meet through a wire are caused by the rule that made it', async () => {
  const text = `agent A(p; r) agent B(p; r) agent C(p) rule A(*; x) >< B(*; y) { x = y } rule C(*) >< C(*) { }
    net main() { A(w; x) B(w; y) C(x) C(y) }`;
  expect(micc.causesOf(await micc.readModel(text))).toMatchObject({ events: 2, causes: 1 });
});

test('an unbounded net and a prefix that explodes end with what was found', () => {
  const growing = micc.causesOf(asModel(petriOf({ p: 1, q: 0 }, { t: [{ p: 1 }, { p: 1, q: 1 }] })));
  expect(growing).toMatchObject({ complete: false, stopped: 'unbounded', growing: 'q' });
  const crowd = asModel(petriOf({ p: 40, q: 0 }, { t: [{ p: 20 }, { q: 1 }] }));
  expect(micc.causesOf(crowd, { maxEvents: 100 })).toMatchObject({
    events: 100,
    conflicts: 4950,
    stopped: 'max-events',
  });
});

test('runs are counted up to 100,000', async () => {
  const runsOfRing = async (n) => micc.causesOf(await fromFile('examples/ring.mic', { n })).runs;
  // The Perrin numbers.
  expect([await runsOfRing(30), await runsOfRing(42), await runsOfRing(300)]).toEqual([4610, null, null]);
});

test.each([
  'examples/philosophers.mic',
  'examples/choice.pi',
  'examples/peterson.pi',
  'examples/workshop.ccs',
  'examples/merge.mic',
  'test/cases/processes/phones.pi',
  'test/cases/liveness/go-back-n.pi',
  'out/dining.pnml',
  'out/dining.cham',
])('a run of %s has an event for each step that is told', async (file) => {
  const problem = micc.open(await fromFile(file));
  for (const seed of [1, 2, 3]) {
    const { run } = micc.sampleRun(problem, { seed, maxSteps: 40 });
    expect(micc.causesOfRun(run).events).toHaveLength(run.told.trace.length + (run.told.loop?.length ?? 0));
  }
});

test('a witness loses the steps that its last state does not need', () => {
  const model = asModel(
    petriOf(
      { a: 1, b: 0, c: 0, x: 1 },
      { s: [{ a: 1 }, { b: 1 }], t: [{ b: 1 }, { c: 1 }], u: [{ x: 1 }, {}] },
    ),
  );
  const run = new micc.Run(micc.open(model), { trace: ['s', 'u', 't'] });
  expect(micc.eventLines(micc.causesOfRun(run))).toEqual(['1. s', '2. u', '3. t  (after 1)']);
  expect(micc.eventLines(micc.causesOfRun(run, { question: micc.parseFormula('AG count(c) == 0') }))).toEqual(
    ['1. s', '2. t  (after 1)'],
  );
});

test.each(['philosophers', 'mutex', 'ring', 'grid', 'tree', 'gate', 'amb', 'endless'])(
  'the causal net of %s is at most four times the size of `marriages`',
  async (name) => {
    const model = await fromFile(`examples/${name}.mic`);
    const sizeOf = ({ places, transitions }) =>
      transitions.reduce((size, one) => size + 1 + one.inputs.length + one.outputs.length, places.length);
    expect(sizeOf(micc.compilePetri(model, 'causal'))).toBeLessThanOrEqual(
      4 * sizeOf(micc.compilePetri(model)),
    );
  },
);
