import type { Behaviour } from '../analysis/problem/behaviour.js';
import { autChunks } from '../backend/aldebaran/aut.js';
import { InputError, InterruptedError, LimitError } from '../base/errors/errors.js';
import type { SearchOptions } from '../base/search/exploration.js';
import { stateGraph } from '../base/search/state-graph.js';
import type { Step } from '../base/search/transition-system.js';
import { grouped } from '../base/util/count.js';
import { writeOutputs } from './output.js';

/** Writes the whole state graph, or nothing. A step that the user would not be told of is `tau`. */
export function writeGraph(path: string, behaviour: Behaviour, options: SearchOptions): void {
  if (path !== '-' && !path.toLowerCase().endsWith('.aut')) {
    throw new InputError({
      code: 'usage',
      message: `explore writes a state graph as .aut, and ${path} is not named so.`,
      hint: 'For a picture, use `micc draw --states`.',
    });
  }
  const labelOf = (step: Step<unknown>): string =>
    (step.kind === 'silent' ? undefined : (step.visible ?? behaviour.tell(step.label))) ?? 'tau';
  const graph = stateGraph(behaviour.system(), options, undefined, labelOf);
  if (graph.found.stopped === 'interrupted') throw new InterruptedError();
  if (graph.found.stopped) {
    throw new LimitError({
      code: 'encoding-too-large',
      message: `The state graph has more than ${grouped(graph.found.states)} states, so it is not written.`,
      hint: 'Raise `maxStates`.',
      settings: ['maxStates'],
    });
  }
  writeOutputs({ path, chunks: autChunks(graph) });
}
