import type { StopReason, Verdict, Verdicts } from '../base/search/exploration.js';
import type { Model } from '../core/model.js';
import { DEFAULT_SETTINGS } from '../core/net/settings.js';
import { describeSettings } from './wording.js';

export function verdictLines({
  mayTerminate,
  mayDiverge,
  mayDeadlock,
}: Verdicts & { mayDeadlock?: Verdict }): string[] {
  const lines = [`May terminate: ${mayTerminate}`, `May diverge:   ${mayDiverge}`];
  return mayDeadlock ? [...lines, `May deadlock:  ${mayDeadlock}`] : lines;
}

/** The file and the bounds, which are part of every answer. */
export function heading(model: Model): string {
  return `${model.source} (${'unfold' in model ? `unfold ${model.unfold}` : describeSettings(model.settings)})`;
}

export function cutAdvice(model?: Model): string {
  // A process reaches the stack bound only if that has been lowered.
  const lowered = model && model.settings.stack < DEFAULT_SETTINGS.stack;
  const flags = !model?.narrator ? '--depth or --stack' : lowered ? '--unfold or --stack' : '--unfold';
  return `A bound was reached, which proves nothing. Raise ${flags} to see further.`;
}

const STOP_MESSAGES: Readonly<Record<StopReason, string>> = {
  'max-states': 'Incomplete: the limit on states was reached. Raise it with --max-states.',
  memory: 'Incomplete: memory ran out.',
  interrupted: 'Incomplete: interrupted.',
};

export function stopLines(stopped: StopReason | undefined): string[] {
  return stopped ? [STOP_MESSAGES[stopped]] : [];
}
