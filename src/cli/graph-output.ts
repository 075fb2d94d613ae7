import type { Behaviour } from '../analysis/problem/behaviour.js';
import { autChunks, type AutOptions } from '../backend/aldebaran/aut.js';
import { InputError } from '../base/errors/errors.js';
import { writeOutputs } from './output.js';

/** Writes the whole state graph, or nothing. A step that the user would not be told of is `tau`. */
export function writeGraph(path: string, behaviour: Behaviour, options: AutOptions): void {
  if (path !== '-' && !path.toLowerCase().endsWith('.aut')) {
    throw new InputError({
      code: 'usage',
      message: `explore writes a state graph as .aut, and ${path} is not named so.`,
      hint: 'For a picture, use `micc draw --states`.',
    });
  }
  writeOutputs({ path, chunks: autChunks(behaviour.system(), (label) => behaviour.tell(label), options) });
}
