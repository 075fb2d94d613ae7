// A run as a partial order: what had to come first, and what merely did.
import { InputError, LimitError } from '../../base/errors/errors.js';
import { Budget } from '../../base/search/budget.js';
import { obtain, stored } from '../../base/util/maps.js';
import type { CausalNet } from '../../core/causal-net.js';
import type { Question } from '../../core/formula.js';
import type { AnyModel } from '../../core/model.js';
import { isMoveLabel } from '../../core/net/labels.js';
import type { Run } from '../runs/run.js';
import { structureOf, type CausesOptions, type EventStructure } from './causes.js';
import { causalNetOf, marriageGameOf } from './nets/causal-net-of.js';
import { neededSteps } from './needed-steps.js';
import { OccurrenceNet, START } from './occurrence-net.js';
import { TokenGame, type Firing } from '../../core/token-game.js';

/** In tokens looked at. */
const WORK = 50_000_000;
const OF_A_NET = /^(join|split|erase|move) \S+\[[pq]*]\.\d+/;

/** A run as a partial order, with one round of its loop. If it shows the answer to a `question`, steps that this does not need are left out. */
export function causesOfRun(
  run: Run,
  options: CausesOptions & { readonly question?: Question } = {},
): EventStructure {
  const trace = options.question ? neededSteps(run, options.question) : run.trace;
  return causesOfTrace(run.problem.model, [...trace, ...(run.loop ?? [])], options);
}

/**
 * The events of a run, from the labels of its steps. A token's moves and a translation's own steps are left out. Of equal
 * tokens the oldest is taken, and of steps that read alike, the first that lets the rest follow.
 */
export function causesOfTrace(
  model: AnyModel,
  trace: readonly string[],
  options: CausesOptions = {},
): EventStructure {
  if (trace.length === 0) return { events: [], conflicts: [] };
  const isOfNet = 'net' in model && trace.every((label) => OF_A_NET.test(label));
  const labels = isOfNet ? trace.filter((label) => !isMoveLabel(label)) : trace;
  const net = (isOfNet ? marriageGameOf(model, options) : causalNetOf(model, { ...options, direct: true }))();
  const budget = new Budget(WORK, {
    monitor: options.monitor,
    reportEvery: 100_000,
    refusal: () =>
      new LimitError({
        code: 'trace-too-ambiguous',
        message: 'This run is too long or too ambiguous to put in order.',
      }),
  });
  const structure = structureOf(
    occurrencesOf(net, follow(net, labels, model.kind === 'petri' ? String : plainly, budget)),
  );
  const narrator = isOfNet ? model.narrator : undefined;
  return restricted(structure, (event) => !narrator || narrator.tell(labels[event]) !== undefined);
}

/** Less what a label says of the state that it was taken in: its number among its like, bystanders, and primes on names. */
function plainly(label: string): string {
  return label
    .replace(/ #\d+$/, '')
    .replace(/, beside .*/s, '')
    .replace(/(?<=\w)'+/g, '');
}

type Fired = Firing & { readonly gives: readonly number[] };

function follow(
  net: CausalNet,
  labels: readonly string[],
  spell: (label: string) => string,
  budget: Budget,
): Fired[] {
  const game = new TokenGame(net);
  const frameAt = (
    tokens: readonly number[],
    label: string | undefined,
  ): { tokens: readonly number[]; untried: Firing[] } => {
    budget.spend(1 + tokens.length);
    const wanted = label && spell(label);
    const moves = game.enabled(tokens).filter((move) => !move.role && spell(move.label) === wanted);
    moves.sort((one, other) => Number(other.label === label) - Number(one.label === label));
    return { tokens, untried: moves.map((move) => game.firings(move, tokens).next().value as Firing) };
  };
  const [frames, fired] = [[frameAt(net.initial, labels[0])], [] as Fired[]];
  for (let furthest = 0; fired.length < labels.length; furthest = Math.max(furthest, fired.length)) {
    const { tokens, untried } = frames[fired.length];
    const firing = untried.shift();
    if (firing) {
      const gives = firing.move.gives();
      fired.push({ ...firing, gives });
      frames[fired.length] = frameAt(
        [...tokens.filter((_, at) => !firing.takes.includes(at)), ...gives],
        labels[fired.length],
      );
    } else if (!fired.pop()) {
      throw new InputError({
        code: 'step-impossible',
        message: `Step ${furthest + 1}, "${labels[furthest]}", is not possible.`,
      });
    }
  }
  return fired;
}

function occurrencesOf(model: CausalNet, fired: readonly Fired[]): OccurrenceNet {
  const net = new OccurrenceNet(model);
  const readers = new Map<number, number[]>();
  let conditions = net.outputsOf(START);
  for (const { move, takes, reads, gives } of fired) {
    const [taken, read] = [takes, reads].map((positions) => positions.map((at) => conditions[at]));
    const first = taken.flatMap((condition) => readers.get(condition) ?? []);
    const event = net.add({ ...move, gives: () => gives }, taken, read, first, () => true);
    for (const condition of read) obtain(readers, condition, () => []).push(event);
    conditions = [...conditions.filter((_, at) => !takes.includes(at)), ...net.outputsOf(event)];
  }
  return net;
}

/** Some events of a run, each with just its direct causes among them. */
function restricted({ events }: EventStructure, keeps: (event: number) => boolean): EventStructure {
  const kept: EventStructure['events'][number][] = [];
  /** For each event, the kept ones at or below it, as bits; and the positions of the highest of those. */
  const below = new Map<number, { all: bigint; top: number[] }>();
  const strictlyBelow: bigint[] = [];
  events.forEach(({ label, causes }, event) => {
    const all = causes.reduce((bits, cause) => bits | stored(below, cause).all, 0n);
    const candidates = [...new Set(causes.flatMap((cause) => stored(below, cause).top))];
    const covered = candidates.reduce((bits, one) => bits | strictlyBelow[one], 0n);
    const top = candidates
      .filter((one) => ((covered >> BigInt(one)) & 1n) === 0n)
      .sort((one, other) => one - other);
    if (!keeps(event)) return below.set(event, { all, top });
    const position =
      kept.push({ label, causes: top, height: 1 + Math.max(0, ...top.map((one) => kept[one].height)) }) - 1;
    strictlyBelow.push(all);
    return below.set(event, { all: all | (1n << BigInt(position)), top: [position] });
  });
  return { events: kept, conflicts: [] };
}

/** A numbered line for each event, with its direct causes and its rivals. */
export function eventLines({ events, conflicts }: EventStructure): string[] {
  const rivals = events.map((): number[] => []);
  for (const pair of conflicts) pair.forEach((event, side) => rivals[event].push(pair[1 - side]));
  const list = (word: string, numbers: readonly number[]): string[] =>
    numbers.length === 0
      ? []
      : [
          `${word} ${numbers
            .toSorted((one, other) => one - other)
            .map((at) => at + 1)
            .join(', ')}`,
        ];
  return events.map(({ label, causes, cutoff }, event) => {
    const notes = [
      ...list('after', causes),
      ...list('against', rivals[event]),
      ...(cutoff ? ['cut-off'] : []),
    ];
    return `${String(event + 1).padStart(String(events.length).length)}. ${label}${notes.length > 0 ? `  (${notes.join('; ')})` : ''}`;
  });
}
