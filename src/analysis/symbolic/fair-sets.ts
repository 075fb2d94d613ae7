// Fair cycles by fixed points (Emerson and Lei, 1986; for strong fairness Kesten, Pnueli and Raviv, 1998), in the product
// of the markings with a small automaton. A set of its nodes is a diagram for each state of the automaton.
import { obtain } from '../../base/util/maps.js';
import type { Bearing, Duties } from '../../core/fairness.js';
import { labelOf } from '../../core/petri-net.js';
import type { RuleAtoms } from '../markings/rule-atoms.js';
import { applyRule, covers, type Counts } from '../markings/rules.js';
import { fairTour, type Debt, type Hop, type Terrain } from '../questions/fair-tour.js';
import type { Diagrams } from './diagrams.js';
import { guardOf } from './events.js';
import { EMPTY } from './forest.js';

/** An edge of the automaton: the markings that can take it, and the rules that they can take it by, if not all. */
export interface GuardedEdge {
  readonly guard: number;
  readonly rules?: readonly number[];
  readonly delays: number;
  readonly target: number;
}

export type Nodes = readonly number[];

export interface Node {
  readonly marking: Counts;
  readonly phase: number;
}

/** Which steps are meant. */
interface Filter {
  readonly until?: number;
  readonly duty?: number;
}

export class FairSets {
  private readonly bearings: Bearing[] = [];
  private readonly owing = new Map<number, number>();

  constructor(
    private readonly diagrams: Diagrams,
    private readonly all: number,
    net: RuleAtoms,
    private readonly duties: Duties,
    private readonly edges: readonly (readonly GuardedEdge[])[],
  ) {
    for (const rule of diagrams.steps)
      this.bearings[rule] = duties.bearingOf(net.attributed(rule, duties.fairness));
  }

  /** The markings that enable a rule of this kind. */
  enabling(isMeant: (bearing: Bearing) => boolean): number {
    const { diagrams } = this;
    const guards = diagrams.steps
      .filter((rule) => isMeant(this.bearings[rule]))
      .map((rule) => guardOf(diagrams.rules, rule));
    return this.keep(diagrams.passing(this.all, guards));
  }

  /** It has every fair cycle inside `within`, and each of its nodes has a way inside it to one. */
  core(within: Nodes): Nodes {
    const delays = this.edges.flat().reduce((bits, edge) => bits | edge.delays, 0);
    const debts: Debt[] = [
      ...Array.from({ length: 31 }, (_, at) => ({ until: 1 << at })).filter(({ until }) => delays & until),
      ...this.duties.all.map((_, duty) => ({ duty })),
    ];
    let nodes = within;
    for (let last: Nodes = []; !areSame(nodes, last);) {
      last = nodes;
      for (const debt of debts) {
        if (nodes.every((set) => set === EMPTY)) return nodes;
        const paying = this.before(nodes, nodes, debt);
        const clear = 'duty' in debt ? this.notOwing(nodes, debt.duty) : [];
        const isStrong = 'duty' in debt && this.duties.isStrong(debt.duty);
        nodes = isStrong
          ? this.union(this.until(nodes, paying), clear)
          : this.until(nodes, this.union(paying, clear));
      }
      for (let untrimmed: Nodes = []; !areSame(nodes, untrimmed);)
        [untrimmed, nodes] = [nodes, this.before(nodes, nodes)];
    }
    return nodes;
  }

  /** The nodes with a way through `within` to the goal. The loops of one state of the automaton are saturated. */
  until(within: Nodes, goal: Nodes): Nodes {
    const { diagrams } = this;
    const { sets } = diagrams;
    const loops = this.edges.map((edges, phase) =>
      edges.reduce(
        (set, { guard, rules, target }) =>
          rules || target !== phase
            ? set
            : this.keep(sets.union(set, sets.intersection(guard, within[phase]))),
        EMPTY,
      ),
    );
    let nodes = goal;
    for (let last: Nodes = []; ;) {
      const saturated = nodes.map((set, phase) =>
        set === last[phase] || set === EMPTY || loops[phase] === EMPTY
          ? set
          : this.keep(diagrams.spread('backward', set, this.keep(sets.union(set, loops[phase])))),
      );
      nodes = this.union(saturated, this.before(saturated, within));
      if (areSame(nodes, (last = saturated))) return nodes;
    }
  }

  union(some: Nodes, others: Nodes): Nodes {
    return some.map((set, phase) => this.keep(this.diagrams.sets.union(set, others[phase] ?? EMPTY)));
  }

