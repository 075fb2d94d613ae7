// The three laws that speak of single states and steps of the open machine.
import type { TransitionSystem } from '../explore/transition-system.js';
import { spellLabel } from '../lts/label.js';
import { childAddresses, nameOf } from '../machine/marriage.js';
import { positionKey, type Position } from '../machine/moves.js';
import type { Statuses } from '../machine/statuses.js';
import type { Net } from '../net/net.js';
import { ACTIONS } from '../open/actions.js';
import { conjugate, spellConfiguration } from '../open/configuration.js';
import { withEnvironment, type Watched } from '../open/environment.js';
import type { OpenMachine } from '../open/machine.js';
import type { OpenState, OpenToken } from '../open/state.js';
import { plural, type Finding, type Subject } from './law.js';
import { survey, type Visit } from './survey.js';

/** No step changes or removes a married status. */
export function persistence(subject: Subject): Finding {
  const { net } = subject;
  let instances = 0;
  const result = inspect(subject, (_, state, before) => {
    if (!before || before.statuses.key === '') return undefined;
    instances++;
    if (before.statuses === state.statuses) return undefined;
    const kept = new Set(marriedStatuses(net, state.statuses));
    const lost = marriedStatuses(net, before.statuses).find((status) => !kept.has(status));
    return lost && `${lost} before the last step, but not after it.`;
  });
  const summary =
    instances > 0 ? `${plural(instances, 'step')} after a marriage` : 'no step follows a marriage';
  return { ...result, instances, summary };
}

/** Every token is where moves from its origin lead, under the statuses as they now are. */
export function canonicity(subject: Subject): Finding {
  let instances = 0;
  const result = inspect(subject, (machine, state, before, length) => {
    if (state.tokens.length > 0) instances++;
    const astray = tokensToCheck(state, before).find((token) => !isCanonical(machine, state, token, length));
    if (!astray) return undefined;
    return `The token ${astray.origin.name} is ${describe(subject.net, astray.at)}, where no moves from its origin lead.`;
  });
  const summary = instances > 0 ? `the tokens after ${plural(instances, 'step')}` : 'there is never a token';
  return { ...result, instances, summary };
}

/** A token that has moved, turned round and conjugated, moves back to where it was, turned and conjugated. */
export function invertibility(subject: Subject): Finding {
  const { net } = subject;
  const turned = (at: Position): Position => ({ port: net.mate(at.port), ...conjugate(at) });
  let instances = 0;
  const result = inspect(subject, (machine, state, before) => {
    for (const { at, origin } of tokensToCheck(state, before)) {
      const there = machine.move(state.statuses, at);
      if (there.kind !== 'moves') continue;
      instances++;
      const back = machine.move(state.statuses, turned(there.to));
      if (back.kind === 'moves' && positionKey(back.to) === positionKey(turned(at))) continue;
      const instead = back.kind === 'moves' ? `ends up ${describe(net, back.to)}` : 'cannot move';
      return (
        `The token ${origin.name} is ${describe(net, at)}, and can move to be ${describe(net, there.to)}. ` +
        `Turned round there and conjugated, it ${instead}.`
      );
    }
    return undefined;
  });
  return { ...result, instances, summary: instances > 0 ? plural(instances, 'move') : 'no token ever moves' };
}

type Check = (
  machine: OpenMachine,
  state: OpenState,
  before: OpenState | undefined,
  length: number,
) => string | undefined;

/** Checks the states of the open machine, one move at a time, that the environment can lead it to. */
function inspect(subject: Subject, check: Check): Pick<Finding, 'gaps' | 'counterexample'> {
  const { environment } = subject;
  const machine = subject.machineOf(subject.net);
  // An environment does not look at the state after its last step, so it gets one more.
  const open = withEnvironment(machine, { ...environment, visibleSteps: environment.visibleSteps + 1 });
  const system: TransitionSystem<Watched<OpenState>> = {
    initial: open.initial,
    key: open.key,
    expand: (watched) => {
      const steps = open
        .steps(watched)
        .filter(({ label }) => label.length === 0 || watched?.visibleSteps !== 1);
      return {
        steps: steps
          .filter(({ held }) => !held)
          .map(({ label, name = '', fire }) => ({
            label: label.length === 0 ? name : spellLabel(ACTIONS, label),
            next: () => fire(watched),
          })),
        cut: steps.some(({ held }) => held),
        vicious: false,
      };
    },
  };
  const visit = ({ state, from, length }: Visit<Watched<OpenState>>): string | undefined =>
    state && check(machine, state.state, from?.state?.state, length);
  return survey(system, { visit }, subject, subject.maxStates / 3);
}

/** A token that is as it was, under statuses that are as they were, has been checked already. */
function tokensToCheck(state: OpenState, before: OpenState | undefined): readonly OpenToken[] {
  if (before?.statuses !== state.statuses) return state.tokens;
  const old = new Set(before.tokens);
  return state.tokens.filter((token) => !old.has(token));
}

/** The token cannot have made more moves than the run has steps. */
function isCanonical(machine: OpenMachine, state: OpenState, token: OpenToken, length: number): boolean {
  const goal = positionKey(token.at);
  let at = token.origin.start;
  for (
    let moves = 0;
    at.port !== token.at.port || at.s.length !== token.at.s.length || positionKey(at) !== goal;
    moves++
  ) {
    const result = machine.move(state.statuses, at);
    if (result.kind !== 'moves' || moves === length) return false;
    at = result.to;
  }
  return true;
}

function marriedStatuses(net: Net, statuses: Statuses): string[] {
  const married: string[] = [];
  const copies = Array.from(net.cells('delta'), (cell) => ({ cell, address: '' }));
  for (const { cell, address } of copies) {
    const note = (index: number, partner: string): number =>
      married.push(`${nameOf(net, { cell, address, index })} is married to ${partner}`);
    for (let index = 0; index < net.arity(cell); index++)
      if (statuses.erased(cell, address, index)) note(index, 'ε');
    const fate = statuses.fate(cell, address);
    if (fate) note(fate.index, fate.kind === 'join' ? 'δ' : 'γ');
    if (fate?.kind === 'split')
      for (const child of childAddresses(address)) copies.push({ cell, address: child });
  }
  return married;
}

function describe(net: Net, at: Position): string {
  return `on the wire ${net.wireName(at.port) ?? `at port ${at.port}`} with (${spellConfiguration(at)})`;
}
