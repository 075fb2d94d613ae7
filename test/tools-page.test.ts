// The commands of docs/tools.md, run as they are written.
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { MAIN, micc, scratch } from './support/cli.js';
import { needPnmlCorpus, needTool, needVerifypn } from './support/outside.js';

function runSection(title, variables = {}) {
  const page = readFileSync('docs/tools.md', 'utf8');
  const [, commands] = new RegExp(`^#+ ${title}$.*?^\`\`\`sh\n(.*?)^\`\`\``, 'ms').exec(page);
  const cwd = scratch();
  cpSync('examples', join(cwd, 'examples'), { recursive: true });
  const script = `exec 2>&1; micc() { "$NODE" "$MAIN" "$@"; }; verifypn() { "$VERIFYPN" "$@"; }\n${commands}`;
  const env = { ...process.env, NODE: process.execPath, MAIN, ...variables };
  return spawnSync('sh', ['-c', script], { cwd, env, encoding: 'utf8' }).stdout;
}

const answersIn = (text) =>
  Object.fromEntries(
    Array.from(text.matchAll(/^FORMULA (.+?) (TRUE|FALSE|\d+) TECH/gm), (it) => it.slice(1)),
  );

test('Spin finds the one deadlock', (context) => {
  for (const tool of ['spin', 'cc']) needTool(context, tool);
  expect(runSection('Spin')).toMatch(/errors: 1\n.*? 98 states, stored.*\n3 steps:.*It ends in a deadlock/s);
});

test('Maude counts the states', (context) => {
  needTool(context, 'maude');
  const output = runSection('Maude');
  expect(output).toMatch(/No more solutions.\nstates: 5 /);
  expect(output).not.toContain('Warning:');
});

test('xmllint accepts the net', (context) => {
  needTool(context, 'xmllint');
  const ISO_GRAMMAR = join(needPnmlCorpus(context), 'grammar');
  expect(runSection('xmllint', { ISO_GRAMMAR })).toContain('net.pnml validates');
});

test('verifypn answers all four properties, and its trace is of the deadlock', (context) => {
  const output = runSection('verifypn', { VERIFYPN: needVerifypn(context) });
  expect(output).toMatch(/STATES 98 .*\n3 steps:.*It ends in a deadlock/s);
  expect(answersIn(output)).toEqual({
    MayTerminate: 'TRUE',
    ViciousCircle: 'FALSE',
    BoundReached: 'FALSE',
    ProcessDeadlock: 'TRUE',
  });
});

test("verifypn gives micc's answers to the user's own formulas", (context) => {
  const verifypn = needVerifypn(context);
  const formulas = [
    'AG 2 * count(Eat) + 1 <= count(Think) + 6',
    'AG 2 * count(Eat) <= count(Think)',
    'AG (count(Eat) > 0 implies AF count(Eat) == 0)',
    'EG not deadlock',
    'A[count(Eat) == 0 U enabled(drop[0])]',
    'EF (dead and AX false and EG count(Think) == 5)',
    'AG EF enabled(take)',
    'max count(Think)',
  ];
  const asking = ['examples/dining.pi', ...formulas.flatMap((formula) => ['--property', formula])];
  const [net, questions] = ['a.pnml', 'a.xml'].map((name) => join(scratch(), name));
  micc(['compile', ...asking, '-o', net, '--properties', questions]);
  const numbers = formulas.map((_, at) => at + 5).join();
  const { stdout } = spawnSync(verifypn, ['-n', '-q', '0', '-x', numbers, net, questions], {
    encoding: 'utf8',
  });
  const { properties } = micc(['verify', ...asking, '--json']).json();
  expect(answersIn(stdout)).toEqual(
    Object.fromEntries(
      properties.map(({ id, answer }) => [id, { yes: 'TRUE', no: 'FALSE' }[answer] ?? answer]),
    ),
  );
});
