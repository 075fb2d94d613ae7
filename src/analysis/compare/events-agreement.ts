// Holds the two definitions of an event against each other. In the machine it is a marriage on particular copies, caused by
// the marriages that its token crosses. In reduction it is a state with exactly one way in, which needs only the reducer.
import type { SearchOptions } from '../../base/search/exploration.js';
import { search } from '../../base/search/search.js';
import type { Model } from '../../core/model.js';
import { labelOf } from '../../core/petri-net.js';
import { reductionSystem } from '../../core/reduction/reduction-system.js';
import { Histories } from '../causes/histories.js';
import { tokenGameOf } from '../causes/nets/petri.js';
import { unfold } from '../causes/unfold.js';
import { petriWithReads } from '../problem/petri.js';
import type { Counterexample } from './difference.js';

export interface EventAgreement {
  /** How many events reduction has. */
  readonly events: number;
  readonly counterexample?: Counterexample;
}

/** An event is known by its label and those of its causes. Undefined where the two are not meant to agree, or are too large. */
export function compareEvents(
  model: Model,
  options: SearchOptions,
  petri = petriWithReads(model, 'marriages', options),
): EventAgreement | undefined {
  const { net, settings } = model;
  // Reduction has no stacks to bound, and an erase can have either of two causes.
  if (settings.epsilon || petri.transitions.some((transition) => labelOf(transition).startsWith('cut move')))
    return undefined;
  const keyOf = (history: readonly string[]): string => history.toSorted().join('\n');

  const traces: (() => string[])[] = [];
  const waysIn: number[] = [];
  const { complete } = search(reductionSystem(net, settings), options, {
    state: (id, _state, _sorts, trace) => (traces[id] = trace),
    edge: (_from, _label, to) => (waysIn[to] = (waysIn[to] ?? 0) + 1),
  });
  const unfolding = unfold(() => ({ ...tokenGameOf(petri), finite: true }), options);
  if (!complete || unfolding.stopped) return undefined;

  const histories = new Histories(unfolding.net);
  const { moves } = unfolding.net;
  const sides = [
    { name: 'reduction', events: traces.flatMap((trace, id) => (waysIn[id] === 1 ? [trace()] : [])) },
    {
      name: 'the machine',
      events: moves.map((_, event) =>
        histories
          .of(event)
          .sort((one, other) => one - other)
          .map((cause) => moves[cause].label),
      ),
    },
  ];
  for (const [{ name: has, events }, { name: lacks, events: others }] of [sides, sides.toReversed()]) {
    const known = new Set(others.map(keyOf));
    const history = events.find((one) => !known.delete(keyOf(one)));
    if (!history) continue;
    const [trace, step] = [history.slice(0, -1), history.at(-1)];
    const message = `In ${has} just these steps are the causes of "${step}", and ${lacks} has no such event.`;
    return {
      events: sides[0].events.length,
      counterexample: { trace, step, has, lacks, message, shortest: false },
    };
  }
  return { events: moves.length };
}
