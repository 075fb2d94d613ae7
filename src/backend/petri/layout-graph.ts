import { Groups } from '../../base/util/groups.js';
import type { PetriNet } from '../../core/petri-net.js';

/** Each node's neighbours along arcs of either direction. The places are numbered first, then the transitions. */
export function neighboursOf({ places, transitions }: PetriNet): Groups {
  return new Groups(places.length + transitions.length, (add) => {
    transitions.forEach(({ inputs, outputs }, index) => {
      for (const arcs of [inputs, outputs]) {
        for (const { place } of arcs) {
          add(place, places.length + index);
          add(places.length + index, place);
        }
      }
    });
  });
}

/** Every node, in an order that keeps neighbours close and each connected part together. */
export function depthFirstOrder(neighbours: Groups): Int32Array {
  const order = new Int32Array(neighbours.count);
  const path = new Int32Array(neighbours.count);
  const tried = new Int32Array(neighbours.count).fill(-1);
  let found = 0;
  let depth = 0;
  const enter = (node: number): void => {
    if (tried[node] >= 0) return;
    tried[node] = 0;
    order[found++] = path[depth++] = node;
  };
  for (let root = 0; root < neighbours.count; root++) {
    enter(root);
    while (depth > 0) {
      const node = path[depth - 1];
      if (tried[node] < neighbours.size(node)) enter(neighbours.item(node, tried[node]++));
      else depth--;
    }
  }
  return order;
}

/**
 * Each node's column: the round in which it is first reached if firing takes no token away.
 * Places get even columns and transitions odd ones.
 */
export function firingRounds({ places, transitions }: PetriNet): Int32Array {
  const consumers = new Groups(places.length, (add) =>
    transitions.forEach(({ inputs }, index) => inputs.forEach(({ place }) => add(place, index))),
  );
  const rounds = new Int32Array(places.length + transitions.length).fill(-1);
  const missing = new Int32Array(transitions.length).map((_, index) => transitions[index].inputs.length);
  const queue = new Int32Array(places.length);
  let head = 0;
  let tail = 0;

  const reach = (place: number, round: number): void => {
    if (rounds[place] >= 0) return;
    rounds[place] = round;
    queue[tail++] = place;
  };
  const fire = (index: number): void => {
    const { inputs, outputs } = transitions[index];
    const round = inputs.reduce((latest, { place }) => Math.max(latest, rounds[place]), 0) + 1;
    rounds[places.length + index] = round;
    for (const { place } of outputs) reach(place, round + 1);
  };
  const spread = (): void => {
    while (head < tail) {
      const place = queue[head++];
      for (let at = 0; at < consumers.size(place); at++) {
        if (--missing[consumers.item(place, at)] === 0) fire(consumers.item(place, at));
      }
    }
  };

  places.forEach(({ tokens }, place) => tokens > 0 && reach(place, 0));
  transitions.forEach(({ inputs }, index) => inputs.length === 0 && fire(index));
  spread();
  // What can never be marked still has to stand somewhere.
  for (let place = 0; place < places.length; place++) {
    reach(place, 0);
    spread();
  }
  // A token that waits for its first use is drawn just before that use.
  for (let place = 0; place < places.length; place++) {
    if (rounds[place] > 0 || consumers.size(place) === 0) continue;
    const uses = consumers.view(place);
    rounds[place] =
      uses.reduce((first, index) => Math.min(first, rounds[places.length + index]), Infinity) - 1;
  }
  return rounds;
}
