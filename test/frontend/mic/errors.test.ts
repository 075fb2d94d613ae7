import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { InputError, MiccError } from '../../../src/base/errors/errors.js';
import { parseNet } from '../../../src/frontend/mic/parse-net.js';
import { errorsIn, importing, main, refusal } from './support.js';

describe('an error shows the place, the cause and the cure', () => {
  test('a misspelt wire', () => {
    expect(refusal(main('A: delta(left; _; _)\nB: delta(lfet; _; _)')).message).toMatchInlineSnapshot(`
      "f.mic:3:10: error: The wire \`lfet\` is used only once, but a wire has two ends.
        3 | B: delta(lfet; _; _)
          |          ^^^^
      f.mic:2:10: note: \`left\` is used only once, here.
        2 | A: delta(left; _; _)
          |          ^^^^
        hint: Did you mean \`left\`?"
    `);
  });

  test('a condition that compares nothing', () => {
    expect(refusal(main('if 1 {}')).message).toContain('Expected `!=`, `<`, `<=`, `==`, `>` or `>=`');
  });

  test('a wire used three times', () => {
    expect(refusal(main('gamma(w1; w1, _)\ngamma(w1; w2, _)')).message).toMatchInlineSnapshot(`
      "f.mic:3:7: error: The wire \`w1\` is used 3 times, but a wire has two ends.
        3 | gamma(w1; w2, _)
          |       ^^
      f.mic:2:7: note: It is also used here.
        2 | gamma(w1; w1, _)
          |       ^^
      f.mic:2:11: note: It is also used here.
        2 | gamma(w1; w1, _)
          |           ^^
      f.mic:3:11: note: \`w2\` is used only once, here.
        3 | gamma(w1; w2, _)
          |           ^^
        hint: Did you mean \`w2\` for one of these?"
    `);
  });

  test('a port count that depends on a parameter', () => {
    const text = `net f<k>(w[0..k]) { w[0..k] = _ }\n${main('for i in 1..3 { f<1>(_ for j in 0..i) }')}`;
    expect(refusal(text).message).toMatchInlineSnapshot(`
      "f.mic:3:17: error: \`f<1>\` has 1 port, but is given 2 (with i = 2).
        3 | for i in 1..3 { f<1>(_ for j in 0..i) }
          |                 ^
      f.mic:1:5: note: It is defined here.
        1 | net f<k>(w[0..k]) { w[0..k] = _ }
          |     ^
        hint: Give one wire for each port, with \`_\` for a port that leads nowhere."
    `);
  });

  test('a file that stops short', () => {
    expect(refusal('net main(a) {\n  gamma(a; _,\n\n').message).toMatchInlineSnapshot(`
      "f.mic:2:14: error: The file stops short: expected a name, \`)\` or \`;\`.
        2 |   gamma(a; _,
          |              ^
      f.mic:2:8: note: This \`(\` is still open.
        2 |   gamma(a; _,
          |        ^
        hint: Finish it and close it with \`)\`."
    `);
  });
});

