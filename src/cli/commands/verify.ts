import type { Command } from 'commander';
import { behaviourOf, type Behaviour } from '../../analysis/models/behaviour.js';
import type { Verification } from '../../analysis/verify/verification.js';
import { verifyBehaviour } from '../../analysis/verify/verify.js';
import type { AnyModel } from '../../core/model.js';
import { monitor } from '../channel.js';
import { loadAny } from '../load.js';
import {
  ANY_FILE,
  modelCommand,
  positive,
  withAction,
  type JsonOption,
  type ModelOptions,
} from '../options.js';
import { printJson, printLines, warn } from '../output.js';
import { statusOf } from '../status.js';
import { deadLines, divergenceLines, stateLines } from '../trace.js';
import { cutAdvice, heading, settingsJson, stopLines, verdictLines } from '../verdict-lines.js';

interface VerifyOptions extends ModelOptions, JsonOption {
  readonly maxStates?: number;
  readonly maxTransitions?: number;
}

const METHODS: Readonly<Record<Verification['method'], string>> = {
  run: 'One run shows this.',
  structure: 'The Petri net has no cut or vicious transition, so every run ends.',
  'reduced-search': 'The Petri net was searched with partial-order reduction.',
  search: 'The states were searched one by one.',
  loop: 'Reduction comes back to where it was.',
  symbolic: 'The states were searched as a decision diagram.',
};

export const command = withAction(
  modelCommand(
    'verify',
    'say whether it may terminate and whether it may diverge, without visiting every state',
    ANY_FILE,
  )
    .option('--max-states <n>', 'stop, incomplete, at this many states', positive)
    .option(
      '--max-transitions <n>',
      'search the states plainly if the Petri net is larger than this',
      positive,
    ),
  async (file: string, options: VerifyOptions, self: Command) => {
    const { maxStates, maxTransitions } = options;
    const model = await loadAny(file, options, self);
    const behaviour = behaviourOf(model);
    const result = verifyBehaviour(behaviour, { maxStates, maxTransitions, monitor });
    if (options.json) printJson({ ...settingsJson(model), ...result });
    else printLines(reportLines(model, behaviour, result));
    for (const line of stopLines(result.stopped)) warn(line);
    return statusOf(result.stopped);
  },
);

function reportLines(model: AnyModel, behaviour: Behaviour, result: Verification): string[] {
  const { terminate, diverge, loop, deadlock } = result.witnesses;
  const unknown = result.mayTerminate === 'unknown' || result.mayDiverge === 'unknown';
  return [
    heading(model),
    ...verdictLines(result),
    result.stopped
      ? 'The answer is incomplete.'
      : (result.reason ?? (unknown ? cutAdvice(model) : METHODS[result.method])),
    ...deadLines(deadlock ?? terminate, behaviour),
    ...stateLines(result.deadState),
    ...divergenceLines(diverge, loop, behaviour),
  ];
}
