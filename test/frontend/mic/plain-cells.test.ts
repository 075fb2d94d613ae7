import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../src/base/errors/errors.js';
import { Source } from '../../../src/base/errors/source.js';
import grammar from '../../../src/generated/mic-grammar.js';
import { plainCells } from '../../../src/frontend/mic/plain-cells.js';
import { unlink } from '../../../src/base/parsing/links.js';
import { parseText } from '../../../src/base/parsing/parser.js';

const plain = [
  'gamma(w; x, y)',
  'A[1]/b_2: delta(p[0][12],_ ; a, _; _, in)',
  'E:ε(x) # note',
  'eps(a; b)',
  "w' = S(L/M[2] : S(Z(),); _)",
  '_ = f(;;a)',
];
const others = [
  '',
  '# note',
  '= x',
  'x =',
  'A:',
  'A/',
  'f(',
  'x, )',
  '}',
  'if 0 < 1 {',
  'eps(_x)',
  'eps(1)',
  'f(x)',
  'x',
  'f(a b)',
  'f(,)',
  'f[1](x)',
  'A: x = y',
  '_(x)',
  '_: f(x)',
  'let = x',
  'else { }',
  'x == y',
  'x = y = z',
];

/** The tree, with what the fast path works out on demand, or else the places of the errors. */
function outcome(text: string, shortcut?) {
  const fields = 'kind at name primitive label values ports indices value body left right branches'.split(
    ' ',
  );
  try {
    return JSON.stringify(unlink(parseText(new Source('f', text), grammar, { shortcut })), fields);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.diagnostics.map(({ code, location }) => [code, location?.line, location?.column]);
  }
}

test('it reads a whole run of plain lines', () => {
  const lines = `${plain.join('\r\n\n\t')}\n`;
  expect(plainCells.read(`${lines}}`, 0)).toMatchObject({ value: { length: 6 }, end: lines.length });
});

test('it gives the trees and the errors that the grammar gives', () => {
  const line = fc.oneof({ arbitrary: fc.constantFrom(...plain), weight: 3 }, fc.constantFrom(...others));
  fc.assert(
    fc.property(
      fc.array(line, { maxLength: 8 }),
      fc.constantFrom('\n', '\r\n  ', '\n\t', '\r', ' '),
      (lines, gap) => {
        const text = ['net main() {', ...lines, '}'].join(gap);
        expect(outcome(text, plainCells)).toEqual(outcome(text));
      },
    ),
    { numRuns: 600 },
  );
});
