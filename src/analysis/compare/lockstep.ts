// Compares deterministic transition systems by searching their synchronous product: they must offer the same labels
// in every tuple of states that they reach together, and the tuples must pair their states one to one.
import { strongComponents } from '../../base/search/cycles.js';
import type { Exploration, StopReason } from '../../base/search/exploration.js';
import type { Monitor } from '../../base/search/monitor.js';
import type { Random } from '../../base/search/random.js';
import { type Expansion, type Step, type TransitionSystem } from '../../base/search/transition-system.js';
import { unlink, type Links } from '../../base/parsing/links.js';
import { IntList } from '../../base/util/int-list.js';
import { obtain } from '../../base/util/maps.js';
import { matchSorts, matchSteps, type Counterexample, type Difference } from './difference.js';
import { Tally } from './tally.js';

/** One of the systems that walk together. The first of a group is the one that the others are held to. */
export interface Walker<State = unknown> {
  readonly name: string;
  readonly system: TransitionSystem<State>;
  /** Says what is wrong with a state by itself, if anything is. */
  audit?(state: State, expansion: Expansion<State>): Difference | undefined;
  /** Whether it may do more than the first system does in this state of that system. */
  mayExceed?(reference: unknown): boolean;
  /** Traces along which it is likely to differ, for when the space is too large to search. */
  suspects?(): Iterable<readonly string[]>;
}

const FIRST_WALK_GRACE = 3;

type Path = Links<string>;

/** Walks several systems together, by label. */
export class Lockstep {
  complete = false;
  stopped: StopReason | undefined;
  /** How many steps the random walks took. */
  sampledSteps = 0;
  private missingStep: Counterexample | undefined;
  /** A difference that no label shows. It is reported only if the walk finds no missing step. */
  private otherDifference: Counterexample | undefined;
  private readonly tallies: Tally[];
  /** The tuples of states that have been seen, numbered, and the edges that the search has found between them. */
  private readonly seen = new Map<string, number>();
  private readonly first = new IntList();
  private readonly target = new IntList();

  constructor(
    private readonly walkers: readonly Walker[],
    private readonly monitor?: Monitor,
  ) {
    this.tallies = walkers.map(() => new Tally());
  }

  get counterexample(): Counterexample | undefined {
    return this.missingStep ?? this.otherDifference;
  }

  figuresOf(walker: Walker): Exploration {
    const { keys, edges, sorts, witnesses } = this.tallies[this.walkers.indexOf(walker)];
    const counts = { dead: sorts.dead.size, cut: sorts.cut.size, vicious: sorts.vicious.size };
    return { states: keys.size, edges, ...counts, complete: this.complete, witnesses };
  }

  /** Whether the edges that the search has found close a cycle. */
  hasCycle(): boolean {
    const [first, target] = [
      new Int32Array(this.seen.size + 1).fill(this.target.length),
      this.target.toArray(),
    ];
    first.set(this.first.toArray());
    const component = strongComponents({ first, target });
    return component.some((own, id) =>
      target.subarray(first[id], first[id + 1]).some((to) => component[to] === own),
    );
  }

  /** Breadth first, so that a difference comes with a shortest trace. */
  exhaust(maxStates: number, maxEdges: number): void {
    const { seen } = this;
    let frontier: [unknown[], Path][] = [];
    const reach = (states: unknown[], path: Path): number => {
      const known = seen.size;
      const id = this.idOf(states, path, true);
      if (id === known) frontier.push([states, path]);
      return id;
    };

    reach(this.initial(), null);
    for (let visited = 0; frontier.length > 0;) {
      const level = frontier;
      frontier = [];
      for (const [states, path] of level) {
        const rows = this.match(states, path, true);
        if (!rows) return;
        this.first.push(this.target.length);
        for (const row of rows) {
          if (!this.mayGoOn('states', visited, seen.size)) return;
          this.target.push(reach(follow(row), { item: row[0].label, before: path }));
          for (const tally of this.tallies) tally.edges++;
          if (seen.size > maxStates || this.tallies[0].edges > maxEdges) return;
        }
        visited++;
      }
    }
    this.complete = true;
  }

