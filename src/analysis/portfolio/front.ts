// Some inquiries, what they are asked of, and the engines at work on them.
import { InterruptedError, LimitError } from '../../base/errors/errors.js';
import type { StopReason } from '../../base/search/exploration.js';
import type { Monitor } from '../../base/search/monitor.js';
import { needPlain } from '../../core/petri-extensions.js';
import type { Engine, Means, Turn } from '../engines/engine.js';
import { UnboundedError } from '../markings/pump.js';
import type { RuleAtoms } from '../markings/rule-atoms.js';
import type { Goal } from '../questions/goal.js';
import type { Inquiry } from '../questions/inquiry.js';

const FIRST_TURN = 400_000;
/** In milliseconds. A Petri net that is slow to make gets this long, and four times as long at each later try. */
const FIRST_TRY_TO_COMPILE = 2000;

/** The user has a bug to mend, and is not kept waiting for a larger process to be folded. */
const MOST_TRANSITIONS_IF_REFUTED = 1500;

/** In input arcs. */
const LARGE_NET = 1500;

export function travels(engine: Engine): boolean {
  return engine.on === 'petri' && engine.travels === true;
}

export interface Runner {
  readonly engine: Engine;
  readonly front: Front;
  turn?: Turn;
  work: number;
  /** In milliseconds. It is undefined before its first turn. */
  time?: number;
  /** The goals that it could do no more for. */
  idleOn?: ReadonlySet<Goal>;
}

export class Front {
  runners: Runner[];
  stopped: StopReason | undefined;
  /** What kept an engine from finishing, such as the proof that the net is unbounded. */
  obstacle: LimitError | undefined;
  private timeToCompile = FIRST_TRY_TO_COMPILE;

  constructor(
    readonly means: Means,
    readonly inquiries: readonly Inquiry[],
    engines: readonly Engine[],
    /** Null once it is known that there is no Petri net. */
    public net?: RuleAtoms | null,
  ) {
    const { family } = means;
    const chosen = engines.filter(
      ({ families, on }) => (!family || families.includes(family)) && (!net || on === 'petri'),
    );
    this.runners = chosen.map((engine) => ({ engine, front: this, work: FIRST_TURN }));
  }

  /** The inquiries that an engine has still to work on. */
  openTo({ engine, idleOn }: Runner): Inquiry[] {
    const open = this.inquiries.filter(
      (inquiry) =>
        !inquiry.isClosed &&
        (engine.seesPastCuts || !inquiry.isCut) &&
        !(engine.isSeparate && inquiry.isDelegated) &&
        engine.accepts(inquiry, this.means),
    );
    return idleOn?.size === open.length && open.every(({ goal }) => idleOn.has(goal)) ? [] : open;
  }

  /** On a large net the engines that travel take long to set up, and are best set up on another core. */
  isLate(engine: Engine): boolean {
    return engine.isLate === true || (travels(engine) && this.isLarge);
  }

  get isLarge(): boolean {
    return (this.net?.rules.inputs.counter.length ?? 0) > LARGE_NET;
  }

  /** Whether every formula has its answer, some one fails, and only the verdicts are left. */
  private get isRefuted(): boolean {
    const asked = this.inquiries.filter(({ verdict }) => !verdict);
    return asked.every(({ isClosed }) => isClosed) && asked.some(({ answer }) => answer.answer === 'no');
  }

  retire(isOver: (runner: Runner) => boolean): void {
    this.runners = this.runners.filter((runner) => !isOver(runner));
  }

  /** Whether an engine must wait until it is known if there is a Petri net. */
  holdsBack({ on }: Engine): boolean {
    return this.net === undefined && on !== 'model' && !(on === 'early' && this.means.problem.compilesSlowly);
  }

  /** Makes the Petri net. If that is slow, it gives up after a while, and says how long it took. */
  compile(): number | undefined {
    const { problem, family, monitor } = this.means;
    const isHurried =
      problem.compilesSlowly && !family && this.means.maxTransitions === undefined && this.isRefuted;
    const maxTransitions = isHurried ? MOST_TRANSITIONS_IF_REFUTED : this.means.maxTransitions;
    const mayWait =
      problem.compilesSlowly &&
      this.runners.some((one) => one.engine.on === 'early' && this.openTo(one).length > 0);
    const allowed = this.timeToCompile;
    const end = mayWait ? Date.now() + allowed : Infinity;
    const inTime: Monitor = (progress) => monitor(progress) && Date.now() < end;
    try {
      this.net = problem.compiled({ maxTransitions, monitor: inTime }) ?? null;
    } catch (error) {
      if (!(error instanceof InterruptedError) || Date.now() < end) throw error;
      this.timeToCompile *= 4;
      return allowed;
    }
    const { net } = this;
    if (isHurried && !net) {
      this.obstacle = new LimitError({
        code: 'process-too-large',
        message:
          'A property fails, and the rest would take a long search. Ask `EF dead` or `EF deadlock` on its own.',
      });
      this.runners = [];
    }
    if (family === 'symbolic') {
      const advice = { hint: 'Use `engine: explicit`.', settings: ['engine'] as const };
      needPlain(net?.petri ?? problem.petri(this.means), 'the symbolic engine cannot treat', advice);
    }
    this.retire(({ engine }) =>
      engine.on === 'petri'
        ? !net || (engine.needsPlain === true && net.rules.extensions !== undefined)
        : engine.on !== 'model' && net !== null,
    );
    return undefined;
  }

  /** Only an endless run can pile up tokens without limit, and no count will come to the end of them. */
  meet(obstacle: LimitError): void {
    this.obstacle = obstacle;
    if (!(obstacle instanceof UnboundedError)) return;
    const { stem: trace, loop } = obstacle.growth;
    for (const inquiry of this.inquiries.filter(({ isClosed }) => !isClosed)) {
      if (inquiry.verdict === 'mayDiverge') inquiry.settle('yes', 'explicit', () => ({ trace, loop }));
      if (inquiry.goal.kind !== 'states') continue;
      inquiry.stopped = 'max-states';
      inquiry.close();
    }
  }
}
