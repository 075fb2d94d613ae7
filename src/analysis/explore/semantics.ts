import { marriageSystem } from '../../core/machine/marriage-machine.js';
import { tokenSystem } from '../../core/machine/token-machine.js';
import type { Model } from '../../core/model.js';
import { reductionSystem } from '../../core/reduction/reduction-system.js';
import type { TransitionSystem } from '../../base/search/transition-system.js';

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
