import { readFileSync } from 'node:fs';
import { compileProcess } from '../../src/index.js';

const FOLDER = 'test/cases/processes';

/** The model of test/cases/processes/NAME.pi. */
export const protocol = (name: string, options = {}) =>
  compileProcess(readFileSync(`${FOLDER}/${name}.pi`, 'utf8'), { file: `${name}.pi`, ...options });

/** Every conformance row of the `process` semantics, with a `title`. */
export const PROTOCOLS = readFileSync(`${FOLDER}/expected.jsonl`, 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line))
  .map((row) => ({
    ...row,
    title: [row.name, ...Object.entries(row.define ?? {}).map((pair) => pair.join('='))].join(' '),
  }));
