// The sets of servers that can wait for each other in a circle, for exports that state deadlock as a formula.
import { strongComponents } from '../../base/search/cycles.js';
import { digraphOf } from '../../base/search/state-graph.js';

const MOST_STEPS = 200_000;
const MOST_CIRCLES = 2000;

/**
 * The circles of a graph that have no shortcut and whose nodes can all be there together. Past a limit on their
 * number it gives each node that lies on any circle, alone, which errs on the side of doubt.
 */
export function circlesIn(
  edges: readonly (readonly number[])[],
  together: (one: number, other: number) => boolean,
): number[][] {
  const onward = edges.map((targets, node) =>
    targets.filter((target) => target !== node && together(node, target)),
  );
  const component = strongComponents(digraphOf(onward));
  const inside = onward.map((targets, node) =>
    targets.filter((target) => component[target] === component[node]),
  );
  const backward = inside.map((): number[] => []);
  inside.forEach((targets, node) => targets.forEach((target) => backward[target].push(node)));
  const circles: number[][] = [];
  let steps = 0;
  for (let first = 0; first < inside.length; first++) {
    // Each circle is found from its least node.
    if (!backward[first].some((node) => node > first)) continue;
    const path = new Set<number>();
    const pending = [{ node: first, leaving: false }];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { node, leaving } = next;
      if (leaving) {
        path.delete(node);
        continue;
      }
      if (++steps > MOST_STEPS || circles.length > MOST_CIRCLES)
        return inside.flatMap((targets, on) => (targets.length > 0 ? [[on]] : []));
      // With another edge to or from the path, a shorter circle stands for this one.
      const shortcut =
        backward[node].filter((other) => path.has(other)).length > 1 ||
        inside[node].some((other) => other !== first && path.has(other));
      if (shortcut) continue;
      if (inside[node].includes(first)) circles.push([...path, node]);
      else {
        path.add(node);
        pending.push({ node, leaving: true });
        for (const target of inside[node]) if (target > first) pending.push({ node: target, leaving: false });
      }
    }
  }
  return circles;
}
