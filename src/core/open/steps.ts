import type { Statuses } from '../machine/statuses.js';
import type { Net } from '../net/net.js';
import type { Settings } from '../net/settings.js';
import type { Located } from './locative/label.js';
import {
  keyAt,
  marriageLabel,
  portKey,
  sameCopy,
  samePort,
  type CopyPort,
  type Key,
} from '../machine/marriage.js';
import { overflows, positionKey, type Move, type Position } from '../machine/moves.js';
import { moveLabel } from '../net/labels.js';
import { addTo } from '../../base/util/maps.js';
import type { Action } from './actions.js';
import { conjugate, type Configuration } from './configuration.js';
import type { LocativeStep } from './locative/system.js';
import { placed, withChanged, withoutTokens, type OpenState, type OpenToken } from './state.js';

/** One port's side of a marriage. The other side may be in the environment. */
export interface HalfMarriage {
  readonly kind: 'join' | 'split' | 'erase';
  readonly port: CopyPort;
}

/** What the rules ask of the machine that they belong to. */
interface Machine {
  readonly net: Net;
  readonly settings: Settings;
  readonly locations: readonly string[];
  move(statuses: Statuses, from: Position): Move;
  siblings(ofCopy: readonly OpenToken[], port: CopyPort): OpenToken[];
  marry(state: OpenState, half: HalfMarriage): OpenState;
}

/** A step of the open machine. */
export interface OpenStep extends LocativeStep<OpenState, Action> {
  readonly name: string;
  /** The ports that it marries, if any. */
  readonly weddings?: readonly HalfMarriage[];
}

/** The cells that a token can marry without their having a say, and what that is called. */
const PASSIVE = {
  gamma: { kind: 'split', offered: 'ma_γδ', taken: 'ma_δγ' },
  eps: { kind: 'erase', offered: 'ma_εδ', taken: 'ma_δε' },
} as const;

type Passive = (typeof PASSIVE)[keyof typeof PASSIVE];

/** A token that faces this port of an unmarried copy, ready to join it. */
interface Suitor {
  readonly token: OpenToken;
  readonly port: CopyPort;
}

/** The transition rules of the open machine, applied to one state. */
export class StepFinder {
  private readonly steps: OpenStep[] = [];
  private readonly passive: readonly Passive[];
  private readonly suitors: Suitor[] = [];
  /** The tokens by their origin's `family`. */
  private readonly families = new Map<Key, OpenToken[]>();

  constructor(
    private readonly machine: Machine,
    private readonly state: OpenState,
  ) {
    this.passive = machine.settings.epsilon ? [PASSIVE.gamma, PASSIVE.eps] : [PASSIVE.gamma];
    for (const token of state.tokens) addTo(this.families, token.origin.family, token);
  }

  find(): OpenStep[] {
    for (const token of this.state.tokens) {
      const { sender } = token.origin;
      if (token.phase !== 'matching') this.inside(token);
      else if (sender) this.marryOutside(token, sender);
      else this.forward(token);
    }
    this.joinInside();
    return this.steps;
  }

  /** A marriage token moves, leaves, or marries what it faces. A guest may be killed at any time. */
  private inside(token: OpenToken): void {
    const { machine } = this;
    if (!token.origin.sender) this.consume([token], [this.atEntry(token, 'cokill')]);
    if (token.phase === 'endless') return;
    if (this.exitOf(token) < machine.locations.length) {
      const label = [this.atExit(token, 'out')];
      return this.change(token, token.at, 'matching', { label, name: `${token.origin.name} leaves` });
    }
    const result = machine.move(this.state.statuses, token.at);
    if (result.kind === 'moves') {
      const held = token.phase === 'held' || overflows(result.to, machine.settings.stack);
      this.change(token, result.to, 'travelling', { label: [], name: moveLabel(token.origin.name), held });
    } else if (result.kind === 'faces-delta') this.suitors.push({ token, port: result.port });
    else if (result.kind === 'faces-gamma') this.meet(token, PASSIVE.gamma);
    else if (result.kind === 'faces-eps' && machine.settings.epsilon) this.meet(token, PASSIVE.eps);
  }

  private meet(token: OpenToken, { kind, offered }: Passive): void {
    const port = token.origin.sender;
    if (port) this.wed([token], [{ kind, port }], [], marriageLabel(this.machine.net, { kind, port }));
    else this.consume([token], [this.atEntry(token, offered)]);
  }

