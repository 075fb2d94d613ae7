import fc from 'fast-check';
import { spellLabel } from '../../../../src/core/open/locative/label.js';
import { finiteSystem } from '../../../../src/core/open/locative/system.js';

/** `!` and `?` are dual, and `#` is its own dual. */
export const SIGNS = { dual: (sign) => ({ '!': '?', '?': '!', '#': '#' })[sign], spell: String };

/** A system from lines such as `0 a! b? 1`. A line with no action is an internal step. */
export function system(locations: string, ...lines: string[]) {
  const edges = lines.map((line) => {
    const words = line.split(' ');
    const label = words.slice(1, -1).map((word) => ({ location: word.slice(0, -1), action: word.at(-1) }));
    return [Number(words[0]), label, Number(words.at(-1))] as const;
  });
  return finiteSystem(SIGNS, [...locations], edges);
}

/** The edges of a small system, cycles and internal steps included. */
export function randomEdges(locations: string, { states = 3, signs = '!?#', width = 2 } = {}) {
  const state = fc.nat(states - 1);
  const located = fc.record({ location: fc.constantFrom(...locations), action: fc.constantFrom(...signs) });
  return fc.array(fc.tuple(state, fc.array(located, { maxLength: width }), state), {
    minLength: 2,
    maxLength: 8,
  });
}

export const randomSystems = (locations: string, options = {}) =>
  randomEdges(locations, options).map((edges) => finiteSystem(SIGNS, [...locations], edges));

/** Every reachable state's edges, as `[label, key of the target]`. */
export function graphOf(lts) {
  const states = new Map([[lts.key(lts.initial), lts.initial]]);
  const graph = new Map<string, [string, string][]>();
  for (const [key, state] of states) {
    const edges = lts.steps(state).map((step) => {
      const target = step.fire(state);
      if (!states.has(lts.key(target))) states.set(lts.key(target), target);
      return [spellLabel(lts.actions, step.label), lts.key(target)];
    });
    graph.set(key, edges);
  }
  return graph;
}
