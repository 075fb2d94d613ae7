// Any text gives a result, or an error of micc's own that has a place.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MiccError } from '../../../src/base/errors/errors.js';
import { parseMic } from '../../../src/frontend/mic/parse-net.js';
import { PROGRAMS } from '../../support/programs.js';

const numRuns = Number(process.env.RUNS ?? 400);
const WORDS =
  `net agent rule import let for in if else not and or min main gamma delta eps A B x y n 0 1 2 99999999999
  ( ) [ ] { } < > , ; : = .. ..= ... _ * >< + - / % ^ == "a" # é \u0000 \ud800`.split(/\s+/);
const SEEDS = [
  ...PROGRAMS.map(({ text }) => text),
  ...['mutex', 'grid', 'tree', 'arithmetic'].map((name) => readFileSync(`examples/${name}.mic`, 'utf8')),
].map((text) => text.replace(/#.*/g, '').match(/\w+|><|\.\.[.=]?|\S/g));

/** These are about the file as a whole. */
const PLACELESS = /^(no-net|unknown-net)$/;

function survives(text: string) {
  try {
    parseMic(text, { maxCells: 2000 });
  } catch (error) {
    if (!(error instanceof MiccError)) throw error;
    expect(error.diagnostics.filter(({ location, code }) => !location && !PLACELESS.test(code))).toEqual([]);
  }
}

test('any characters', () => {
  fc.assert(fc.property(fc.string({ unit: 'binary' }), survives), { numRuns });
});

test('any words of the language', () => {
  const words = fc.array(fc.constantFrom(...WORDS), { maxLength: 12 }).map((list) => list.join(' '));
  const frames = fc.constantFrom(
    '@',
    'net main() { @ }',
    'agent A(@)',
    'agent A(p; x) rule A(@) >< A(*; y) { }',
  );
  fc.assert(
    fc.property(frames, words, (frame, text) => survives(frame.replace('@', () => text))),
    { numRuns },
  );
});

test('working files with a word changed, added or dropped', () => {
  const edit = fc.tuple(fc.nat(), fc.nat(1), fc.oneof(fc.nat(), fc.constantFrom('', ...WORDS)));
  fc.assert(
    fc.property(
      fc.constantFrom(...SEEDS),
      fc.noBias(fc.array(edit, { minLength: 1, maxLength: 2 })),
      (words, edits) => {
        const wordOf = (choice) => (typeof choice === 'number' ? words[choice % words.length] : choice);
        const damaged = edits.reduce(
          (text, [at, gone, choice]) => text.toSpliced(at % text.length, gone, wordOf(choice)),
          words,
        );
        survives(damaged.join(' '));
      },
    ),
    { numRuns },
  );
});
