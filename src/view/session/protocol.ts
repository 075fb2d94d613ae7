// What the page and its workers say to each other. Every request carries all that it needs, so that work can be
// cancelled by ending the worker.
import type { NetLayout } from '../draw/net-layout.js';
import type { Path } from '../../base/search/follow.js';
import type { AnyModel } from '../../core/model.js';
import type { Diagnostic, Location } from '../../base/errors/diagnostic.js';
import type { Progress } from '../../base/search/monitor.js';
import type { PetriEncoding } from '../../core/petri-net.js';
import type { Diagnosis } from '../language/diagnose.js';
import type { Project } from './project.js';

/** What the page needs to know to lay itself out for a model. */
export interface Outline extends Diagnosis {
  readonly kind: NonNullable<AnyModel['kind']>;
  /** Whether it runs on the token machine. */
  readonly asNet: boolean;
  readonly summary: string;
}

/** The steps of a run from `start` up to `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** The drawing of the net, and where its wires run. */
export interface Picture {
  readonly svg: string;
  readonly layout: NetLayout;
}

/** One step of a run. */
export interface Entry {
  readonly label: string;
  /** A token's move, a marriage that is administrative, or any other step. */
  readonly kind: 'move' | 'hidden' | 'step';
  /** The label, or what the narrator makes of it. */
  readonly text: string;
}

/** A marriage token, as the page shows it. */
export interface TokenView {
  /** The name of the port that sent it, which no other token shares. */
  readonly origin: string;
  /** The port that it is leaving. */
  readonly port: number;
  /** The cells behind it and ahead of it, or -1 for a free port. */
  readonly leaving: number;
  readonly facing: number;
  readonly gammaStack: string;
  readonly deltaStack: string;
  readonly whereabouts: string;
  /** The label of its next move, if it can make one. */
  readonly move?: string;
}

/** A copy of a δ, with the status of each of its principal ports. */
export interface CopyView {
  readonly cell: number;
  readonly name: string;
  readonly address: string;
  readonly fate: 'unmarried' | 'joined' | 'split';
  readonly firstPort: number;
  /** For each principal port, what it is married to. */
  readonly ports: readonly ('single' | 'γ' | 'δ' | 'ε')[];
}

/** A step that can come next. */
export interface Choice {
  readonly text: string;
  /** Any administrative steps that it waits for, and then itself. */
  readonly steps: readonly string[];
  /** The origins of the tokens that marry. */
  readonly tokens: readonly string[];
}

/** A line of a term. Every second part, from the second on, is a prefix that is waited at. */
export interface TermLine {
  readonly parts: readonly string[];
  readonly moved?: boolean;
}

/** What a process has come to, and where its waiting prefixes are in the source. */
export interface TermView {
  readonly lines: readonly TermLine[];
  readonly waiting: readonly Location[];
}

/** The model after some steps. Only the token machine has tokens and copies. */
export interface Frame {
  readonly tokens: readonly TokenView[];
  readonly copies: readonly CopyView[];
  readonly choices: readonly Choice[];
  /** What is special about the state: that it is dead, cut or vicious, and for a process who waits for what. */
  readonly remarks: readonly string[];
  readonly term?: TermView;
  /** Each variable and queue, with its value. */
  readonly variables?: readonly string[];
  /** The sequence chart of a direct run, as SVG. */
  readonly chart?: string;
}

/** The reduced net. */
export interface ReductView {
  readonly text: string;
  readonly svg?: string;
  /** Why there is no drawing. */
  readonly notice?: string;
}

/** The state of the Petri net. Places and transitions are given by index. */
export interface MarkingView {
  readonly summary: string;
  readonly marked: readonly { readonly place: number; readonly name: string; readonly tokens: number }[];
  readonly enabled: readonly number[];
  /** The step that each of those takes. */
  readonly steps: readonly string[];
}

/** An event structure. With no drawing, the summary says why. */
export interface CausesView {
  readonly summary: string;
  readonly svg?: string;
}

/** A run that shows an answer, and whether it is one of the token machine. */
export interface Witness extends Path {
  readonly asNet: boolean;
}

/** The answer to one question about the model. */
export interface VerdictView {
  readonly question: string;
  /** `yes`, `no` or `unknown`, or the value of a bound. */
  readonly verdict: string;
  readonly reason?: string;
  /** The fairness that it rests on, and who starves in the loop of its witness. */
  readonly notes?: readonly string[];
  readonly witness?: Witness;
}

export type DownloadFormat = 'pnml' | 'cham' | 'maude' | 'promela' | 'svg';

export type DownloadEncoding = PetriEncoding | 'coloured';

/** What a worker can do. A `trace` has every step, and `steps` leave a token's moves out. A `sketch` is quick and rough. */
export interface Service {
  open(project: Project): Promise<Outline>;
  picture(project: Project, sketch: boolean): Promise<Picture>;
  frame(project: Project, trace: readonly string[], loop?: Span): Promise<Frame>;
  /** The entries that take these steps next. With none given, some that can be taken, if any can. */
  plan(project: Project, trace: readonly string[], steps?: readonly string[]): Promise<Entry[]>;
  /** The entries, from the start, that show what these steps lead to. */
  witness(project: Project, steps: readonly string[]): Promise<Entry[]>;
  reduct(project: Project, steps: readonly string[], sketch: boolean): Promise<ReductView>;
  petriSvg(project: Project): Promise<string>;
  marking(project: Project, steps: readonly string[]): Promise<MarkingView>;
  /** Each molecule alone, or a membrane's head and then what it holds. */
  solution(project: Project, trace: readonly string[]): Promise<string[][]>;
  causes(project: Project, steps: readonly string[]): Promise<CausesView>;
  verdicts(project: Project): Promise<VerdictView[]>;
  answers(project: Project, formula: string, fair?: boolean): Promise<VerdictView[]>;
  download(project: Project, format: DownloadFormat, encoding?: DownloadEncoding): Promise<Blob>;
}

export interface Request {
  readonly method: keyof Service;
  readonly args: readonly unknown[];
}

export type Reply =
  | { readonly kind: 'progress'; readonly progress: Progress }
  | { readonly kind: 'result'; readonly value: unknown }
  | { readonly kind: 'failure'; readonly diagnostics: readonly Diagnostic[] };
