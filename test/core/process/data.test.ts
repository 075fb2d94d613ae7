import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { nameOfEnding } from '../../../src/core/ending.js';
import {
  ask,
  compilePetri,
  compileProcess,
  explore,
  exploreMarkings,
  open,
  parseFormula,
  verify,
} from '../../../src/index.js';

const read = (name) => readFileSync(new URL(`../../cases/${name}.pi`, import.meta.url), 'utf8');

async function answers(text, formulas, options = {}) {
  const model = compileProcess(text, options);
  const properties = formulas.map((id) => ({ id, question: parseFormula(id, model) }));
  return ask(open(model, { purpose: 'formulas' }), properties, options);
}

test.for([
  [read('faults/alias'), 'AG count(Critical) <= 1', 'no'],
  [read('faults/finished'), 'AG (count(Committed) == 0 or count(Aborted) == 0)', 'no'],
  [
    'def A = tau.tau def B = A + b?() main = B',
    'count(A) == 1 and count(B) == 1 and AX count(B) == 0',
    'yes',
  ],
  [
    'def N(i, j) = tau.tau main = N(0, 3) | N(1, 3) | N(1, 4)',
    'count(N(_, 3)) == 2 and AX count(N(1, _)) == 2',
    'yes',
  ],
  ['def W(i) = if i > 0 { tau.W(i - 1) } main = W(2)', 'F G count(W(0)) == 1', 'yes'],
  [
    'def D = 0 main = choose i in 0..3 { pick[i]: tau.let j = i * 2 in if j == 4 { D } }',
    'does(pick[2]) iff F count(D) == 1',
    'yes',
  ],
])('%s: %s is %s, folded and unfolded', async ([text, formula, answer]) => {
  for (const options of [{}, { engine: 'symbolic' }, { unfold: 3 }])
    expect((await answers(text, [formula], options))[0].answer).toBe(answer);
});

test.for([
  ['var x = 1 var y = 2 main = do x := y, y := x, let z = x.do y := y + z', 'F G (x == 2 and y == 2)'],
  ['var xs = [1, [a]] main = do xs := put(xs, 0, 5) ++ tail(xs).do xs[1][0] := b', 'F xs == [5, [b], [a]]'],
  ['var g[2][2] = 0 var i = 1 main = do g[i][1 - i] := 7', 'F (g[i][0] == 7 and g[0] == [0, 0])'],
  ['var xs = [] main = when len(xs) > 0 and head(xs) == 1', 'dead and not head(xs) == 1'],
  ['fifo q = 2 main = q!(1, a).q!(2, b).q!(3, c)', 'F G (q == [[1, a], [2, b]] and deadlock)'],
  [
    'fifo q = 2 main = q!(1) | q!(2) | when len(q) == 2.q?(v).assert(v == 1)',
    'EF failed and EF (dead and not failed)',
  ],
  ['lossy fifo q = 1 main = q!(1)', 'EF (dead and len(q) == 0) and EF len(q) == 1'],
  [
    'fifo q = 1 def C = new r in q!(r).r?().C def S = q?(r).r!().S main = C | C | S',
    'G (not dead and F does(r))',
  ],
  ['var top = no def P = new n in do top := n.when top == n.P main = P', 'G F top != no'],
  [
    'var x = 0 var y = 0 def P = do x := (x + 1) % 3.do y := x.P main = P',
    'G (x - y <= 1 and F x == y) and exists i in 0..=2 { F x * y == i * 2 * -1 }',
  ],
])('%s has %s, and a net with the same graph', async ([text, formula]) => {
  const found = await Promise.all(
    ['explicit', 'symbolic'].map((engine) => answers(text, [formula], { engine })),
  );
  expect(found.flat().map(({ answer }) => answer)).toEqual(['yes', 'yes']);
  const model = compileProcess(text);
  const { states, edges } = explore(model, 'process');
  expect(exploreMarkings(compilePetri(model))).toMatchObject({ states, edges });
  const [{ run }] = await ask(open(model), ['mayDiverge']);
  if (run) expect(run.problem.threads([...run.trace, ...run.loop]).steps).toHaveLength(run.steps.length);
});

test('a variable adds its values to the places, and one that is only tested is read', () => {
  const { places, transitions } = compilePetri(compileProcess(read('liveness/peterson')));
  expect(places).toHaveLength(2 * 5 + 3 * 2);
  const waits = transitions.filter(({ actors }) => actors[0].startsWith('Wait(0)'));
  expect(waits.map(({ reads }) => reads.map(({ place }) => places[place].name)).sort()).toEqual([
    ['flag[1] = 0'],
    ['flag[1] = 1', 'turn = 0'],
  ]);
});

