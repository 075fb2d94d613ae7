import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { exploreCham } from '../../../src/backend/cham/interpreter.js';
import { parseCham } from '../../../src/backend/cham-format/parse.js';
import { KEYWORDS } from '../../../src/backend/cham-format/spelling.js';
import { LimitError, MiccError } from '../../../src/base/errors/errors.js';
import { BOUNDS, failure, file } from '../cham/support.js';

const SIGNS = '( ) [ ] { } , : + - -> ... $ ~ | = != < " # \\ \n \r \0 → \uD800'.split(' ');
const word = fc.constantFrom(
  ...KEYWORDS,
  ...SIGNS,
  ...'a s p 0 1 99999999999 "{s}" "\\u00" depth'.split(' '),
);

/** Whether the text is a machine. If so it runs, and if not the error says where. */
function isMachine(text: string): boolean {
  try {
    exploreCham(parseCham(text), BOUNDS, { maxStates: 5 });
    return true;
  } catch (error) {
    if (!(error instanceof MiccError)) throw error;
    for (const { location } of error.diagnostics) expect(location?.line, error.message).toBeGreaterThan(0);
    return false;
  }
}

test('any text gives a machine or a located error', () => {
  const words = fc.array(word, { maxLength: 20 }).map((all) => all.join(' '));
  const texts = fc.oneof(fc.string({ unit: 'binary' }), words, words.map(file));
  fc.assert(
    fc.property(texts, (text) => void isMachine(text)),
    { numRuns: 500 },
  );
});

// The last is long enough for the line cache.
test.each([
  ['examples/cell.cham', 300],
  ['out/endless.cham', 300],
  ['out/philosophers.cham', 40],
])('so does %s after a few edits', (path, numRuns) => {
  const pieces = readFileSync(path, 'utf8').split(/\b/);
  const edit = fc.tuple(fc.noBias(fc.nat(pieces.length)), fc.nat(2), fc.array(word, { maxLength: 2 }));
  const outcomes = new Set<boolean>();
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 2 }), (edits) => {
      const edited = edits.reduce((all, [at, gone, added]) => all.toSpliced(at, gone, ...added), pieces);
      outcomes.add(isMachine(edited.join('')));
    }),
    { numRuns },
  );
  expect(outcomes.size).toBe(2);
});

test('a huge file of statements that all differ is refused before it is parsed', () => {
  const text = file(Array.from({ length: 200_000 }, (_, i) => `rule r${i}: a${i} -> a${i + 1} )`).join('\n'));
  expect(failure(() => parseCham(text))).toBeInstanceOf(LimitError);
});
