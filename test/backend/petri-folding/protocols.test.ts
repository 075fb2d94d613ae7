import { describe, expect, test } from 'vitest';
import { chemistryChunks, chemistryOf } from '../../../src/analysis/problem/chemistry.js';
import {
  compilePetri,
  compileProcess,
  explore,
  exploreCham,
  exploreMarkings,
  readModel,
  readPnml,
  verify,
  writePnml,
} from '../../../src/index.js';
import { protocol, PROTOCOLS } from '../../support/protocols.js';
import { runSpin } from '../../support/spin.js';

const BOUNDS = { depth: 8, stack: 256 };
const sorted = (outcomes: string[][]) => outcomes.map((offers) => offers.toSorted().join()).sort();

describe.each(PROTOCOLS)('$title', (row) => {
  const { name, define: parameters, states, dead, mayTerminate, mayDiverge, mayDeadlock } = row;
  const verdicts = { mayTerminate, mayDiverge, mayDeadlock };
  const model = () => protocol(name, { parameters });

  test('has its figures in the process semantics', () => {
    const found = explore(model(), 'process');
    expect(found).toMatchObject({ states, dead, cut: 0, ...verdicts });
    expect(sorted(found.outcomes)).toEqual(sorted(row.outcomes));
  });

  test('gets its verdicts from verify', () => {
    expect(verify(model())).toMatchObject(verdicts);
    expect(verify(model(), { semantics: 'process', engine: 'symbolic' })).toMatchObject(verdicts);
    expect(verify(protocol(name, { parameters, strict: true })).mayDeadlock).toBe(row.strict);
  });

  test('folds to a small net and a machine with the same graph', () => {
    const petri = readPnml(writePnml(compilePetri(model(), 'folded')));
    expect(petri.places.length).toBeLessThanOrEqual(2 * row.places);
    expect(petri.transitions.length).toBeLessThanOrEqual(2 * row.transitions);
    const { edges } = explore(model(), 'process');
    expect(exploreMarkings(petri)).toMatchObject({ states, edges, dead });
    expect(exploreCham(chemistryOf(model(), 'folded'), BOUNDS)).toMatchObject({ states, edges, dead });
  });
});

// Each costs a run of the C compiler, so one row stands for each way to end.
test.for([
  ['peterson', 32, 0],
  ['philosophers', 242, 1],
  ['sessions', 21, 0],
  ['ref-cell', 5, 0],
  ['lost-update', 17, 0],
])('Spin agrees on %s', ([name, states, deadlocks], context) => {
  expect(runSpin(context, compilePetri(protocol(name), 'folded'))).toMatchObject({ states, deadlocks });
});

test('the net of a table is linear in its size, and is found without its states', () => {
  const { places, transitions } = compilePetri(
    protocol('philosophers', { parameters: { n: 200 } }),
    'folded',
  );
  expect([places.length, transitions.length]).toEqual([1200, 800]);
  expect(places.map(({ name }) => name)).toContain('Fork(take[2], drop[2]) at drop[2]?()');
});

test.for([0, 1])('a table of 60, with ordered=%i, is decided', (ordered) => {
  const { mayDeadlock, witnesses } = verify(protocol('philosophers', { parameters: { n: 60, ordered } }));
  expect(mayDeadlock).toBe(ordered ? 'no' : 'yes');
  expect(witnesses.deadlock?.length).toBe(ordered ? undefined : 60);
});

test('a counter that only the other threads keep small folds, however many states there are', () => {
  const text = `
    def Count(n, up, down) = up?().Count(n + 1, up, down) + down?().Count(n - 1, up, down)
    def User(i, up, down) = up!().busy[i]!().down!().User(i, up, down)
    open busy
    main = new up, down in Count(0, up, down) | for i in 0..12 { User(i, up, down) }`;
  const model = compileProcess(text);
  expect(compilePetri(model, 'folded').places).toHaveLength(13 + 3 * 12);
  expect(explore(model, 'process').states).toBe(3 ** 12);
});

test('the machine of a short process fits on a screen, and names its channels', () => {
  const lines = [...chemistryChunks(protocol('ping-pong'), 'folded')];
  expect(lines.length).toBeLessThan(20);
  expect(lines.join('')).toContain('"Ping(a, b) at a!()" + "Pong(a, b) at a?()"');
});

test('the stored net and machine of a process answer as it does', async () => {
  const model = protocol('philosophers');
  const files = {
    'table.pnml': writePnml(compilePetri(model, 'folded')),
    'table.cham': [...chemistryChunks(model)].join(''),
  };
  for (const [file, text] of Object.entries(files))
    expect(verify(await readModel(text, { file }))).toMatchObject({ mayTerminate: 'yes', mayDiverge: 'yes' });
});
