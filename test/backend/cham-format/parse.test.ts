import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseCham } from '../../../src/backend/cham-format/parse.js';
import { InputError, InterruptedError, LimitError, MiccError } from '../../../src/base/errors/errors.js';
import { parseNet } from '../../../src/frontend/mic/parse-net.js';
import { caseText } from '../../support/cases.js';
import { ring } from '../../support/graphs.js';
import { AWKWARD_NAMES, chamText, failure, file, namedNet } from '../cham/support.js';

const errorsIn = (text: string) => {
  const error = failure(() => parseCham(text));
  expect(error).toBeInstanceOf(InputError);
  return error.diagnostics;
};
const places = (text: string) =>
  errorsIn(text).map(({ code, location }) => `${location.line}:${location.column} ${code}`);

describe('a mistake', () => {
  test.each([
    ['a -> b', '2:1 unexpected-token', /Start a reaction with `rule`/],
    ['rul a -> b', '2:1 unexpected-token', /Did you mean `rule`/],
    ['rule a => b', '2:8 unexpected-token', /reactants -> products/],
    ['rule a → b', '2:8 stray-character', /plain `->`/],
    ['rule a ->', '3:1 unexpected-token', /`nothing`/],
    ['rule a -> b c', '2:13 unexpected-token', /Put `\+` between/],
    ['rule a() -> b', '2:8 unexpected-token', /`ε` or `empty`/],
    ['rule a(x -> b', '2:10 unexpected-token', /`\)` after the last/],
    ['rule Na+ + Cl -> salt', '2:10 unexpected-token', /"Na\+"/],
    ['rule bound -> free', '2:6 unexpected-token', /is a keyword/],
    ['rule a(x) -> b if x', '3:1 unexpected-token', /compares two stacks/],
    ['rule a(count) -> a(cuont)', '2:20 unbound-variable', /Did you mean `count`/],
    ['rule "go {x}": a -> b', '2:10 unbound-variable', /symbols x/],
    ['rule a -> b if x = 1', '2:16 unbound-variable', /symbols x/],
    ['rule a -> $x', '2:11 unbound-variable', /symbols x/],
    ['solution a(red)', '2:12 unbound-variable', /symbols red/],
    ['rule a(x) -> a(x, x)', '2:14 arity-clash', /same way/],
    ['solution a + a {}', '2:14 arity-clash', /same way/],
    ['rule a(x) -> $x', '2:14 stack-as-species', /species of a reactant/],
    ['rule a -> b(_)', '2:13 wildcard-in-value', /`ε`/],
    ['rule a(x, |x|) -> b', '2:11 length-in-pattern', /condition/],
    ['rule a(x, "{x}") -> b', '2:12 bad-text', /A hole is/],
    ['solution a("c:\\x")', '2:15 bad-text', /u005c/],
    ['rule m { ...all } -> ...rest', '2:22 unbound-rest', /\.\.\.all/],
    ['rule m { ... } -> n { ... }', '2:23 unbound-rest', /Name the rest/],
    ['rule m { ...r } + m { ...r } -> a', '2:23 rest-reused', /its own/],
    ['rule a + ... -> b', '2:10 misplaced-part', /leaves the rest/],
    ['rule m { ... + ... } -> b', '2:16 misplaced-part', /Remove one/],
    ['rule [a if 1 = 1] -> b', '2:6 misplaced-part', /brackets/],
    ['rule a -> b with m {}', '2:18 misplaced-part', /both sides/],
    ['solution m { n {} }', '2:14 misplaced-part', /cham 2/],
    ['solution 0 a', '2:10 misplaced-part', /nothing/],
    ['bound size: s', '2:7 unknown-bound', /`depth` or `stack`/],
    ['bound depth: s   bound stack: s', '2:31 two-bounds', /one bound/],
    ['bound depth: s   symbols s', '2:14 bound-on-symbol', /variable/],
    ['opposites a, b   opposites c, a', '2:31 two-opposites', /at most one/],
  ])('in `%s` is placed and comes with advice', (statements, place, hint) => {
    expect(places(file(statements))).toEqual([place]);
    expect(errorsIn(file(statements))[0].hint).toMatch(hint);
  });

  test('does not hide the others', () => {
    expect(places(file('rule a b -> c\nrule ok -> fine\nsolution m { a, b }\nrule a ->> b'))).toEqual([
      '2:8 unexpected-token',
      '4:15 unexpected-token',
      '5:10 unexpected-token',
    ]);
    expect(places(file('rule a -> b(x)\nsolution b\nbound size: s'))).toEqual([
      '2:13 unbound-variable',
      '3:10 arity-clash',
      '4:7 unknown-bound',
    ]);
  });

  test('of arity shows the first use too', () => {
    const [{ related }] = errorsIn(file('solution a(1)\nsolution a'));
    expect(related[0].location).toMatchObject({ line: 2, column: 10 });
  });
});

