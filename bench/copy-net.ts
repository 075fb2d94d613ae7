import { NetBuilder } from '../src/core/net/builder.js';
import type { Net } from '../src/core/net/net.js';

/**
 * A long run with a known answer, which uses all six rules. A tree of γs passes through a chain of rounds. Each
 * makes two more copies of it and lets them annihilate, so what comes out is the tree: `copyNet(depth, 0)`.
 */
export function copyNet(depth: number, rounds: number): Net {
  const builder = new NetBuilder(['out']);
  const tree = (levels: number): number => {
    const gamma = builder.addCell('gamma');
    if (levels > 0) {
      for (const side of [1, 2]) builder.connect(gamma + side, tree(levels - 1));
      return gamma;
    }
    const identity = builder.addCell('gamma');
    builder.connect(identity + 1, identity + 2);
    builder.connect(gamma + 1, identity);
    builder.plug(gamma + 2);
    return gamma;
  };

  let end = 0;
  for (let round = 0; round < rounds; round++) {
    const [keep, spend] = [builder.addCell('delta'), builder.addCell('delta')];
    builder.connect(keep + 1, end);
    builder.connect(keep + 2, spend);
    builder.connect(spend + 1, spend + 2);
    end = keep;
  }
  builder.connect(end, tree(depth));
  return builder.build();
}

/** With n leaves, a copy takes 5n - 1 interactions and an annihilation 6n - 1. */
export function copyNetSteps(depth: number, rounds: number): number {
  return rounds * (16 * 2 ** depth - 3);
}

/** The same net for Inpla, whose statements are too short to spell it out. It builds the two halves first. */
export function copyNetForInpla(depth: number, rounds: number): string {
  return `
    G(a, b) >< G(c, d) => a ~ d, b ~ c;
    D(a, b) >< D(c, d) => a ~ c, b ~ d;
    D(a, b) >< G(x, y) => a ~ G(qa, pa), b ~ G(qb, pb), x ~ D(qa, qb), y ~ D(pa, pb);
    D(a, b) >< E => a ~ E, b ~ E;
    G(a, b) >< E => a ~ E, b ~ E;
    E >< E => ;

    Tree(r) >< (int n) | n == 0 => r ~ G(G(w, w), E) | _ => r ~ G(x, y), Tree(x) ~ (n - 1), Tree(y) ~ (n - 1);
    Chain(r, last) >< (int n) | n == 0 => r ~ last | _ => r ~ D(next, D(w, w)), Chain(next, last) ~ (n - 1);

    Tree(tree) ~ ${depth};
    Chain(chain, out) ~ ${rounds};
    tree ~ chain;
    exit;
  `;
}