test.each([
  ['a free port that is not used', main('', 'a'), '1:10 wire-used-once', '`a = _`'],
  ['a range one short', main('eps(w[2]) w[0..2] = w[1..3]'), '2:11 wire-used-once', 'stops before n'],
  ['a wire that a loop repeats', main('for i in 0..3 { eps(w) }'), '2:21 wire-overused', '`w[i]`'],
  ['a γ without its semicolon', main('gamma(_, _, _)'), '2:1 port-count', 'gamma(w; x, y)'],
  ['a lopsided δ', main('delta(_, _; _; _, _)'), '2:1 port-count', 'groups of 2, 1 and 2'],
  ['a δ0', main('delta(;;)'), '2:1 port-count', 'groups of 0, 0 and 0'],
  ['an ε with two ports', main('eps(_, _)'), '2:1 port-count', '2 ports'],
  ['a nested cell with all its ports', main('eps(gamma(_; _, _))'), '2:5 port-count', 'leaves out its first'],
  ['unequal ranges', main('a[0..2] = _', 'a[0..2]'), '2:9 port-count', '2 wires on the left and 1'],
  ['an unknown net', main('gama(_; _, _)'), '2:1 unknown-net', 'Did you mean `gamma`?'],
  ['a net defined twice', 'net a() {}\nnet a() {}', '2:5 duplicate-net', 'first defined here'],
  ['a net called gamma', `net gamma() {}\n${main('')}`, '1:5 duplicate-net', 'built-in'],
  ['a label used twice', main('A: eps(w)\nA: eps(w)'), '3:1 duplicate-label', 'The other is here'],
  ['a label that a loop repeats', main('for i in 0..2 { A: eps(_) }'), '2:17 duplicate-label', '`A[i]`'],
  [
    'a label that a path makes too',
    `net f() { B: eps(_) }\n${main('A: f() A/B: eps(_)')}`,
    '1:11 duplicate-label',
    'A/B',
  ],
  ['a range in a label', main('A[0..2]: eps(_)'), '2:1 range-in-label', '`for`'],
  ['a plug in a header', 'net main(_) {}', '1:5 bad-header', '`x = _`'],
  ['padding among principal ports', main('delta(_...; _; _)'), '2:7 misplaced-padding', 'second or third'],
  ['an unknown integer', 'net main<size = 1>() { A[szie]: eps(_) }', '1:26 unknown-integer', '`size`?'],
  ['a counter after its loop', main('for i in 0..1 {} A[i]: eps(_)'), '2:20 unknown-integer', '`i`'],
  [
    'a counter that hides another',
    main('for i in 0..1 { let i = 1 }'),
    '2:21 duplicate-integer',
    'another name',
  ],
  ['a missing value', `net f<n>() {}\n${main('f()')}`, '3:1 parameter-count', '`f<n>(…)`'],
  ['a missing default', 'net main<n>() {}', '1:10 missing-parameter', '`parameters: n='],
  ['division by zero', main('for i in 0..2 { A[1 / i]: eps(_) }'), '2:21 division-by-zero', 'with i = 0'],
  ['overflow', main('let k = 2 ^ 60'), '2:11 overflow', '2^53'],
  ['a negative exponent', main('let k = 2 ^ (-1)'), '2:11 negative-exponent', '`if`'],
  ['a huge index', main('A[10 ^ 9]: eps(_)'), '2:6 index-too-large', '9 digits'],
  [
    'nets that contain each other',
    `net f() { g() }\nnet g() { f() }\n${main('')}`,
    '2:11 endless-recursion',
    'f → g → f',
  ],
  [
    'recursion with no `if`',
    'net main<n = 0>() { main<n + 1>() }',
    '1:21 endless-recursion',
    'stop with `if`',
  ],
  [
    'recursion in a circle',
    'net main<n = 0>() { if n < 9 { main<(n + 1) % 3>() } }',
    '1:32 endless-recursion',
    'main<2>',
  ],
  ['an empty file', '# nothing\n', 'no-net', 'defines no net'],
  ['no main', 'net a() {} net b() {}', 'unknown-net', '`a` or `b` with `net`'],
  ['a missing comma', main('gamma(_; a a)'), '2:12 unexpected-token', 'Put `,` between'],
  ['a missing bracket', main('eps(a\neps(a)'), '3:1 unexpected-token', '2:4: note: This `(` is still open'],
  ['a C comment', main('// note'), '2:1 unexpected-token', 'starts with `#`'],
  ['cells outside a net', 'eps(_)', '1:1 unexpected-token', 'inside a net'],
  ['a header with no brackets', 'net main {}', '1:10 unexpected-token', '`net main() {'],
  ['`=` in a condition', main('if 1 = 1 {}'), '2:6 unexpected-token', '`==`'],
  ['`&&` in a condition', main('if 1 < 2 && 2 < 3 {}'), '2:10 stray-character', '`and`'],
  ['`||` in a condition', main('if 1 < 2 || 2 < 3 {}'), '2:10 stray-character', '`or`'],
  ['`!` in a condition', main('if !(1 < 2) {}'), '2:4 stray-character', '`not`'],
  ['another format', 'cham 1', '1:1 unexpected-token', '`from: cham`'],
  ['a full-width semicolon', main('gamma(_；_, _)'), '2:8 stray-character', 'plain `;`'],
  ['curly quotes', 'import “a”', '1:8 stray-character', 'plain `"`'],
  ['an import with nothing to read it', 'import "a"', '1:8 import-failed', 'Cannot import "a"'],
])('%s', (_, text, error, words) => {
  expect(errorsIn(text)).toEqual([error]);
  expect(refusal(text).message).toContain(words);
});

