// The partial order of the steps so far, or before the first step, the events of the whole model.
import { causesOf } from '../../analysis/causes/causes.js';
import { causesOfTrace } from '../../analysis/causes/run.js';
import { LimitError } from '../../base/errors/errors.js';
import { count } from '../../base/util/count.js';
import { drawEvents } from '../draw/events.js';
import type { CausesView } from './protocol.js';
import type { Session } from './session.js';

/** More than this cannot be taken in from a pane. */
const MOST_EVENTS = 60;

export function causesView(session: Session, steps: readonly string[]): CausesView {
  const { model, limits } = session;
  session.admit('rules', 'find causes in');
  const run = causesOfTrace(model, steps, limits);
  if (run.events.length > 0)
    return { summary: `this run: ${count(run.events.length, 'event')}`, svg: drawEvents(run) };
  try {
    const { complete, events, structure } = causesOf(model, { ...limits, maxEvents: MOST_EVENTS });
    if (events === 0 && complete) return { summary: 'The model has no events.' };
    if (complete) return { summary: `all runs: ${count(events, 'event')}`, svg: drawEvents(structure()) };
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
  }
  return { summary: 'The model has too many events to draw. Take steps to see the causes within one run.' };
}
