import assert from 'node:assert/strict';
import type { Check } from './harness.js';

/** The output is JSON with at least these entries. */
export function jsonWith(expected: Readonly<Record<string, unknown>>): Check {
  return (stdout) => {
    const answer = JSON.parse(stdout);
    assert.deepEqual(Object.fromEntries(Object.keys(expected).map((key) => [key, answer[key]])), expected);
  };
}

/** The pattern's group finds this number in the output. */
export function reports(pattern: RegExp, expected: number): Check {
  return (stdout) => {
    const found = pattern.exec(stdout)?.[1];
    assert.equal(Number(found), expected, `Expected ${expected} for ${pattern} in:\n${stdout.slice(-2000)}`);
  };
}
