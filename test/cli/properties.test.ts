import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writePnml } from '../../src/index.js';
import { petriOf, philosophers } from '../analysis/markings/nets.js';
import { micc, scratch } from '../support/cli.js';

const table = (n) => join(scratch({ 'table.pnml': writePnml(philosophers(n)) }), 'table.pnml');
const asking = (...formulas) => formulas.flatMap((formula) => ['--property', formula]);

test('a false property is status 1, and replay takes its stem and loop', () => {
  const file = table(3);
  const { status, json } = micc([
    'verify',
    file,
    '--json',
    ...asking('AG count(eat0) <= 1', 'AG AF count(eat0) == 1'),
  ]);
  const { properties, ...rest } = json();
  expect([status, ...properties.map(({ answer }) => answer)]).toEqual([1, 'yes', 'no']);
  expect(rest).toMatchObject({ engine: 'explicit', mayTerminate: 'yes', mayDiverge: 'yes' });
  expect(micc(['replay', file, '-'], { input: JSON.stringify(properties[1].witness) }).status).toBe(0);
});

test('a file states its own properties: check looks at their names, and verify answers them', () => {
  const input = `${readFileSync('examples/mutex.mic', 'utf8')}property first = AG count(Client[0]/Enter) <= count(Client[n - 1]/Enter)`;
  const run = (...args) => micc([...args, '-', '--json', '-D', 'n=2'], { input });
  const answers = ({ status, json }) => [
    status,
    ...json().properties.map(({ id, answer }) => `${id} ${answer}`),
  ];
  expect(answers(run('verify'))).toEqual([1, 'exclusion yes', 'served yes', 'first no']);
  expect(answers(run('verify', '--property', 'served'))).toEqual([0, 'served yes']);
  expect(micc(['check', '-'], { input: input.replace('Client[0]', 'Clint[0]') })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Did you mean `Client[0]/Leave`?'),
  });
});

test('explore changes engine by itself, and gives exact figures', () => {
  const found = micc(['explore', table(40), '--json']).json();
  expect(found).toMatchObject({
    engine: 'symbolic',
    complete: true,
    dead: 1,
    exact: { states: String(3n ** 40n - 1n) },
  });
  expect(found.witnesses.dead).toHaveLength(40);
});

test('at the end of its time it gives the answers that it has', () => {
  const formulas = asking('EF count(eat0) == 1', 'AG count(eat0) <= 1');
  const { status, json, stderr } = micc([
    'verify',
    table(30),
    '--json',
    '--engine',
    'explicit',
    '--timeout',
    '2',
    ...formulas,
  ]);
  expect(json()).toMatchObject({
    stopped: 'timeout',
    properties: [{ answer: 'yes' }, { answer: 'unknown' }],
  });
  expect([status, stderr]).toEqual([3, expect.stringContaining('--timeout')]);
});

test.for(['marriages', 'tokens'])(
  'compile puts formulas over the %s encoding, and --questions answers them',
  (encoding) => {
    const [net, questions] = ['a.pnml', 'a.xml'].map((name) => join(scratch(), name));
    const formulas = asking(
      'AG count(L) + count(R) >= 1',
      'EF (enabled(L) and count(Amb) == 0)',
      'AF count(Amb) == 0',
    );
    micc([
      'compile',
      'examples/amb.mic',
      '--encoding',
      encoding,
      '-o',
      net,
      '--properties',
      questions,
      ...formulas,
    ]);
    expect(readFileSync(questions, 'utf8')).toContain('<id>AF count(Amb) == 0</id>');
    const { status, stdout } = micc(['verify', net, '--questions', questions]);
    expect([status, stdout.split('\n')[0]]).toEqual([0, 'FORMULA MayTerminate TRUE TECHNIQUES EXPLICIT']);
    expect(stdout.match(/TRUE|FALSE/g).slice(3)).toEqual(['TRUE', 'FALSE', 'TRUE']);
  },
);

test('an unbounded net may diverge, and its bound is unknown', () => {
  const input = writePnml(petriOf({ run: 1 }, { make: [{ run: 1 }, { run: 1, pile: 1 }] }));
  const { status, json, stderr } = micc(
    ['verify', '-', '--json', '--engine', 'symbolic', ...asking('max count(pile)')],
    { input },
  );
  expect(json()).toMatchObject({ mayDiverge: 'yes', properties: [{ answer: 'unknown' }] });
  expect([status, stderr]).toEqual([3, expect.stringContaining('`pile` grows without limit')]);
});