  /** A δ's token has left, and the environment says what it has found. */
  private marryOutside(token: OpenToken, port: CopyPort): void {
    for (const { kind, taken } of this.passive)
      this.wed([token], [{ kind, port }], [this.atExit(token, taken)]);
    for (const guest of this.answersTo(token)) {
      if (guest.phase !== 'travelling') continue;
      const result = this.machine.move(this.state.statuses, guest.at);
      if (result.kind !== 'faces-delta' || !samePort(result.port, port)) continue;
      this.wed([token, guest], [{ kind: 'join', port }], [this.atExit(token, 'ma_δδ')]);
    }
  }

  /** A guest has gone right through, so what happens to it at one end is passed on to the other. */
  private forward(token: OpenToken): void {
    this.consume([token], [this.atEntry(token, 'cokill'), this.atExit(token, 'kill')]);
    for (const { offered, taken } of this.passive) {
      this.consume([token], [this.atEntry(token, offered), this.atExit(token, taken)]);
    }
    for (const other of this.answersTo(token)) {
      if (other.phase !== 'matching' || other.id <= token.id) continue;
      if (!this.answersTo(other).includes(token)) continue;
      this.consume([token, other], [this.atEntry(token, 'ma_δδ'), this.atExit(token, 'ma_δδ')]);
    }
  }

  private joinInside(): void {
    const { net } = this.machine;
    const offers = new Map<Key, Suitor>();
    for (const suitor of this.suitors) {
      const { token, port } = suitor;
      const partner = token.origin.sender;
      if (!partner || sameCopy(partner, port)) continue;
      offers.set(portKey(net, partner), suitor);
      const answer = offers.get(portKey(net, port));
      if (!answer || !samePort(answer.port, partner)) continue;
      const weddings = [port, partner].map((port): HalfMarriage => ({ kind: 'join', port }));
      this.wed([answer.token, token], weddings, [], marriageLabel(net, { kind: 'join', port, partner }));
    }
  }

  /** The guests that came in where this matching token left, with its stacks conjugated. */
  private answersTo(token: OpenToken): readonly OpenToken[] {
    return this.families.get(positionKey({ port: this.exitOf(token), ...conjugate(token.at) })) ?? [];
  }

  /** A marriage uses up its main tokens and their siblings. The kill of a sibling that has left is seen. */
  private wed(
    main: OpenToken[],
    weddings: HalfMarriage[],
    label: Located<Action>[],
    name = namesOf(main),
  ): void {
    const { machine } = this;
    const siblings = weddings.flatMap(({ kind, port }) =>
      kind === 'erase' ? [] : machine.siblings(this.families.get(keyAt(port.cell, port.address)) ?? [], port),
    );
    const kills = siblings
      .filter(({ phase }) => phase === 'matching')
      .map((gone) => this.atExit(gone, 'kill'));
    const gone = [...main, ...siblings];
    this.steps.push({
      label: [...label, ...kills],
      name,
      weddings,
      claims: gone.map(({ id }) => id),
      held: weddings.some(
        ({ kind, port }) => kind === 'split' && port.address.length >= machine.settings.depth,
      ),
      fire: (state) =>
        weddings.reduce((reached, wedding) => machine.marry(reached, wedding), withoutTokens(state, gone)),
    });
  }

  private consume(gone: OpenToken[], label: Located<Action>[]): void {
    const claims = gone.map(({ id }) => id);
    this.steps.push({ label, name: namesOf(gone), claims, fire: (state) => withoutTokens(state, gone) });
  }

  private change(
    token: OpenToken,
    to: Position,
    phase: OpenToken['phase'],
    { label, name, held }: Pick<OpenStep, 'label' | 'name' | 'held'>,
  ): void {
    const fire = (state: OpenState): OpenState => withChanged(state, placed(token, to, phase));
    this.steps.push({ label, name, held, claims: [token.id], fire });
  }

  private exitOf(token: OpenToken): number {
    return this.machine.net.mate(token.at.port);
  }

  /** An action where the token leaves, on the stacks that it has there. */
  private atExit(token: OpenToken, kind: Action['kind']): Located<Action> {
    return this.located(this.exitOf(token), kind, token.at);
  }

  /** An action where the guest came in, on the stacks that it had there. A marriage names their conjugate. */
  private atEntry({ origin: { start } }: OpenToken, kind: Action['kind']): Located<Action> {
    return this.located(start.port, kind, kind === 'cokill' ? start : conjugate(start));
  }

  private located(port: number, kind: Action['kind'], { s, t }: Configuration): Located<Action> {
    return { location: this.machine.locations[port], action: { kind, stacks: { s, t } } };
  }
}

function namesOf(tokens: readonly OpenToken[]): string {
  return tokens.map(({ origin }) => origin.name).join(' and ');
}