test('a value must be an integer, for a parameter that exists', () => {
  const text = 'net main<n = 1>() {}';
  expect(errorsIn(text, { parameters: { m: 1 } })).toEqual(['1:5 unknown-parameter']);
  expect(errorsIn(text, { parameters: { n: 1.5 } })).toEqual(['bad-parameter']);
  expect(errorsIn('net main<toString>() {}')).toEqual(['1:10 missing-parameter']);
});

describe('several errors in one go', () => {
  test('of syntax, in statements, loops and nets', () => {
    const text =
      'net f(a b) {\n  eps(1)\n}\nnet main() {\n  for i 0..2 {\n    x = = y\n  }\n  eps(_))\n  eps(';
    expect(errorsIn(text).map((error) => error.split(' ')[0])).toEqual([
      '1:9',
      '2:7',
      '5:9',
      '6:9',
      '8:9',
      '9:7',
    ]);
  });

  test('of meaning, in reading order', () => {
    expect(errorsIn(main('eps(a)\ngamma(_; _)\nnope(_)\nA[k]: eps(_)'))).toEqual([
      '2:5 wire-used-once',
      '3:1 port-count',
      '4:1 unknown-net',
      '5:3 unknown-integer',
    ]);
  });

  test('a mistake in a loop, or in a net that is used often, is told once', () => {
    const text = `net f() { eps(w) }\n${main('for i in 0..100 { f() eps(v[i]) }')}`;
    expect(errorsIn(text)).toEqual(['1:15 wire-used-once', '3:27 wire-used-once']);
  });

  test('but no more than 20', () => {
    expect(errorsIn(main('gamma(_)\n'.repeat(50)))).toHaveLength(20);
    expect(errorsIn(main('eps(1)\n'.repeat(50)))).toHaveLength(20);
  });
});

describe('a net that is not used', () => {
  test('is checked with its defaults', () => {
    expect(errorsIn(`net f<n = 2>() { delta(_ for i in 0..n; _; _) }\n${main('')}`)).toEqual([
      '1:18 port-count',
    ]);
  });

  test('is checked in what needs no integer, if it has no defaults', () => {
    const text =
      'net f<n>(a, b, w[0..n]) { gamma(a; c, w[0]) for i in 1..n { gamma(b; w[i], _) } eps(_, _) }';
    expect(errorsIn(`${text}\n${main('')}`)).toEqual(['1:36 wire-used-once', '1:81 port-count']);
  });

  test('may be too large to check', () => {
    expect(parseNet(`net f() { for i in 0..10 ^ 9 { eps(_) } }\n${main('')}`).cellCount).toBe(0);
  });
});

describe('imports', () => {
  test('a cycle is shown', () => {
    const { message } = refusal('import "a"', importing({ a: 'import "b"', b: '\nimport "a"' }));
    expect(message).toContain('b:2:8: error: The imports form a cycle: a → b → a.');
  });

  test('an error is placed in its own file', () => {
    const { diagnostics } = refusal('import "a"\nimport "gone"', importing({ a: 'net f( {}' }));
    expect(diagnostics.map(({ location, code }) => `${location?.file} ${code}`)).toEqual([
      'a unexpected-token',
      'f.mic import-failed',
    ]);
  });

  test('a name that two files define cannot be used', () => {
    const files = importing({ a: 'net f() {}', b: 'net f() {}' });
    expect(errorsIn(`import "a" import "b"\n${main('f()')}`, files)).toEqual(['3:1 ambiguous-net']);
  });
});

test('every cut through a net is an error', () => {
  const text = 'net main<n = 2>(a) { for i in 0..n { A[i]: delta(w[i]; _...; x[i]) } }';
  for (let length = 0; length < text.length; length++) {
    expect(refusal(text.slice(0, length))).toBeInstanceOf(InputError);
  }
});

test('a damaged example parses or is refused with hints, and never crashes', () => {
  const words = readFileSync('examples/mutex.mic', 'utf8').replace(/#.*/g, '').split(/\b/);
  const edit = fc.tuple(fc.nat(words.length - 1), fc.nat(words.length + 20));
  fc.assert(
    fc.property(fc.noBias(fc.array(edit, { minLength: 1, maxLength: 2 })), (edits) => {
      const damaged = edits.reduce((text, [at, from]) => text.with(at, words[from] ?? ''), words);
      try {
        parseNet(damaged.join(''));
      } catch (error) {
        expect(error).toBeInstanceOf(MiccError);
        expect(error.diagnostics.filter(({ hint }) => !hint)).toEqual([]);
      }
    }),
    { numRuns: 200 },
  );
});
