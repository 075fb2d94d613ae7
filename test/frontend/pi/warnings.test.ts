import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compileProcess, readModel } from '../../../src/index.js';

const fault = (name: string) => readFileSync(`test/cases/faults/${name}.pi`, 'utf8');
const warningsOf = (text: string) =>
  compileProcess(text).warnings.map(
    ({ location, message }) => `${location.line}:${location.column} ${message}`,
  );

test.for([
  [fault('typo'), '1:7 `request` is never used, and `reqest` is free.'],
  [fault('scope'), '1:12 This `ch` of `Ping` is free'],
  [fault('scope'), '2:12 Nothing ever sends on `ch`.'],
  ['def P(a, b) = a!()\nmain = P(x, y) | x?()', '1:10 `b` is never used'],
  ['main = new a in a!()', '1:12 Nothing ever receives on `a`.'],
  ['open a, b\nmain = a!()', '1:9 '],
  ['def Lost = 0\nmain = 0', '1:5 '],
])('%j is warned of', ([text, warning]) => {
  expect(warningsOf(text).filter((found) => found.startsWith(warning))).toHaveLength(1);
});

test('sound models get no warning', async () => {
  const files = ['examples', 'test/cases/processes'].flatMap((folder) =>
    readdirSync(folder).flatMap((file) => (file.endsWith('.pi') ? `${folder}/${file}` : [])),
  );
  expect(files.length).toBeGreaterThan(20);
  for (const file of files)
    expect((await readModel(readFileSync(file, 'utf8'), { file })).warnings, file).toEqual([]);
});