test('a state gives its variables and queues as data, and a false assertion is reported unasked', async () => {
  const text = 'var v[2] = [] fifo q = 2 main = out!(3) | q!(1, a).do v[1] := [b].assert(1 > 2)';
  const model = compileProcess(text);
  const [{ id, answer, run }] = await ask(open(model), model.properties);
  expect([id, answer]).toEqual(['assertions', 'no']);
  expect(run.snapshot).toEqual({
    threads: ['main has failed at assert(1 > 2), line 1'],
    messages: ['out!(3)'],
    variables: { 'v[0]': [], 'v[1]': ['b'] },
    queues: { q: [[1, 'a']] },
  });
});

test.for([
  ['var n = 0 def P = do n := n + 1.P main = P property p = G n >= 0', '`n`'],
  ['var log = [] def P = do log := log ++ log ++ [1].P main = P property p = G len(log) >= 0', '`log`'],
  ['def P(xs) = tau.P(xs ++ [xs]) main = P([]) property p = G F count(P) == 1', '`xs`'],
])('%s is unknown, and names %s', async ([text, name]) => {
  const model = compileProcess(text, { maxClusters: 2000 });
  const [{ answer, reason }] = await ask(open(model), model.properties);
  expect([answer, reason.message]).toEqual(['unknown', expect.stringContaining(name)]);
});

test.for([
  ['var x = 0 main = a!(x)', 'do let v = x'],
  ['var turn = 0 main = do trun := 1', 'Did you mean `turn`'],
  ['var f[2] = 0 main = do f := 1', 'family'],
  [
    'var f[2] = 0 def P(i) = do f[i] := 1.P(i + 1) main = P(0)',
    /index 2 is out of range.*after 2 steps:.*2\. P\(1\)/s,
  ],
  ['var xs = [1] main = do xs := tail(xs).do let h = head(xs).tau', /head of an empty list.*after 1 step/s],
  ['fifo q[2] = 1 main = q[2]!()', 'no queue `q[2]`'],
  ['fifo q = 0 main = 0', 'from 1 to'],
  ['main = go: tau unfair og', 'No step or channel is called `og`'],
  ['def A = tau def All = A | A main = All property p = G count(All) < 1', 'No thread can be in `All`'],
  ['def A(i) = a!(i) main = A(1) property p = G count(A(1, 2)) < 1', 'takes 1 argument'],
  ['var f[2] = 0 main = do f[0] := 1 property p = G f[2] == 0', 'out of range'],
  ['main = tau property p = AG F dead', 'mixes'],
  ['main = tau // slow', 'Comments open with `#`'],
  [read('faults/loop-threads'), 'turns of loops'],
])('%s is refused: %s', ([text, message]) => {
  expect(() => verify(compileProcess(text))).toThrow(message);
});

test('the net route refuses variables by name', () => {
  expect(() => compileProcess('var x = 0 main = do x := 1', { unfold: 1 })).toThrow(
    'with `var` cannot be unfolded',
  );
});

test('the new words are still names', () => {
  const text = `let G = 2 def when(var, fifo) = var!(fifo) def do = len?(put).assert(put) def assert(x) = x!()
    main = when(len, choose) | do let fair = 1 property U = AG G - 1 <= count(do) + count(assert) + count(when)`;
  expect(verify(compileProcess(text)).properties).toMatchObject([{ id: 'U', answer: 'yes' }]);
});

test.for([
  [read('faults/misspelt'), 'write'],
  ['var turn = 0 main = do turn := 1.when trun == 1', 'turn'],
  ['main = a!(commit) | a?(x).if x == commit { b!(comit) }', 'commit'],
])('a slip is warned of in %s', ([text, meant]) => {
  expect(compileProcess(text).warnings.map(({ hint }) => hint)).toEqual([`Did you mean \`${meant}\`?`]);
});

test('a million first steps are counted, and not worked out', async () => {
  const model = compileProcess(read('faults/clients-servers'));
  const [{ answer, reason }] = await ask(open(model), ['mayDeadlock']);
  expect([open(model).system().countSteps(open(model).system().initial), answer, reason.code]).toEqual([
    1_000_000,
    'unknown',
    'process-too-large',
  ]);
});

test('folding hears its monitor', () => {
  let calls = 0;
  const monitor = () => ++calls < 3;
  expect(() => compilePetri(compileProcess(read('faults/collector')), 'folded', { monitor })).toThrow(
    'Interrupted',
  );
  expect(calls).toBe(3);
});

test('a run that ends at a false assertion says so, and is not called a clean finish', async () => {
  const model = compileProcess('main = tau.assert(1 > 2)');
  const problem = open(model);
  const [{ run }] = await ask(problem, model.properties);
  const ending = problem.ending(run.trace);
  expect(ending.waiting).toEqual(['main has failed at assert(1 > 2), line 1']);
  expect(nameOfEnding(ending)).toBe('A failed assertion');
});
