// Every witness leads back to what it is a witness of, in a model that is read afresh.
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { petriSystem } from '../../../src/backend/petri/firing.js';
import { randomRun } from '../../../src/base/search/random-run.js';
import { seededRandom } from '../../../src/base/search/random.js';
import { toldSteps } from '../../../src/core/model.js';
import { ask, open, parseTrace, readModel, replay, verify } from '../../../src/index.js';
import { loopingProcess, textOf } from '../../support/looping-processes.js';
import { petriOf } from '../../support/petri.js';
import { randomProcess } from '../../support/random-processes.js';

const RUNS = Number(process.env.RUNS ?? 10);
const LIMITS = { maxStates: 300 };

const censusOf = async (problem, limits?) => (await ask(problem, ['states'], limits))[0].census;
const numbered = (lines) => lines.map((line, at) => `  ${at + 1}. ${line}`).join('\n');

function play(model, text) {
  const found = replay(model, parseTrace(text));
  expect(found.refusal?.message).toBeUndefined();
  const { run, prospects, firings } = found;
  const shown = firings ? petriSystem(firings.petri).show(firings.marking) : run.state;
  return { ...found, dead: prospects.dead, shown };
}

/** As JSON, as labels one a line, and as a person is told of it. */
async function expectWitnessesToReplay(read, semantics?) {
  const model = await read();
  const problem = open(model, { semantics });
  const { witnesses } = verify(model, { ...LIMITS, semantics });
  const { deadStates = [], endings = [] } = await censusOf(problem, LIMITS);
  for (const trace of [witnesses.terminate, witnesses.deadlock, ...endings.map((it) => it.trace)].filter(
    Boolean,
  )) {
    for (const text of [JSON.stringify(trace), trace.join('\n'), numbered(toldSteps(trace, problem))])
      expect(play(await read(), text).dead, text).toBe(true);
  }
  for (const { trace, state } of deadStates) {
    const { dead, shown } = play(await read(), JSON.stringify({ trace, state }));
    expect(dead).toBe(true);
    if (!problem.machine) expect(shown.toSorted()).toEqual(state.toSorted());
  }
  if (!witnesses.loop) return;
  const lasso = play(await read(), JSON.stringify({ diverge: witnesses.diverge, loop: witnesses.loop }));
  if (!problem.machine && model.kind !== 'process' && !lasso.firings) expect(lasso.closes).toBe(true);
}

const fromText = (text, from) => () => readModel(text, { from });

test.for([
  ['examples/amb.mic', 'marriages'],
  ['examples/gate.mic', 'tokens'],
  ['examples/gate.mic', 'reduction'],
  ['examples/endless.mic'],
  ['examples/merge.mic'],
  ['examples/merge.mic', 'rules'],
  ['examples/dining.pi'],
  ['examples/workshop.ccs'],
  ['examples/cell.cham'],
  ['test/cases/faults/hungry.cham'],
  ['test/cases/faults/shop.pi'],
  ['test/cases/faults/shop.pi', 'process'],
  ['test/cases/faults/same-name-witness.pnml'],
  ['test/cases/faults/pipe-immediate.pnml'],
])('%s %s', async ([file, semantics]) => {
  await expectWitnessesToReplay(() => readModel(readFileSync(file, 'utf8'), { file }), semantics);
});

test('random processes', async () => {
  for (const text of fc.sample(randomProcess, RUNS))
    await expectWitnessesToReplay(() => readModel(text, { from: 'pi', unfold: 2 }));
  for (const program of fc.sample(loopingProcess, RUNS)) {
    const read = fromText(textOf(program), 'pi');
    const isBounded = await read()
      .then(async (model) => (await censusOf(open(model, { semantics: 'process' }), LIMITS)).complete)
      .catch(() => false);
    if (isBounded) await expectWitnessesToReplay(read, 'process');
  }
});

test('a Petri net, whatever its transitions are called', async () => {
  const name = fc.constantFrom(
    'pay',
    'pay ',
    'pa  y',
    'pa y',
    't0',
    't1',
    'a_b',
    '#1',
    '[]',
    '{}',
    'two\nlines',
    '<trace>',
    'cut x',
    'é',
    'e\u0301',
  );
  const choice = petriOf(
    { p: 1, q: 0, r: 0, s: 0 },
    {
      t0: [{ p: 1 }, { q: 1 }],
      t1: [{ p: 1 }, { r: 1 }],
      'a b': [{ p: 1 }, { s: 1 }],
      back: [{ q: 1 }, { p: 1 }],
    },
  );
  for (const names of fc.sample(fc.tuple(name, name, name, name), 10 * RUNS)) {
    const petri = {
      ...choice,
      transitions: choice.transitions.map((it, at) => ({ ...it, name: names[at] })),
    };
    await expectWitnessesToReplay(() => ({ kind: 'petri', source: 'test', petri }));
  }
});

test('a run of CCS means the same after a search as before it', async () => {
  const read = fromText(
    'C = a.(b.C + b.D); D = c.(C | 0) + tau.C; main = C[x/a] | C[y/a] | (C | C)[z/c];',
    'ccs',
  );
  const searched = open(await read());
  const system = searched.system();
  await censusOf(searched);
  for (let seed = 0; seed < RUNS; seed++) {
    let last;
    const { trace } = randomRun(system, seededRandom(seed), { maxStates: 30 }, (_, state) => (last = state));
    expect(play(await read(), trace.join('\n')).shown).toEqual(system.show(last));
  }
});

describe('a rule that can take several molecules', () => {
  const read = fromText(readFileSync('test/cases/faults/hungry.cham', 'utf8'), 'cham');

  test('is read so as to end dead, if it can be', async () => {
    const text =
      'cham 1\nsymbols a, b\nrule pick: x(v) + once -> y(v)\nrule spin: y(a) -> y(a)\nsolution x(a) + x(b) + once\nend';
    expect(play(await fromText(text, 'cham')(), 'pick').shown).toEqual(['x(a)', 'y(b)']);
  });

  test('is refused where it cannot react', async () => {
    expect(replay(await read(), parseTrace('eat\neat')).refusal).toMatchObject({
      message: "Step 2, 'eat', is not enabled, and nor is any other.",
      location: { line: 2 },
    });
  });
});
