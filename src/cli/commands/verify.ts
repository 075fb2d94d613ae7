import type { Model } from '../../core/model.js';
import { verifyDeadlock, type DeadlockVerdict } from '../../analysis/verify/deadlock.js';
import { verify, type Verification } from '../../analysis/verify/verify.js';
import { monitor } from '../channel.js';
import { loadModel } from '../load.js';
import { modelCommand, positive, withAction, type JsonOption, type ModelOptions } from '../options.js';
import { printJson, printLines, warn } from '../output.js';
import { statusOf } from '../status.js';
import { deadLines, traceLines, witnessLines } from '../trace.js';
import { cutAdvice, heading, stopLines, verdictLines } from '../verdict-lines.js';

interface VerifyOptions extends ModelOptions, JsonOption {
  readonly maxStates?: number;
  readonly maxTransitions?: number;
}

const METHODS: Readonly<Record<Verification['method'], string>> = {
  run: 'One run shows this.',
  structure: 'The Petri net has no cut or vicious transition, so every run ends.',
  'reduced-search': 'The Petri net was searched with partial-order reduction.',
  search: 'The Petri net is too large, so the states were searched one by one.',
  loop: 'Reduction comes back to where it was.',
};

export const command = withAction(
  modelCommand(
    'verify',
    'say whether it may terminate and whether it may diverge, without visiting every state',
  )
    .option('--max-states <n>', 'stop, incomplete, at this many states', positive)
    .option(
      '--max-transitions <n>',
      'search the states plainly if the Petri net is larger than this',
      positive,
    ),
  async (file: string, options: VerifyOptions) => {
    const { maxStates, maxTransitions } = options;
    const model = await loadModel(file, options);
    const verdicts = verify(model.net, model.settings, { maxStates, maxTransitions, monitor });
    const deadlock =
      model.narrator && !verdicts.stopped
        ? verifyDeadlock(model, { maxStates, maxTransitions, monitor })
        : undefined;
    const result = { ...verdicts, stopped: verdicts.stopped ?? deadlock?.stopped };
    const witnesses = { ...result.witnesses, deadlock: deadlock?.witness };
    if (options.json)
      printJson({ ...model.settings, mayDeadlock: deadlock?.mayDeadlock, ...result, witnesses });
    else printLines(reportLines(model, result, deadlock));
    for (const line of stopLines(result.stopped)) warn(line);
    return statusOf(result.stopped);
  },
);

function reportLines(model: Model, result: Verification, deadlock: DeadlockVerdict | undefined): string[] {
  const { terminate, diverge, loop } = result.witnesses;
  const unknown = result.mayTerminate === 'unknown' || result.mayDiverge === 'unknown';
  return [
    heading(model),
    ...verdictLines({ ...result, ...deadlock }),
    result.stopped ? 'The answer is incomplete.' : unknown ? cutAdvice(model) : METHODS[result.method],
    ...(deadlock?.complete === false && !deadlock.stopped
      ? ['The search for a deadlock gave up. Raise --max-states, or use `micc explore`.']
      : []),
    ...deadLines(deadlock?.witness ?? terminate, model.narrator),
    ...witnessLines(loop ? 'A loop' : 'A vicious circle', diverge, model.narrator),
    ...(loop
      ? ['These steps rebuild all that they consume, and so can be taken for ever:', ...traceLines(loop)]
      : []),
  ];
}
