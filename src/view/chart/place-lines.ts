// A Petri net and a chemical machine have no threads, so a line is a group of places or of molecules, and shows what
// the group holds after each step. Unless the file gives the groups, they are guessed: what a step takes is grouped with
// what it makes that has the most similar name. A poor guess makes a chart less clear, but never untrue.
import { obtain } from '../../base/util/maps.js';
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
  const groups = new Map((run.groups ?? []).flatMap((group) => group.map((item) => [item, group] as const)));
  const groupOf = (item: Item): readonly Item[] => obtain(groups, item, () => [item]);
  const isHeld = (item: Item): boolean => groupOf(item).some((member) => initial.has(member));
  for (const { taken, made } of run.groups ? [] : changes) {
    const pairs = taken
      .flatMap((one) => made.map((other) => ({ one, other, likeness: likeness(nameOf(one), nameOf(other)) })))
      .sort((a, b) => b.likeness - a.likeness);
    const paired = new Set(
      pairs.flatMap(({ one, other }) => (groupOf(one) === groupOf(other) ? [one, other] : [])),
    );
    for (const { one, other } of pairs) {
      if (paired.has(one) || paired.has(other) || (isHeld(one) && isHeld(other))) continue;
      const group = [...new Set([...groupOf(one), ...groupOf(other)])];
      for (const item of group) groups.set(item, group);
      paired.add(one).add(other);
    }
  }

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

function changeBetween<Item>(before: Holding<Item>, after: Holding<Item>): { taken: Item[]; made: Item[] } {
  const more = (one: Holding<Item>, other: Holding<Item>): Item[] =>
    [...one].flatMap(([item, count]) => (count > (other.get(item) ?? 0) ? [item] : []));
  return { taken: more(before, after), made: more(after, before) };
}

/** How many characters two names share at their start and at their end. */
function likeness(one: string, other: string): number {
  const shortest = Math.min(one.length, other.length);
  let [head, tail] = [0, 0];
  while (head < shortest && one[head] === other[head]) head++;
  while (head + tail < shortest && one.at(-1 - tail) === other.at(-1 - tail)) tail++;
  return head + tail;
}
