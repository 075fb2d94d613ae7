// Which engine will be quick cannot be told in advance, so they take turns. Each has a first turn of counted work, in
// the order of the table. After that the turn goes to whichever has had the least of its share of the time.
import { InterruptedError, LimitError } from '../../base/errors/errors.js';
import type { Monitor } from '../../base/search/monitor.js';
import type { Engine, Means, Turn } from '../engines/engine.js';
import { ENGINES } from '../engines/table.js';
import { OutOfMemory } from '../markings/memory.js';
import { UnboundedError } from '../markings/pump.js';
import type { RuleAtoms } from '../markings/rule-atoms.js';
import type { Inquiry } from '../questions/inquiry.js';
import type { Solver } from '../structure/solver.js';
import { Front, travels, type Runner } from './front.js';
import { SecondCore, type Line } from './second-core.js';

/** Turns double until they take this many milliseconds, or this part of the time so far, and halve if they take far more. */
const LONG_TURN = { ms: 15, part: 1 / 100 };
/** In milliseconds from the start: when the late engines join, and when a second core is called on. */
const LATE = 200;
const SECOND_CORE = { from: 400, fromIfLarge: 100, exchangeEvery: 10, pauseEvery: 500, memory: 0.6 };
/** In milliseconds. No search of an unbounded net need ever end, so unless there is a timeout they get this long. */
const TIME_IF_UNBOUNDED = 8000;

export interface Help {
  readonly engines?: readonly Engine[];
  readonly loadSolver?: () => Promise<Solver | undefined>;
  readonly secondCore?: () => Line | undefined;
  /** Whether the caller will say when to stop. */
  readonly hasTimeout?: boolean;
  /** Whether the answers so far make the rest needless. */
  readonly isEnough?: () => boolean;
}

interface Busy {
  readonly runner: Runner;
  readonly open: readonly Inquiry[];
}

export class Scheduler {
  private readonly asked: Front[] = [];
  private fronts: Front[] = [];
  /** The milliseconds of each engine, on all the fronts, and those spent in vain on making a Petri net. */
  private readonly times = new Map<Engine, number>();
  private readonly start = Date.now();
  private end = Infinity;
  /** Null where there is none to be had. */
  private solver: Solver | 'wanted' | null | undefined;
  private second: SecondCore<Front> | null | undefined;
  private nextExchange = 0;

  constructor(private readonly help: Help = {}) {
    if (!help.loadSolver) this.solver = null;
  }

  /** What kept an engine from finishing on a problem that was asked. */
  get obstacle(): LimitError | undefined {
    return this.asked.find(({ obstacle }) => obstacle)?.obstacle;
  }

  add(given: Omit<Means, 'delegate'>, inquiries: readonly Inquiry[], net?: RuleAtoms): Front {
    const monitor: Monitor = (progress) => given.monitor(progress) && this.goesOn();
    const delegate: Means['delegate'] = (smaller, standIn) => void this.add(given, [standIn], smaller);
    const engines = (this.help.engines ?? ENGINES).filter(
      ({ needsSolver }) => !needsSolver || this.solver !== null,
    );
    const front = new Front({ ...given, monitor, delegate }, inquiries, engines, net);
    this.fronts.push(front);
    if (!net) this.asked.push(front);
    return front;
  }

  /** Runs until no engine can add anything, or the monitor says stop. It yields only for the help that it was given. */
  *run(): Generator<Promise<unknown>, void, unknown> {
    let isInterrupted = false;
    try {
      for (let nextPause = 0; this.goesOn();) {
        if (this.solver === 'wanted')
          this.takeSolver((yield this.help.loadSolver?.() as Promise<unknown>) as Solver | undefined);
        this.handOver();
        const isAtWork = this.step();
        if (!isAtWork && !this.second?.isBusy) break;
        if (!this.second || (isAtWork && Date.now() < nextPause)) continue;
        if (this.asked[0].means.monitor({ unit: 'seconds', done: Math.floor(this.elapsed / 1000) }) === false)
          throw new InterruptedError();
        nextPause = Date.now() + SECOND_CORE.pauseEvery;
        if (!(yield this.second.line.pause(isAtWork ? 0 : SECOND_CORE.exchangeEvery))) this.loseSecondCore();
      }
    } catch (error) {
      if (!(error instanceof InterruptedError)) throw error;
      isInterrupted = Date.now() < this.end;
    } finally {
      this.exchange();
      this.second?.line.close();
    }
    for (const { inquiries, stopped = 'max-states' } of this.asked) {
      for (const inquiry of inquiries) {
        if (inquiry.answer.answer !== 'unknown') inquiry.stopped = undefined;
        else if (!inquiry.isCut && !inquiry.isClosed)
          inquiry.stopped = isInterrupted ? 'interrupted' : stopped;
      }
    }
  }

  /** Gives one turn. It says false if no engine has anything to do. */
  step(): boolean {
    const next = this.next();
    if (!next) return false;
    const { runner, open } = next;
    const { engine, front } = runner;
    if (front.holdsBack(engine)) this.compile(front);
    else if (engine.needsSolver && typeof this.solver !== 'object') this.solver = 'wanted';
    else this.giveTurn(runner, open);
    return true;
  }

  private get elapsed(): number {
    return Date.now() - this.start;
  }

