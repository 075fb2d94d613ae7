import type { Diagnostic, Location } from '../../base/errors/diagnostic.js';
import { InputError } from '../../base/errors/errors.js';
import { count } from '../../base/util/count.js';
import { FreshNames } from '../net/wire-names.js';
import { otherPorts, spellHead, type Side } from './program.js';

/** How many steps of a trace a message shows. It is a power of two, for the reducer's ring of them. */
export const STEPS_SHOWN = 16;

/** The way to a state: how many interactions it took, and the labels of the last of them. */
export interface History {
  readonly length: number;
  readonly recent: readonly string[];
}

export const NO_HISTORY: History = { length: 0, recent: [] };

export function extended(before: History, after: History): History {
  return {
    length: before.length + after.length,
    recent: [...before.recent, ...after.recent].slice(-STEPS_SHOWN),
  };
}

/** Two principal ports met, and the program has no rule for them. */
export class MissingRuleError extends InputError {}

/** `location` is where the two are written, if they still stand as they were written. */
export function missingRule(one: Side, other: Side, history: History, location?: Location): Diagnostic {
  const [left, right] = other.agent.ports.length > one.agent.ports.length ? [other, one] : [one, other];
  const fresh = new FreshNames(new Set());
  const names = [left, right].flatMap((side) =>
    otherPorts(side).map((at) => fresh.like(side.agent.ports[at])),
  );
  const second = right.agent === left.agent || location ? undefined : right.agent.location;
  return {
    code: 'missing-rule',
    message: `There is no rule for ${describe(left)} and ${describe(right)}, which meet${tell(history)}.`,
    location: location ?? left.agent.location,
    related: second && [{ message: `\`${right.agent.name}\` is declared here.`, location: second }],
    hint: `Add \`rule ${spellHead(left, right, names)} { … }\`, or wire the net so that they cannot meet.`,
  };
}

function describe({ agent, port }: Side): string {
  return agent.principals > 1 ? `port \`${agent.ports[port]}\` of \`${agent.name}\`` : `\`${agent.name}\``;
}

function tell({ length, recent }: History): string {
  if (length === 0) return ' here';
  const which = recent.length < length ? `, of which the last ${recent.length} are` : '';
  return ` after ${count(length, 'interaction')}${which}: ${recent.join('; ')}`;
}
