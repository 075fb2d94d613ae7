import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { maudeChunks } from '../../../src/backend/maude/maude.js';
import { parseCham } from '../../../src/backend/cham-format/parse.js';
import { search } from '../../../src/base/search/search.js';
import { tokenSystem } from '../../../src/core/machine/token-machine.js';
import { parseNet } from '../../../src/frontend/mic/parse-net.js';
import { chemistryChunks } from '../../../src/analysis/problem/chemistry.js';
import { protocol, PROTOCOLS } from '../../support/protocols.js';
import { scratch } from '../../support/cli.js';
import { needTool } from '../../support/outside.js';
import { randomNets } from '../../support/random-nets.js';
import { MACHINES } from '../cham/hand-written.js';
import { CHEMISTRY, SECOND_MACHINES, secondFile } from '../cham/second-machines.js';
import { readModel } from '../../../src/analysis/problem/readers.js';
import { AWKWARD_NAMES, BOUNDS, chamText, file, namedNet, survey } from '../cham/support.js';

const writeMaude = (cham, bounds) => [...maudeChunks(cham, bounds)].join('');

/** Maude's count of states, and the dead ones as they are written in a .cham file. */
function askMaude(maude: string, cham, bounds) {
  const folder = scratch({ 'machine.maude': writeMaude(cham, bounds) });
  const flags = ['-no-banner', '-no-advise', '-no-wrap', '-batch'];
  const run = spawnSync(maude, [...flags, join(folder, 'machine.maude')], {
    encoding: 'latin1',
    maxBuffer: 1 << 28,
  });
  // Maude drops a statement that it cannot read, and still exits with 0.
  expect(run.stderr).toBe('');
  expect(run.stdout).not.toContain('Warning:');
  const states = Number(/^No (?:more )?solutions?\.\nstates: (\d+)/m.exec(run.stdout)[1]);
  return {
    states,
    dead: [...run.stdout.matchAll(/^STATE --> vessel\((.*)\)$/gm)].map(([, text]) => asCham(text)),
  };
}

function asCham(solution: string) {
  const string = (literal: string) => {
    const bytes = literal
      .slice(1, -1)
      .replace(/\\([0-7]{3}|.)/g, (_, escape) =>
        escape.length === 3 ? String.fromCharCode(parseInt(escape, 8)) : escape === 'n' ? '\n' : escape,
      );
    const text = bytes
      .split(/(\xFF.{4})/)
      .map((part, i) =>
        i % 2 ? String.fromCharCode(parseInt(part.slice(1), 16)) : Buffer.from(part, 'latin1').toString(),
      )
      .join('');
    return `"${text.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)}"`;
  };
  const brackets = { '[]': '', '[': '(', ']': ')' };
  return solution.replace(/"(?:[^"\\]|\\.)*"|\[\]|[[\]]/g, (token) => brackets[token] ?? string(token));
}

/** Checks that Maude finds as many states as the interpreter, and the very same dead ones. */
function expectAgreement(maude: string, text: string, bounds) {
  const cham = parseCham(text);
  const [ours, theirs] = [survey(cham, bounds), askMaude(maude, cham, bounds)];
  const symbols = cham.symbols.size > 0 ? `symbols ${[...cham.symbols].join(', ')}` : '';
  const readBack = (solution: string) =>
    survey(parseCham(file(`${symbols} solution ${solution}`)), bounds).solutions[0];
  expect(theirs.states).toBe(ours.states);
  expect(theirs.dead.map(readBack).sort()).toEqual(ours.solutions);
  return { states: theirs.states, dead: theirs.dead.length };
}

/** Whether the net is small enough for Maude. If it is, Maude must count what the token machine does. */
function checkNet(maude: string, net, settings, maxStates: number) {
  const { states, dead, complete } = search(tokenSystem(net, settings), { maxStates });
  if (complete) expect(expectAgreement(maude, chamText(net, settings), settings)).toEqual({ states, dead });
  return complete;
}

