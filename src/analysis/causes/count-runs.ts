// Counts the maximal configurations of an event structure, by a search that takes or refuses each enabled event in turn.
// A refusal stands only if a rival of that event is taken later.
import type { Budget } from '../../base/search/budget.js';
import { Groups } from '../../base/util/groups.js';
import { Configuration } from './configuration.js';
import type { OccurrenceNet } from './occurrence-net.js';

export const MOST_RUNS = 100_000;
/** So many independent choices make more runs than that. */
const ENOUGH_CHOICES = Math.ceil(Math.log2(MOST_RUNS + 1));
const MOST_TRIES = 3000;

/** Undefined past `MOST_RUNS`. `conflicts` are the minimal ones, end to end. */
export function countRuns(net: OccurrenceNet, conflicts: Int32Array, budget: Budget): number | undefined {
  if (conflicts.length === 0) return 1;
  if (hasManyChoices(net, conflicts)) return undefined;
  const { eventCount, parents } = net;
  const rivals = new Groups(eventCount, (add) =>
    conflicts.forEach((event, at) => add(event, conflicts[at ^ 1])),
  );
  const children = new Groups(eventCount, (add) => {
    for (let event = 0; event < eventCount; event++)
      for (const parent of parents.of(event)) add(parent, event);
  });
  const missing = Int32Array.from(net.moves, (_, event) => parents.of(event).length);
  const enabled = [...missing.keys()].filter((event) => missing[event] === 0);
  /** How many rivals of each event are taken, and whether it can no longer happen. */
  const [beaten, lost] = [new Int32Array(eventCount), new Uint8Array(eventCount)];
  const [losses, refused]: number[][] = [[], []];

  const lose = (event: number): void => {
    if (lost[event] === 1) return;
    lost[event] = 1;
    for (let next = losses.push(event) - 1; next < losses.length; next++) {
      for (let at = children.size(losses[next]) - 1; at >= 0; at--) {
        const child = children.item(losses[next], at);
        if (lost[child] === 0) lost[losses[losses.push(child) - 1]] = 1;
      }
    }
  };
  const setTaken = (event: number, change: 1 | -1): void => {
    for (let at = rivals.size(event) - 1; at >= 0; at--) {
      beaten[rivals.item(event, at)] += change;
      if (change > 0) lose(rivals.item(event, at));
    }
    for (let at = children.size(event) - 1; at >= 0; at--)
      if ((missing[children.item(event, at)] -= change) === 0) enabled.push(children.item(event, at));
  };
  const mayBeBeaten = (event: number): boolean => {
    for (let at = rivals.size(event) - 1; at >= 0; at--) if (lost[rivals.item(event, at)] === 0) return true;
    return false;
  };

  /** The decisions so far: the position of the event in `enabled`, and how long the two lists were before. */
  const decisions: { at: number; taken: boolean; enabled: number; losses: number }[] = [];
  for (let [runs, next] = [0, 0]; ;) {
    const lossesBefore = losses.length;
    const hopeful = refused.every((event) => beaten[event] > 0 || mayBeBeaten(event));
    while (next < enabled.length && lost[enabled[next]] === 1) next++;
    if (hopeful && next < enabled.length) {
      decisions.push({ at: next, taken: true, enabled: enabled.length, losses: losses.length });
      budget.spend(4 + rivals.size(enabled[next]) + refused.length);
      setTaken(enabled[next++], 1);
      budget.spend(2 * (losses.length - lossesBefore));
      continue;
    }
    if (refused.every((event) => beaten[event] > 0) && ++runs > MOST_RUNS) return undefined;
    for (let last = decisions.at(-1); ; decisions.pop(), last = decisions.at(-1)) {
      if (!last) return runs;
      const event = enabled[last.at];
      if (last.taken) setTaken(event, -1);
      else refused.pop();
      enabled.length = last.enabled;
      while (losses.length > last.losses) lost[losses.pop() as number] = 0;
      if (!last.taken || !mayBeBeaten(event)) continue;
      [last.taken, next] = [false, last.at + 1];
      refused.push(event);
      lose(event);
      break;
    }
  }
}

/** Looks for conflicts that can each be settled either way, whatever becomes of the others. */
function hasManyChoices(net: OccurrenceNet, conflicts: Int32Array): boolean {
  const sides: Configuration[] = [];
  const stride = 2 * Math.ceil(conflicts.length / 2 / MOST_TRIES);
  for (let at = 0; at < conflicts.length && sides.length < 2 * ENOUGH_CHOICES; at += stride) {
    const pair = [conflicts[at], conflicts[at + 1]];
    if (!sides.every((side) => pair.every((event) => side.admits(event)))) continue;
    for (const event of pair) sides[sides.push(new Configuration(net)) - 1].load([event]);
  }
  return sides.length === 2 * ENOUGH_CHOICES;
}
