import type { StopReason, Verdict, Verdicts } from '../explore/exploration.js';
import type { Model } from '../net/model.js';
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

export function cutAdvice({ narrator }: Pick<Model, 'narrator'>): string {
  return `A bound was reached, which proves nothing. Raise ${narrator ? '--unfold' : '--depth or --stack'} to see further.`;
}

const STOP_MESSAGES: Readonly<Record<StopReason, string>> = {
  'max-states': 'Incomplete: the limit on states was reached. Raise it with --max-states.',
  memory: 'Incomplete: memory ran out.',
  interrupted: 'Incomplete: interrupted.',
};

export function stopLines(stopped: StopReason | undefined): string[] {
  return stopped ? [STOP_MESSAGES[stopped]] : [];
}
