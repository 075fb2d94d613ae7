import { LimitError } from '../../base/errors/errors.js';
import { Budget } from '../../base/search/budget.js';
import type { Monitor } from '../../base/search/monitor.js';
import { grouped, numberer } from '../../base/util/count.js';
import { obtain, tally } from '../../base/util/maps.js';
import { CcsParts, type CcsMove } from '../../core/ccs/parts.js';
import { ccsActionOf, type CcsProgram } from '../../core/ccs/terms.js';
import type { Arc, PetriNet } from '../../core/petri-net.js';
import { TokenGame } from '../../core/token-game.js';

const DEFAULT_MAX_TRANSITIONS = 200_000;
const MOST_MARKINGS = 100_000;

/** What each move gives, worked out once. */
type Outputs = (move: CcsMove) => readonly number[];

/** The net of a CCS agent, with a token for each parallel part. A transition is named by its action. */
export function netOfParts(
  program: CcsProgram,
  { maxTransitions = DEFAULT_MAX_TRANSITIONS, monitor }: { maxTransitions?: number; monitor?: Monitor },
): PetriNet {
  const parts = new CcsParts(program);
  const moves = new Map<CcsMove, readonly number[]>();
  const budget = new Budget(maxTransitions, {
    monitor,
    reportEvery: 1000,
    progress: () => ({ unit: 'transitions', done: moves.size }),
    refusal: () => noNet(program, `would have more transitions than the limit of ${grouped(maxTransitions)}`),
  });
  const outputsOf: Outputs = (move) => obtain(moves, move, () => (budget.spend(1), move.gives()));
  if (!parts.namingOf) pairAll(parts, outputsOf);
  else if (!searchScopes(parts, outputsOf, monitor))
    throw noNet(program, 'may need ever new copies of a restriction or a choice round parallel parts');

  const numbers = new Map<number, number>();
  const arcsOf = (tokens: readonly number[]): Arc[] =>
    Array.from(tally(tokens), ([place, weight]) => ({
      place: obtain(numbers, place, () => numbers.size),
      weight,
    }));
  const [initial, numbered] = [arcsOf(parts.initial), numberer()];
  const transitions = Array.from(moves, ([{ label, visible, actions, actors, takes }, gives], at) => ({
    id: `t${at}`,
    name: visible === undefined ? 'tau' : ccsActionOf(visible),
    label: numbered(label),
    actions,
    actors,
    inputs: arcsOf(takes),
    outputs: arcsOf(gives),
  }));
  const places = [...numbers.keys()].map((place, at) => ({
    id: `p${at}`,
    name: numbered(parts.placeName(place)),
    tokens: initial.at(at)?.weight ?? 0,
    counts: { [parts.ownerOf(place)]: 1 },
  }));
  return {
    name: program.agent,
    places,
    transitions,
    unfinished: places.map((_, place) => [{ place, marked: true }]),
  };
}

/** Where no step opens a scope round several parts, no state need be visited. */
function pairAll(parts: CcsParts, outputsOf: Outputs): void {
  const places = new Set(parts.initial);
  for (const place of places)
    for (const move of parts.discover(place)) for (const output of outputsOf(move)) places.add(output);
}

/** A transition has one copy of each scope that it opens. The search says whether that copy is empty whenever it fires. */
function searchScopes(parts: CcsParts, outputsOf: Outputs, monitor: Monitor | undefined): boolean {
  const game = new TokenGame(parts);
  const scopesOn = (tokens: readonly number[]): Set<unknown> =>
    new Set(tokens.flatMap((place) => parts.namingOf?.(place).names));
  const budget = new Budget(MOST_MARKINGS, { monitor, reportEvery: 1000 });
  const markings = new Map([[parts.initial.toSorted().join(), parts.initial]]);
  const search = (): boolean => {
    for (const tokens of markings.values()) {
      budget.spend(game.hasOutgrown(tokens) ? Infinity : 1);
      for (const move of game.enabled(tokens) as CcsMove[]) {
        const rest = move.takes.reduce((left, place) => left.toSpliced(left.indexOf(place), 1), tokens);
        const [inherited, live, next] = [
          scopesOn(move.takes),
          scopesOn(rest),
          [...rest, ...outputsOf(move)].sort(),
        ];
        if ([...scopesOn(outputsOf(move))].some((scope) => !inherited.has(scope) && live.has(scope)))
          return false;
        obtain(markings, next.join(), () => next);
      }
    }
    return true;
  };
  return budget.attempt(search) ?? false;
}

function noNet({ agent }: CcsProgram, problem: string): LimitError {
  return new LimitError({
    code: 'encoding-too-large',
    message: `The causal encoding of ${agent} ${problem}.`,
    hint: 'Leave out `encoding`, for a net with a place for each state.',
    settings: ['encoding', 'maxTransitions'],
  });
}
