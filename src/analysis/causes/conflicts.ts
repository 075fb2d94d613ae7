import type { Budget } from '../../base/search/budget.js';
import { Groups } from '../../base/util/groups.js';
import { IntList } from '../../base/util/int-list.js';
import { Configuration } from './configuration.js';
import type { Lists, OccurrenceNet } from './occurrence-net.js';
import { Sweep } from './sweep.js';

/** What a pair that is kept costs, so that the budget bounds memory too. */
const WORK_PER_PAIR = 8;
/** An event with no more possible rivals than this is not worth a sweep. */
const FEW_RIVALS = 30;

/** The pairs of events in conflict where no cause of either is in conflict with the other, end to end. */
export function minimalConflicts(net: OccurrenceNet, budget: Budget): Int32Array {
  const usersIn = (lists: Lists): Groups =>
    new Groups(net.conditionCount, (add) => {
      for (let event = 0; event < net.eventCount; event++)
        for (const condition of lists.of(event)) add(condition, event);
    });
  const [takers, readers] = [usersIn(net.takes), usersIn(net.reads)];
  const configuration = new Configuration(net);
  const sweep = new Sweep(net, configuration);
  for (let event = 0; event < net.eventCount; event++) sweep.add(event);
  const { first, items } = net.parents;
  const metBy = new Int32Array(net.eventCount).fill(-1);

  /** The later events that the loaded history refuses, though it admits their causes. All its rivals are among them. */
  const refusedBy = (event: number, users: readonly Int32Array[], count: number): number[] => {
    const refused: number[] = [];
    if (
      count > FEW_RIVALS &&
      sweep.run(
        () => {},
        (other) => other > event && refused.push(other),
        count,
      )
    )
      return refused;
    refused.length = 0;
    for (const others of users) {
      for (let at = others.length - 1; at >= 0 && others[at] > event; at--, configuration.steps++) {
        const other = others[at];
        let isClose = metBy[other] !== event;
        metBy[other] = event;
        for (let next = first.get(other); isClose && next < first.get(other + 1); next++)
          isClose = configuration.admits(items.get(next));
        if (isClose && configuration.clashes(other)) refused.push(other);
      }
    }
    return refused;
  };

  const pairs = new IntList();
  for (let event = 0; event < net.eventCount; event++) {
    const users: Int32Array[] = [];
    const note = (group: Groups, condition: number): unknown =>
      group.size(condition) > 0 &&
      group.item(condition, group.size(condition) - 1) > event &&
      users.push(group.view(condition));
    for (const condition of net.takes.of(event))
      for (const group of [takers, readers]) note(group, condition);
    for (const condition of net.reads.of(event)) note(takers, condition);
    if (users.length === 0) continue;

    configuration.load([event]);
    const refused = refusedBy(
      event,
      users,
      users.reduce((count, { length }) => count + length, 0),
    );
    configuration.shrinkTo(configuration.size - 1);
    for (const other of refused) {
      if (configuration.clashes(other)) continue;
      pairs.push(event);
      pairs.push(other);
      configuration.steps += WORK_PER_PAIR;
    }
    budget.spend(configuration.steps);
    configuration.steps = 0;
  }
  return pairs.toArray();
}
