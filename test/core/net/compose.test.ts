import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inverse } from '../../../src/core/open/locative/injection.js';
import { cutNet, observableCells } from '../../../src/core/net/compose-cut.js';
import { composeNets } from '../../../src/core/net/compose.js';
import { isomorphic } from '../../../src/core/net/isomorphism.js';
import { parseNet } from '../../../src/frontend/mic/parse-net.js';
import { printNet } from '../../../src/frontend/mic/print-net.js';
import { caseText } from '../../support/cases.js';
import { randomNets } from '../../support/random-nets.js';

const composed = (left: string, right: string, links?) => composeNets(parseNet(left), parseNet(right), links);

test('ports of the same name are linked by default', () => {
  const net = composed('net main(x, p1, p2) { gamma(x; p1, p2) }', 'net main(x, p3) { gamma(x; _, p3) }');
  expect(net.freeNames).toEqual(['p1', 'p2', 'p3']);
  expect(isomorphic(net, parseNet(caseText('two-gammas')))).toBe(true);
});

test('bare wires are followed back and forth, and closed loops are dropped', () => {
  const net = composed(
    'net main(in, a, b, c, l, m) { in = a  b = c  l = m }',
    'net main(a, b, c, out, l, m) { a = b  c = out  l = m }',
  );
  expect(isomorphic(net, parseNet('net main(in, out) { in = out }'))).toBe(true);
});

test('labels and wire names that both nets use are kept apart', () => {
  const text = (port) =>
    `net cell(p) { A: delta(p; w; w) } net main(${port}) { C[1]: cell(v)  A: delta(v; ${port}; _) }`;
  const net = composed(text('x'), text('v2'), [['x', 'v2']]);
  expect([...net.cells('delta')].map((cell) => net.label(cell)).sort()).toEqual([
    'A',
    'A_2',
    'C[1]/A',
    'C_2[1]/A',
  ]);
  expect(isomorphic(parseNet(printNet(net)), net)).toBe(true);
});

test('an inner wire does not take the name of a free port of the other net', () => {
  const net = composed('net main(x) { gamma(x; w, w) }', 'net main(x, w) { gamma(x; w, _) }');
  expect(isomorphic(parseNet(printNet(net)), net)).toBe(true);
});

test('the halves of any cut compose to the net again, in either order', () => {
  const restores = fc.property(randomNets(), fc.func(fc.boolean()), (net, onLeft) => {
    const { left, right, links } = cutNet(net, onLeft);
    expect(left.cellCount + right.cellCount).toBe(net.cellCount);
    expect(isomorphic(composeNets(left, right, links), net)).toBe(true);
    expect(isomorphic(composeNets(right, left, inverse(links)), net)).toBe(true);
  });
  fc.assert(restores, { numRuns: 200 });
});

test('the composition of any two nets prints and parses', () => {
  const survives = fc.property(randomNets(), randomNets(), (left, right) => {
    const net = composeNets(left, right);
    expect(isomorphic(parseNet(printNet(net)), net)).toBe(true);
  });
  fc.assert(survives, { numRuns: 100 });
});

test('a cell is observable if wires lead from it to a free port', () => {
  const net = parseNet('net main(x) { A: delta(x; w; w)  B: delta(y; y; _) }');
  expect([...observableCells(net)].map((cell) => net.label(cell))).toEqual(['A']);
});
