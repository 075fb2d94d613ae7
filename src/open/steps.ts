import type { Located } from '../lts/label.js';
import { marriageLabel, sameCopy, samePort, type CopyPort } from '../machine/marriage.js';
import { overflows, positionKey, type Position } from '../machine/moves.js';
import { moveLabel } from '../net/labels.js';
import type { Action } from './actions.js';
import { conjugate, type Configuration } from './configuration.js';
import type { OpenMachine, OpenStep, Wedding } from './machine.js';
import { placed, withChanged, withoutTokens, type OpenState, type OpenToken } from './state.js';

/** The cells that a token can marry without their having a say, and what that is called. */
const PASSIVE = {
  gamma: { kind: 'split', offered: 'ma_γδ', taken: 'ma_δγ' },
  eps: { kind: 'erase', offered: 'ma_εδ', taken: 'ma_δε' },
} as const;

type Passive = (typeof PASSIVE)[keyof typeof PASSIVE];

/** The transition rules of the open machine, applied to one state. */
export class StepFinder {
  private readonly steps: OpenStep[] = [];
  private readonly passive: readonly Passive[];
  /** The tokens that face a port of an unmarried copy, ready to join it. */
  private readonly suitors: { readonly token: OpenToken; readonly port: CopyPort }[] = [];
  /** The tokens by where they started. */
  private starts: Map<string, OpenToken[]> | undefined;

  constructor(
    private readonly machine: OpenMachine,
    private readonly state: OpenState,
  ) {
    this.passive = machine.settings.epsilon ? [PASSIVE.gamma, PASSIVE.eps] : [PASSIVE.gamma];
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
    const wayBack = positionKey({ port: token.origin.start.port, ...conjugate(token.origin.start) });
    for (const other of this.answersTo(token)) {
      if (other.phase !== 'matching' || other.id <= token.id) continue;
      if (positionKey({ ...other.at, port: this.exitOf(other) }) !== wayBack) continue;
      this.consume([token, other], [this.atEntry(token, 'ma_δδ'), this.atExit(token, 'ma_δδ')]);
    }
  }

  private joinInside(): void {
    const { net } = this.machine;
    const offers = new Map<string, OpenToken>();
    const keyOf = (from: CopyPort, to: CopyPort): string =>
      [from, to].map(({ cell, address, index }) => `${cell}${address}.${index}`).join();
    for (const { token, port } of this.suitors) {
      const partner = token.origin.sender;
      if (!partner || sameCopy(partner, port)) continue;
      offers.set(keyOf(partner, port), token);
      const answer = offers.get(keyOf(port, partner));
      if (!answer) continue;
      const weddings = [port, partner].map((port): Wedding => ({ kind: 'join', port }));
      this.wed([answer, token], weddings, [], marriageLabel(net, { kind: 'join', port, partner }));
    }
  }

  /** The guests that came in where this matching token left, with its stacks conjugated. */
  private answersTo(token: OpenToken): readonly OpenToken[] {
    if (!this.starts) {
      this.starts = new Map();
      for (const guest of this.state.tokens) {
        if (guest.origin.sender) continue;
        const key = positionKey(guest.origin.start);
        this.starts.set(key, [...(this.starts.get(key) ?? []), guest]);
      }
    }
    return this.starts.get(positionKey({ port: this.exitOf(token), ...conjugate(token.at) })) ?? [];
  }

  /** A marriage uses up its main tokens and their siblings. The kill of a sibling that has left is seen. */
  private wed(main: OpenToken[], weddings: Wedding[], label: Located<Action>[], name = namesOf(main)): void {
    const { machine } = this;
    const siblings = weddings.flatMap(({ kind, port }) =>
      kind === 'erase' ? [] : machine.siblings(this.state, port),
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

/** A name that tells steps apart unless their tokens are alike. */
function namesOf(tokens: readonly OpenToken[]): string {
  return tokens.map(({ key }) => key).join('&');
}
