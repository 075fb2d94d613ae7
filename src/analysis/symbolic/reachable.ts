// The symbolic engine's answers about the markings that a Petri net can reach.
import type { SearchOptions } from '../../base/search/exploration.js';
import type { StateSort } from '../../base/search/search.js';
import type { PetriNet, PlaceLiteral, Transition } from '../../core/petri-net.js';
import { MarkingSearch } from '../markings/explore.js';
import { Memory } from '../markings/memory.js';
import { roundsToDeadMarking } from '../markings/rounds.js';
import { countsAfter, initialCounts, rulesOf, type Rules } from '../markings/rules.js';
import type { Diagrams } from './diagrams.js';
import { guardOf, testsOf } from './events.js';
import { EMPTY } from './forest.js';
import { findPath } from './paths.js';
import { Race } from './race.js';

export interface SymbolicOptions extends Pick<SearchOptions, 'maxBytes' | 'monitor'> {
  /** Let `cut` and `vicious` transitions mark a state rather than count as edges. */
  readonly roles?: boolean;
  /** In place of `maxBytes`: a budget that it shares with another search. */
  readonly memory?: Memory;
}

const FIRST_ROUND = 500_000;
/** The search for a proof that the net is unbounded visits one marking for this much symbolic work. */
const WORK_PER_MARKING = 200;

/**
 * A search by saturation that can be left and taken up again. It throws `OutOfMemory`, an `InterruptedError` if the
 * monitor says stop, and a `LimitError` if it proves the net unbounded. So do the methods of its result.
 */
export class SymbolicSearch {
  private readonly memory: Memory;
  private readonly race: Race;
  private work = 0;
  private nextProofAt = FIRST_ROUND;

  constructor(
    private readonly petri: PetriNet,
    private readonly options: SymbolicOptions = {},
    private readonly rules: Rules = rulesOf(petri, options.roles ?? false),
  ) {
    this.memory = options.memory ?? new Memory(options.maxBytes ?? Infinity);
    this.race = new Race(rules, this.memory, options.monitor);
  }

  /** Gives nothing if it has not finished after about this much work. A unit is about one operation on a node. */
  advance(work: number): ReachableMarkings | undefined {
    for (let left = work; left > 0; left -= FIRST_ROUND) {
      const round = Math.min(left, FIRST_ROUND);
      const diagrams = this.race.run(round);
      if (diagrams) return new ReachableMarkings(this.petri, diagrams);
      this.work += round;
      if (this.work < this.nextProofAt || !this.race.seemsUnbounded) continue;
      // Saturation would never end on an unbounded net, and cannot tell that it is on one.
      this.nextProofAt = 2 * this.work;
      const { monitor } = this.options;
      const maxStates = Math.ceil(this.work / WORK_PER_MARKING);
      new MarkingSearch(this.rules, { monitor, maxStates }, this.memory).advance(Infinity);
    }
    return undefined;
  }

  /** Gives its memory back to the budget. */
  abandon(): void {
    this.race.abandon();
  }

  finish(): ReachableMarkings {
    return this.advance(Infinity) as ReachableMarkings;
  }
}

/** A set of reachable markings is a number that means something only to this object. */
export class ReachableMarkings {
  private rounds: { readonly path: number[] | undefined } | undefined;
  readonly all: number;
  private readonly sorts = new Map<StateSort, number>();

  constructor(
    readonly petri: PetriNet,
    readonly diagrams: Diagrams,
  ) {
    this.all = diagrams.reachable();
  }

  /** The markings that are dead, cut or vicious. */
  ofSort(sort: StateSort): number {
    const { diagrams, all } = this;
    const { rules, forest } = diagrams;
    let set = this.sorts.get(sort);
    if (set === undefined) {
      const guards = rules.roles.flatMap((role, rule) =>
        sort === 'dead' || sort === role ? guardOf(rules, rule) : [],
      );
      set = forest.keepForGood(
        sort === 'dead' ? diagrams.failing(all, guards) : diagrams.passing(all, guards),
      );
      this.sorts.set(sort, set);
    }
    return set;
  }

  /** The markings of a set in which some one clause holds in full. */
  satisfying(set: number, clauses: readonly (readonly PlaceLiteral[])[]): number {
    const { diagrams } = this;
    return diagrams.forest.keep(diagrams.passing(set, testsOf(this.petri, diagrams.rules, clauses)));
  }

  /** The firings from the initial marking to one of the set, or undefined if it is empty. They need not be fewest. */
  traceTo(set: number): Transition[] | undefined {
    const { diagrams } = this;
    const { rules } = diagrams;
    if (set === EMPTY) return undefined;
    const run = (this.rounds ??= { path: roundsToDeadMarking(rules) }).path;
    const path =
      run && diagrams.has(set, countsAfter(rules, run))
        ? run
        : findPath(diagrams, initialCounts(rules), this.all, set);
    return path.map((rule) => rules.transitions[rule]);
  }

  /** One marking of a set that is not empty, and the others. */
  split(set: number): { one: number; rest: number } {
    const { diagrams } = this;
    const one = diagrams.forest.keep(diagrams.only(diagrams.sumOver(set, new Map()).largest()));
    return { one, rest: diagrams.forest.keep(diagrams.sets.difference(set, one)) };
  }

  count(set: number): bigint {
    return this.diagrams.countMarkings(set);
  }

  countEdges(): bigint {
    return this.diagrams.countFirings(this.all);
  }
}
