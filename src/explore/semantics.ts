import { marriageSystem } from '../machine/marriage-machine.js';
import { tokenSystem } from '../machine/token-machine.js';
import type { Model } from '../net/model.js';
import { reductionSystem } from '../reduction/reduction-system.js';
import type { TransitionSystem } from './transition-system.js';

const SYSTEMS = { reduction: reductionSystem, marriages: marriageSystem, tokens: tokenSystem };

export type Semantics = 'reduction' | 'marriages' | 'tokens';

export const SEMANTICS = Object.keys(SYSTEMS) as Semantics[];

/** One of a model's three state spaces. What a state holds is private: it is known by its key and its steps. */
export function transitionSystem(
  { net, settings }: Model,
  semantics: Semantics = 'marriages',
): TransitionSystem<unknown> {
  return SYSTEMS[semantics](net, settings);
}
