// The findings on the fixed questions, in the shape of `micc verify --json`.
import type { StopReason, Verdict, Verdicts } from '../../base/search/exploration.js';
import type { Problem } from '../problem/problem.js';
import type { EngineFamily } from '../questions/census.js';
import type { Answer, Technique, VerdictName } from '../questions/inquiry.js';
import type { EngineOptions, Finding } from './ask.js';

/** The verdicts, with the evidence for them. */
export interface Verification extends Verdicts {
  /** For a process: whether it can get stuck other than by finishing cleanly. */
  readonly mayDeadlock?: Verdict;
  readonly witnesses: {
    /** The steps to a dead state. */
    readonly terminate?: readonly string[];
    /** The steps to a vicious circle or, if there is a `loop`, to its start. */
    readonly diverge?: readonly string[];
    /** Steps that bring back all that they consume, and so can be taken for ever. */
    readonly loop?: readonly string[];
    /** For a process: the steps to a deadlock or, if that is unknown, to a state where it cannot be told. */
    readonly deadlock?: readonly string[];
  };
  /** The answers to the properties that the model's file states. */
  readonly properties?: readonly Answer[];
  /** The dearest method that it took. */
  readonly method: (typeof METHODS)[number];
  /** `symbolic` if that engine was asked for, or gave some verdict. */
  readonly engine?: EngineFamily;
  /** For a Petri net or a chemical machine: the dead state that `terminate` leads to. */
  readonly deadState?: readonly string[];
  /** Why a verdict is unknown, where neither a bound nor `stopped` says it. */
  readonly reason?: string;
  /** Present if a verdict is unknown because the search ended early. */
  readonly stopped?: StopReason;
}

const METHODS = ['run', 'structure', 'reduced-search', 'search', 'symbolic', 'loop'] as const;

/** The verdicts that there are on such a problem. */
export function verdictsFor(problem: Problem): VerdictName[] {
  return problem.ending ? ['mayTerminate', 'mayDiverge', 'mayDeadlock'] : ['mayTerminate', 'mayDiverge'];
}

/** Reads the findings on `verdictsFor`. */
export function verificationOf(findings: readonly Finding[], options: EngineOptions = {}): Verification {
  const [terminate, diverge] = findings;
  const deadlock = findings.at(2);
  const methods = findings.flatMap(({ technique }) => (technique ? methodOf(technique) : []));
  const open = findings.find(({ stopped }) => stopped);
  const { run } = terminate;
  const witnesses = {
    terminate: terminate.witness?.trace,
    diverge: diverge.witness?.trace,
    loop: diverge.witness?.loop,
    deadlock: deadlock?.witness?.trace,
  };
  return withoutGaps({
    mayTerminate: terminate.answer as Verdict,
    mayDiverge: diverge.answer as Verdict,
    mayDeadlock: deadlock?.answer as Verdict | undefined,
    witnesses: withoutGaps(witnesses),
    method: METHODS.findLast((method) => methods.includes(method)) ?? 'search',
    engine: familyOf(findings, options),
    deadState: run && !run.problem.machine && run.problem.model.kind !== 'process' ? run.state : undefined,
    reason: open?.reason?.message,
    stopped: open?.stopped,
  });
}

/** `symbolic` if that family was asked for, or gave some answer. */
export function familyOf(findings: readonly Answer[], { engine }: EngineOptions): EngineFamily {
  return engine === 'symbolic' || findings.some(({ technique }) => technique === 'symbolic')
    ? 'symbolic'
    : 'explicit';
}

/** A finding as plain data. */
export function answerOf({ id, answer, technique, witness, atLeast, proof, assumes }: Finding): Answer {
  return withoutGaps({ id, answer, technique, witness, atLeast, proof, assumes });
}

function methodOf(technique: Technique): Verification['method'] {
  return (
    METHODS.find((method) => method === technique) ??
    (technique === 'random-walk' ? 'run' : technique === 'state-equation' ? 'structure' : 'search')
  );
}

function withoutGaps<Value extends object>(value: Value): Value {
  return Object.fromEntries(Object.entries(value).filter(([, part]) => part !== undefined)) as Value;
}