describe('a file', () => {
  const small = chamText(parseNet(caseText('split')));

  test('needs its version line, and is refused if that is from the future', () => {
    expect(errorsIn('rule a -> b\nend')[0].hint).toMatch(/`cham 1`/);
    expect(places('# New.\r\ncham 3\n%% another syntax')).toEqual(['2:6 unknown-version']);
  });

  test('is refused if it is cut short anywhere', () => {
    for (let length = 0; length < small.trimEnd().length; length += 23) errorsIn(small.slice(0, length));
    expect(errorsIn(small.replace(/end\n$/, ''))[0].code).toBe('unexpected-end');
  });

  test('means the same with a byte-order mark, CRLF, tabs and no-break spaces', () => {
    const saved = small.replaceAll('\n', '\r\n').replaceAll(' + ', '\t+\u00A0');
    expect(parseCham(`\uFEFF${saved}`)).toEqual(parseCham(small));
  });

  test('that is damaged at random parses, or is refused in words', () => {
    const damage = fc.tuple(
      fc.nat(small.length),
      fc.nat(6),
      fc.constantFrom('', ...'{}()[]|~$"_+.', '...', ' in '),
    );
    fc.assert(
      fc.property(fc.noBias(damage), ([at, length, text]) => {
        try {
          expect(parseCham(small.slice(0, at) + text + small.slice(at + length)).rules).not.toHaveLength(0);
        } catch (error) {
          expect(error).toBeInstanceOf(MiccError);
        }
      }),
    );
  });

  test.each([
    ['solution 10001 a', {}],
    [`rule ${'a + '.repeat(100)}a -> b`, {}],
    [`rule a -> ${'['.repeat(600)}`, {}],
    ['solution a', { maxSource: 10 }],
  ])('past a limit is refused (%#)', (statements, options) => {
    expect(failure(() => parseCham(file(statements), options))).toBeInstanceOf(LimitError);
  });
});

describe('a large file, whose repeated lines skip the grammar,', () => {
  const large = chamText(ring(40));
  /** Only a line with one plain space after its keyword is taken for a repeat. */
  const lineByLine = (text: string) => text.replace(/^(rule|solution) /gm, '$1\t');

  test('reads as it does line by line', () => {
    const texts = [
      large,
      large.replaceAll('\n', '\r\n'),
      large.replaceAll(') with ', ')\n# Then:\n  with '),
      large.replaceAll(')\nrule ', ') rule '),
      chamText(namedNet(AWKWARD_NAMES.flat()), { epsilon: true }),
    ];
    for (const text of texts) {
      expect(text.length).toBeGreaterThan(10_000);
      expect(JSON.stringify(parseCham(text))).toBe(JSON.stringify(parseCham(lineByLine(text))));
    }
  });

  test.each([
    [
      'rule "move {o}": a+(o, s, t) -> b+(o, s, t)',
      'rule "move {x}": c+(o, s, t) -> d+(o, s, t)',
      'unbound-variable',
    ],
    ['solution b+(1, 2)\nsolution "a" + a+(1)', 'solution "a" + b+(1)', 'arity-clash'],
    ['solution a+(1)', 'solution if+(1)', 'unexpected-token'],
  ])('has the mistake placed when `%s` is repeated as `%s`', (first, second, code) => {
    const text = large.replace(/end\n$/, `${first}\n${second}\nend\n`);
    expect(places(text)).toEqual(places(lineByLine(text)));
    expect(errorsIn(text)[0]).toMatchObject({ code, location: { lineText: second } });
  });

  test('can be interrupted', () => {
    expect(failure(() => parseCham(large, { monitor: () => false }))).toBeInstanceOf(InterruptedError);
  });
});

test('a huge file of statements that all differ is refused before it is parsed', () => {
  const text = file(Array.from({ length: 200_000 }, (_, i) => `rule r${i}: a${i} -> a${i + 1} )`).join('\n'));
  expect(failure(() => parseCham(text))).toBeInstanceOf(LimitError);
});