  has(nodes: Nodes, { marking, phase }: Node): boolean {
    return this.diagrams.has(nodes[phase], marking);
  }

  /** A shortest way, by rings that grow backwards from the goal. */
  wayTo(from: Node, within: Nodes, goal: Nodes): Hop<Node>[] | undefined {
    const rings = [goal];
    for (let ring = goal; !this.has(ring, from); rings.push(ring)) {
      ring = this.union(ring, this.before(ring, within));
      if (areSame(ring, rings[rings.length - 1])) return undefined;
    }
    const hops: Hop<Node>[] = [];
    for (const ring of rings.slice(0, -1).reverse()) hops.push(this.hopInto(hops.at(-1)?.end ?? from, ring));
    return hops;
  }

  lassoFrom(start: Node, core: Nodes): { stem: string[]; loop: string[]; end: Node } {
    const { diagrams, duties } = this;
    const terrain: Terrain<Node> = {
      duties,
      owedIn: ({ marking }) => new Set(this.enabledIn(marking).flatMap((rule) => this.bearings[rule].owes)),
      isSame: (one, other) =>
        one.phase === other.phase && one.marking.every((tokens, at) => tokens === other.marking[at]),
      hopFrom: (node) => this.hopInto(node, core),
      wayTo: (from, goal) => {
        const only = ({ marking, phase }: Node): Nodes =>
          core.map((_, at) => (at === phase ? this.keep(diagrams.only(marking)) : EMPTY));
        const [ends, filter] = 'node' in goal ? [only(goal.node), {}] : [core, goal];
        const paying = this.before(ends, core, filter);
        const clear =
          'duty' in goal && !duties.isStrong(goal.duty) ? this.notOwing(core, goal.duty) : undefined;
        const hops = this.wayTo(from, core, this.union(paying, clear ?? []));
        const last = hops?.at(-1)?.end ?? from;
        return hops && (this.has(paying, last) ? [...hops, this.hopInto(last, ends, filter)] : hops);
      },
    };
    return fairTour(terrain, start);
  }

  private hopInto({ marking, phase }: Node, nodes: Nodes, filter: Filter = {}): Hop<Node> {
    const { diagrams } = this;
    for (const edge of this.edges[phase].filter(({ guard }) => diagrams.has(guard, marking))) {
      for (const rule of this.enabledIn(marking, this.rulesOf(edge, filter))) {
        const end = { marking: applyRule(marking.slice(), diagrams.rules, rule), phase: edge.target };
        if (this.has(nodes, end))
          return {
            label: labelOf(diagrams.rules.transitions[rule]),
            meets: this.bearings[rule].meets,
            delays: edge.delays,
            end,
          };
      }
    }
    throw new Error('A marking lacks the step that its diagram promised.');
  }

  /** The nodes of `within` with a step into the set. */
  private before(nodes: Nodes, within: Nodes, filter: Filter = {}): Nodes {
    const { diagrams } = this;
    return this.edges.map((edges, phase) =>
      edges.reduce((found, edge) => {
        const rules = this.rulesOf(edge, filter);
        if (nodes[edge.target] === EMPTY || rules?.length === 0) return found;
        const allowed = this.keep(diagrams.sets.intersection(within[phase], edge.guard));
        return this.keep(
          diagrams.sets.union(found, diagrams.step('backward', nodes[edge.target], allowed, rules)),
        );
      }, EMPTY),
    );
  }

  private rulesOf(
    { rules, delays }: GuardedEdge,
    { until = 0, duty }: Filter,
  ): readonly number[] | undefined {
    if (delays & until) return [];
    return duty === undefined
      ? rules
      : (rules ?? this.diagrams.steps).filter((rule) => this.bearings[rule].meets.includes(duty));
  }

  private notOwing(nodes: Nodes, duty: number): Nodes {
    const owing = obtain(this.owing, duty, () => this.enabling(({ owes }) => owes.includes(duty)));
    return nodes.map((set) => this.keep(this.diagrams.sets.difference(set, owing)));
  }

  private enabledIn(marking: Counts, rules = this.diagrams.steps): number[] {
    return rules.filter((rule) => covers(marking, this.diagrams.rules.inputs, rule));
  }

  private keep(set: number): number {
    return this.diagrams.forest.keep(set);
  }
}

function areSame(some: Nodes, others: Nodes): boolean {
  return some.every((set, phase) => set === others[phase]);
}
