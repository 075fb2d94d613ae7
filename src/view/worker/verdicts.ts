import type { Verdict } from '../../base/search/exploration.js';
import { explore } from '../../analysis/explore/explore.js';
import type { Monitor } from '../../base/search/monitor.js';
import type { InteractionModel } from '../../core/model.js';
import { verify } from '../../analysis/verify/verify.js';
import { count } from '../../base/util/count.js';
import type { VerdictView } from '../playground/protocol.js';
import { tell } from './marriages.js';

/** Fewer than the command line visits, since a browser has less memory to give. */
const MAX_STATES = 1_000_000;
/** A short search is worth making for a shortest witness, which is the easiest to follow. */
const SHORTEST_WITNESS_STATES = 20_000;

/** Whether the model may terminate and whether it may diverge; for a process, first, whether it may deadlock. */
export function verdictsOn(model: InteractionModel, monitor?: Monitor): VerdictView[] {
  const options = { maxStates: MAX_STATES, monitor };
  const isProcess = model.kind === 'process';
  const after = (trace: readonly string[]): string => {
    const steps = trace.filter((label) => tell(model, label) !== undefined).length;
    return steps === 0 ? 'from the start' : `after ${count(steps, 'step')}`;
  };
  const answer = (
    question: string,
    verdict: Verdict,
    witness: readonly string[] | undefined,
    reasons: { yes: string; no: string; stopped: unknown },
  ): VerdictView => {
    const unknown = reasons.stopped
      ? 'There are too many states to search here.'
      : 'A bound was reached, which proves nothing.';
    const reason = witness ? `${reasons.yes} ${after(witness)}.` : verdict === 'no' ? reasons.no : unknown;
    return { question, verdict, reason, witness };
  };

  const { mayTerminate, mayDiverge, witnesses, stopped } = verify(model.net, model.settings, options);
  const { diverge, loop } = witnesses;
  const found = explore(
    model,
    'marriages',
    isProcess ? options : { maxStates: SHORTEST_WITNESS_STATES, monitor },
  );
  const terminate = mayTerminate === 'yes' ? (found.witnesses.dead ?? witnesses.terminate) : undefined;
  const terminates = answer('May terminate', mayTerminate, terminate, {
    yes: 'A dead state',
    no: 'No dead state can be reached.',
    stopped,
  });
  const diverges = answer('May diverge', mayDiverge, diverge, {
    yes: loop ? 'A loop that can go on for ever,' : 'A vicious circle',
    no: 'Every run ends.',
    stopped,
  });
  const verdicts = [terminates, diverge && loop ? { ...diverges, witness: [...diverge, ...loop] } : diverges];
  if (!isProcess) return verdicts;

  const deadlock = found.endings?.find(({ clean }) => !clean)?.trace;
  const reasons = { yes: 'A deadlock', no: 'Every run finishes cleanly.', stopped: found.stopped };
  return [answer('May deadlock', found.mayDeadlock ?? 'unknown', deadlock, reasons), ...verdicts];
}
