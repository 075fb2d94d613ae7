// Whichever command reads a file, what is probably a mistake in it is told once, with its place.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { micc, scratch } from '../support/cli.js';

const FILES = {
  'unused.mic': 'net main<n = 2>(o) { eps(o) }\n',
  'typo.pi': readFileSync('test/cases/faults/typo.pi'),
  'typo.ccs': "Main = (lock.0 | 'lokc.0) \\ {lock};\n",
  'bound.cham': 'cham 1\nbound depth: z\nrule a -> b\nsolution a\nend\n',
  'empty.pnml':
    '<pnml>\n<net id="n"><place id="p"/><transition id="t"/><arc source="p" target="t"/></net></pnml>',
  trace: '',
};

const WARNINGS = {
  'unused.mic': /^unused\.mic:1:10: warning: .*`n`/gm,
  'typo.pi': /^typo\.pi:1:7: warning: `request` is never used, and `reqest` is free/gm,
  'typo.ccs': /^typo\.ccs:1:30: warning: `lock` is restricted, and nothing ever sends on it[^]*`lokc`/gm,
  'bound.cham': /^bound\.cham:2:14: warning: .*`z`/gm,
  'empty.pnml': /^empty\.pnml:2:1: warning: This net has no token/gm,
};

test.for([
  'check empty.pnml',
  'reduce unused.mic',
  'run typo.ccs',
  'explore bound.cham',
  'verify typo.pi',
  'compile empty.pnml',
  'compare unused.mic',
  'replay bound.cham trace',
  'compose unused.mic unused.mic',
  'equiv typo.ccs typo.ccs',
  'laws unused.mic',
  'draw empty.pnml --format dot',
  'view typo.pi',
])('%s', (line) => {
  const args = line.split(' ');
  const { status, stderr, json } = micc([...args, '--json'], { cwd: scratch(FILES) });
  expect([status, stderr.match(WARNINGS[args[1]])?.length, typeof json()], stderr).toEqual([0, 1, 'object']);
});
