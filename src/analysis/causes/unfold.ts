// Unfolds a model into an occurrence net, taking up events in the order of the sizes of their histories. It lists no state.
import { InterruptedError } from '../../base/errors/errors.js';
import { Budget } from '../../base/search/budget.js';
import type { Monitor } from '../../base/search/monitor.js';
import { addTo } from '../../base/util/maps.js';
import type { CausalNet } from '../../core/causal-net.js';
import { Cutoffs } from './cutoffs.js';
import { Extensions } from './extensions.js';
import { Histories } from './histories.js';
import { OccurrenceNet, START } from './occurrence-net.js';

export interface UnfoldOptions {
  /** Keep only the events up to this height, and have no cut-offs. */
  readonly height?: number;
  /** Stop at this many events, or after the work that so many are allowed. */
  readonly maxEvents?: number;
  readonly monitor?: Monitor;
}

export interface Unfolding {
  readonly net: OccurrenceNet;
  /** Why it ended before it was complete. */
  readonly stopped?: 'max-events' | 'unbounded' | 'interrupted';
  /** For `unbounded`: the name of a place that grows. */
  readonly growing?: string;
  /** Whether a bound holds some step back, and whether a vicious circle can arise. */
  readonly cut: boolean;
  readonly vicious: boolean;
}

export const DEFAULT_MAX_EVENTS = 1_000_000;
/** In events looked at. */
const WORK_PER_EVENT = 300;
const LEAST_WORK = 20_000_000;
const CONDITIONS_PER_EVENT = 20;
/** A model in which no loop has shown is unfolded whole if that takes no more events than this. */
const MOST_WHOLE_EVENTS = 20_000;
/** How many histories of a size are examined for growth. */
const PUMP_SAMPLES = 16;
/** It is not looked for before this many events, so that there is something to show. */
const FEW_EVENTS = 20;

/** The whole unfolding, or for a model that loops a complete finite prefix. `open` gives the model afresh. */
export function unfold(open: () => CausalNet, options: UnfoldOptions = {}): Unfolding {
  const net = open();
  if (net.finite || options.height !== undefined) return grow(net, 'whole', options);
  let prefix = grow(net, 'safe prefix', options);
  if (prefix.mustRestart) prefix = grow(open(), 'prefix', options);
  const { companions, eventCount } = prefix.net;
  if (prefix.stopped || prefix.loops || companions.size === 0 || eventCount >= MOST_WHOLE_EVENTS)
    return prefix;
  const whole = grow(open(), 'whole', {
    ...options,
    maxEvents: Math.min(MOST_WHOLE_EVENTS, options.maxEvents ?? Infinity),
  });
  return whole.stopped ? prefix : whole;
}

function grow(
  model: CausalNet,
  goal: 'whole' | 'prefix' | 'safe prefix',
  { height = Infinity, maxEvents = DEFAULT_MAX_EVENTS, monitor }: UnfoldOptions,
): Unfolding & { loops: boolean; mustRestart: boolean } {
  const net = new OccurrenceNet(model);
  const budget = new Budget(LEAST_WORK + WORK_PER_EVENT * maxEvents, {
    monitor,
    reportEvery: 100_000,
    progress: () => ({ unit: 'events', done: net.eventCount }),
  });
  const cutoffs = goal === 'whole' ? undefined : new Cutoffs(net, budget);
  const marks = { cut: false, vicious: false };
  const waiting = new Map<number, number[]>();
  const mostConditions = net.conditionCount + 1000 + CONDITIONS_PER_EVENT * maxEvents;
  const extensions: Extensions = new Extensions(net, budget, (move, takes, reads, priorReaders) => {
    if (move.role) return void (marks[move.role] = true);
    if (net.eventCount >= maxEvents || net.conditionCount > mostConditions) budget.spend(Infinity);
    const event = net.add(move, takes, reads, priorReaders, extensions.configuration.isMaximal);
    cutoffs?.note(event, extensions.configuration);
    addTo(waiting, extensions.configuration.size + 1, event);
  });
  const mustRestart = (): boolean => cutoffs?.assumedSafe === true && !extensions.coSets.safe;
  const histories = new Histories(net);

  const run = (): Pick<Unfolding, 'stopped' | 'growing'> => {
    extensions.takeUp(START);
    for (let size = 1, nextLook = 1; waiting.size > 0 && !mustRestart(); size++) {
      const events = waiting.get(size);
      if (!events) continue;
      waiting.delete(size);
      cutoffs?.judge(events, size, goal === 'safe prefix' && extensions.coSets.safe);
      if (cutoffs && !extensions.coSets.safe && size >= nextLook && net.eventCount >= FEW_EVENTS) {
        nextLook = 1.1 * size;
        const places = events.slice(0, PUMP_SAMPLES).flatMap((event) => histories.pumpedPlace(event) ?? []);
        if (places.length > 0) return { stopped: 'unbounded', growing: model.placeName(places[0]) };
      }
      for (const event of events)
        if (!net.companions.has(event) && net.height.get(event) < height) extensions.takeUp(event);
    }
    return {};
  };
  const end = (): Pick<Unfolding, 'stopped' | 'growing'> => {
    try {
      return height === 0 ? {} : (budget.attempt(run) ?? { stopped: 'max-events' });
    } catch (error) {
      if (error instanceof InterruptedError) return { stopped: 'interrupted' };
      throw error;
    }
  };
  const ending = end();
  return {
    net,
    ...ending,
    ...marks,
    loops: cutoffs?.loops === true,
    mustRestart: !ending.stopped && mustRestart(),
  };
}
