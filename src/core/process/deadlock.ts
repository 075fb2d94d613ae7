// The one rule that tells a deadlock from a clean finish, in every semantics and export of a process.
// docs/processes.md states it.
import { strongComponents } from '../../base/search/cycles.js';
import { digraphOf } from '../../base/search/state-graph.js';
import { addTo, stored } from '../../base/util/maps.js';
import type { Ending } from '../ending.js';
import type { Offer } from './offers.js';
import type { Program } from './program.js';
import { awaitedSides, laterSides, type Side } from './prospects.js';
import type { SumTerm } from './syntax.js';
import { describeOffer, describeOutcome, isFreeOutput } from './wording.js';

/** A thread that may be left over in a dead state. */
export interface Part {
  readonly term: SumTerm;
  readonly offers: readonly Offer[];
  /** Whether it is at the top of the definition by which it entered its recursion: undefined if only on some runs. */
  readonly home: boolean | undefined;
  /** Who it is. */
  name(): string;
}

/** A `result` and an `idle` part are at rest. A part is `doubtful` if it is a server on some runs and not on others. */
export type Standing = 'result' | 'idle' | 'server' | 'doubtful' | 'blocked';

const CURES =
  'Mark the definitions that may rest with `idle def`, or take every wait for a deadlock with `strict`.';

/** `strict` says that no part is to be taken for a server. */
export class DeadlockRule {
  private readonly guessesServers: boolean;

  constructor(
    private readonly program: Program,
    strict: boolean,
  ) {
    this.guessesServers = !strict && ![...program.definitions.values()].some(({ idle }) => idle);
  }

  standingOf({ term, offers, home }: Part): Standing {
    const { sums } = this.program;
    if (offers.some((offer) => isFreeOutput(offer) && offer.action.body.kind === 'nil')) return 'result';
    if (offers.some(({ action }) => action.replicated || stored(sums, action).idle)) return 'idle';
    if (!this.guessesServers || !stored(sums, term).recurs || home === false) return 'blocked';
    return home ? 'server' : 'doubtful';
  }

  /** For each server, those that would offer what it waits for after their own wait. It may be among them itself. */
  suppliers(servers: readonly Part[]): number[][] {
    const bySide = new Map<Side, number[]>();
    servers.forEach(({ offers }, at) =>
      laterSides(this.program, offers).forEach((side) => addTo(bySide, side, at)),
    );
    return servers.map(({ offers }) => [
      ...new Set(offers.flatMap(awaitedSides).flatMap((side) => bySide.get(side) ?? [])),
    ]);
  }

  /** How things stand when these parts are left and no step is. */
  ending(parts: readonly Part[]): Ending {
    const standings = parts.map((part) => this.standingOf(part));
    const those = (...sorts: Standing[]): Part[] => parts.filter((_, at) => sorts.includes(standings[at]));
    const line =
      (verb: string) =>
      (part: Part): string =>
        `${part.name()} ${verb} ${part.offers.map((offer) => describeOffer(this.program, offer)).join(', or ')}`;
    const [blocked, servers] = [those('blocked'), those('server')];
    const suspects = blocked.length > 0 ? [] : [...those('doubtful'), ...this.inCircles(servers)];
    const waiting = new Set([...blocked, ...suspects]);
    const resting = those('idle', 'server', 'doubtful').filter((part) => !waiting.has(part));
    return {
      clean: waiting.size === 0,
      offers: describeOutcome(parts.flatMap(({ offers }) => offers)),
      waiting: [...[...waiting].map(line('waits at')), ...resting.map(line('is idle at'))],
      ...(waiting.size === 0 && servers.length > 0 && { servers: servers.map((part) => part.name()) }),
      ...(suspects.length > 0 && {
        undecided: true,
        hint: `These may be servers at rest, or wait for each other. ${CURES}`,
      }),
      ...(blocked.length > 0 && blocked.every(isMessage) && { hint: MESSAGE_HINT }),
    };
  }

  private inCircles(servers: readonly Part[]): Part[] {
    const suppliers = this.suppliers(servers);
    const component = strongComponents(digraphOf(suppliers));
    return servers.filter((_, at) =>
      suppliers[at].some((other) => other !== at && component[other] === component[at]),
    );
  }
}

const MESSAGE_HINT =
  'Only messages are left that nobody reads. If that is no fault, as for a lock that lies free, send them from an ' +
  '`idle def`, such as `idle def Free(l) = l!()`.';

function isMessage({ offers }: Part): boolean {
  return offers.every(({ action, queue }) => !queue && action.kind === 'send' && action.body.kind === 'nil');
}
