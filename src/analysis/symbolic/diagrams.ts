import { Budget } from '../../base/search/budget.js';
import type { Monitor } from '../../base/search/monitor.js';
import { obtain } from '../../base/util/maps.js';
import type { Memory } from '../markings/memory.js';
import type { Counts, Rules } from '../markings/rules.js';
import { countFirings, countMarkings } from './counting.js';
import { guardOf, stepOf, type Event, type Way } from './events.js';
import { EMPTY, END, Forest, FULL } from './forest.js';
import { layersOf, NodeBuilder, type Layer } from './layers.js';
import { Levels, type Order } from './levels.js';
import { IDENTITY, NO_RELATION, Relations } from './relations.js';
import { Saturation, UNCONSTRAINED } from './saturation.js';
import { SetOperations } from './set-operations.js';
import { WeightedSum, type Weights } from './sums.js';

/**
 * Sets of markings of one net, in one order of its places. Whatever fires transitions may collect nodes, so a set
 * that is needed after such a call must have been given to `forest.keep`.
 */
export class Diagrams {
  readonly forest: Forest;
  readonly levels: Levels;
  readonly sets: SetOperations;
  /** The rules that are steps, and not marks of a cut or of a vicious circle. */
  readonly steps: readonly number[];
  private readonly relations: Relations;
  private readonly images: Saturation;
  private readonly closures = new Map<Way, Saturation>();
  private readonly levelRelations = new Map<Way, Int32Array>();
  private readonly stepRelations = new Map<string, number>();
  /** How far the search for the reachable markings has come: they are saturated up to this level. */
  private saturated = { level: 0, node: FULL, begun: false };
  private reachableLayers: { readonly root: number; readonly layers: Layer[] } | undefined;

  constructor(
    readonly rules: Rules,
    order: Order,
    memory: Memory,
    private readonly monitor?: Monitor,
    firstCollection?: number,
  ) {
    this.forest = new Forest(memory, firstCollection);
    this.forest.budget = this.budgetOf(Infinity);
    this.levels = new Levels(rules, order);
    this.sets = new SetOperations(this.forest, this.levels.top);
    this.relations = new Relations(this.levels);
    this.steps = rules.roles.flatMap((role, rule) => (role === 'step' ? rule : []));
    this.images = this.saturationWith(new Int32Array(this.levels.top + 1).fill(NO_RELATION));
  }

  /** The result of some operations, or undefined if they take more than this much work. */
  within<Result>(work: number, operations: () => Result): Result | undefined {
    const { forest } = this;
    const outer = forest.budget;
    forest.budget = this.budgetOf(work);
    try {
      return forest.budget.attempt(operations);
    } finally {
      forest.budget = outer;
    }
  }

  /** The reachable markings. If the budget runs out, the next call goes on from there. All else needs them first. */
  reachable(): number {
    const { saturated, forest } = this;
    const saturation = this.closure('forward');
    while (saturated.level < this.levels.top) {
      if (!saturated.begun) {
        const start = forest.node(Int32Array.of(0, saturated.node), 0, 2);
        saturation.begin(saturated.level + 1, start, IDENTITY, UNCONSTRAINED);
        saturated.begun = true;
      }
      saturated.node = saturation.resume();
      saturated.begun = false;
      if (++saturated.level === this.levels.top) forest.keepForGood(saturated.node);
    }
    return saturated.node;
  }

  /** The markings of `within` that one step leads to from the set, or from which one leads into it; by these `rules`, or by any. */
  step(way: Way, set: number, within: number, rules?: readonly number[]): number {
    const relation = obtain(this.stepRelations, `${way} ${rules?.join()}`, () =>
      this.relations.union(this.events(way, rules)),
    );
    return within === EMPTY ? EMPTY : this.images.fire(this.levels.top, set, relation, within);
  }

  /** The same for any number of steps, none of which leaves `within`. */
  spread(way: Way, set: number, within: number): number {
    return within === EMPTY ? EMPTY : this.closure(way).fire(this.levels.top, set, IDENTITY, within);
  }

  /** For nodes of one level: one step forward by a transition whose top level that is. */
  stepOn(level: number, node: number, within: number): number {
    return this.images.fire(level, node, this.byTopLevel('forward')[level], within);
  }

