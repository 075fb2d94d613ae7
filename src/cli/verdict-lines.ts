import type { AnyModel, Verdict, Verdicts } from '../index.js';
import type { Stop } from './channel.js';

export function verdictLines({
  mayTerminate,
  mayDiverge,
  mayDeadlock,
}: Partial<Verdicts> & { mayDeadlock?: Verdict }): string[] {
  if (!mayTerminate) return [];
  const lines = [`May terminate: ${mayTerminate}`, `May diverge:   ${mayDiverge}`];
  return mayDeadlock ? [...lines, `May deadlock:  ${mayDeadlock}`] : lines;
}

/** The bounds, which are part of every answer, as keys of the JSON. */
export function settingsJson(model: AnyModel): object {
  return model.kind === 'petri' || model.kind === 'ccs' ? {} : model.settings;
}

const STOP_MESSAGES: Readonly<Record<Stop, string>> = {
  'max-states': 'Incomplete: the limit on states was reached. Raise it with --max-states.',
  memory: 'Incomplete: memory ran out.',
  timeout: 'Incomplete: the time was up. Allow more with --timeout.',
  interrupted: 'Incomplete: interrupted.',
};

export function stopLines(stopped: Stop | undefined): string[] {
  return stopped ? [STOP_MESSAGES[stopped]] : [];
}
