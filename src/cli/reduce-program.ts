// `micc reduce` for a program of agents.
import {
  findProgramNormalForms,
  InterruptedError,
  printProgram,
  programChunks,
  reduceProgram,
  type Program,
  type ReduceProgramOptions,
} from '../index.js';
import { count } from '../base/util/count.js';
import { monitor } from './channel.js';
import { memoryAllowance } from './memory.js';
import type { JsonOption } from './options.js';
import { printJson, warn } from './output.js';
import { MOST_UNFINISHED_CELLS, printEnd, printNormalForms, whyStopped } from './reduce-lines.js';
import { statusOf, type Status } from './status.js';

export function reduceProgramOnce(
  program: Program,
  { seed, maxSteps, maxCells, json }: ReduceProgramOptions & JsonOption,
): Status {
  const run = reduceProgram(program, { seed, maxSteps, maxCells, maxBytes: memoryAllowance(), monitor });
  const { stopped, steps, size } = run;
  const net = stopped && size > MOST_UNFINISHED_CELLS ? undefined : run.net();
  if (json) {
    const text = net ? printProgram(program, net) : null;
    printJson({
      net: text,
      normal: !stopped,
      complete: !stopped,
      stopped,
      cut: false,
      vicious: false,
      steps,
      interactions: steps,
    });
  } else if (net) printEnd(programChunks(program, net), stopped);

  const taken = count(steps, 'interaction');
  if (stopped) warn(`Incomplete: ${whyStopped(stopped)}\nIt took ${taken}.`);
  else if (!json) warn(`A normal form, after ${taken}.`);
  if (!net) warn(`The net has ${count(size, 'agent')} by now, too many to print.`);
  return statusOf(stopped);
}

export function reduceProgramAll(
  program: Program,
  { maxStates, json }: { maxStates: number } & JsonOption,
): Status {
  const found = findProgramNormalForms(program, { maxStates, maxBytes: memoryAllowance(), monitor });
  const { stopped, states, complete } = found;
  const texts = found.normalForms.map((net) => printProgram(program, net));
  if (json) printJson({ ...found, normalForms: texts, cut: false, vicious: false });
  else printNormalForms(texts, complete);
  if (stopped === 'max-states')
    warn(`Incomplete: the search reached its limit of ${count(states, 'state')}. Raise --max-states.`);
  else if (stopped === 'max-steps' || stopped === 'max-cells')
    warn('Incomplete: a run goes on and on, and may never stop. Leave out --all to follow one further.');
  else if (stopped) warn(`Incomplete: ${whyStopped(stopped)}`);
  return statusOf(stopped);
}

/** Every normal form as .mic, for a program whose states have all been visited. */
export function normalFormTexts(program: Program): string[] {
  const { normalForms, complete } = findProgramNormalForms(program, { monitor });
  if (!complete) throw new InterruptedError();
  return normalForms.map((net) => printProgram(program, net));
}
