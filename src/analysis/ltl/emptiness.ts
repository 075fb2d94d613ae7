// Looks for a fair run that an automaton accepts, while it builds their product: Couvreur's search (1999), which merges
// components as their cycles close. One that the automaton accepts is tested for fairness whenever it has doubled, and
// when it is complete.
import type { Budget } from '../../base/search/budget.js';
import { seededRandom, type Random } from '../../base/search/random.js';
import { IntList } from '../../base/util/int-list.js';
import { FairCycles } from '../questions/fair-cycles.js';
import type { Witness } from '../questions/witness.js';
import type { Automaton } from './automaton.js';
import { ABSENT, Product } from './product.js';
import { CUT, DEAD, VICIOUS, type RunGraph } from './run-graph.js';

/** `cut` means that there is no such run within the bounds, and may be one beyond. */
export type Outcome = 'none' | 'cut' | (() => Witness);

/** The search for a short stem may make this many nodes. */
const STEM_NODES = 50_000;
const NO_CYCLE = -1;
/** In 64ths: the chances of a state's last step, and of the step that led to it. */
const MANNERS: readonly { latest?: number; again?: number }[] = [
  {},
  { latest: 64 },
  { again: 63 },
  { latest: 56 },
  { latest: 40, again: 32 },
];

export class EmptinessSearch {
  readonly product: Product;
  /** The path. For each node: how many edges of the model it has tried, from which it began, and the next of the automaton. */
  private readonly path = new IntList();
  /** For each open component: its first node, where that is in `open`, what its cycles and the edge into it put off, and its size when last tested. */
  private readonly roots = new IntList();
  /** The nodes whose component is not complete, and a flag on each of the others. */
  private readonly open = new IntList();
  private readonly closed = new IntList();
  private readonly random: Random | undefined;
  private lastEdge = 0;
  private isCut = false;
  private outcome: Outcome | undefined;

  /** With a `seed`, each state begins with a step taken at random, in one of the manners of a walk. */
  constructor(
    private readonly graph: RunGraph,
    private readonly automaton: Automaton,
    private readonly seed?: number,
  ) {
    this.product = new Product(graph, automaton);
    this.random = seed === undefined ? undefined : seededRandom(seed);
  }

  /** Goes on for about this much work. The budget only hears of it. */
  advance(work: number, budget: Budget): Outcome | undefined {
    const { graph, product, path, closed } = this;
    const end = budget.spent + work;
    this.automaton.budget = budget;
    if (closed.length === 0) this.enter(0, NO_CYCLE, budget);
    while (!this.outcome && budget.spent < end) {
      if (path.length === 0) return this.isCut ? 'cut' : 'none';
      const top = path.length - 4;
      const node = path.get(top);
      const state = product.states.get(node);
      const first = graph.firstEdge(state);
      const count = graph.endEdge(state) - first;
      const tried = path.get(top + 1);
      if (tried === count) {
        this.leave(node, budget);
        continue;
      }
      const edge = first + ((tried + path.get(top + 2)) % count);
      const moves = product.edgesOf(node, edge);
      const at = path.get(top + 3);
      path.set(top + 3, at + 1 < moves.length ? at + 1 : 0);
      if (at + 1 >= moves.length) path.set(top + 1, tried + 1);
      if (moves.length === 0) continue;
      const { target: phase, delays } = moves[at];
      const next = graph.target(state, (this.lastEdge = edge));
      const known = product.find(next, phase);
      budget.spent += 2 + graph.cost / 8;
      if (known === ABSENT) this.enter(product.add(next, phase), delays, budget);
      else if (closed.get(known) === 0) this.merge(known, delays, budget);
    }
    return this.outcome;
  }

  private enter(node: number, delays: number, budget: Budget): void {
    const { product, graph, path, roots } = this;
    const state = product.states.get(node);
    budget.spend(graph.cost);
    this.isCut ||= product.isCut(node);
    if (product.finish(node)) this.outcome = () => this.finiteRun();
    const first = this.firstToTry(state);
    path.push(node);
    path.push(0);
    path.push(first);
    path.push(0);
    roots.push(node);
    roots.push(this.open.length);
    roots.push(NO_CYCLE);
    roots.push(delays);
    roots.push(0);
    this.open.push(node);
    this.closed.push(0);
  }

  private firstToTry(state: number): number {
    const { graph, path, random, seed = 0 } = this;
    const [first, count] = [graph.firstEdge(state), graph.endEdge(state) - graph.firstEdge(state)];
    if (!random || count === 0) return 0;
    const { latest = 0, again = 0 } = MANNERS[seed % MANNERS.length];
    if (path.length > 0 && random(64) < again) {
      const step = graph.steps.get(this.lastEdge);
      for (let at = 0; at < count; at++) if (graph.steps.get(first + at) === step) return at;
    }
    return random(64) < latest ? count - 1 : random(count);
  }

