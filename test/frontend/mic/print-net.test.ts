import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NetBuilder } from '../../../src/core/net/builder.js';
import { isomorphic } from '../../../src/core/net/isomorphism.js';
import { parseNet } from '../../../src/frontend/mic/parse-net.js';
import { netChunks, printNet } from '../../../src/frontend/mic/print-net.js';
import { isWireName, wireNamer } from '../../../src/core/net/wire-names.js';
import { ring } from '../../support/graphs.js';
import { randomNets } from '../../support/random-nets.js';
import { main } from './support.js';

const labels = (net) => [...net.cells('delta')].map((cell) => net.label(cell));

test('print then parse gives the same net, with the same labels and text', () => {
  fc.assert(
    fc.property(randomNets({ free: 5 }), (net) => {
      const copy = parseNet(printNet(net));
      expect(isomorphic(copy, net)).toBe(true);
      expect([copy.freeNames, labels(copy)]).toEqual([net.freeNames, labels(net)]);
      expect(printNet(copy)).toBe(printNet(net));
    }),
    { numRuns: 300 },
  );
});

test.each([
  main('  Phil[3]/Take: delta(fork[2][-1]; _; _)\n  A/pq: delta(fork[2][-1]; né; né)'),
  main('  eps(a)\n  E: eps(_)\n  eps(_)\n  b = c', 'a, b, c'),
  'net loop(a, a) {\n}\n',
])('flat text prints as it was written: %#', (text) => expect(printNet(parseNet(text))).toBe(text));

test('names that cannot be written are respelled, and stay distinct', () => {
  const awkward = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 3 }),
    fc.stringMatching(/^[_a1 /[\]]{0,4}$/),
  );
  fc.assert(
    fc.property(fc.uniqueArray(awkward, { maxLength: 6 }), (names) => {
      const builder = new NetBuilder(names, names[0]);
      names.forEach((name, port) => {
        const first = builder.addCell('delta', name);
        builder.connect(port, first);
        builder.connect(first + 1, first + 2);
      });
      const copy = parseNet(printNet(builder.build()));
      expect(new Set(labels(copy)).size).toBe(names.length);
      expect(new Set(copy.freeNames).size).toBe(names.length);
    }),
    { numRuns: 300 },
  );
});

test('every wire has one name, which no other has', () => {
  const net = parseNet(`net f() { gamma(x; x, _) } ${main('A: f() gamma(A_x; A_x, w1) eps(w1)')}`);
  const nameOf = wireNamer(net);
  const names = Array.from({ length: net.portCount }, (_, port) => nameOf(port));
  expect(names.filter((name, port) => name !== names[net.mate(port)] || !isWireName(name))).toEqual([]);
  expect([...new Set(names)].sort()).toEqual(['A_x', 'A_x_1', 'w1', 'w2']);
});

test('a large net comes in pieces', () => {
  const net = ring(5000);
  const chunks = [...netChunks(net)];
  expect(chunks.length).toBeGreaterThan(1);
  expect(isomorphic(parseNet(chunks.join('')), net)).toBe(true);
});
