// What the page and its workers say to each other. Every request carries all that it needs, so that work can be
// cancelled by ending the worker.
import type { NetLayout } from '../draw/net-layout.js';
import type { Diagnostic } from '../../base/errors/diagnostic.js';
import type { Verdict } from '../../base/search/exploration.js';
import type { Progress } from '../../base/search/monitor.js';
import type { Project } from './project.js';

/** The drawing of the net, and where its wires run. */
export interface Picture {
  readonly svg: string;
  readonly layout: NetLayout;
}

/** One step of the token machine. */
export interface Entry {
  readonly label: string;
  /** A `hidden` step is a marriage that the narrator calls administrative. */
  readonly kind: 'move' | 'marriage' | 'hidden';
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

/** A marriage that can come next. */
export interface Choice {
  readonly text: string;
  /** The marriages to make: any administrative ones that it waits for, and then itself. */
  readonly marriages: readonly string[];
  /** The origins of the tokens that marry. */
  readonly tokens: readonly string[];
}

/** The machine after some steps. */
export interface Frame {
  readonly tokens: readonly TokenView[];
  readonly copies: readonly CopyView[];
  readonly choices: readonly Choice[];
  /** What is special about the state: that it is dead, cut or vicious, and for a process who waits for what. */
  readonly remarks: readonly string[];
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
  readonly marked: readonly { readonly place: number; readonly name: string }[];
  readonly enabled: readonly number[];
}

/** The answer to one question about the model. */
export interface VerdictView {
  readonly question: string;
  readonly verdict: Verdict;
  readonly reason: string;
  /** Marriages that show it. */
  readonly witness?: readonly string[];
}

export type DownloadFormat = 'pnml' | 'cham' | 'svg';

/** What a worker can do. A `trace` holds the labels of moves and marriages; `marriages` those of marriages only. */
export interface Service {
  /** Reads the project, and says how large its net is. */
  open(project: Project): string;
  picture(project: Project): Promise<Picture>;
  frame(project: Project, trace: readonly string[]): Frame;
  /** The steps that make these marriages next. With none given, some steps that can be taken, if any can. */
  plan(project: Project, trace: readonly string[], marriages?: readonly string[]): Entry[];
  /** The steps, from the start, that show what these marriages lead to. */
  witness(project: Project, marriages: readonly string[]): Entry[];
  reduct(project: Project, marriages: readonly string[]): Promise<ReductView>;
  petriSvg(project: Project): Promise<string>;
  marking(project: Project, marriages: readonly string[]): MarkingView;
  solution(project: Project, trace: readonly string[]): string[];
  verdicts(project: Project): VerdictView[];
  download(project: Project, format: DownloadFormat): Promise<Blob>;
}

export interface Request {
  readonly method: keyof Service;
  readonly args: readonly unknown[];
}

export type Reply =
  | { readonly kind: 'progress'; readonly progress: Progress }
  | { readonly kind: 'result'; readonly value: unknown }
  | { readonly kind: 'failure'; readonly diagnostics: readonly Diagnostic[] };
