import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compare, drawModel, exportModel, open, readModel } from '../../../src/index.js';
import { search } from '../../../src/base/search/search.js';
import { compareSystems } from '../../../src/analysis/compare/systems.js';
import { encodeColoured } from '../../../src/backend/petri-encoding/compile.js';
import { symmetricSystem } from '../../../src/backend/symmetric/firing.js';
import { tokenSystem } from '../../../src/core/machine/token-machine.js';
import { randomModels } from '../../support/models.js';
import { scratch } from '../../support/cli.js';
import { needPnmlCorpus, needTool, needVerifypn } from '../../support/outside.js';

const source = (name: string) => readFileSync(`examples/${name}`, 'utf8');
const example = (name: string, options = {}) => readModel(source(name), { file: name, ...options });
const written = async (model, to = 'pnml') =>
  [...(await exportModel(model, { to, coloured: true })).chunks].join('');
const colouredRows = ({ rows }) => rows.filter(({ semantics }) => semantics.startsWith('coloured'));

const PROCESSES = ['dining', 'peterson', 'commit', 'ring-election', 'paxos', 'phones'].map(
  (name) => `${name}.pi`,
);

test.for([2, 5, 60])('%i philosophers are 6 places, 4 transitions and 4 rules', async (n) => {
  const model = await example('dining.pi', { parameters: { n } });
  expect((await exportModel(model, { coloured: true })).size).toEqual({ places: 6, transitions: 4 });
  const rules = (await written(model, 'cham')).match(/^rule .*/gm);
  expect(rules).toHaveLength(4);
  expect(rules[0]).toMatch(/^rule take: Think\(i, j\) \+ Fork\(i\) -> Think_2\(i, j\) \+ Fork_2\(i\)$/);
});

test.for(PROCESSES)('both coloured forms of %s have its states', async (name) => {
  const model = await example(name);
  const result = compare(model, { coloured: true });
  expect(result).toMatchObject({ agree: true, exhaustive: true });
  expect(colouredRows(result).map(({ states }) => states)).toEqual([0, 0].fill(result.rows[0].states));
  // The clusters of the phones share fresh names.
  if (name !== 'phones.pi')
    expect((await written(model, 'cham')).length).toBeLessThan(2 * source(name).length);
});

test.for([
  [
    'a step that a limit holds back',
    'def A(x) = new y in x!(y).(A(y) | A(x))\nmain = new x in A(x) | !x?(y).y?(z).x!(z)',
    { cluster: 3 },
  ],
  ['branches with one result', 'main = choose i in 0..3 { tau.a!() } | a?()', {}],
  [
    'negative numbers, in a lossy queue',
    'lossy fifo q = 2\ndef A(x) = if x > 0 - 3 { q!(x, on).A(x - 1) }\ndef B = q?(x, y).B\nmain = A(0) | B',
    {},
  ],
])('the coloured forms keep %s', async ([, text, options]) => {
  const model = await readModel(text, { file: 'test.pi', ...options });
  const result = compare(model, { coloured: true, maxStates: 300, sampleSteps: 100 });
  expect(result.counterexample).toBeUndefined();
  expect(colouredRows(result).length).toBeGreaterThan(1);
});

test('a coloured file with one wrong variable is found out', async () => {
  const model = await example('dining.pi');
  const wrong = async (to, file, from, into) =>
    readModel((await written(model, to)).replace(from, into), { file });
  const { coloured } = await wrong(
    'pnml',
    'a.pnml',
    /(source="Fork" target="take".*?refvariable=)"i"/,
    '$1"j"',
  );
  const { cham } = await wrong('cham', 'a.cham', '+ Fork(j) ->', '+ Fork(i) ->');
  expect(compare(model, { symmetric: coloured }).agree).toBe(false);
  expect(compare(model, { cham }).agree).toBe(false);
});

test.for([
  ['amb.mic', { epsilon: true }],
  ['endless.mic', { depth: 1, stack: 3 }],
])('the coloured tokens net of %s has the tokens graph, grounded or not', async ([name, settings]) => {
  const model = await example(name, settings);
  const result = compare(model, { coloured: true });
  expect(result).toMatchObject({ agree: true, exhaustive: true });
  const problem = open(await readModel(await written(model), { file: 'a.pnml', maxTransitions: 1 }));
  const [{ states, edges, cut }] = colouredRows(result);
  expect(problem.hasPetri).toBe(false);
  expect(search(problem.system())).toMatchObject({ states, edges, cut });
});

test('the concurrency of a coloured CHAM is checked, and a catalyst that is taken and given back is found', async () => {
  const model = await readModel('var x = 0 def A = when x == 0 . A def B = when x == 0 . B main = A | B', {
    file: 'a.pi',
  });
  const text = await written(model, 'cham');
  const locked = text.replace(/ -> (.*) with x$/gm, ' + x -> $1 + x');
  const keeps = async (given) => {
    const { cham } = await readModel(given, { file: 'a.cham' });
    return colouredRows(compare(model, { cham }))[0].concurrent;
  };
  expect(await keeps(text)).toBe(true);
  expect(await keeps(locked)).toBe(false);
});

test('the CHAM of a process reads back with no warning about its names', async () => {
  const text = await written(await example('election.pi'), 'cham');
  expect((await readModel(text, { file: 'a.cham' })).warnings).toEqual([]);
});

test('a drawing shows sorts, guards and inscriptions', async () => {
  const dot = await drawModel(await example('scheduler.pi'), { coloured: true }, { format: 'dot' });
  expect(dot).toMatch(/Cycler: Int/);
  expect(dot).toMatch(/-> .*label=".*i\+\+/);
});

test('the files are valid symmetric nets', async (context) => {
  const [xmllint, corpus] = [needTool(context, 'xmllint'), needPnmlCorpus(context)];
  for (const name of ['scheduler.pi', 'commit.pi', 'phones.pi', 'amb.mic']) {
    const input = await written(await example(name));
    const flags = ['--nonet', '--noout', '--relaxng', join(corpus, 'grammar/symmetricnet.pntd'), '-'];
    expect(() => execFileSync(xmllint, flags, { input, stdio: 'pipe' })).not.toThrow();
  }
});

test.for([...PROCESSES, 'scheduler.pi', 'amb.mic'])(
  'verifypn counts the states of %s',
  async (name, context) => {
    const [verifypn, model] = [needVerifypn(context), await example(name)];
    const folder = scratch({ 'model.pnml': await written(model) });
    const output = execFileSync(
      verifypn,
      [
        '-n',
        '-e',
        '-R',
        '0',
        '--disable-partitioning',
        '--disable-symmetry-vars',
        join(folder, 'model.pnml'),
      ],
      { encoding: 'utf8' },
    );
    const { states } = search(
      open(model, { semantics: name.endsWith('.pi') ? 'process' : 'tokens' }).system(),
    );
    expect(Number(/STATES (\d+)/.exec(output)[1])).toBe(states);
  },
);

test('the coloured tokens net of any small net has the tokens graph', () => {
  fc.assert(
    fc.property(randomModels(), (model) => {
      const [theirs, ours] = [tokenSystem(model.net, model.settings), symmetricSystem(encodeColoured(model))];
      const { counterexample } = compareSystems(
        { name: 'tokens', system: theirs },
        [{ name: 'coloured', size: '', system: ours }],
        { maxStates: 100, sampleSteps: 150 },
      );
      expect(counterexample).toBeUndefined();
    }),
    { numRuns: 40 },
  );
});
