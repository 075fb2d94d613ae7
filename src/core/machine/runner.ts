import type { SearchOptions, StopReason } from '../../base/search/exploration.js';
import type { Run } from '../../base/search/random-run.js';
import type { Random } from '../../base/search/random.js';
import { addTo } from '../../base/util/maps.js';
import type { Net } from '../net/net.js';
import type { Settings } from '../net/settings.js';
import { Journey, type Outcome } from './journey.js';
import { keyAt, marriageLabel, marriedPorts, type CopyPort, type Key, type Marriage } from './marriage.js';
import { allTokenOrigins, StatusSet, tokenOrigins, type Statuses } from './statuses.js';

interface RunningToken {
  readonly journey: Journey;
  outcome: Outcome;
  gone: boolean;
  /** Whether it is in the list of tokens to choose from. */
  listed: boolean;
}

/** A run of the `marriages` semantics, and how many steps in it first had a vicious circle. */
export interface MarriageRun extends Run {
  readonly viciousAfter?: number;
}

/**
 * One random run of the `marriages` semantics, in time linear in its length: the state is changed in place,
 * and a marriage wakes only the tokens that wait at its copies.
 */
export function runMarriages(
  net: Net,
  settings: Settings,
  random: Random,
  { maxStates: maxSteps = Infinity, monitor }: SearchOptions = {},
): MarriageRun {
  const machine = new RunningMachine(net, settings);
  const trace: string[] = [];
  let viciousAfter: number | undefined;
  let stopped: StopReason | undefined;
  for (;;) {
    if (machine.held.vicious > 0) viciousAfter ??= trace.length;
    const marriage = machine.choose(random);
    if (!marriage) break;
    if (trace.length >= maxSteps) stopped = 'max-states';
    else if (monitor?.({ unit: 'steps', done: trace.length }) === false) stopped = 'interrupted';
    if (stopped) break;
    machine.marry(marriage);
    trace.push(marriageLabel(net, marriage));
  }
  return { trace, cut: machine.held.cut > 0, vicious: machine.held.vicious > 0, stopped, viciousAfter };
}

class RunningMachine {
  /** How many tokens are held back by a bound, and how many never stop. */
  readonly held = { cut: 0, vicious: 0 };
  private readonly statuses: StatusSet;
  private readonly candidates: RunningToken[] = [];
  private readonly byOrigin = new Map<Key, RunningToken[]>();
  private readonly waitingAt = new Map<Key, RunningToken[]>();
  private lastUnmarried: Key | undefined;

  private readonly watchedStatuses: Statuses;

  constructor(
    private readonly net: Net,
    private readonly settings: Settings,
  ) {
    this.statuses = new StatusSet(net);
    this.watchedStatuses = {
      allLive: !settings.epsilon,
      erased: (cell, address, index) => this.statuses.erased(cell, address, index),
      fate: (cell, address) => {
        const fate = this.statuses.fate(cell, address);
        if (!fate) this.lastUnmarried = keyAt(cell, address);
        return fate;
      },
    };
    for (const origin of allTokenOrigins(net, this.statuses)) this.send(origin);
  }

  /** One of the possible marriages. Stale candidates are dropped as they come up. */
  choose(random: Random): Marriage | undefined {
    const { candidates } = this;
    while (candidates.length > 0) {
      const at = random(candidates.length);
      const token = candidates[at];
      if ('port' in token.outcome) return token.outcome;
      token.listed = false;
      candidates[at] = candidates[candidates.length - 1];
      candidates.pop();
    }
    return undefined;
  }

  marry(marriage: Marriage): void {
    this.statuses.add(marriage);
    const { cell, address, index } = marriage.port;
    const copies = marriedPorts(marriage).map((port) => keyAt(port.cell, port.address));
    for (const token of copies.flatMap((copy) => this.byOrigin.get(copy) ?? [])) {
      if (marriage.kind === 'erase' && token.journey.origin.index !== index) continue;
      token.gone = true;
      this.setOutcome(token, { kind: 'waits' });
    }
    for (const copy of copies) {
      const waiting = this.waitingAt.get(copy) ?? [];
      this.waitingAt.delete(copy);
      for (const token of waiting) if (!token.gone) this.advance(token);
    }
    if (marriage.kind !== 'split') return;
    for (const origin of tokenOrigins(this.net, this.statuses, cell, address)) this.send(origin);
  }

  private send(origin: CopyPort): void {
    const journey = Journey.from(this.net, origin);
    const token: RunningToken = { journey, outcome: { kind: 'waits' }, gone: false, listed: false };
    addTo(this.byOrigin, keyAt(origin.cell, origin.address), token);
    this.advance(token);
  }

  private advance(token: RunningToken): void {
    this.lastUnmarried = undefined;
    this.setOutcome(token, token.journey.finish(this.net, this.watchedStatuses, this.settings));
    if (this.lastUnmarried !== undefined) addTo(this.waitingAt, this.lastUnmarried, token);
    if (token.listed || !('port' in token.outcome)) return;
    token.listed = true;
    this.candidates.push(token);
  }

  private setOutcome(token: RunningToken, outcome: Outcome): void {
    const before = token.outcome.kind;
    if (before === 'cut' || before === 'vicious') this.held[before]--;
    if (outcome.kind === 'cut' || outcome.kind === 'vicious') this.held[outcome.kind]++;
    token.outcome = outcome;
  }
}
