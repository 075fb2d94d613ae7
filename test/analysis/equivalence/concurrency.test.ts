import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  compareProcesses,
  compilePetri,
  readModel,
  readPnml,
  replay,
  writePnml,
} from '../../../src/index.js';

const agents = (text: string) =>
  Promise.all(['L', 'R'].map((net) => readModel(text, { file: 'a.ccs', net })));
const verdict = ([left, right], relation, options = {}) =>
  compareProcesses(left, right, { relation, ...options }).equivalent;
const asPnml = (model, encoding?) => ({
  kind: 'petri',
  source: 'a.pnml',
  petri: readPnml(writePnml(compilePetri(model, encoding))),
});
const pairs = readFileSync('test/cases/causes/pairs.jsonl', 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

test.each(pairs)('$ccs', async ({ ccs, interleaving, steps, causal }) => {
  const models = await agents(ccs);
  for (const pair of [models, [models[0], asPnml(models[1], 'causal')]]) {
    const found = ['weak', 'strong', 'steps', 'strong-steps', 'causal', 'strong-causal'].map(
      (relation) => verdict(pair, relation) === 'yes',
    );
    expect(found).toEqual([interleaving, interleaving, steps, steps, causal, causal]);
  }
});

test.each([
  ['L = a.(b.0 + c.0); R = a.b.0 + a.c.0;', 'strong', '<a>(<c>tt and <b>tt)'],
  ['L = a.0; R = a.tau.b.0;', 'weak', '[[a]][[b]]ff'],
  ['L = a.0 | b.0; R = a.b.0 + b.a.0;', 'steps', '<<{a, b}>>tt'],
  ['L = a.0 | b.0; R = (a.0 | b.0) + a.b.0;', 'causal', '[[e1: a]]<<e2: b after none>>tt'],
])('%s are told apart by a formula', async (text, relation, formula) => {
  const [left, right] = await agents(text);
  expect(compareProcesses(left, right, { relation }).formula).toBe(formula);
});

test.each([
  // Causes pass through silent steps, and loops have finitely many positions.
  ["L = (a.'m.0 | m.b.0) \\ {m}; R = a.b.0;", 'causal', 'yes'],
  ["L = (a.'m.0 | m.b.0) \\ {m}; R = a.b.0;", 'strong-causal', 'no'],
  ['A = a.A; B = b.B; C = b.b.C; L = A | B; R = C | A;', 'causal', 'yes'],
  ['A = a.A; B = b.B; L = A | B; R = a.R + b.R;', 'causal', 'no'],
  ["L = a.(b.'m.0 | c.m.L) \\ {m}; R = a.(c.'n.0 | b.n.R) \\ {n};", 'causal', 'yes'],
  ['L = a.(L | b.0); R = a.(R | b.0);', 'causal', 'unknown'],
  ['L = a.b.0; R = a.(b.0 + c.0);', 'refines', 'yes'],
  ['R = a.b.0; L = a.(b.0 + c.0);', 'refines', 'no'],
])('%s under %s: %s', async (text, relation, expected) => {
  expect(verdict(await agents(text), relation, { maxStates: 500 })).toBe(expected);
});

test('a process, a chemical machine and an .aut file are compared by names, less those hidden', async () => {
  const process = await readModel('open a, b\nmain = a?().0 | b?().0', { file: 'a.pi' });
  const chemistry = await readModel(
    'cham 1\nrule a: x -> z with k\nrule b: y -> z with k\nsolution x + y + k\nend',
  );
  const graph = await readModel('des (0,5,5)\n(0,a,1)\n(0,b,2)\n(1,b,3)\n(2,a,3)\n(3,log,4)\n');
  expect(verdict([process, chemistry], 'causal')).toBe('yes');
  expect(['weak', 'steps'].map((relation) => verdict([process, graph], relation, { hide: ['log'] }))).toEqual(
    ['yes', 'no'],
  );
  expect(verdict([process, graph], 'weak')).toBe('no');
});

test("a trace of an agent's causal net is replayed in its own terms", async () => {
  const [agent] = await agents("S = a.'m.0; T = m.b.0; L = (S | T) \\ {m}; R = 0;");
  const { transitions } = compilePetri(agent, 'causal');
  const entries = ['a', 'tau', 'b'].map((action) => ({
    name: transitions.find(({ name }) => name === action).id,
  }));
  expect(replay(agent, { entries }, { encoding: 'causal' }).run.trace).toEqual(['S: a', 'S → T: m', 'T: b']);
});

test('a play can show its silent steps', async () => {
  const [left, right] = await agents("S = a.'m.0; T = m.b.0; L = (S | T) \\ {m}; R = a.0;");
  const { play } = compareProcesses(left, right, { showSilent: true });
  expect(play?.flatMap(({ attack }) => attack.steps)).toEqual(['S: a', 'S → T: m', 'T: b']);
});

test('the parts of a random agent do what its terms do', async () => {
  const { term } = fc.letrec((tie) => ({
    term: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom('0', 'a.0', "'a.0", 'b.0', "'b.0", 'C'),
      fc
        .tuple(fc.constantFrom('a', "'a", 'b', "'b", 'tau'), tie('term'))
        .map(([action, body]) => `${action}.${body}`),
      fc
        .tuple(tie('term'), fc.constantFrom('+', '|', '|'), tie('term'))
        .map((parts) => `(${parts.join(' ')})`),
      fc
        .tuple(tie('term'), fc.constantFrom('\\ {a}', '[a/b]', '[b/a]'))
        .map(([body, renaming]) => `((${body})${renaming})`),
    ),
  }));
  await fc.assert(
    fc.asyncProperty(term, async (text) => {
      const [left] = await agents(`C = a.'b.C; L = ${text}; R = 0;`);
      const pair = [left, asPnml(left, 'causal')];
      expect(verdict(pair, 'strong')).toBe('yes');
      expect(verdict(pair, 'causal', { maxStates: 100 })).not.toBe('no');
    }),
    { numRuns: 150 },
  );
});
