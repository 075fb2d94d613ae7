// Which engine will be quick cannot be told in advance, so they take turns. Each has a first turn of counted work, in
// the order of the table. After that the turn goes to whichever has had the least of its share of the time.
import { InterruptedError, LimitError } from '../../base/errors/errors.js';
import type { StopReason } from '../../base/search/exploration.js';
import type { Monitor } from '../../base/search/monitor.js';
import { needPlain } from '../../core/petri-extensions.js';
import type { Engine, Means, Turn } from '../engines/engine.js';
import { ENGINES } from '../engines/table.js';
import { OutOfMemory } from '../markings/memory.js';
import { UnboundedError } from '../markings/pump.js';
import type { RuleAtoms } from '../markings/rule-atoms.js';
import type { Inquiry } from '../questions/inquiry.js';

const FIRST_TURN = 400_000;
/** Turns double until they take this many milliseconds, or this part of the time so far. */
const LONG_TURN = { ms: 30, part: 1 / 40 };
/** In milliseconds. A Petri net that is slow to make gets this long, and four times as long at each later try. */
const FIRST_TRY_TO_COMPILE = 2000;

/** Some inquiries, and what they are asked of. */
export interface Front {
  means: Means;
  readonly inquiries: readonly Inquiry[];
  /** Null once it is known that there is no Petri net. */
  net?: RuleAtoms | null;
  timeToCompile: number;
}

interface Runner {
  readonly engine: Engine;
  readonly front: Front;
  turn?: Turn;
  work: number;
  /** In milliseconds. It is undefined before its first turn. */
  time?: number;
}

export class Scheduler {
  /** What kept an engine from finishing, such as the proof that the net is unbounded. */
  obstacle: LimitError | undefined;
  private stopped: StopReason | undefined;
  private runners: Runner[] = [];
  private readonly inquiries: Inquiry[] = [];
  private readonly start = Date.now();

  add(means: Means, inquiries: readonly Inquiry[]): void {
    const front = { means, inquiries, timeToCompile: FIRST_TRY_TO_COMPILE };
    this.inquiries.push(...inquiries);
    this.runners.push(...ENGINES.map((engine) => ({ engine, front, work: FIRST_TURN })));
  }

  /** Runs until no engine can add anything, or the monitor says stop. */
  run(): void {
    try {
      for (let runner = this.next(); runner; runner = this.next()) this.giveTurn(runner);
    } catch (error) {
      if (!(error instanceof InterruptedError)) throw error;
      this.stopped = 'interrupted';
    }
    for (const inquiry of this.inquiries) {
      if (inquiry.answer.answer !== 'unknown') inquiry.stopped = undefined;
      else if (!inquiry.isCut && !inquiry.isClosed) inquiry.stopped = this.stopped ?? 'max-states';
    }
  }

  private next(): Runner | undefined {
    const busy = this.runners.filter((runner) => openTo(runner).length > 0);
    const fresh = busy.find(({ time }) => time === undefined);
    if (fresh || busy.every(({ engine }) => engine.isEndless)) return fresh;
    const standing = ({ time = 0, engine }: Runner): number => time / engine.share;
    return busy.reduce((least, runner) => (standing(runner) < standing(least) ? runner : least));
  }

  private giveTurn(runner: Runner): void {
    const { engine, front } = runner;
    const isEarly = engine.on === 'early' && front.means.problem.compilesSlowly;
    if (front.net === undefined && engine.on !== 'model' && !isEarly) return this.compile(front);
    const start = Date.now();
    const outcome = this.attempt(front, () => {
      runner.turn ??=
        engine.on === 'petri' ? engine.start(front.net as RuleAtoms, front.means) : engine.start(front.means);
      return runner.turn(openTo(runner), runner.work);
    });
    if (outcome === 'interrupted') throw new InterruptedError();
    if (outcome) this.runners = this.runners.filter((other) => other !== runner);
    if (outcome && outcome !== 'done') this.stopped = outcome;
    const now = Date.now();
    runner.time = (runner.time ?? 0) + Math.max(1, now - start);
    if (now - start < Math.max(LONG_TURN.ms, LONG_TURN.part * (now - this.start))) runner.work *= 2;
  }

  private attempt(front: Front, turn: () => ReturnType<Turn>): ReturnType<Turn> {
    try {
      return turn();
    } catch (error) {
      if (error instanceof OutOfMemory) return 'memory';
      if (!(error instanceof LimitError)) throw error;
      this.obstacle = error;
      if (error instanceof UnboundedError) takeGrowth(front, error);
      return 'max-states';
    }
  }

  /** Makes the Petri net. If that is slow, it gives up after a while, and the early engines get a turn. */
  private compile(front: Front): void {
    const { problem, family, maxTransitions, monitor } = front.means;
    const own = this.runners.filter((runner) => runner.front === front);
    const mayWait =
      problem.compilesSlowly && own.some((one) => one.engine.on === 'early' && openTo(one).length > 0);
    const end = mayWait ? Date.now() + front.timeToCompile : Infinity;
    const inTime: Monitor = (progress) => monitor(progress) && Date.now() < end;
    try {
      front.net = problem.compiled({ maxTransitions, monitor: inTime }) ?? null;
    } catch (error) {
      if (!(error instanceof InterruptedError) || Date.now() < end) throw error;
      for (const runner of own.filter(({ engine }) => engine.on === 'petri' || engine.on === 'system'))
        runner.time = (runner.time ?? 0) + (front.timeToCompile * runner.engine.share) / 2;
      front.timeToCompile *= 4;
      return;
    }
    if (family === 'symbolic') {
      const advice = { hint: 'Use `engine: explicit`.', settings: ['engine'] as const };
      needPlain(front.net?.petri ?? problem.petri(front.means), 'the symbolic engine cannot treat', advice);
    }
    if (front.net?.rules.extensions) front.means = { ...front.means, family: 'explicit' };
    const needless = front.net ? ['early', 'system'] : ['petri'];
    this.runners = this.runners.filter((one) => one.front !== front || !needless.includes(one.engine.on));
    for (const runner of own) if (runner.engine.on === 'petri') runner.time = undefined;
  }
}

function openTo({ engine, front: { inquiries, means } }: Runner): Inquiry[] {
  if (means.family && !engine.families.includes(means.family)) return [];
  return inquiries.filter(
    (inquiry) =>
      !inquiry.isClosed && (engine.seesPastCuts || !inquiry.isCut) && engine.accepts(inquiry, means),
  );
}

/** Only an endless run can pile up tokens without limit, and no count will come to the end of them. */
function takeGrowth(front: Front, { growth: { stem, loop } }: UnboundedError): void {
  for (const inquiry of front.inquiries.filter(({ isClosed }) => !isClosed)) {
    if (inquiry.verdict === 'mayDiverge') inquiry.settle('yes', 'explicit', () => ({ trace: stem, loop }));
    if (inquiry.goal.kind === 'states') Object.assign(inquiry, { isClosed: true, stopped: 'max-states' });
  }
}