test('the Maude file has the bounds as conditions on schematic rules, and ends with the search', () => {
  const cham = parseCham(chamText(parseNet(readFileSync('examples/endless.mic', 'utf8'))));
  const text = writeMaude(cham, { depth: 3, stack: 17 });
  expect(text).toContain('size("p" ?u) <= depth');
  expect(text.replace('depth = 3', 'depth = 9').replace('stack = 17', 'stack = 99')).toBe(
    writeMaude(cham, { depth: 9, stack: 99 }),
  );
  expect(text).toMatch(/\nsearch initial =>! STATE such that not cut\(STATE\) \.\nquit\n$/);
});

describe('Maude agrees', () => {
  /** Sizes for the parametric examples that otherwise have too many token states. */
  const SIZES = { 'grid.mic': 2, 'philosophers.mic': 1, 'mutex.mic': 2, 'tree.mic': 2 };
  const examples = readdirSync('examples').filter(
    (name) => name.endsWith('.mic') && !/^agent /m.test(readFileSync(`examples/${name}`, 'utf8')),
  );

  test.for(examples.flatMap((name) => [false, true].map((epsilon) => ({ name, epsilon }))))(
    'on $name (ε rules: $epsilon)',
    ({ name, epsilon }, context) => {
      const parameters = name in SIZES ? { n: SIZES[name] } : {};
      const net = parseNet(readFileSync(`examples/${name}`, 'utf8'), { parameters });
      expect(checkNet(needTool(context, 'maude'), net, { epsilon, depth: 3, stack: 12 }, 20_000)).toBe(true);
    },
  );

  test('on random nets', (context) => {
    const maude = needTool(context, 'maude');
    const settings = fc.record({
      epsilon: fc.boolean(),
      depth: fc.nat(2),
      stack: fc.integer({ min: 1, max: 8 }),
    });
    fc.assert(
      fc.property(randomNets(), settings, (net, given) => fc.pre(checkNet(maude, net, given, 1000))),
      { numRuns: 60 },
    );
  });

  test.for(AWKWARD_NAMES.map((names) => ({ names })))(
    'when cells and wires are called $names',
    ({ names }, context) => {
      const settings = { epsilon: false, depth: 1, stack: 3 };
      expect(checkNet(needTool(context, 'maude'), namedNet(names), settings, 5000)).toBe(true);
    },
  );

  test.for(MACHINES)('on $title', ({ text }, context) => {
    expectAgreement(needTool(context, 'maude'), file(text), BOUNDS);
  });

  test('on the chemical example', (context) => {
    expectAgreement(needTool(context, 'maude'), readFileSync('examples/cell.cham', 'utf8'), {
      depth: 1,
      stack: 1,
    });
  });
});

test.for(PROTOCOLS.filter(({ states }) => states < 1000))(
  'Maude counts the folded machine of $title',
  ({ name, define, states, dead }, context) => {
    const text = [...chemistryChunks(protocol(name, { parameters: define }), 'folded')].join('');
    expect(expectAgreement(needTool(context, 'maude'), text, BOUNDS)).toEqual({ states, dead });
  },
);

describe('the second version has the same states in Maude', () => {
  const texts = [
    ...CHEMISTRY.map(({ file: name, text }) => [name, text]),
    ...SECOND_MACHINES.map(([title, statements]) => [title, secondFile(statements)]),
    ['restriction', readFileSync('examples/restriction.cham', 'utf8')],
  ];
  const expectAlike = (context, text: string) => {
    const [maude, cham] = [needTool(context, 'maude'), parseCham(text)];
    const [theirs, { states, dead }] = [askMaude(maude, cham, BOUNDS), survey(cham, BOUNDS)];
    expect([theirs.states, theirs.dead.length]).toEqual([states, dead]);
  };

  test.for(texts)('%s', ([, text], context) => expectAlike(context, text));

  test.for(['commit.pi', 'ring-election.pi', 'peterson.pi'])('%s, coloured', async (name, context) => {
    const model = await readModel(readFileSync(`examples/${name}`, 'utf8'), { file: name });
    expectAlike(context, [...chemistryChunks(model, 'folded', { coloured: true })].join(''));
  });
});