  private merge(node: number, first: number, budget: Budget): void {
    const { roots } = this;
    let [top, delays] = [roots.length - 5, first];
    for (; roots.get(top) > node; top -= 5) delays &= roots.get(top + 2) & roots.get(top + 3);
    roots.length = top + 5;
    roots.set(top + 2, (delays &= roots.get(top + 2)));
    const size = this.open.length - roots.get(top + 1);
    if (delays !== 0 || size < 2 * roots.get(top + 4)) return;
    roots.set(top + 4, size);
    this.test(roots.get(top + 1), budget);
  }

  private leave(node: number, budget: Budget): void {
    const { roots, open } = this;
    const top = roots.length - 5;
    this.path.length -= 4;
    if (roots.get(top) !== node) return;
    const start = roots.get(top + 1);
    if (roots.get(top + 2) === 0 && open.length - start > roots.get(top + 4)) this.test(start, budget);
    while (open.length > start) this.closed.set(open.get(--open.length), 1);
    roots.length = top;
  }

  /** Looks for a fair cycle among the open nodes from this one on. A step that is held back may bring a duty. */
  private test(start: number, budget: Budget): void {
    const { graph, product } = this;
    const { weak, strong } = graph.duties.fairness;
    const nodes = this.open.view().slice(start);
    const local = new Map<number, number>();
    nodes.forEach((node, at) => local.set(node, at));
    const [first, target, steps, delays] = [new IntList(), new IntList(), new IntList(), new IntList()];
    for (const node of nodes) {
      first.push(target.length);
      budget.spend(8);
      product.eachEdge(node, false, (step, delayed, next) => {
        if (!local.has(next)) return;
        target.push(local.get(next) as number);
        steps.push(step);
        delays.push(delayed);
      });
    }
    first.push(target.length);
    const stateOf = (at: number): number => product.states.get(nodes[at]);
    const cycles = new FairCycles(
      {
        first: first.view(),
        target: target.view(),
        duties: graph.duties,
        labelOf: (edge) => graph.describe(steps.get(edge)).label,
        bearingOf: (edge) => graph.bearingOf(steps.get(edge)),
        delaysOf: (edge) => delays.get(edge),
        eachOwed: (at, visit) =>
          void graph.hasStep(stateOf(at), (step) =>
            graph.bearingOf(step).owes.some((duty) => void visit(duty)),
          ),
      },
      new Uint8Array(nodes.length).map((_, at) =>
        Number(!(weak || strong.length > 0) || (graph.expand(stateOf(at)) & CUT) === 0),
      ),
      budget,
    );
    if (!cycles.core.includes(1)) return;
    this.outcome = () => {
      const { trace, end } = this.stemTo(
        (node) => cycles.core[local.get(node) ?? -1] === 1 || product.finish(node) === 'prefix',
      );
      return cycles.core[local.get(end) ?? -1] === 1
        ? { trace, loop: cycles.loopFrom(local.get(end) as number) }
        : { trace };
    };
  }

  private finiteRun(): Witness {
    const { product, graph } = this;
    const { trace, end } = this.stemTo((node) => product.finish(node) !== undefined);
    if (product.finish(end) === 'prefix') return { trace };
    const sorts = graph.expand(product.states.get(end));
    return { trace, ending: sorts === DEAD ? 'dead' : sorts & VICIOUS ? 'vicious' : 'resting' };
  }

  /** Breadth first. It makes new nodes only for a while, so in a large product the way need not be the shortest. */
  private stemTo(isGoal: (node: number) => boolean): { trace: string[]; end: number } {
    const { product, graph } = this;
    const most = product.size + (8 * STEM_NODES) / graph.cost;
    const [queue, parents, steps] = [new IntList(), new IntList(), new IntList()];
    const reach = (node: number, parent: number, step: number): void => {
      while (parents.length <= node) for (const list of [parents, steps]) list.push(ABSENT);
      if (parents.get(node) !== ABSENT) return;
      parents.set(node, parent);
      steps.set(node, step);
      queue.push(node);
    };
    reach(0, 0, ABSENT);
    for (let at = 0; at < queue.length; at++) {
      const end = queue.get(at);
      if (!isGoal(end)) {
        product.eachEdge(end, product.size < most, (step, _, next) => reach(next, end, step));
        continue;
      }
      const trace: string[] = [];
      for (let node = end; node !== 0; node = parents.get(node))
        trace.push(graph.describe(steps.get(node)).label);
      return { trace: trace.reverse(), end };
    }
    throw new Error('The search has lost the way to its own node.');
  }
}
