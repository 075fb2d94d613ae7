// What the diagrams know of a transition or a test, whatever the order of the places.
import { type PetriNet, type PlaceLiteral, satisfies } from '../../core/petri-net.js';
import { CONSTANT, type ArcLists, type Rules } from '../markings/rules.js';

export type Way = 'forward' | 'backward';

/** The count of a counter must lie within these bounds, and then changes. */
export interface EventArc {
  readonly counter: number;
  readonly least: number;
  readonly most: number;
  readonly change: number;
}

export interface Event {
  readonly arcs: readonly EventArc[];
  /** Only firing forward can lead to a local state that is new. */
  readonly discovers: boolean;
}

export function stepOf(rules: Rules, rule: number, way: Way): Event {
  const isForward = way === 'forward';
  const arcs = [
    ...arcsOf(isForward ? rules.inputs : rules.outputs, rule, atLeast),
    ...arcsOf(rules.changes, rule, (counter, amount) => ({
      ...atLeast(counter, 0),
      change: isForward ? amount : -amount,
    })),
  ];
  return { arcs, discovers: isForward };
}

/** The test of whether a rule is enabled. */
export function guardOf(rules: Rules, rule: number): Event {
  return { arcs: arcsOf(rules.inputs, rule, atLeast), discovers: false };
}

/** A test for each clause, but for those that a place which never changes makes false. */
export function testsOf(
  petri: PetriNet,
  { counterOf }: Rules,
  clauses: readonly (readonly PlaceLiteral[])[],
): Event[] {
  const varies = ({ place }: PlaceLiteral): boolean => counterOf[place] !== CONSTANT;
  const arcOf = ({ place, marked, least = 1 }: PlaceLiteral): EventArc =>
    marked ? atLeast(counterOf[place], least) : { ...atLeast(counterOf[place], 0), most: 0 };
  return clauses
    .filter((clause) => clause.every((it) => varies(it) || satisfies(it, petri.places[it.place].tokens)))
    .map((clause) => ({ arcs: clause.filter(varies).map(arcOf), discovers: false }));
}

function atLeast(counter: number, least: number): EventArc {
  return { counter, least, most: Infinity, change: 0 };
}

function arcsOf(
  { start, counter, amount }: ArcLists,
  rule: number,
  arcOf: (counter: number, amount: number) => EventArc,
): EventArc[] {
  const arcs: EventArc[] = [];
  for (let arc = start[rule]; arc < start[rule + 1]; arc++) arcs.push(arcOf(counter[arc], amount[arc]));
  return arcs;
}
