// Compares deterministic transition systems by searching their synchronous product: they must offer the same labels
// in every tuple of states that they reach together, and the tuples must pair their states one to one. A `loose`
// system need only be bisimilar: it may repeat a label, and have several states for one, or one for several.
import { strongComponents } from '../../base/search/cycles.js';
import type { Exploration, StopReason } from '../../base/search/exploration.js';
import type { Monitor } from '../../base/search/monitor.js';
import type { Random } from '../../base/search/random.js';
import { type Expansion, type Step, type TransitionSystem } from '../../base/search/transition-system.js';
import { unlink, type Links } from '../../base/parsing/links.js';
import { IntList } from '../../base/util/int-list.js';
import { obtain, stored } from '../../base/util/maps.js';
import { matchSorts, matchSteps, type Counterexample, type Difference } from './difference.js';
import { Tally } from './tally.js';

/** One of the systems that walk together. The first of a group is the one that the others are held to. */
export interface Walker<State = unknown> {
  readonly name: string;
  readonly system: TransitionSystem<State>;
  readonly loose?: boolean;
  /** Says what is wrong with a state by itself, if anything is. */
  audit?(state: State, expansion: Expansion<State>): Difference | undefined;
  /** Whether it may do more than the first system does in this state of that system. */
  mayExceed?(reference: unknown): boolean;
  /** Traces along which it is likely to differ, for when the space is too large to search. */
  suspects?(): Iterable<readonly string[]>;
}

const FIRST_WALK_GRACE = 3;
/** A wrong state may show only in what it does later. */
const STEPS_PAST_A_SUSPECT = 50;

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
  /** The loose systems that have been seen not to be isomorphic to the first. */
  private readonly merelyBisimilar = new Set<Walker>();
  /** For each system, whether its state in the tuple that was numbered last is new. */
  private isNew: boolean[] = [];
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

  isOneToOne(walker: Walker): boolean {
    return !this.merelyBisimilar.has(walker);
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
    let frontier: [unknown[], Path, boolean[]][] = [];
    const reach = (states: unknown[], path: Path): number => {
      const known = seen.size;
      const id = this.idOf(states, path, true);
      if (id === known) frontier.push([states, path, this.isNew]);
      return id;
    };

    reach(this.initial(), null);
    for (let visited = 0; frontier.length > 0;) {
      const level = frontier;
      frontier = [];
      for (const [states, path, isNew] of level) {
        const rows = this.match(states, path, true);
        if (!rows) return;
        this.first.push(this.target.length);
        const counted = this.walkers.map(() => new Set<Step<unknown>>());
        for (const row of rows) {
          if (!this.mayGoOn('states', visited, seen.size)) return;
          this.target.push(reach(follow(row), { item: row[0].label, before: path }));
          row.forEach((step, at) => {
            if (isNew[at] && !counted[at].has(step)) this.tallies[at].edges++;
            counted[at].add(step);
          });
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
    for (
      let at = 0;
      at <= trace.length + STEPS_PAST_A_SUSPECT && this.mayGoOn('steps', at, trace.length);
      at++
    ) {
      const row: Step<unknown>[] | undefined = this.match(states, path, false)?.find(
        ([step]) => step.label === (trace[at] ?? step.label),
      );
      if (!row) return;
      states = follow(row);
      path = { item: row[0].label, before: path };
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
    const repeats: [column: number, step: Step<unknown>][] = [];
    for (const [at, walker] of this.walkers.entries()) {
      const onRepeat = (step: Step<unknown>): void => {
        repeats.push([at, step]);
        this.merelyBisimilar.add(walker);
      };
      const expansion = expansions[at];
      this.tallies[at].note(() => walker.system.key(states[at]), expansion, path);
      const mayExceed = (): boolean => walker.mayExceed?.(states[0]) ?? false;
      const difference =
        matchSteps(
          rows,
          at,
          expansion,
          this.walkers[0].name,
          walker.name,
          mayExceed,
          walker.loose ? onRepeat : undefined,
        ) ??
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
    return [...rows.values(), ...repeats.map(([at, step]) => stored(rows, step.label).with(at, step))];
  }

  /** Notes a tuple of states. One that is new must be new in every system. */
  private idOf(states: readonly unknown[], path: Path, shortest: boolean): number {
    const keys = states.map((state, at) => this.walkers[at].system.key(state));
    const known = this.seen.size;
    const id = obtain(this.seen, keys.join('\n'), () => known);
    if (id < known) return id;
    const old = keys.map((key, at) => this.tallies[at].keys.has(key));
    keys.forEach((key, at) => this.tallies[at].keys.add(key));
    this.isNew = old.map((wasSeen) => !wasSeen);
    const unlike = this.walkers.filter((_, at) => old[at] !== old[0]);
    for (const walker of unlike) if (walker.loose) this.merelyBisimilar.add(walker);
    const odd = unlike.find(({ loose }) => !loose);
    if (!odd) return id;
    const [has, lacks] = old[0] ? [odd.name, this.walkers[0].name] : [this.walkers[0].name, odd.name];
    const message = `${has} is in a new state, but ${lacks} is in one that another trace reached.`;
    this.otherDifference ??= { trace: unlink(path), shortest, has, lacks, message };
    return id;
  }
}

function follow(row: readonly Step<unknown>[]): unknown[] {
  return row.map((step) => step.next());
}
