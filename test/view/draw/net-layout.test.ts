import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { between, cross, distance, dot, sample, towards } from '../../../src/base/util/geometry.js';
import { layOutNet } from '../../../src/view/draw/net-layout.js';
import { InterruptedError } from '../../../src/base/errors/errors.js';
import { parseNet } from '../../../src/frontend/mic/parse-net.js';
import { randomNets } from '../../support/random-nets.js';

const example = (name) => parseNet(readFileSync(`examples/${name}.mic`, 'utf8'));

/** How far inside a convex, clockwise outline a point lies. It is negative outside. */
const depthIn = (outline, point) =>
  Math.min(
    ...outline.map((from, at) =>
      cross(towards(from, outline[(at + 1) % outline.length]), between(from, point)),
    ),
  );

function expectWellDrawn(net, { width, height, cells, ports, wires }) {
  for (let port = 0; port < net.portCount; port++) {
    const [start, handle] = wires[port];
    expect(distance(start, ports[port].at)).toBeLessThan(0.01);
    expect(distance(wires[port].at(-1), ports[net.mate(port)].at)).toBeLessThan(0.01);
    expect(dot(towards(start, handle), ports[port].heading), 'leaves squarely').toBeCloseTo(1);
    expect(sample(wires[port], 10).every(({ x, y }) => x > 0 && x < width && y > 0 && y < height)).toBe(true);
  }
  for (const { cell, outline } of cells) {
    expect(outline).toHaveLength(net.arity(cell) === 1 ? 3 : 4);
    const own = ports.slice(net.firstPort(cell), net.firstPort(cell) + net.portsIn(cell));
    for (const { at } of own) expect(depthIn(outline, at), 'ports lie on the outline').toBeCloseTo(0);
    // With the principal ports pointing down, each side runs from left to right.
    for (const side of [own.slice(0, net.arity(cell)), own.slice(net.arity(cell))]) {
      side
        .slice(1)
        .forEach(({ at }, index) =>
          expect(cross(between(side[index].at, at), own[0].heading)).toBeGreaterThan(15),
        );
    }
    const others = cells
      .filter((other) => other.cell !== cell)
      .flatMap((other) => [other.centre, ...other.outline]);
    expect(
      others.every((point) => depthIn(outline, point) < 0),
      'cells are apart',
    ).toBe(true);
  }
}

describe('the layout of a net', () => {
  test('keeps ports in order, cells apart, and wires square to their ports', async () => {
    await fc.assert(
      fc.asyncProperty(randomNets(), async (net) => {
        expectWellDrawn(net, await layOutNet(net));
      }),
      { numRuns: 20 },
    );
  });

  test.each(['triangle', 'amb', 'gate', 'broken-circle', 'ring', 'mutex', 'philosophers'])(
    'takes no wire through a cell in %s',
    async (name) => {
      const net = example(name);
      const layout = await layOutNet(net);
      expectWellDrawn(net, layout);
      const points = layout.wires.flatMap((wire) => sample(wire, 3));
      for (const { outline } of layout.cells)
        expect(points.filter((point) => depthIn(outline, point) > 1)).toEqual([]);
    },
  );

  test('has room for wires that touch no γ or δ, and for nothing at all', async () => {
    const net = parseNet('net main(x, y, z) { x = y  eps(z)  eps(w)  eps(w) }');
    expectWellDrawn(net, await layOutNet(net));
    expect(await layOutNet(parseNet('net main() {}'))).toMatchObject({ width: 32, height: 32, cells: [] });
  });

  test('stops when its monitor says so', async () => {
    await expect(layOutNet(example('triangle'), { monitor: () => false })).rejects.toThrow(InterruptedError);
  });
});
