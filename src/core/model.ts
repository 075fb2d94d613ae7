import type { Net } from './net/net.js';
import { settingsOf, type Settings } from './net/settings.js';

/** What a front end hands to the rest: a net, how to run it, and how to speak of it. */
export interface Model {
  /** The name of the file that it came from. */
  readonly source: string;
  readonly net: Net;
  readonly settings: Settings;
  /** Present when the net encodes something else, such as a process. */
  readonly narrator?: Narrator;
}

/** A model of a plain net. Settings that are left out take their defaults. */
export function modelOf(net: Net, settings: Partial<Settings> = {}, source = net.name): Model {
  return { source, net, settings: settingsOf(settings) };
}

/** Tells a net's steps in the terms of what it encodes. */
export interface Narrator {
  /** What the step with this label means, or undefined if it is administrative. */
  tell(label: string): string | undefined;
  /** How things stand in the dead state that these steps lead to. Their order does not matter. */
  ending(trace: readonly string[]): Ending;
  /** A dead state is a deadlock if all the facts of some one clause hold, and else a clean finish. */
  readonly unfinished: readonly (readonly Fact[])[];
}

/** That the δ with this label is married, or that the marriage with this label has happened; or the denial. */
export type Fact =
  { readonly married: string; readonly holds: boolean } | { readonly step: string; readonly holds: boolean };

/** A dead state, in the terms of a process. */
export interface Ending {
  /** True for a clean finish, false for a deadlock. */
  readonly clean: boolean;
  /** The outputs on offer on free names, sorted. */
  readonly offers: readonly string[];
  /** Who is waiting for what, a line each. */
  readonly waiting: readonly string[];
}

/** The steps that a person is told of: for a process, those that are not administrative. */
export function toldSteps(trace: readonly string[], narrator?: Narrator): readonly string[] {
  return narrator ? trace.flatMap((label) => narrator.tell(label) ?? []) : trace;
}
