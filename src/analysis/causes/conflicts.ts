import type { Budget } from '../../base/search/budget.js';
import { Groups } from '../../base/util/groups.js';
import { IntList } from '../../base/util/int-list.js';
import { Configuration } from './configuration.js';
import type { Lists, OccurrenceNet } from './occurrence-net.js';

/** What a pair that is kept costs, so that the budget bounds memory too. */
const WORK_PER_PAIR = 8;

/** The pairs of events in conflict where no cause of either is in conflict with the other, end to end. */
export function minimalConflicts(net: OccurrenceNet, budget: Budget): Int32Array {
  const usersIn = (lists: Lists): Groups =>
    new Groups(net.conditionCount, (add) => {
      for (let event = 0; event < net.eventCount; event++)
        for (const condition of lists.of(event)) add(condition, event);
    });
  const [takers, readers] = [usersIn(net.takes), usersIn(net.reads)];
  const configuration = new Configuration(net);
  const { first, items } = net.parents;
  const pairs = new IntList();
  const metBy = new Int32Array(net.eventCount).fill(-1);

  for (let event = 0; event < net.eventCount; event++) {
    const rivals: number[] = [];
    const gather = (users: Int32Array): void => {
      for (let at = users.length - 1; at >= 0 && users[at] > event; at--) {
        if (metBy[users[at]] !== event) rivals.push(users[at]);
        metBy[users[at]] = event;
      }
    };
    for (const condition of net.takes.of(event))
      [takers, readers].forEach((users) => gather(users.view(condition)));
    for (const condition of net.reads.of(event)) gather(takers.view(condition));
    if (rivals.length === 0) continue;

    configuration.load([event]);
    const close = rivals.filter((rival) => {
      for (let at = first.get(rival); at < first.get(rival + 1); at++)
        if (!configuration.admits(items.get(at))) return false;
      return configuration.clashes(rival);
    });
    configuration.shrinkTo(configuration.size - 1);
    const before = pairs.length;
    for (const rival of close) {
      if (configuration.clashes(rival)) continue;
      pairs.push(event);
      pairs.push(rival);
    }
    budget.spend(configuration.steps + rivals.length + (WORK_PER_PAIR * (pairs.length - before)) / 2);
    configuration.steps = 0;
  }
  return pairs.toArray();
}
