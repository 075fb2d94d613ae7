// How far a marking is from satisfying some conditions (Jensen, Nielsen, Oestergaard and Srba, 2016): by how many tokens
// an inequality fails, the sum over a conjunction, the least over a disjunction. The conditions share their parts, and a
// change to a counter is passed up only as far as it changes anything.
import { Groups } from '../../base/util/groups.js';
import { obtain } from '../../base/util/maps.js';
import { valueOf, type Condition } from '../markings/conditions.js';
import type { LiveMarking } from '../markings/live-marking.js';

/** In place of infinity, which could not be taken back out of a sum. */
const FAR = 2 ** 40;

export class Gauge {
  /** The node of each condition. */
  readonly roots: readonly number[];
  /** For each node: 0 where it holds. */
  readonly distances: Float64Array;
  /** The roots whose distance has fallen. The caller empties it. */
  readonly lowered: number[] = [];
  work = 0;
  /** For an inequality, by how much its sum is too large. For a disjunction, how many parts are at its distance. */
  private readonly slack: Float64Array;
  private readonly isOr: Uint8Array;
  private readonly isRoot: Uint8Array;
  private readonly parents: Groups;
  private readonly children: Groups;
  /** For each counter, its terms. */
  private readonly terms: Groups;
  private readonly termNodes: Int32Array;
  private readonly termWeights: Float64Array;
  private readonly dead: number | undefined;
  private readonly alive: number | undefined;

  /** It listens to the marking from now on. */
  constructor(
    conditions: readonly Condition[],
    private readonly live: LiveMarking,
  ) {
    const nodes: { condition: Condition; parts: number[] }[] = [];
    const numbers = new Map<string, number>();
    const met = new Map<Condition, number>();
    const nodeOf = (condition: Condition): number => obtain(met, condition, () => intern(condition));
    const intern = (condition: Condition): number => {
      const parts = 'parts' in condition ? [...new Set(condition.parts.map(nodeOf))] : [];
      const key =
        condition.kind === 'at-most'
          ? `${condition.counters} ${condition.weights} ${condition.most}`
          : condition.kind + parts;
      return obtain(numbers, key, () => nodes.push({ condition, parts }) - 1);
    };
    this.roots = conditions.map(nodeOf);
    [this.dead, this.alive] = [numbers.get('dead'), numbers.get('alive')];
    const size = nodes.length;
    this.isOr = Uint8Array.from(nodes, ({ condition }) => Number(condition.kind === 'or'));
    this.isRoot = new Uint8Array(size);
    for (const root of this.roots) this.isRoot[root] = 1;
    this.children = new Groups(size, (add) =>
      nodes.forEach(({ parts }, node) => parts.forEach((part) => add(node, part))),
    );
    this.parents = new Groups(size, (add) =>
      nodes.forEach(({ parts }, node) => parts.forEach((part) => add(part, node))),
    );
    const terms = nodes.flatMap(({ condition }, node) =>
      condition.kind === 'at-most'
        ? condition.counters.map((counter, at) => ({ counter, node, weight: condition.weights[at] }))
        : [],
    );
    this.terms = new Groups(live.counts.length, (add) =>
      terms.forEach(({ counter }, term) => add(counter, term)),
    );
    this.termNodes = this.terms.items.map((term) => terms[term].node);
    this.termWeights = new Float64Array(this.terms.items).map((term) => terms[term].weight);

    const distances = (this.distances = new Float64Array(size));
    this.slack = new Float64Array(size);
    nodes.forEach(({ condition, parts }, node) => {
      if (condition.kind === 'at-most')
        distances[node] = Math.max(0, (this.slack[node] = valueOf(condition, live.counts) - condition.most));
      else if (condition.kind === 'or') distances[node] = this.leastOf(node);
      else distances[node] = parts.reduce((sum, part) => sum + distances[part], 0);
    });
    live.listener = this;
    this.settle();
    for (const root of this.roots) this.lowered.push(root);
  }

  shift(counter: number, change: number): void {
    const { termNodes, termWeights, slack, distances } = this;
    const { starts } = this.terms;
    this.work += starts[counter + 1] - starts[counter];
    for (let term = starts[counter]; term < starts[counter + 1]; term++) {
      const node = termNodes[term];
      const excess = (slack[node] += termWeights[term] * change);
      if (excess > 0 || distances[node] > 0) this.move(node, excess > 0 ? excess : 0);
    }
  }

  /** Takes note of how many rules are enabled, once a firing is over. */
  settle(): void {
    if (this.dead !== undefined) this.move(this.dead, this.live.size);
    if (this.alive !== undefined) this.move(this.alive, this.live.size === 0 ? 1 : 0);
  }

  /** The distance after a rule, as far as its changes tell. The marking stays as it is. */
  after(root: number, rule: number): number {
    const { start, counter, amount } = this.live.rules.changes;
    const noted = this.lowered.length;
    for (let arc = start[rule]; arc < start[rule + 1]; arc++) this.shift(counter[arc], amount[arc]);
    const distance = this.distances[root];
    for (let arc = start[rule]; arc < start[rule + 1]; arc++) this.shift(counter[arc], -amount[arc]);
    if (this.lowered.length > noted) this.lowered.length = noted;
    return distance;
  }

  private move(node: number, distance: number): void {
    const { distances, slack } = this;
    const before = distances[node];
    if (distance === before) return;
    distances[node] = distance;
    if (distance < before && this.isRoot[node] === 1) this.lowered.push(node);
    const { starts, items } = this.parents;
    const [first, end] = [starts[node], starts[node + 1]];
    this.work += end - first;
    for (let at = first; at < end; at++) {
      const parent = items[at];
      if (this.isOr[parent] === 0) this.move(parent, distances[parent] + distance - before);
      else if (distance < distances[parent]) {
        slack[parent] = 1;
        this.move(parent, distance);
      } else if (before === distances[parent] && --slack[parent] <= 0)
        this.move(parent, this.leastOf(parent));
    }
  }

  /** Its count of the nearest parts is never too high, so it looks again at the latest when the last has moved away. */
  private leastOf(node: number): number {
    const { starts, items } = this.children;
    let [least, count] = [FAR, 0];
    for (let at = starts[node]; at < starts[node + 1]; at++) {
      const distance = this.distances[items[at]];
      if (distance < least) [least, count] = [distance, 1];
      else if (distance === least) count++;
    }
    this.work += starts[node + 1] - starts[node];
    this.slack[node] = count;
    return least;
  }
}
