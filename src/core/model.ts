import type { Net } from './net/net.js';
import { settingsOf, type Settings } from './net/settings.js';
import type { Diagnostic } from '../base/errors/diagnostic.js';
import type { AgentNet } from './agents/agent-net.js';
import type { Program as AgentProgram, Rule } from './agents/program.js';
import type { Reduct } from './reduction/reduct.js';
import type { Bounds, Cham } from './cham.js';
import type { Fairness } from './fairness.js';
import type { Property, Question } from './formula.js';
import type { PetriNet } from './petri-net.js';
import type { ProcessData, Program } from './process/program.js';
import type { Ending } from './ending.js';
import type { ProcessSettings } from './process/process-system.js';
import type { ThreadRun } from './process/threads.js';
import type { SymmetricNet } from './symmetric-net.js';
import type { CcsProgram } from './ccs/terms.js';

/** What a file means. `analysis/problem` reads one, and says what each kind can do. */
export type AnyModel = InteractionModel | CcsModel | PetriModel | ChamModel;

/** The kinds that are an interaction net or become one. */
export type InteractionModel = NetModel | ProcessModel | ProgramModel;

/** What every kind of model has. */
export interface Sourced {
  /** The name of the file that it came from. */
  readonly source: string;
  /** What is probably a mistake in it. */
  readonly warnings?: readonly Diagnostic[];
  /** The properties that its file states. */
  readonly properties?: readonly Property[];
  /** The integers that formulas about it may call by name. */
  readonly constants?: ReadonlyMap<string, number>;
  /** For a process: the variables and queues that they may mention. */
  readonly data?: ProcessData;
  /** What its file assumes of endless runs. */
  readonly fairness?: Fairness;
}

/** A model that is a net or becomes one: the net, how to run it, and how to speak of it. */
export interface Model extends Sourced {
  readonly net: Net;
  readonly settings: Settings;
  /** Present when the net encodes something else, such as a process. */
  readonly narrator?: Narrator;
}

/** A net of combinators. It is the one kind whose tag may be left out. */
export interface NetModel extends Model {
  readonly kind?: 'net';
}

/** A process. Its net is made when first asked for, and has a depth bound of 0: the only splits stand for calls past the unfolding bound. */
export interface ProcessModel extends Model {
  readonly kind: 'process';
  readonly narrator: ThreadNarrator;
  readonly unfold: number;
  /** Whether `unfold` was given, which asks for the net. @internal */
  readonly unfolded: boolean;
  /** @internal */
  readonly program: Program;
  /** @internal */
  readonly folding: ProcessSettings;
  /** Which threads and prefixes take the step with this label, unless it is administrative. @internal */
  identify(label: string): string | undefined;
  /** The same process, in states that keep all that these questions count. @internal */
  observing(questions: readonly Question[]): ProcessModel;
}

/** Agents and rules. Its net is its translation, made when first asked for. Unfolded, that has a depth bound of 0. */
export interface ProgramModel extends Model {
  readonly kind: 'program';
  readonly program: AgentProgram;
  /** @internal */
  readonly narrator: AgentNarrator;
  /** Undefined if it is translated by library. */
  readonly unfold: number | undefined;
  /** Whether `unfold` or `library` was given, which asks for the translation. @internal */
  readonly translated: boolean;
}

/** An agent of CCS. */
export interface CcsModel extends Sourced {
  readonly kind: 'ccs';
  /** @internal */
  readonly program: CcsProgram;
}

/** A place/transition net. */
export interface PetriModel extends Sourced {
  readonly kind: 'petri';
  readonly petri: PetriNet;
  /** Present if the file is a symmetric net. `petri` then grounds it when first asked for, and may throw a `LimitError`. */
  readonly coloured?: SymmetricNet;
}

/** A chemical machine, with the bounds to run it under. */
export interface ChamModel extends Sourced {
  readonly kind: 'cham';
  readonly cham: Cham;
  readonly settings: Bounds;
}

export function hasNet(model: AnyModel): model is InteractionModel {
  return model.kind !== 'petri' && model.kind !== 'cham' && model.kind !== 'ccs';
}

/** A model of a plain net. Settings that are left out take their defaults. */
export function modelOf(net: Net, settings: Partial<Settings> = {}, source = net.name): NetModel {
  return { kind: 'net', source, net, settings: settingsOf(settings) };
}

/** Tells steps and dead states in the user's terms. */
export interface Wording {
  /** What the step with this label means, or undefined if it is administrative. */
  tell(label: string): string | undefined;
  /** For a process: how things stand in the dead state that these steps lead to. */
  ending?(trace: readonly string[]): Ending;
  /** For a translated program: the net of agents in the dead state that these steps lead to, a statement a line. */
  normalForm?(trace: readonly string[]): string[] | undefined;
}

/** The wording of a net that encodes something else. The order of a trace's steps does not matter to it. */
export interface Narrator extends Wording {
  ending(trace: readonly string[]): Ending;
  /** A dead state is a deadlock if all the facts of some one clause hold, and else a clean finish. */
  readonly unfinished: readonly (readonly Fact[])[];
  /** The clauses from this one on leave it undecided. */
  readonly undecidedFrom?: number;
}

/** The wording of a process's net. */
export interface ThreadNarrator extends Narrator {
  /** Each `x` for which this step makes `enabled(x)` hold. @internal */
  actionsOf(label: string): string[];
  /** What this step, or with no label the start, adds to `count(X)` for each X. @internal */
  balanceOf(label?: string): Map<string, number>;
  /** The threads that take these steps. @internal */
  follow(trace: readonly string[]): ThreadRun;
}

/** The wording of a translated program. @internal */
export interface AgentNarrator extends Narrator {
  normalForm(trace: readonly string[]): string[];
  /** The rule that a step of the net applies, unless the step is administrative. */
  ruleOf(label: string): Rule | undefined;
  /** The net of agents that a reduct stands for, unless it is in the middle of an interaction. */
  agentsIn(reduct: Reduct): AgentNet | undefined;
  /** Whether an interaction has gone past the unfolding bound, or had no rule. */
  isTrapped(reduct: Reduct): boolean;
}

/** That the δ with this label is married, or that the marriage with this label has happened; or the denial. */
export type Fact =
  { readonly married: string; readonly holds: boolean } | { readonly step: string; readonly holds: boolean };

/** The steps that a person is told of: for a process, those that are not administrative. */
export function toldSteps(trace: readonly string[], wording?: Wording): readonly string[] {
  return wording ? trace.flatMap((label) => wording.tell(label) ?? []) : trace;
}