  /** For nodes of one level: any number of steps forward by transitions that lie below it. */
  spreadBelow(level: number, node: number, within: number): number {
    if (level === 1) return node;
    const { forest } = this;
    const builder = new NodeBuilder(forest);
    return forest.scoped(() => {
      // A collection moves the edges, but keeps their order.
      for (let at = 0; forest.edges[forest.starts[node] + at] !== END; at += 2) {
        const local = forest.edges[forest.starts[node] + at];
        const child = forest.edges[forest.starts[node] + at + 1];
        const closed = this.closure('forward').fire(level - 1, child, IDENTITY, forest.child(within, local));
        builder.add(local, forest.keep(closed));
      }
      return builder.finish();
    });
  }

  /** The markings of a set that pass none of these tests. Working up from the bottom, it keeps the diagrams small. */
  failing(set: number, tests: readonly Event[]): number {
    const { forest, sets } = this;
    const guards = this.relations.byTopLevel(tests);
    const layers = this.layersOf(set);
    const builder = new NodeBuilder(forest);
    return forest.scoped(() => {
      forest.keep(set);
      const lowest = guards.findIndex((relation) => relation !== NO_RELATION);
      if (lowest < 0) return set;
      let below = layers[lowest - 1].nodes;
      for (let level = lowest; level < layers.length; level++) {
        const { starts, locals, children, nodes } = layers[level];
        below = nodes.map((_, at) => {
          for (let edge = starts[at]; edge < starts[at + 1]; edge++)
            builder.add(locals[edge], below[children[edge]]);
          const node = builder.finish();
          return forest.keep(
            sets.difference(node, this.images.fire(level, node, guards[level], UNCONSTRAINED)),
          );
        });
      }
      return below.at(0) ?? EMPTY;
    });
  }

  passing(set: number, tests: readonly Event[]): number {
    return tests.length === 0 ? EMPTY : this.sets.difference(set, this.failing(set, tests));
  }

  /** The set must not be empty. */
  sumOver(set: number, weights: Weights): WeightedSum {
    return new WeightedSum(this.forest, this.levels, this.layersOf(set), weights);
  }

  countMarkings(set: number): bigint {
    return countMarkings(this.layersOf(set));
  }

  countFirings(set: number): bigint {
    const guards = this.relations.byTopLevel(this.steps.map((rule) => guardOf(this.rules, rule)));
    return set === EMPTY ? 0n : countFirings(this.forest, this.layersOf(set), this.relations, guards);
  }

  /** For a node below the top, only the levels from its own down are looked at. */
  has(set: number, marking: Counts, top = this.levels.top): boolean {
    let node = set;
    let level = top;
    for (; level > 0 && node !== EMPTY; level--)
      node = this.forest.child(node, this.levels.localIn(marking, level));
    this.forest.spend((top - level) >> 2);
    return node !== EMPTY;
  }

  /** The set of one reachable marking. */
  only(marking: Counts): number {
    let node = FULL;
    for (let level = 1; level <= this.levels.top; level++) {
      node = this.forest.node(Int32Array.of(this.levels.localIn(marking, level), node), 0, 2);
    }
    return node;
  }

  /** Most questions are about the reachable set, so its layers are made only once. */
  private layersOf(root: number): Layer[] {
    if (root === this.reachableLayers?.root) return this.reachableLayers.layers;
    const layers = layersOf(this.forest, root, this.levels.top);
    if (root === this.saturated.node) this.reachableLayers = { root, layers };
    return layers;
  }

  private budgetOf(work: number): Budget {
    return new Budget(work, {
      monitor: this.monitor,
      progress: () => ({ unit: 'nodes', done: this.forest.nodes }),
    });
  }

  private events(way: Way, rules = this.steps): Event[] {
    return rules.map((rule) => stepOf(this.rules, rule, way));
  }

  private closure(way: Way): Saturation {
    return obtain(this.closures, way, () => this.saturationWith(this.byTopLevel(way)));
  }

  private byTopLevel(way: Way): Int32Array {
    return obtain(this.levelRelations, way, () => this.relations.byTopLevel(this.events(way)));
  }

  private saturationWith(events: Int32Array): Saturation {
    return new Saturation(this.forest, this.sets, this.relations, events);
  }
}
