// The one shape of a run: a witness, a random run, or a trace that was replayed.
import { followPath, type Followed, type Path } from '../../base/search/follow.js';
import { isDead } from '../../base/search/transition-system.js';
import type { Ending } from '../../core/ending.js';
import { toldSteps, type Model } from '../../core/model.js';
import { isMoveLabel } from '../../core/net/labels.js';
import type { Net } from '../../core/net/net.js';
import type { Snapshot } from '../../core/process/observer.js';
import { netAfter } from '../../core/reduction/reduct.js';
import { hasLabel } from '../problem/distinct-steps.js';
import type { Problem } from '../problem/problem.js';
import type { Witness } from '../questions/witness.js';

/** One step of a run. */
export interface RunStep {
  /** What the model knows it by. A trace is a list of these, and `replay` takes one. */
  readonly id: string;
  /** The step in the user's terms. An administrative step has none. */
  readonly label: string | undefined;
  /** The threads, cells or agents that take it. */
  readonly actors: readonly string[];
}

/** What is known of the last state without following the steps. */
export interface RunEnd extends Pick<Witness, 'ending'> {
  /** The state, as `show` gives it. */
  readonly state?: readonly string[];
}

/** Some steps from the initial state, and perhaps a loop. Nothing is worked out until it is asked for. */
export class Run implements Path {
  readonly trace: readonly string[];
  readonly loop: readonly string[] | undefined;
  private followed: Followed<unknown> | undefined;

  constructor(
    readonly problem: Problem,
    private readonly known: Path & RunEnd,
  ) {
    this.trace = known.trace;
    this.loop = known.loop;
  }

  /** The steps of the trace, and then those of the loop. */
  get steps(): RunStep[] {
    const { problem } = this;
    return [...this.trace, ...(this.loop ?? [])].map((id, at) => ({
      id,
      label: problem.tell(id),
      actors: problem.actorsOf?.(id) ?? this.follow().links[at].step.actors ?? [],
    }));
  }

  /** The trace and the loop in the user's terms, without the administrative steps. */
  get told(): Path {
    const { problem, trace, loop } = this;
    return { trace: toldSteps(trace, problem), loop: loop && toldSteps(loop, problem) };
  }

  /** Present if it matters that the run ends in a dead state, or in a vicious circle. */
  get end(): Witness['ending'] {
    return this.known.ending;
  }

  /** The parts of the last state, for a model that can show them. A net's machine cannot. */
  get state(): readonly string[] | undefined {
    const { problem, known } = this;
    if (known.state) return known.state;
    if (problem.machine) return this.end === 'dead' ? problem.normalForm?.(this.trace) : undefined;
    return problem.system().show?.(this.follow().state);
  }

  /** For a folded process: the threads, messages, variables and queues of the last state. */
  get snapshot(): Snapshot | undefined {
    return this.problem.snapshot?.(this.follow().state);
  }

  /** For a process that ends dead: whether it has finished, and who still waits. */
  get ending(): Ending | undefined {
    return this.end === 'dead' ? this.problem.ending?.(this.trace) : undefined;
  }

  /** Each step as the system takes it, with the state after it. @internal */
  follow(): Followed<unknown> {
    const system = this.problem.system();
    const fits = this.end === 'dead' ? (state: unknown): boolean => isDead(system.expand(state)) : undefined;
    return (this.followed ??= followPath(system, this, {
      fits,
      names: this.problem.distinct ? hasLabel : undefined,
    }));
  }

  toJSON(): Path {
    return { trace: this.trace, loop: this.loop };
  }
}

/** The net that reduction makes of a run of a net's machine. */
export function reductAfter({ problem, trace, loop = [] }: Run): Net {
  const { net, settings } = problem.machine as Model;
  return netAfter(
    net,
    settings,
    [...trace, ...loop].filter((id) => !isMoveLabel(id)),
  );
}
