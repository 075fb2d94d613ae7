import type { Verdict, Verdicts } from '../base/search/exploration.js';
import type { AnyModel } from '../core/model.js';
import { DEFAULT_SETTINGS } from '../core/net/settings.js';
import type { Stop } from './channel.js';
import { describeSettings } from './wording.js';
import { count } from '../base/util/count.js';
import type { Behaviour } from '../analysis/problem/behaviour.js';
import { adviceText } from './diagnostics.js';

export function verdictLines({
  mayTerminate,
  mayDiverge,
  mayDeadlock,
}: Partial<Verdicts> & { mayDeadlock?: Verdict }): string[] {
  if (!mayTerminate) return [];
  const lines = [`May terminate: ${mayTerminate}`, `May diverge:   ${mayDiverge}`];
  return mayDeadlock ? [...lines, `May deadlock:  ${mayDeadlock}`] : lines;
}

/** The file and the bounds, which are part of every answer. */
export function heading(model: AnyModel, behaviour?: Behaviour): string {
  switch (model.kind) {
    case 'petri':
      return `${model.source}: ${count(model.petri.places.length, 'place')}, ${count(model.petri.transitions.length, 'transition')}`;
    case 'cham':
      return `${model.source} (depth ${model.settings.depth}, stack ${model.settings.stack}): ${count(model.cham.rules.length, 'rule')}`;
    case 'ccs':
      return `${model.source} (agent ${model.program.agent})`;
    case 'process':
      return `${model.source} (${behaviour?.semantics === 'process' ? 'folded' : `unfold ${model.unfold}`})`;
    case 'program':
      if (behaviour?.semantics === 'rules')
        return `${model.source} (${count(model.program.rules.length, 'rule')})`;
      if (model.unfold !== undefined) return `${model.source} (unfold ${model.unfold})`;
      return `${model.source} (library, depth ${model.settings.depth}, stack ${model.settings.stack})`;
    default:
      return `${model.source} (${describeSettings(model.settings)})`;
  }
}

/** The same bounds, as keys of the JSON. */
export function settingsJson(model: AnyModel): object {
  return model.kind === 'petri' || model.kind === 'ccs' ? {} : model.settings;
}

export function cutAdvice(model: AnyModel, behaviour?: Behaviour): string {
  const growth = behaviour?.growth?.();
  if (growth) return adviceText(growth);
  if (model.kind === 'petri')
    return 'A cut transition was enabled, which proves nothing. Compile with larger bounds to see further.';
  if (model.kind === 'ccs') return 'The term grew too large, which proves nothing.';
  // A process reaches the stack bound only if that has been lowered.
  const lowered = model.settings.stack < DEFAULT_SETTINGS.stack;
  const unfolds = model.kind === 'process' || (model.kind === 'program' && model.unfold !== undefined);
  const flags = !unfolds ? '--depth or --stack' : lowered ? '--unfold or --stack' : '--unfold';
  return `A bound was reached, which proves nothing. Raise ${flags} to see further.`;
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