  private next(): Busy | undefined {
    this.fronts = this.fronts.filter(({ inquiries }) => inquiries.some(({ isClosed }) => !isClosed));
    const all = this.fronts.flatMap((front) =>
      front.runners.map((runner) => ({ runner, open: front.openTo(runner) })),
    );
    const busy = all.filter(({ open }) => open.length > 0);
    const isLast = !this.second?.isBusy && busy.every(({ runner }) => runner.engine.isEndless);
    // Even where no search can go on, each engine has one turn.
    const fresh = busy.find(
      ({ runner: { time, engine, front } }) =>
        time === undefined && (isLast || (!front.isLate(engine) && this.asked.includes(front))),
    );
    if (fresh || isLast) return fresh;
    const ready =
      this.elapsed < LATE ? busy.filter(({ runner }) => !runner.front.isLate(runner.engine)) : busy;
    const standing = ({ runner: { engine } }: Busy): number => (this.times.get(engine) ?? 0) / engine.share;
    // Among the fronts of one engine, each inquiry has the same claim.
    const within = ({ runner, open }: Busy): number => (runner.time ?? 0) / open.length;
    const precedes = (one: Busy, other: Busy): boolean =>
      one.runner.engine === other.runner.engine
        ? within(one) < within(other)
        : standing(one) < standing(other);
    return ready.reduce<Busy | undefined>(
      (best, one) => (!best || precedes(one, best) ? one : best),
      undefined,
    );
  }

  private giveTurn(runner: Runner, open: readonly Inquiry[]): void {
    const { engine, front } = runner;
    const start = Date.now();
    const goals = new Set(open.map(({ goal }) => goal));
    const outcome = this.attempt(front, () => {
      const means = { ...front.means, solver: this.solver as Solver | undefined };
      runner.turn ??=
        engine.on === 'petri' ? engine.start(front.net as RuleAtoms, means) : engine.start(means);
      return runner.turn(open, runner.work);
    });
    if (outcome === 'interrupted') throw new InterruptedError();
    runner.idleOn = outcome === 'idle' ? goals : undefined;
    if (outcome && outcome !== 'idle') front.retire((other) => other === runner);
    if (outcome === 'memory' || outcome === 'max-states') front.stopped = outcome;
    const time = Date.now() - start;
    const long = Math.max(LONG_TURN.ms, LONG_TURN.part * this.elapsed);
    if (time < long) runner.work *= 2;
    else if (time > 4 * long && runner.time !== undefined) runner.work = Math.max(runner.work / 2, 50_000);
    runner.time = (runner.time ?? 0) + time + 0.5;
    this.times.set(engine, (this.times.get(engine) ?? 0) + time + 0.5);
  }

  private attempt(front: Front, turn: () => ReturnType<Turn>): ReturnType<Turn> {
    try {
      return turn();
    } catch (error) {
      if (error instanceof OutOfMemory) return 'memory';
      if (!(error instanceof LimitError)) throw error;
      this.meet(front, error);
      return 'max-states';
    }
  }

  private meet(front: Front, obstacle: LimitError): void {
    front.meet(obstacle);
    if (obstacle instanceof UnboundedError && this.asked.includes(front) && !this.help.hasTimeout)
      this.end = Math.min(this.end, Date.now() + TIME_IF_UNBOUNDED);
  }

  /** A try in vain is charged to the engines that wait for the net, so that the others get a while before the next. */
  private compile(front: Front): void {
    const lost = front.compile();
    for (const runner of front.runners.filter(
      ({ engine }) => engine.on === 'petri' || engine.on === 'system',
    )) {
      const { engine } = runner;
      runner.time = lost;
      this.times.set(
        engine,
        lost === undefined ? 0 : (this.times.get(engine) ?? 0) + (lost * engine.share) / 4,
      );
    }
  }

  private takeSolver(solver: Solver | undefined): void {
    this.solver = solver ?? null;
    if (solver) return;
    for (const front of this.fronts) front.retire(({ engine }) => engine.needsSolver === true);
  }

  /** It is asked inside the engines' turns too, so that they end as soon as the other thread has the last answer. */
  private goesOn(): boolean {
    const now = Date.now();
    if (now < this.nextExchange) return true;
    this.exchange();
    const isOver = now >= this.end || this.help.isEnough?.() === true;
    const isAnswered =
      this.second && this.asked.every(({ inquiries }) => inquiries.every(({ isClosed }) => isClosed));
    if (!isOver && !isAnswered) this.nextExchange = now + SECOND_CORE.exchangeEvery;
    return !isOver && !isAnswered;
  }

  private exchange(): void {
    this.second?.exchange((front, { stopped, obstacle, growth }) => {
      front.stopped = stopped;
      if (obstacle)
        this.meet(front, growth ? new UnboundedError(growth, obstacle) : new LimitError(obstacle));
    });
  }

  /** Moves the engines that travel to a second core, if there is one and the work has proved long. */
  private handOver(): void {
    if (this.second === null || !this.help.secondCore) return;
    for (const front of this.fronts) {
      if (!this.second && this.elapsed < (front.isLarge ? SECOND_CORE.fromIfLarge : SECOND_CORE.from))
        continue;
      const isFitToGo = ({ engine }: Runner): boolean => travels(engine);
      const open = new Set(
        front.net ? front.runners.filter(isFitToGo).flatMap((runner) => front.openTo(runner)) : [],
      );
      // With nothing else to do here, it would only lose what it has done.
      if (open.size === 0 || front.means.family) continue;
      const line: Line | undefined = this.second ? undefined : this.help.secondCore();
      this.second ??= line ? new SecondCore(line, front.means.memory.cede(SECOND_CORE.memory)) : null;
      if (!this.second) return;
      this.second.hand(front, front.net as RuleAtoms, [...open]);
      front.retire(isFitToGo);
    }
  }

  /** A thread dies only when its heap is full. */
  private loseSecondCore(): void {
    this.exchange();
    for (const { owner } of this.second?.busy.values() ?? []) owner.stopped = 'memory';
    this.second = null;
  }
}
