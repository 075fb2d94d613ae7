// Every model as a token game: its threads, molecules, agents or copies are tokens, and a step takes some, reads others
// and makes new ones. That is a Petri net with read arcs, but it may be infinite, so it is found as it is used.
import { obtain } from '../base/util/maps.js';

/** A transition. Its places are numbers, and one that it needs twice is listed twice. */
export interface Move {
  readonly label: string;
  /** What the user is told, where that is not the label. */
  readonly name?: string;
  /** What the environment sees of it. A silent move has none. */
  readonly visible?: string;
  readonly takes: readonly number[];
  readonly reads: readonly number[];
  /** Orders the moves. It is the same for two that differ only in fresh names. */
  readonly rank: number;
  /** Present if it is no step, but marks the states in which it is enabled. */
  readonly role?: 'cut' | 'vicious';
  /** The tokens that it makes. Fresh names are new at each call. */
  gives(): readonly number[];
}

/** A place that has fresh names in it. Places of one shape differ only in those. */
export interface Naming {
  readonly shape: number;
  readonly names: readonly (string | number)[];
}

export interface CausalNet {
  /** A place for each token. */
  readonly initial: readonly number[];
  /** Whether every run is known to end. */
  readonly finite?: boolean;
  /**
   * Makes a place known, and gives the new moves. They need only known places, and this one or one made with it.
   * It is called once for each place, and every move takes a token.
   */
  discover(place: number): Iterable<Move>;
  placeName(place: number): string;
  /** Present if there are fresh names. */
  namingOf?(place: number): Naming;
}

/** The same text for two lists of tokens only if one is the other, in order, up to fresh names. */
export function keyOfTokens(net: CausalNet, tokens: readonly number[]): string {
  if (!net.namingOf) return tokens.join();
  const numbers = new Map<string | number, number>();
  return tokens
    .map((place) => {
      const { shape, names } = net.namingOf?.(place) as Naming;
      return [shape, ...names.map((name) => obtain(numbers, name, () => numbers.size))].join(' ');
    })
    .join();
}

const REFINEMENTS = 3;

/** The positions of the tokens, in an order that depends little on which fresh names they have. Ties keep their order. */
export function orderOfTokens(net: CausalNet, tokens: readonly number[]): number[] {
  const positions = [...tokens.keys()];
  if (!net.namingOf) return positions.sort((one, other) => tokens[one] - tokens[other]);
  const namings = tokens.map((place) => net.namingOf?.(place) as Naming);
  // Colour refinement: a name is coloured by the tokens that hold it, and a token by its names.
  let colours = namings.map(({ shape }) => scramble(shape));
  for (let round = 0; round < REFINEMENTS; round++) {
    const ofName = new Map<string | number, number>();
    namings.forEach(({ names }, at) =>
      names.forEach((name, index) =>
        ofName.set(name, ((ofName.get(name) ?? 0) + scramble(colours[at] + index)) | 0),
      ),
    );
    colours = colours.map((colour, at) =>
      namings[at].names.reduce<number>((mixed, name) => scramble(mixed + (ofName.get(name) ?? 0)), colour),
    );
  }
  return positions.sort((one, other) => colours[one] - colours[other]);
}

/** The same text for two markings only if they are equal up to fresh names. A few that are equal get different texts. */
export function keyOfMarking(net: CausalNet, tokens: readonly number[]): string {
  return keyOfTokens(
    net,
    orderOfTokens(net, tokens).map((at) => tokens[at]),
  );
}

/** Spreads a number over 32 bits. */
export function scramble(value: number): number {
  const mixed = Math.imul((value + 0x9e3779b9) ^ ((value + 0x9e3779b9) >>> 16), 0x85ebca6b);
  const more = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return more ^ (more >>> 16);
}

/** Numbers things in the order in which their keys are first met. */
export class Numbering<Item> {
  readonly items: Item[] = [];
  private readonly numbers = new Map<string | number, number>();

  numberOf(key: string | number, item: Item): number {
    return obtain(this.numbers, key, () => this.items.push(item) - 1);
  }
}
