// Weighted sums of tokens over a set of markings: the largest, and the markings where one is at most a constant.
import { obtain } from '../../base/util/maps.js';
import { EMPTY, type Forest } from './forest.js';
import { NodeBuilder, type Layer } from './layers.js';
import type { Levels } from './levels.js';

/** The weight of each counter that has one. */
export type Weights = ReadonlyMap<number, number>;

/** A sum on one diagram, which must not be empty. */
export class WeightedSum {
  /** For each level, what each local state adds. */
  private readonly terms: number[][];
  /** For each level, the least and the most that the paths from each node add. */
  private readonly least: number[][] = [[0]];
  private readonly most: number[][] = [[0]];

  constructor(
    private readonly forest: Forest,
    private readonly levels: Levels,
    private readonly layers: readonly Layer[],
    weights: Weights,
  ) {
    this.terms = levels.all.map(({ counters, locals }) => {
      // A unit may have a thousand counters, of which a sum names few.
      const weighted = counters.flatMap((counter, slot) => {
        const weight = weights.get(counter);
        return weight ? { slot, weight } : [];
      });
      return locals.map((tokens) =>
        weighted.reduce((sum, { slot, weight }) => sum + weight * tokens[slot], 0),
      );
    });
    for (let level = 1; level <= levels.top; level++) this.findExtremes(level);
  }

  get maximum(): number {
    return this.most[this.levels.top][0];
  }

  /** A marking with the largest sum, as a count for each counter. */
  largest(): Float64Array {
    const marking = new Float64Array(this.levels.levelOf.length);
    for (let level = this.levels.top, node = 0; level > 0; level--) {
      const { starts, locals, children } = this.layers[level];
      const sumBy = (edge: number): number =>
        this.terms[level][locals[edge]] + this.most[level - 1][children[edge]];
      let best = starts[node];
      for (let edge = best + 1; edge < starts[node + 1]; edge++) if (sumBy(edge) > sumBy(best)) best = edge;
      const { counters, locals: tokens } = this.levels.all[level];
      counters.forEach((counter, slot) => (marking[counter] = tokens[locals[best]][slot]));
      node = children[best];
    }
    return marking;
  }

  /** Going down, finds what may be left of the limit at each node that it splits. Going up, builds those parts. */
  atMost(limit: number): number {
    const { layers, terms, least, most } = this;
    const { top } = this.levels;
    const parts = layers.map(() => new Map<number, Map<number, number>>());
    const partOf = (level: number, node: number, left: number): number => {
      if (left >= most[level][node]) return layers[level].nodes[node];
      if (left < least[level][node]) return EMPTY;
      const ofNode = obtain(parts[level], node, () => new Map<number, number>());
      return obtain(ofNode, left, () => EMPTY);
    };
    const builder = new NodeBuilder(this.forest);
    const visit = (level: number, building: boolean): void => {
      const { starts, locals, children } = layers[level];
      for (const [node, ofNode] of parts[level]) {
        for (const left of ofNode.keys()) {
          for (let edge = starts[node]; edge < starts[node + 1]; edge++) {
            const part = partOf(level - 1, children[edge], left - terms[level][locals[edge]]);
            if (building) builder.add(locals[edge], part);
          }
          if (building) ofNode.set(left, builder.finish());
          else this.forest.spend(starts[node + 1] - starts[node]);
        }
      }
    };
    partOf(top, 0, limit);
    for (let level = top; level > 0; level--) visit(level, false);
    for (let level = 1; level <= top; level++) visit(level, true);
    return partOf(top, 0, limit);
  }

  private findExtremes(level: number): void {
    const { size, starts, locals, children } = this.layers[level];
    const [terms, leastBelow, mostBelow] = [this.terms[level], this.least[level - 1], this.most[level - 1]];
    const least = (this.least[level] = new Array<number>(size).fill(Infinity));
    const most = (this.most[level] = new Array<number>(size).fill(-Infinity));
    for (let node = 0; node < size; node++) {
      for (let edge = starts[node]; edge < starts[node + 1]; edge++) {
        least[node] = Math.min(least[node], terms[locals[edge]] + leastBelow[children[edge]]);
        most[node] = Math.max(most[node], terms[locals[edge]] + mostBelow[children[edge]]);
      }
    }
    this.forest.spend(locals.length >> 2);
  }
}
