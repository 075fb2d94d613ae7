import nearley from 'nearley';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import grammar from '../../../src/generated/mic-grammar.js';
import { isomorphic } from '../../../src/core/net/isomorphism.js';
import { parseNet } from '../../../src/frontend/mic/parse-net.js';
import { printNet } from '../../../src/frontend/mic/print-net.js';
import { flat, importing, main } from './support.js';

const same = (one: string, other: string) => isomorphic(parseNet(one), parseNet(other));

describe('the core', () => {
  test('ports are wired in written order', () => {
    const net = parseNet(main('A: delta(p, q; a, _; b, x)\n gamma(x; p, q)', 'a, b'));
    const [delta] = net.cells('delta');
    const [gamma] = net.cells('gamma');
    expect([net.label(delta), net.arity(delta), net.freeNames]).toEqual(['A', 2, ['a', 'b']]);
    expect(net.mate(net.port(delta, 'principal', 1))).toBe(net.port(gamma, 'auxiliary', 1));
    expect(net.mate(net.port(delta, 'result', 1))).toBe(net.port(gamma, 'principal'));
    expect(net.mate(net.port(delta, 'result', 0))).toBe(1);
    expect(net.kind(net.cellOf(net.mate(net.port(delta, 'branch', 1))))).toBe('eps');
    expect(net.wireName(net.port(gamma, 'principal'))).toBe('x');
  });

  test.each([
    ['Greek names', 'δ(a; b; c) γ(a; b, d) ε(c) ε(d)', 'delta(a; b; _) gamma(a; b, _)'],
    ['a chain of bare wires', 'c = b  a = d  b = a  gamma(c; d, _)', 'gamma(w; w, _)'],
    ['a loop of bare wire', 'a = b  b = a  c = c', ''],
    ['two plugs', '_ = _', 'eps(w) eps(w)'],
    ['semicolons between statements', 'eps(w); eps(w);', 'eps(_)'],
    ['a trailing comma', 'gamma(_; _, _,)', 'gamma(_; _, _)'],
    ['a nested γ', 'eps(gamma(x, gamma(x, _)))', 'gamma(_; x, y) gamma(y; x, _)'],
    ['a nested δ1', 'eps(delta(w; w)) eps(delta(; v; v))', 'delta(_; w; w) delta(_; v; v)'],
    ['a nested δ2', 'eps(delta(p; p, _; _...))', 'delta(_, p; p, _; _, _)'],
    ['a nested ε', 'gamma(w; w, eps())', 'gamma(w; w, _)'],
    ['a redex as an equation', 'delta(a; b) = gamma(a, b)', 'delta(w; a; b) gamma(w; a, b)'],
  ])('%s', (_, one, other) => expect(same(main(one), main(other))).toBe(true));

  test.each('net import for in if else let and or not min max gamma eps __proto__'.split(' '))(
    '`%s` can name a wire, a label, an integer and a port',
    (word) => {
      const text = `net main<${word} = 1>(${word}) { ${word}: delta(x; ${word}[${word}]; ${word}[1]) ${word} = x }`;
      expect(flat(text)).toEqual([`${word}: delta(${word}; ${word}[1]; ${word}[1])`]);
    },
  );

  test('the net that runs is main, or the only one, or the one asked for', () => {
    expect(parseNet('net a() {} net main() {}').name).toBe('main');
    expect(parseNet('net a() {}').name).toBe('a');
    expect(parseNet('net a() {} net main() {}', { net: 'a' }).name).toBe('a');
  });
});

describe('integers', () => {
  const value = (expression: string) =>
    parseNet(`net main<n = 7>(w[${expression}]) { w[${expression}] = _ }`).freeNames[0];
  test.each([
    ['1 + 2 * 3', 7],
    ['(1 + 2) * 3', 9],
    ['10 - 3 - 2', 5],
    ['-n / 2', -4],
    ['(0 - 1) % n', 6],
    ['n % -2', -1],
    ['-2 ^ 3 * 2', -16],
    ['min(n, 3) + max(n, 3)', 10],
    ['-0', 0],
  ])('%s is %i', (expression, result) => expect(value(expression)).toBe(`w[${result}]`));

  test.each([
    ['i < 2', [0, 1]],
    ['i <= 1 or i >= 4', [0, 1, 4]],
    ['i > 0 and i != 2 and i < 4 or i == 0', [0, 1, 3]],
    ['not (i == 1 or (i) == 2)', [0, 3, 4]],
    ['i != 0 and 4 / i == 2', [2]],
  ])('if %s', (condition, kept) => {
    const text = main(`for i in 0..5 { if ${condition} { E[i]: eps(_) } }`);
    expect(flat(text)).toEqual(kept.map((i) => `E[${i}]: eps(_)`));
  });

  test('a default may use the parameters before it, and gives way to a given value', () => {
    const text = 'net main<n = 2, m = n + 1>(w[n..=m]) { for i in n..=m { w[i] = _ } }';
    expect(parseNet(text).freeNames).toEqual(['w[2]', 'w[3]']);
    expect(parseNet(text, { parameters: { n: -1 } }).freeNames).toEqual(['w[-1]', 'w[0]']);
    expect(parseNet(text, { parameters: { m: 0 } }).freeNames).toEqual([]);
  });

  test('let, and a chain of else', () => {
    const body = 'let k = 2 * i  if k == 0 { A: eps(_) } else if k == 2 { B: eps(_) } else { C[k]: eps(_) }';
    expect(flat(main(`for i in 0..3 { ${body} }`))).toEqual(['A: eps(_)', 'B: eps(_)', 'C[4]: eps(_)']);
  });
});

