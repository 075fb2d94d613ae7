import { LimitError } from '../../base/errors/errors.js';
import type { SearchOptions } from '../../base/search/exploration.js';
import { stateGraph } from '../../base/search/state-graph.js';
import type { TransitionSystem } from '../../base/search/transition-system.js';
import { grouped } from '../../base/util/count.js';
import type { Ending } from '../../core/ending.js';
import type { PetriNet, Place, PlaceLiteral, Transition } from '../../core/petri-net.js';

const MOST_STATES = 100_000;

/** A state graph as a Petri net with one token: a place for each state, and a transition for each edge. */
export function stateMachineOf<State>(
  system: TransitionSystem<State> & { ending?(state: State): Ending },
  name: string,
  { monitor }: SearchOptions,
): PetriNet {
  const places: Place[] = [];
  const steps: Pick<Transition, 'name' | 'actions' | 'actors' | 'visible'>[] = [];
  const unfinished: PlaceLiteral[][] = [];
  const { first, target, found } = stateGraph(
    system,
    { maxStates: MOST_STATES, monitor },
    (id, state, sorts) => {
      if (sorts.includes('dead') && system.ending?.(state).clean === false)
        unfinished.push([{ place: id, marked: true }]);
      places.push({
        id: `p${id}`,
        name: system.show?.(state).join(' | ') ?? `p${id}`,
        tokens: Number(id === 0),
      });
    },
    ({ label, actions, actors, visible }) => (steps.push({ name: label, actions, actors, visible }), ''),
  );
  if (!found.complete || found.cut > 0) {
    throw new LimitError({
      code: 'encoding-too-large',
      message: `${name} grows without end, or has more states than the ${grouped(MOST_STATES)} that can be written as a state machine.`,
    });
  }
  const transitions: Transition[] = [];
  places.forEach((_, place) => {
    for (let edge = first[place]; edge < first[place + 1]; edge++) {
      transitions.push({
        id: `t${edge}`,
        ...steps[edge],
        inputs: [{ place, weight: 1 }],
        outputs: [{ place: target[edge], weight: 1 }],
      });
    }
  });
  return { name, places, transitions, ...(system.ending && { unfinished }) };
}
