import { InputError } from '../../base/errors/errors.js';
import { reportOrThrow, type Monitor } from '../../base/search/monitor.js';
import { seededRandom } from '../../base/search/random.js';
import { arrive } from '../machine/arrival.js';
import type { Position } from '../machine/moves.js';
import type { Statuses } from '../machine/statuses.js';
import type { Net } from '../net/net.js';
import type { Settings } from '../net/settings.js';
import { listOf, nearName } from '../../base/util/suggest.js';
import { closed } from './closed.js';
import { parseConfiguration, type Configuration } from './configuration.js';
import { OpenMachine } from './machine.js';
import { settled } from './settled.js';
import { travel, type Travel } from './travel.js';

/** A token to send in by a free port. */
export interface Input {
  readonly port: string;
  readonly stacks: Configuration;
}

/** Something that happens while guests are in the net. Guests are numbered from 0, as they were given. */
export type GuestEvent =
  | { readonly kind: 'move'; readonly guest: number; readonly from: Position; readonly to: Position }
  | { readonly kind: 'marriage'; readonly label: string };

/** How a guest's path ends. */
export interface GuestEnding {
  readonly at: Position;
  /**
   * `out`: it leaves by the free port that it faces. `unmarried`: it waits for a δ to marry. `stuck`: it
   * faces a δ that will never let it through. `max-stack` and `max-moves`: a bound stopped it.
   */
  readonly end: Exclude<Travel['end'], 'waits' | 'faces-delta'> | 'out' | 'unmarried' | 'stuck';
}

/** A run with guests in it. */
export interface GuestRun {
  readonly events: readonly GuestEvent[];
  readonly guests: readonly GuestEnding[];
  /** Whether the run was stopped at `maxSteps`. */
  readonly stopped: boolean;
  /** Whether it ended with a guest waiting, while a bound held a step of the net back. */
  readonly cut: boolean;
}

export interface GuestRunOptions {
  readonly seed?: number;
  /** The most marriages and moves of guests. */
  readonly maxSteps?: number;
  readonly monitor?: Monitor;
}

/** Reads `PORT:S,T`. `PORT` alone has both stacks empty. */
export function parseInput(text: string): Input {
  const [port, ...stacks] = text.normalize().split(':');
  return { port: port.trim(), stacks: parseConfiguration(stacks.join(':')) };
}

/** Sends tokens into a net and follows them. While one waits for a δ, seeded marriages happen. */
export function sendTokens(
  net: Net,
  settings: Settings,
  inputs: readonly Input[],
  { seed = 1, maxSteps = 100_000, monitor }: GuestRunOptions = {},
): GuestRun {
  const machine = new OpenMachine(net, settings);
  const inside = closed(settled(machine));
  const random = seededRandom(seed);
  const events: GuestEvent[] = [];
  const follow = (statuses: Statuses, guest: number, start: Position): GuestEnding => {
    const onMove = (from: Position, to: Position): void =>
      void events.push({ kind: 'move', guest, from, to });
    return endingOf(
      net,
      statuses,
      travel(machine, statuses, start, { maxMoves: maxSteps - events.length, onMove }),
    );
  };

  let state = inside.initial;
  let guests = inputs
    .map(({ port, stacks }) => ({ port: freePort(net, port), ...stacks }))
    .map((start, guest) => follow(state.statuses, guest, start));
  while (guests.some(({ end }) => end === 'unmarried')) {
    reportOrThrow(monitor, { unit: 'steps', done: events.length, total: maxSteps });
    const { steps, cut } = inside.expand(state);
    if (steps.length === 0) return { events, guests, stopped: false, cut };
    if (events.length >= maxSteps) return { events, guests, stopped: true, cut: false };
    const step = steps[random(steps.length)];
    events.push({ kind: 'marriage', label: step.label });
    state = step.next();
    guests = guests.map((ending, guest) =>
      ending.end === 'unmarried' ? follow(state.statuses, guest, ending.at) : ending,
    );
  }
  return { events, guests, stopped: guests.some(({ end }) => end === 'max-moves'), cut: false };
}

function endingOf(net: Net, statuses: Statuses, { at, end }: Travel): GuestEnding {
  if (end !== 'waits' && end !== 'faces-delta') return { at, end };
  const entry = net.mate(at.port);
  if (net.roleOf(entry) === 'free') return { at, end: 'out' };
  const { live, fate } = arrive(net, statuses, entry, at.s);
  return { at, end: live && !fate ? 'unmarried' : 'stuck' };
}

function freePort(net: Net, name: string): number {
  const port = net.freeNames.indexOf(name);
  if (port >= 0) return port;
  const near = nearName(name, net.freeNames);
  const names = net.freeNames.slice(0, 12).map((free) => `\`${free}\``);
  if (net.freeNames.length > names.length) names.push('more');
  const known = names.length > 0 ? `Its free ports are ${listOf(names, 'and')}.` : 'It has none at all.';
  throw new InputError({
    code: 'port-unknown',
    message: `The net has no free port \`${name}\`.`,
    hint: near ? `Did you mean \`${near}\`?` : known,
  });
}
