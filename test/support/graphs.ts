import { NetBuilder } from '../../src/core/net/builder.js';

const range = (n: number) => Array.from({ length: n }, (_, i) => i);

/** One δ for each vertex and one redex for each edge: its states are the graph's matchings. */
export function graphNet(vertices: number, edges: number[][]) {
  const degrees = new Array(vertices).fill(0);
  for (const vertex of edges.flat()) degrees[vertex]++;
  const builder = new NetBuilder();
  const next = degrees.map((degree, vertex) => {
    const first = builder.addCell('delta', `V${vertex}`, degree);
    for (let port = degree; port < 3 * degree; port++) builder.plug(first + port);
    return first;
  });
  for (const [one, other] of edges) builder.connect(next[one]++, next[other]++);
  return builder.build();
}

export const ring = (n: number) =>
  graphNet(
    n,
    range(n).map((i) => [i, (i + 1) % n]),
  );

export const complete = (n: number) =>
  graphNet(
    n,
    range(n).flatMap((i) => range(i).map((j) => [j, i])),
  );

export const grid = (n: number) =>
  graphNet(
    n * n,
    range(n * n).flatMap((i) => [
      ...((i + 1) % n ? [[i, i + 1]] : []),
      ...(i + n < n * n ? [[i, i + n]] : []),
    ]),
  );

/** `n` redexes that have nothing to do with each other. */
export const pairs = (n: number) =>
  graphNet(
    2 * n,
    range(n).map((i) => [2 * i, 2 * i + 1]),
  );

/** A δ1 against a full γ tree. */
export function tree(depth: number) {
  const builder = new NetBuilder(['a', 'b']);
  const delta = builder.addCell('delta', 'D');
  builder.connect(0, delta + 1);
  builder.connect(1, delta + 2);
  const grow = (port: number, left: number) => {
    if (left === 0) return builder.plug(port);
    const gamma = builder.addCell('gamma');
    builder.connect(port, gamma);
    grow(gamma + 1, left - 1);
    grow(gamma + 2, left - 1);
  };
  grow(delta, depth);
  return builder.build();
}
