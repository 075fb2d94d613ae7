// Two cheap ways to see reactions that really happen.
import type { Budget } from '../../base/search/budget.js';
import { seededRandom } from '../../base/search/random.js';
import { tally } from '../../base/util/maps.js';
import type { Reaction } from '../../core/process/reaction.js';
import { fire, ProcessStep, stateOf } from '../../core/process/process-state.js';
import type { ProcessSystem } from '../../core/process/process-system.js';

/** Breadth first, until the budget is spent. Says whether it saw every state. */
export function searchReactions(system: ProcessSystem, seen: Set<Reaction>, budget: Budget): boolean {
  const states = new Map([[system.key(system.initial), system.initial]]);
  const search = (): true => {
    for (const state of states.values()) {
      for (const reaction of system.reactionsIn(state)) {
        budget.spend(state.clusters.length);
        seen.add(reaction);
        if (reaction.held?.by === 'maxClusters') return true;
        if (reaction.held) continue;
        const next = new ProcessStep(reaction, state, system.names).next();
        const key = system.key(next);
        if (!states.has(key)) states.set(key, next);
      }
    }
    return true;
  };
  return budget.attempt(search) ?? false;
}

/** Random runs that take many steps side by side, so that a wide system is covered in time linear in its width. */
export function sweepReactions(system: ProcessSystem, seen: Set<Reaction>, budget: Budget, seed = 0): void {
  const random = seededRandom(seed);
  budget.attempt(() => {
    for (let counts = tally(system.clusters.initial), age = 0, span = 20; ; age++) {
      const state = stateOf(counts);
      const reactions = system.reactionsIn(state);
      budget.spend(1 + counts.size + reactions.length);
      for (const reaction of reactions) seen.add(reaction);
      if (reactions.length === 0 || age > span)
        [counts, age, span] = [tally(system.clusters.initial), 0, span * 1.2];
      else
        for (let left = reactions.length; left > 0; left -= 2)
          fire(counts, reactions[random(reactions.length)]);
    }
  });
}
