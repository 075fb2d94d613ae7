import { expect, test } from 'vitest';
import { isomorphic } from '../../../src/core/net/isomorphism.js';
import { settingsOf } from '../../../src/core/net/settings.js';
import { netAfter } from '../../../src/core/reduction/reduct.js';
import { parseNet } from '../../../src/frontend/mic/parse-net.js';
import { printNet } from '../../../src/frontend/mic/print-net.js';
import { caseText } from '../../support/cases.js';
import { pairs } from '../../support/graphs.js';

const EPSILON = settingsOf({ epsilon: true });
const THREE = 'A: delta(p1, p2, p3; a1, a2, a3; b1, b2, b3)';

test.each([
  ['γγ crosses', 'x, y, u, v', 'gamma(w; x, y) \n gamma(w; u, v)', [], 'x = v \n y = u'],
  ['γε', 'x, y', 'gamma(_; x, y)', [], 'eps(x) \n eps(y)'],
  ['εε', '', 'eps(w) \n eps(w)', [], ''],
  [
    'a join releases the losers in order',
    'p1, p3, a1, a2, a3, b1, b2, b3, c, d',
    `${THREE} \n B: delta(p2; c; d)`,
    ['join A[].2 B[].1'],
    'a2 = c \n b1 = d \n p1 = b2 \n p3 = b3 \n eps(a1) \n eps(a3)',
  ],
  [
    'an erase takes the last result port',
    'p2, p3, a1, a2, a3, b1, b2, b3',
    `${THREE} \n eps(p1)`,
    ['erase A[].1'],
    'delta(p2, p3; a2, a3; b1, b2) \n eps(a1) \n eps(b3)',
  ],
  [
    'a split crosses the γs on principal wires',
    'x, y, z, a, b',
    'A: delta(w, z; a, c; b, c) \n gamma(w; x, y)',
    ['split A[].1'],
    `delta(x, qz; qa, q1; qb, q2) \n delta(y, pz; pa, p1; pb, p2) \n gamma(z; pz, qz)
     gamma(a; qa, pa) \n gamma(b; qb, pb) \n q1 = p2 \n p1 = q2`,
  ],
])('%s', (_, free, before, trace, after) => {
  const net = (body) => parseNet(`net main(${free}) {\n${body}\n}`);
  expect(isomorphic(netAfter(net(before), EPSILON, trace), net(after))).toBe(true);
});

test('a copy knows its source cell, its address and the ports that it has kept', () => {
  const net = parseNet(`net main(p2, a1, a2, a3, b1, b2, b3, x, y, z) {
    gamma(p3; w, x) \n gamma(w; y, z) \n eps(p1) \n ${THREE}
  }`);
  const reduct = netAfter(net, EPSILON, ['erase A[].1', 'split A[].3', 'split A[q].3']);
  const origins = [...reduct.cells('delta')].map((cell) => [reduct.label(cell), reduct.originOf(cell)]);
  const [cell] = net.cells('delta');
  expect(Object.fromEntries(origins)).toEqual({
    'A/p': { cell, address: 'p', indices: [1, 2] },
    'A/pq': { cell, address: 'pq', indices: [1, 2] },
    'A/qq': { cell, address: 'qq', indices: [1, 2] },
  });
  expect([...reduct.cells('gamma')].map((gamma) => reduct.originOf(gamma))).toContain(undefined);
});

test('labels stay distinct when a copy would take that of a source cell', () => {
  const net = parseNet('net main() {\n A: delta(w; _; _) \n gamma(w; _, _) \n A/p: delta(_; _; _)\n}');
  const reduct = parseNet(printNet(netAfter(net, settingsOf(), ['split A[].1'])));
  expect([...reduct.cells('delta')].map((cell) => reduct.label(cell)).sort()).toEqual([
    'A/p',
    'A/p_2',
    'A/q',
  ]);
});

test('wires that no step touched keep their names', () => {
  const net = parseNet('net main() {\n A: delta(w; _; _) \n B: delta(w; _; _) \n C: delta(_; kept; kept)\n}');
  expect(printNet(netAfter(net, settingsOf(), ['join A[].1 B[].1']))).toContain('kept; kept');
});

test('a step that cannot be taken is named', () => {
  const after = (name, trace) => () => netAfter(parseNet(caseText(name)), settingsOf({ depth: 1 }), trace);
  expect(after('amb', ['join Amb[].1 L[].1', 'join Amb[].2 R[].1'])).toThrow(
    /Step 2, "join Amb\[\].2 R\[\].1", is not possible/,
  );
  expect(after('endless', ['split A[].1', 'split A[q].1'])).toThrow(/Step 2.*depth bound of 1/);
});

test('a long trace replays', () => {
  const trace = Array.from(
    { length: 20_000 },
    (_, i) => `join ${[`V${2 * i}[].1`, `V${2 * i + 1}[].1`].sort().join(' ')}`,
  );
  expect(netAfter(pairs(20_000), EPSILON, trace).cellCount).toBe(0);
});
