import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { IMAGES } from '../scripts/images/images.js';
import { SAMPLES } from '../scripts/samples.js';
import { micc, scratch } from './support/cli.js';

test('out/ holds just the samples', () => {
  expect(readdirSync('out').sort()).toEqual(Object.keys(SAMPLES).sort());
});

test.for(Object.entries(SAMPLES))('out/%s is current; if not, run `npm run out`', ([file, args]) => {
  const fresh = join(scratch(), file);
  expect(micc(['compile', ...args, '-o', fresh]).status).toBe(0);
  expect(readFileSync(`out/${file}`, 'utf8')).toBe(readFileSync(fresh, 'utf8'));
});

test.for(Object.entries(IMAGES))(
  'docs/images/%s is current; if not, run `npm run out`',
  async ([file, draw]) => {
    expect(readFileSync(`docs/images/${file}`, 'utf8')).toBe(await draw());
  },
);
