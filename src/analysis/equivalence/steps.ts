// Step semantics: a move is a multiset of steps that can be taken at once.
import type { Step } from '../../base/search/transition-system.js';
import { tally } from '../../base/util/maps.js';
import { keyOfMarking, type CausalNet, type Move } from '../../core/causal-net.js';
import { TokenGame } from '../../core/token-game.js';
import type { Observed, Sight } from './observed.js';

/** A state is cut if it has more moves than this, and so is each one after this much work, in tokens copied. */
const MOST_MOVES = 20_000;
const WORK = 50_000_000;

type Tokens = readonly number[];

/** With `weak`, a silent step is taken alone: beside others it would show nothing that it does not show before them. */
export function observeSteps(net: CausalNet, sight: Sight, weak: boolean): Observed {
  const game = new TokenGame(net);
  let work = 0;
  const stepOf = (tokens: Tokens, moves: readonly Move[]): Step<Tokens> => {
    const actions = moves.map(({ visible }) => sight(visible)).sort();
    return {
      label: moves.map(({ label }) => label).join(' with '),
      visible: actions.length === 1 ? actions[0] : `{${actions.join(', ')}}`,
      next() {
        const left = [...tokens];
        for (const { takes } of moves) for (const place of takes) left.splice(left.indexOf(place), 1);
        return [...left, ...moves.flatMap((move) => move.gives())];
      },
    };
  };
  const movesIn = (tokens: Tokens): Move[][] | undefined => {
    const enabled = game.enabled(tokens);
    if (work > WORK || game.hasOutgrown(tokens) || enabled.some(({ role }) => role === 'cut'))
      return undefined;
    const steps = enabled.filter(({ role }) => !role);
    const isAlone = ({ visible }: Move): boolean => weak && sight(visible) === 'tau';
    const sets = concurrentSets(
      steps.filter((move) => !isAlone(move)),
      tokens,
    );
    work += (sets?.length ?? MOST_MOVES) * tokens.length + enabled.length * tokens.length;
    return sets && [...sets, ...steps.filter(isAlone).map((move) => [move])];
  };
  return {
    system: {
      initial: net.initial,
      key: (tokens: Tokens) => keyOfMarking(net, tokens),
      expand(tokens: Tokens) {
        const moves = movesIn(tokens);
        return { steps: moves?.map((set) => stepOf(tokens, set)) ?? [], cut: !moves, vicious: false };
      },
    },
    actionOf: ({ visible }) => visible as string,
  };
}

/** The multisets of moves that take different tokens, and none that another reads. Undefined if there are too many. */
function concurrentSets(moves: readonly Move[], tokens: Tokens): Move[][] | undefined {
  const counts = tally(tokens);
  const fits = (set: readonly Move[]): boolean => {
    const taken = tally(set.flatMap(({ takes }) => takes));
    const spare = (place: number): number => (counts.get(place) ?? 0) - (taken.get(place) ?? 0);
    return (
      [...taken.keys()].every((place) => spare(place) >= 0) &&
      set.every(({ reads }) => [...tally(reads)].every(([place, needed]) => spare(place) >= needed))
    );
  };
  const found = moves.map((move, last) => ({ set: [move], last }));
  for (const { set, last } of found) {
    for (let next = last; next < moves.length; next++)
      if (fits([...set, moves[next]])) found.push({ set: [...set, moves[next]], last: next });
    if (found.length > MOST_MOVES) return undefined;
  }
  return found.map(({ set }) => set);
}
