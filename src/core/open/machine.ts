import type { CopyPort } from '../machine/marriage.js';
import type { Located } from './locative/label.js';
import type { LocativeSystem } from './locative/system.js';
import { move, type Move, type Position } from '../machine/moves.js';
import { allTokenOrigins, StatusSet, tokenOrigins, type Statuses } from '../machine/statuses.js';
import type { Net } from '../net/net.js';
import type { Settings } from '../net/settings.js';
import { ACTIONS, type Action } from './actions.js';
import { guestAt, sentBy, stateKey, withTokens, type OpenState, type OpenToken } from './state.js';
import { StepFinder, type HalfMarriage, type OpenStep } from './steps.js';

/** The open machine, or a view of it. */
export interface OpenSystem extends LocativeSystem<OpenState, Action> {
  steps(state: OpenState): readonly OpenStep[];
  accept(input: Located<Action>): OpenStep | undefined;
}

/**
 * A net's token machine as a locative transition system, whose locations are the free ports.
 * It takes any input, so it lists none: an environment or another machine must offer them.
 */
export class OpenMachine implements OpenSystem {
  readonly actions = ACTIONS;
  readonly locations: readonly string[];
  readonly initial: OpenState;
  private readonly freePorts: ReadonlyMap<string, number>;

  constructor(
    readonly net: Net,
    readonly settings: Settings,
  ) {
    this.locations = net.freeNames;
    this.freePorts = new Map(net.freeNames.map((name, port) => [name, port]));
    const statuses = new StatusSet(net);
    const origins = allTokenOrigins(net, statuses).map((port) => sentBy(net, port));
    this.initial = withTokens({ statuses, tokens: [], nextId: 0 }, origins);
  }

  key(state: OpenState): string {
    return stateKey(state);
  }

  steps(state: OpenState): OpenStep[] {
    return new StepFinder(this, state).find();
  }

  accept(input: Located<Action>): OpenStep | undefined {
    const port = this.freePorts.get(input.location);
    if (port === undefined || input.action.kind !== 'in') return undefined;
    const { s, t } = input.action.stacks;
    const fire = (state: OpenState): OpenState => withTokens(state, [guestAt(this.net, { port, s, t })]);
    return { label: [input], name: 'a guest comes in', claims: [], fire };
  }

  /** What becomes of a token that tries to cross the cell that it faces. @internal */
  move(statuses: Statuses, from: Position): Move {
    return move(this.net, statuses, from);
  }

  /** Of the tokens of the port's copy, those that die when it joins or splits. @internal */
  siblings(ofCopy: readonly OpenToken[], port: CopyPort): OpenToken[] {
    return ofCopy.filter(({ origin }) => origin.sender?.index !== port.index);
  }

  /** Marries the port, and after a split sends out the tokens of the two new copies. @internal */
  marry(state: OpenState, { kind, port }: HalfMarriage): OpenState {
    const { cell, address, index } = port;
    if (kind === 'erase') return { ...state, statuses: state.statuses.with({ kind, port }) };
    const statuses = state.statuses.copy().setFate(cell, address, { kind, index });
    const origins = tokenOrigins(this.net, statuses, cell, address).map((child) => sentBy(this.net, child));
    return withTokens({ ...state, statuses }, origins);
  }
}
