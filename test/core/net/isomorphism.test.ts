import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seededRandom } from '../../../src/base/search/random.js';
import { NetBuilder } from '../../../src/core/net/builder.js';
import { isomorphic } from '../../../src/core/net/isomorphism.js';
import { pairs } from '../../support/graphs.js';
import { randomNets } from '../../support/random-nets.js';

const range = (n) => Array.from({ length: n }, (_, i) => i);

function permutation(n, random) {
  const rest = range(n);
  return range(n).map(() => rest.splice(random(rest.length), 1)[0]);
}

/** The same net with its cells and free ports in another order, and without labels. */
function shuffled(net, seed) {
  const random = seededRandom(seed);
  const free = permutation(net.freeNames.length, random);
  const builder = new NetBuilder(free.map((port) => net.freeNames[port]));
  const ports = free.map((_, port) => free.indexOf(port));
  for (const cell of permutation(net.cellCount, random)) {
    const first = builder.addCell(net.kind(cell), '', net.arity(cell));
    for (const offset of range(net.portsIn(cell))) ports[net.firstPort(cell) + offset] = first + offset;
  }
  for (const port of range(net.portCount))
    if (port < net.mate(port)) builder.connect(ports[port], ports[net.mate(port)]);
  return builder.build();
}

/** Rings of δ1s (d) and γs (g), each cell's principal wire running to the next. */
function necklaces(...patterns) {
  const builder = new NetBuilder();
  for (const pattern of patterns) {
    const cells = [...pattern].map((bead) => builder.addCell(bead === 'd' ? 'delta' : 'gamma'));
    cells.forEach((cell, i) => {
      builder.connect(cell, cells[(i + 1) % cells.length] + 1);
      builder.plug(cell + 2);
    });
  }
  return builder.build();
}

/** δ2s that all look alike however far one walks: only the lengths of cycles tell them apart. */
function cover(permutations) {
  const builder = new NetBuilder();
  const cells = permutations[0].map(() => builder.addCell('delta', '', 2));
  permutations.forEach((to, k) =>
    cells.forEach((cell, i) => builder.connect(cell + 2 * k, cells[to[i]] + 2 * k + 1)),
  );
  return builder.build();
}

/** For connected nets of one sort of cell: tries every image of the first cell. */
function isomorphicByTrial(one, other) {
  return range(other.cellCount).some((root) => {
    const images = new Map([[0, root]]);
    for (const [cell, image] of images) {
      for (const offset of range(6)) {
        const [from, to] = [one.mate(6 * cell + offset), other.mate(6 * image + offset)];
        if (!images.has(one.cellOf(from))) images.set(one.cellOf(from), other.cellOf(to));
        if (images.get(one.cellOf(from)) !== other.cellOf(to)) return false;
      }
    }
    return true;
  });
}

test('order and labels do not matter', () => {
  fc.assert(
    fc.property(randomNets({ deltas: 8, gammas: 12, free: 2 }), fc.integer(), (net, seed) =>
      isomorphic(net, shuffled(net, seed)),
    ),
    { numRuns: 300 },
  );
});

test('free ports are fixed, by name', () => {
  const gamma = (names) => {
    const builder = new NetBuilder(names);
    const first = builder.addCell('gamma');
    for (const port of range(3)) builder.connect(port, first + port);
    return builder.build();
  };
  expect(isomorphic(gamma(['w', 'x', 'y']), gamma(['w', 'x', 'y']))).toBe(true);
  expect(isomorphic(gamma(['w', 'x', 'y']), gamma(['w', 'y', 'x']))).toBe(false);
  expect(isomorphic(gamma(['w', 'x', 'y']), gamma(['w', 'x', 'z']))).toBe(false);
});

test('rings are isomorphic exactly when one is a rotation of the other', () => {
  const words = fc
    .integer({ min: 5, max: 7 })
    .chain((n) => fc.tuple(...range(2).map(() => fc.stringMatching(new RegExp(`^[dg]{${n}}$`)))));
  fc.assert(
    fc.property(
      words,
      ([one, other]) => isomorphic(necklaces(one), necklaces(other)) === (one + one).includes(other),
    ),
    { numRuns: 500 },
  );
});

test('nets that look the same everywhere are told apart exactly', () => {
  const random = seededRandom(7);
  const shift = (by) => range(10).map((i) => (i + by) % 10);
  const swap = (at) => range(10).map((i) => (i === at ? (at + 1) % 10 : i === (at + 1) % 10 ? at : i));
  const nets = range(60).map(() =>
    cover([shift(1), swap(random(10)), random(2) ? swap(random(10)) : shift(random(3))]),
  );
  const answers = nets.slice(0, 20).flatMap((one) =>
    nets.map((other) => {
      const expected = isomorphicByTrial(one, other);
      expect(isomorphic(one, shuffled(other, random(1000)))).toBe(expected);
      return expected;
    }),
  );
  expect(answers.filter(Boolean).length).toBeGreaterThan(20);
  expect(answers).toContain(false);
});

test('components count, with their sizes', () => {
  expect(isomorphic(necklaces('ddd', 'dg', 'ddd'), necklaces('gd', 'ddd', 'ddd'))).toBe(true);
  expect(isomorphic(necklaces('ddd', 'ddd'), necklaces('dddddd'))).toBe(false);
  expect(isomorphic(necklaces('dd', 'dd', 'gg'), necklaces('dd', 'dg', 'dg'))).toBe(false);
});

test('large rings and many equal components', () => {
  const run = 'ddg'.repeat(2000);
  expect(isomorphic(necklaces(run + run), shuffled(necklaces(run + run), 1))).toBe(true);
  expect(isomorphic(necklaces(`${run}d${run}g`), necklaces(`g${run}d${run}`))).toBe(true);
  expect(isomorphic(necklaces(`${run}d${run}g`), necklaces(`${run}dg${run}`))).toBe(false);
  expect(isomorphic(pairs(3000), shuffled(pairs(3000), 2))).toBe(true);
});