  /** Walks each trace that a system is suspected on, as far as it goes. */
  probe(): void {
    for (const walker of this.walkers) {
      for (const trace of walker.suspects?.() ?? []) {
        if (this.missingStep || this.stopped) return;
        this.walkAlong(trace);
      }
    }
  }

  /** Random walks from the start, each to its end, for this many steps in all. The first may overrun, to get there. */
  sample(random: Random, steps: number): void {
    let states = this.initial();
    let path: Path = null;
    let allowed = FIRST_WALK_GRACE * steps;
    while (this.sampledSteps < allowed && this.mayGoOn('sampled steps', this.sampledSteps, allowed)) {
      const rows = this.match(states, path, false);
      if (!rows || (rows.length === 0 && !path)) return;
      const row = rows.at(random(rows.length));
      states = row ? follow(row) : this.initial();
      path = row ? { item: row[0].label, before: path } : null;
      if (row) this.sampledSteps++;
      else allowed = steps;
    }
  }

  private walkAlong(trace: readonly string[]): void {
    let states = this.initial();
    let path: Path = null;
    for (let at = 0; this.mayGoOn('steps', at, trace.length); at++) {
      const row = this.match(states, path, false)?.find(([step]) => step.label === trace[at]);
      if (!row) return;
      states = follow(row);
      path = { item: trace[at], before: path };
      if (at === trace.length - 1) this.idOf(states, path, false);
    }
  }

  private initial(): unknown[] {
    return this.walkers.map(({ system }) => system.initial);
  }

  private mayGoOn(unit: string, done: number, total: number): boolean {
    if (this.monitor?.({ unit, done, total }) === false) this.stopped = 'interrupted';
    return !this.stopped;
  }

  /** The steps of one state of each system, a row for each label; undefined if they do not match. */
  private match(states: unknown[], path: Path, shortest: boolean): Step<unknown>[][] | undefined {
    const expansions = this.walkers.map(({ system }, at) => system.expand(states[at]));
    const [reference] = expansions;
    const rows = new Map(reference.steps.map((step) => [step.label, [] as Step<unknown>[]]));
    for (const [at, walker] of this.walkers.entries()) {
      const expansion = expansions[at];
      this.tallies[at].note(() => walker.system.key(states[at]), expansion, path);
      const mayExceed = (): boolean => walker.mayExceed?.(states[0]) ?? false;
      const difference =
        matchSteps(rows, at, expansion, this.walkers[0].name, walker.name, mayExceed) ??
        matchSorts(reference, expansion, this.walkers[0].name, walker.name, mayExceed) ??
        walker.audit?.(states[at], expansion);
      if (!difference) continue;
      if (difference.step === undefined)
        this.otherDifference ??= { trace: unlink(path), shortest, ...difference };
      else {
        this.missingStep = { trace: unlink(path), shortest, ...difference };
        return undefined;
      }
    }
    return [...rows.values()];
  }

  /** Notes a tuple of states. One that is new must be new in every system. */
  private idOf(states: readonly unknown[], path: Path, shortest: boolean): number {
    const keys = states.map((state, at) => this.walkers[at].system.key(state));
    const known = this.seen.size;
    const id = obtain(this.seen, keys.join('\n'), () => known);
    if (id < known) return id;
    const old = keys.map((key, at) => this.tallies[at].keys.has(key));
    keys.forEach((key, at) => this.tallies[at].keys.add(key));
    if (!old.includes(true) || !old.includes(false)) return id;
    const has = this.walkers[old.indexOf(false)].name;
    const lacks = this.walkers[old.indexOf(true)].name;
    const message = `${has} is in a new state, but ${lacks} is in one that another trace reached.`;
    this.otherDifference ??= { trace: unlink(path), shortest, has, lacks, message };
    return id;
  }
}

function follow(row: readonly Step<unknown>[]): unknown[] {
  return row.map((step) => step.next());
}
