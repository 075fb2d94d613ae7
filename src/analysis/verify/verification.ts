import type { EncodingOptions } from '../../backend/petri-encoding/limits.js';
import type { StopReason, Verdict, Verdicts } from '../../base/search/exploration.js';
import type { Semantics } from '../problem/semantics.js';
import type { Answer } from '../questions/inquiry.js';
import type { Engine, EngineOptions } from '../symbolic/engine.js';

export interface VerifyOptions extends EngineOptions, EncodingOptions {
  /** For a process, which of its semantics to decide. */
  readonly semantics?: Semantics;
}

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
  /** The last method that it took. */
  readonly method: 'run' | 'structure' | 'reduced-search' | 'search' | 'loop' | 'symbolic';
  /** `symbolic` if that engine was asked for, or gave some verdict. */
  readonly engine?: Engine;
  /** For a Petri net or a chemical machine: the dead state that `terminate` leads to. */
  readonly deadState?: readonly string[];
  /** Why a verdict is unknown, where neither a bound nor `stopped` says it. */
  readonly reason?: string;
  /** Present if a verdict is unknown because the search ended early. */
  readonly stopped?: StopReason;
}
