// The orders of places that are worth a try. Each starts from the file's order or from a sweep of Sloan's, and is then
// improved by FORCE and sifting with the net's flows as extra edges, since a flow that is spread out makes a diagram wide.
import { Budget } from '../../../base/search/budget.js';
import { reportOrThrow, type Monitor } from '../../../base/search/monitor.js';
import { CONSTANT, type Rules } from '../../markings/rules.js';
import type { Order } from '../levels.js';
import { flowsOf } from '../../structure/flows.js';
import { force } from './force.js';
import {
  edgesOfRules,
  extentsOf,
  hypergraphOf,
  positionsIn,
  type Edge,
  type Hypergraph,
  type Sequence,
} from './hypergraph.js';
import { incidenceRows, invariantsAcross, type Row } from './rank.js';
import { sift } from './sifting.js';
import { sloan, type Sweep } from './sloan.js';
import { unitsOf } from './units.js';

const SWEEPS: readonly Sweep[] = [
  { distance: 0.5, gradual: false, reversed: false },
  { distance: 0.06, gradual: false, reversed: true },
  { distance: 0.01, gradual: true, reversed: false },
];

/** Past these efforts the flows and the ranks are done without, and sifting stops where it is. */
const FLOW_EFFORT = 3_000_000;
const RANK_EFFORT = 6_000_000;
const SIFTING_EFFORT = 4_000_000;
/** Units are used if they make at most this many variables for each place. */
const UNIT_SHARE = 0.8;

interface Candidate {
  readonly order: Order;
  readonly score: number;
}

/** The most promising come first. The later ones are worked out only if they are asked for. */
export function* candidateOrders(rules: Rules, monitor?: Monitor): Generator<Order> {
  const planner = new Planner(rules, monitor);
  const given = new Set<string>();
  for (const order of planner.plan()) {
    const key = order.join(' ');
    if (!given.has(key)) yield order;
    given.add(key);
  }
}

class Planner {
  private readonly ruleEdges: Edge[];
  private readonly ofPlaces: Hypergraph;
  private readonly rows: readonly Row[];
  private rankEffortLeft = RANK_EFFORT;
  private scored = 0;

  constructor(
    private readonly rules: Rules,
    private readonly monitor: Monitor | undefined,
  ) {
    this.ruleEdges = edgesOfRules(rules);
    this.ofPlaces = hypergraphOf(rules.places.length, this.ruleEdges);
    this.rows = incidenceRows(rules);
  }

  *plan(): Generator<Order> {
    const { rules } = this;
    const budget = new Budget(FLOW_EFFORT);
    const flows = budget.attempt(() => flowsOf(rules, budget)) ?? [];
    const weight = Math.max(2, (2 * rules.transitions.length) / rules.places.length);
    const flowEdges = flows.map((flow) => ({ vertices: [...flow.keys()], weight }));
    const asWritten = rules.counterOf.filter((counter) => counter !== CONSTANT);
    const singles = Array.from(asWritten, (counter) => [counter]);
    const units = inOrderOf(asWritten, unitsOf(rules, flows, rules.units));
    const hasUnits = units.length <= UNIT_SHARE * singles.length;

    const [best, ...others] = this.ranked(hasUnits ? units : singles, flowEdges);
    yield best;
    yield best.toReversed();
    yield* others.slice(0, 2);
    yield this.scoreOf(hasUnits ? units : singles).order;
    const rest = hasUnits ? this.ranked(singles, flowEdges) : others.slice(2);
    yield* rest.slice(0, 2);
    yield* others.slice(0, 2).map((order) => order.toReversed());
    yield singles;
    yield singles.toReversed();
  }

  /** Distinct orders of these variables, the best first. */
  private ranked(variables: Order, flowEdges: readonly Edge[]): Order[] {
    const variableOf = new Int32Array(this.rules.places.length);
    variables.forEach((counters, variable) =>
      counters.forEach((counter) => (variableOf[counter] = variable)),
    );
    const graphOf = (edges: readonly Edge[]): Hypergraph =>
      hypergraphOf(
        variables.length,
        edges.map(({ vertices, weight }) => ({
          vertices: vertices.map((counter) => variableOf[counter]),
          weight,
        })),
      );
    const plain = graphOf(this.ruleEdges);
    const withFlows = graphOf([...this.ruleEdges, ...flowEdges]);
    const candidates = new Map<string, Candidate>();
    const consider = (sequence: Sequence): void => {
      const candidate = this.scoreOf(Array.from(sequence, (variable) => variables[variable]));
      candidates.set(candidate.order.join(' '), candidate);
    };
    const asWritten = Int32Array.from(variables.keys());
    consider(sift(plain, asWritten, SIFTING_EFFORT));
    for (const start of [asWritten, ...SWEEPS.map((sweep) => sloan(plain, sweep))]) {
      consider(start);
      consider(sift(withFlows, force(withFlows, start), SIFTING_EFFORT));
    }
    return [...candidates.values()].sort((one, other) => one.score - other.score).map(({ order }) => order);
  }

  /** It also turns the order the way up in which transitions end lower, as saturation likes them to. */
  private scoreOf(order: Order): Candidate {
    reportOrThrow(this.monitor, { unit: 'orders', done: this.scored++ });
    const sequence = Int32Array.from(order.flat());
    const extents = extentsOf(this.ofPlaces, positionsIn(sequence));
    const [tops, bottoms] = [sumOf(extents.tops), sumOf(extents.bottoms)];
    const isUpright = tops + bottoms <= extents.tops.length * (sequence.length - 1);
    const score = (tops - bottoms) * (this.rankOf(sequence) + sequence.length / 10) ** 2;
    return { order: isUpright ? order : order.toReversed(), score };
  }

  /** Where it is too costly to find, it is taken to be as bad as it could be. */
  private rankOf(sequence: Sequence): number {
    const budget = new Budget(this.rankEffortLeft / 6);
    const across = budget.attempt(() => invariantsAcross(this.rows, sequence, budget));
    if (!across) this.rankEffortLeft -= budget.spent;
    return across ? sumOf(across) : sequence.length ** 2;
  }
}

function inOrderOf(sequence: Sequence, units: readonly number[][]): Order {
  const positions = positionsIn(sequence);
  const centred = units.map((unit) => ({
    unit,
    centre: sumOf(unit.map((counter) => positions[counter])) / unit.length,
  }));
  return centred.sort((one, other) => one.centre - other.centre).map(({ unit }) => unit);
}

function sumOf(values: Iterable<number>): number {
  let sum = 0;
  for (const value of values) sum += value;
  return sum;
}
