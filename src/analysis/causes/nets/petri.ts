import { LimitError } from '../../../base/errors/errors.js';
import { grouped } from '../../../base/util/count.js';
import { Groups } from '../../../base/util/groups.js';
import type { CausalNet, Move } from '../../../core/causal-net.js';
import { needPlain } from '../../../core/petri-extensions.js';
import {
  arcsWithout,
  labelOf,
  MARKS,
  roleOf,
  type Arc,
  type PetriNet,
  type Transition,
} from '../../../core/petri-net.js';

/** Each token is a thing of its own here, so these limit the initial marking and the arcs of one transition. */
const MOST_TOKENS = 5_000_000;
const MOST_INPUTS = 2000;

/** A Petri net as a token game. A transition takes its input tokens, even those that it gives back, unless it `reads` them. */
export function tokenGameOf(petri: PetriNet): CausalNet {
  const visibleOf = seenOf(petri);
  needPlain(petri, 'have no settled notion of cause', {});
  const { places, transitions, origin } = petri;
  const initial = spread(
    places.map(({ tokens }, place) => ({ place, weight: tokens })),
    MOST_TOKENS,
    'The net starts with',
  );
  /** A transition that takes nothing would happen endlessly at once, so each gets a token of its own to take turns on. */
  const turns: string[] = [];
  const moves = transitions.map((transition, rank): Move => {
    const { inputs, outputs, reads = [], name } = transition;
    const role = origin || name === MARKS.cut || name === MARKS.vicious ? roleOf(transition) : 'step';
    const [takes, gives] = [inputs, outputs].map((arcs) =>
      spread(arcsWithout(arcs, reads), MOST_INPUTS, `The transition "${name}" moves`),
    );
    if (takes.length === 0) {
      const turn = places.length + turns.push(`turn of ${name}`) - 1;
      for (const tokens of [initial, takes, gives]) tokens.push(turn);
    }
    return {
      label: labelOf(transition),
      name,
      visible: visibleOf(transition),
      takes,
      reads: spread(reads, MOST_INPUTS, `The transition "${name}" reads`),
      rank,
      role: role === 'step' ? undefined : role,
      gives: () => gives,
    };
  });
  const users = new Groups(places.length + turns.length, (add) =>
    moves.forEach(({ takes, reads }, move) => [...takes, ...reads].forEach((place) => add(place, move))),
  );
  const unknown = Int32Array.from(moves, ({ takes, reads }) => takes.length + reads.length);
  return {
    initial,
    discover: (place) =>
      Array.from(
        users.view(place).filter((move) => --unknown[move] === 0),
        (move) => moves[move],
      ),
    placeName: (place) => places.at(place)?.name ?? turns[place - places.length],
  };
}

/** A transition is seen by its name, and `tau` is silent. The net of a process says what is seen of each. */
export function seenOf({ transitions }: PetriNet): (transition: Transition) => string | undefined {
  if (transitions.some(({ visible }) => visible !== undefined)) return ({ visible }) => visible;
  return ({ name }) => (name === 'tau' ? undefined : name);
}

function spread(arcs: readonly Arc[], most: number, subject: string): number[] {
  const tokens: number[] = [];
  for (const { place, weight } of arcs) {
    if (tokens.length + weight > most) {
      const message = `${subject} more than ${grouped(most)} tokens, which is too many to follow one by one.`;
      throw new LimitError({ code: 'too-many-tokens', message });
    }
    for (let token = 0; token < weight; token++) tokens.push(place);
  }
  return tokens;
}
