// A Petri net and a chemical machine have no threads, so a line is a group of places or of molecules, and shows what
// the group holds after each step. Unless the file gives the groups, they are guessed.
import { obtain } from '../../base/util/maps.js';
import { guessGroups, type Exchange } from '../draw/place-groups.js';
import type { Lifelines, Line } from './lifelines.js';

/** How many of each item there are. An item is a place or a molecule. */
export type Holding<Item> = ReadonlyMap<Item, number>;

export interface ItemRun<Item> {
  readonly initial: Holding<Item>;
  /** Each step, with what there is after it, and the items that it needs but may leave as they are. */
  readonly steps: readonly { text: string; after: Holding<Item>; needs: readonly Item[] }[];
  readonly groups?: readonly (readonly Item[])[];
  nameOf(item: Item): string;
}

export function placeLines<Item>(run: ItemRun<Item>): Lifelines {
  const { initial, steps, nameOf } = run;
  const changes = steps.map(({ after }, at) => changeBetween(steps[at - 1]?.after ?? initial, after));
  const groups = run.groups
    ? new Map(run.groups.flatMap((group) => group.map((item) => [item, group] as const)))
    : guessGroups(changes, nameOf, (item) => initial.has(item));
  const groupOf = (item: Item): readonly Item[] => obtain(groups, item, () => [item]);

  const contents = (group: readonly Item[], holding: Holding<Item>): string | undefined =>
    group
      .filter((item) => holding.has(item))
      .map((item) => (holding.get(item) === 1 ? '' : `${holding.get(item)} × `) + nameOf(item))
      .join(', ') || undefined;
  const lines = new Map<readonly Item[], Line>();
  const lineOf = (group: readonly Item[]): Line =>
    obtain(lines, group, () => ({ name: contents(group, initial) ?? `no ${nameOf(group[0])}` }));
  for (const item of initial.keys()) lineOf(groupOf(item));
  const drawn = steps.map(({ text, after, needs }, at) => {
    const changed = new Set([...changes[at].taken, ...changes[at].made].map(groupOf));
    const parties = Array.from(new Set([...changed, ...needs.map(groupOf)]), (group) => ({
      line: lineOf(group),
      state: changed.has(group) ? (contents(group, after) ?? 'empty') : undefined,
    }));
    return { text, title: text, parties };
  });
  for (const [group, line] of lines) line.last = [contents(group, steps.at(-1)?.after ?? initial) ?? 'empty'];
  return { lines: [...lines.values()], steps: drawn };
}

function changeBetween<Item>(before: Holding<Item>, after: Holding<Item>): Exchange<Item> {
  const more = (one: Holding<Item>, other: Holding<Item>): Item[] =>
    [...one].flatMap(([item, count]) => (count > (other.get(item) ?? 0) ? [item] : []));
  return { taken: more(before, after), made: more(after, before) };
}