describe('lists of ports', () => {
  test('ranges multiply, last index fastest, and pair up across `=`', () => {
    expect(flat(main('a[0..2][0..2] = b[0..4]', 'a[0..2][0..2], b[0..4]'))).toEqual([
      'a[0][0] = b[0]',
      'a[0][1] = b[1]',
      'a[1][0] = b[2]',
      'a[1][1] = b[3]',
    ]);
  });

  test('a comprehension runs its first clause outermost', () => {
    const ports = 'w[i][j] for i in 0..3 for j in 0..3 if i < j';
    expect(flat(main(`D: delta(${ports}; _...; x, _...)`, `x, ${ports}`))).toEqual([
      'D: delta(w[0][1], w[0][2], w[1][2]; _, _, _; x, _, _)',
    ]);
  });
});

describe('nets as cells', () => {
  test('each use has wires of its own, and the outermost name of a wire is kept', () => {
    const text = `net f(a, b) { P: delta(a; m; _) Q: delta(b; m; _) } ${main('L: f(x, y) R[1]: f(y; x)')}`;
    expect(flat(text)).toEqual([
      'L/P: delta(x; L_m; _)',
      'L/Q: delta(y; L_m; _)',
      'R[1]/P: delta(y; R_1_m; _)',
      'R[1]/Q: delta(x; R_1_m; _)',
    ]);
  });

  test('a wire may run straight through nets', () => {
    expect(flat(`net id(a, b) { a = b } ${main('id(x, id(id(y))) id(w, w)', 'x, y')}`)).toEqual(['x = y']);
  });

  test('every δ gets a label of its own', () => {
    const text = `
      net one() { delta(_; _; _) }
      net two() { delta(_; _; _) D1: delta(_; _; _) one() }
      ${main('A: one() B: two() two() two_1: one() delta(_; _; _) D1: eps(_)')}`;
    const net = parseNet(text);
    expect([...net.cells('delta')].map((cell) => net.label(cell)).join(' ')).toBe(
      'D2 A B/D2 B/D1 B/one_1 two_2/D2 two_2/D1 one_1 two_1',
    );
  });

  test('recursion takes no call stack', () => {
    const text = 'net f<n>(a) { if n == 0 { a = _ } else { gamma(a; _, f<n - 1>()) } }';
    expect(parseNet(text + main('f<20000>(_)')).cellCount).toBe(40_002);
  });

  test("an import brings in a file's nets, and the importer's own come first", () => {
    const files = {
      left: 'import "base"  net f() { L: g() }  net main() {}',
      right: 'import "base"  net h() { R: g() }',
      base: 'net g() { delta(_; _; _) }',
    };
    const text = `import "left" import "right" net g() { G: eps(_) } ${main('A: f() B: h() C: g()')}`;
    expect(flat(text, importing(files))).toEqual([
      'A/L: delta(_; _; _)',
      'B/R: delta(_; _; _)',
      'C/G: eps(_)',
    ]);
  });
});

test('text as people type it gives the same net', () => {
  const clean = main('  Café: delta(x; 字; 字) # comment\n  eps(x)');
  const variants = [
    clean.replaceAll('\n', '\r\n'),
    clean.replaceAll('\n', '\r'),
    clean.replaceAll(' ', '\t'),
    clean.replaceAll(' ', '\u00A0'),
    clean.replaceAll(' ', ' \u200B'),
    clean.normalize('NFD'),
    `\uFEFF${clean}`,
  ];
  for (const text of variants) expect(flat(text)).toEqual(['Café: delta(_; 字; 字)']);
});

test('the grammar reads a text in only one way, even where keywords are names', () => {
  const texts = [
    readFileSync('examples/grid.mic', 'utf8'),
    readFileSync('examples/mutex.mic', 'utf8'),
    'net net(if, for if if < for) { if (if < 1) { } else = if  if(a)  let let = min  min(a, b)  for = for for for in in..in {} }',
    'net f() { if not < not or not (or < and) {} x = a b/c: f<1>(y) f(z) = g(z) }',
  ];
  const words = { ...grammar.Lexer, reset: (text) => grammar.Lexer.reset(text), save: () => undefined };
  words.next = () => {
    const token = grammar.Lexer.next();
    return token?.type === 'space' || token?.type === 'comment' ? words.next() : token;
  };
  for (const text of texts) {
    expect(
      new nearley.Parser(nearley.Grammar.fromCompiled(grammar), { lexer: words }).feed(text).results,
    ).toHaveLength(1);
  }
});

test('the nets in the manual parse', () => {
  const blocks = [...readFileSync('docs/language.md', 'utf8').matchAll(/```mic\n(.*?)```/gs)].map(
    ([, text]) => text,
  );
  const files = importing({ 'philosophers.mic': readFileSync('examples/philosophers.mic', 'utf8') });
  expect(blocks.length).toBeGreaterThan(4);
  for (const text of blocks) expect(printNet(parseNet(text, files))).toContain('delta(');
});
