import { expect, test } from 'vitest';
import { LimitError } from '../../../src/base/errors/errors.js';
import { reduceProgram } from '../../../src/core/agents/reduce.js';
import { statementsOf } from '../../../src/core/agents/terms.js';
import { parseNet, parseProgram } from '../../../src/frontend/mic/parse-net.js';
import { errorsIn, importing, refusal } from './support.js';

const AGENTS = 'agent Z(p)  agent S(p; n)  agent M(l, r; out)\n';
const NET = '\nnet main() { }';
const result = (text, options = {}) => [...statementsOf(reduceProgram(parseProgram(text, options)).net())];

test.each([
  ['rule S(*; n) >< Z(*) { }', '2:11 wire-used-once', /never used/, /agent Drop\(p\)/],
  ['rule S(*; n) >< Z(*) { n = Z() n = Z() }', '2:32 wire-overused', /used twice/, /Copy\(n; one, two\)/],
  [
    'rule Z(*) >< S(*; n) { Z(n) } rule S(*; n) >< Z(*) { Z(n) }',
    '2:31 duplicate-rule',
    /already/,
    /Remove one/,
  ],
  ['rule S(*; a) >< S(*; b) { a = S(b) }', '2:1 asymmetric-rule', /not symmetric/, /`a` with `b`/],
  ['rule S(*; a) >< S(*; a) { }', '2:1 bad-rule', /called `a`/, /x = y/],
  ['rule S(p; n) >< Z(*) { p = n }', '2:6 bad-rule', /no `\*`/, /S\(\*; n\)/],
  ['rule M(*, *; o) >< Z(*) { Z(o) }', '2:6 bad-rule', /more than one/, /M\(\*, r; out\)/],
  ['rule S(p; *) >< Z(*) { Z(p) }', '2:11 bad-rule', /auxiliary/, /principal port/],
  ['rule S(*; Z()) >< Z(*) { }', '2:6 bad-header', /names/, /helper agent/],
  ['rule S(*) >< Z(*) { }', '2:6 port-count', /1 auxiliary one/, /S\(p; n\)/],
  ['rule Zz(*) >< Z(*) { }', '2:6 unknown-agent', /`Zz`/, /mean `Z`/],
  ['rule Z(*) Z(*) { }', '2:11 unexpected-token', /></, /A rule is written/],
  ['rule Z(*) >< Z(*) { Z(*) }', '2:23 unexpected-token', /\*/, /only in the head/],
  ['rule S(*; n) >< Z(*) { n = _ }', '2:26 mixed-cells', /is an ε/, /agent Drop\(p\)/],
  ['net a(x, y) { gamma(Z(); x, y) }', '2:15 mixed-cells', /`gamma`/, /agent Drop\(p\)/],
  ['net e(x) { eps(x) } net a() { e(Z()) }', '2:31 mixed-cells', /net `e`/, /agent/],
  ['net a(x, y, z) { M(x; y, z) }', '2:18 port-count', /2 principal ports/, /M\(l, r; out\)/],
  ['net a(x, y) { x = S(y, Z()) }', '2:19 port-count', /2 ports/, /`S\(n\)`/],
  ['net a(x) { Nil(x) }', '2:12 unknown-net', /no agent or net/, /agent Nil/],
  ['agent Z(q)', '2:7 duplicate-agent', /twice/, /another name/],
  ['agent eps(q)', '2:7 duplicate-agent', /built-in/, /another name/],
  ['agent main(q)', '2:7 duplicate-agent', /a net/, /another name/],
  ['agent A(; x)', '2:7 bad-agent', /no principal port/, /agent A\(p; a, b\)/],
  ['agent A(p; x; y)', '2:7 bad-agent', /two groups/, /agent A\(p; a, b\)/],
])('%s', (line, error, message, hint) => {
  expect(errorsIn(AGENTS + line + NET)).toEqual([error]);
  const [diagnostic] = refusal(AGENTS + line + NET).diagnostics;
  expect(diagnostic.message).toMatch(message);
  expect(diagnostic.hint).toMatch(hint);
});

test('a closed part of a rule is symmetric as it is', () => {
  expect(result(`${AGENTS} rule Z(*) >< Z(*) { w = S(w) } net main() { Z(Z()) }`)).toEqual(['S(w1; w1)']);
});

test('`agent` and `rule` are not reserved', () => {
  const text = 'net agent(rule) { eps(rule) } net main(agent) { rule: agent(agent) }';
  expect(parseNet(text).cellCount).toBe(1);
  expect(result('agent rule(agent) net main(rule) { rule(rule) }')).toEqual(['rule = rule()']);
});

test('rules take integers, ranges, labels and nets as cells', () => {
  const text = `${AGENTS} agent Fan(p; out[0..3])
    net number<n>(r) { if n == 0 { r = Z() } else { r = S(number<n - 1>()) } }
    rule Fan(*; o[0..3]) >< Z(*) { for i in 0..3 { N[i]: number<i>(o[i]) } }
    net main(a, b, c) { F: Fan(Z(); a, b, c) }`;
  expect(result(text)).toEqual(['a = Z()', 'b = S(Z())', 'c = S(S(Z()))']);
});

test('an import brings its agents, and the rules of every file apply', () => {
  const files = importing({
    'z.mic': AGENTS,
    'lib/pred.mic': 'import "z.mic" agent P(x; r)\nrule P(*; r) >< S(*; n) { r = n }',
  });
  const text = 'import "z.mic" import "lib/pred.mic" net main(r) { P(S(Z()); r) }';
  expect(result(text, files)).toEqual(['r = Z()']);
  expect(parseProgram(text, files).rules[0].label).toBe('P >< S, line 2 of pred.mic');
});

test('a file with agents may also hold a net of combinators', () => {
  expect(parseNet(`${AGENTS} net main(x) { eps(x) }`).cellCount).toBe(1);
  expect(errorsIn(`${AGENTS} net main(x) { Z(x) }`)).toEqual(['not-a-net']);
});

test.each(['agent A(p[0..999999999])', 'agent A(p) rule A(*) >< A(*) { for i in 0..20000 { A(A()) } }'])(
  'refuses %s',
  (text) => expect(refusal(text + NET)).toBeInstanceOf(LimitError),
);
