// An address in one integer: its symbols as bits under a leading 1, the newest lowest, with 1 for `q`.
// A long run makes addresses of any length, so past 30 symbols only the length is kept, negated.

export const EMPTY_ADDRESS = 1;

/** A depth bound that no address reaches, since lengths stop growing just below it. */
export const NO_DEPTH_BOUND = 2 ** 30;

const MOST_SYMBOLS = 30;

export function addressLength(address: number): number {
  return address < 0 ? -address : 31 - Math.clz32(address);
}

/** The address of the copy P for `side` 0, and of Q for 1. */
export function copyAddress(address: number, side: 0 | 1): number {
  if (address < 0) return Math.max(address - 1, 1 - NO_DEPTH_BOUND);
  return address < 1 << MOST_SYMBOLS ? (address << 1) | side : -MOST_SYMBOLS - 1;
}

/** The address as `p`s and `q`s, or `deep` if it was too long to keep. */
export function spellAddress(address: number): string {
  if (address < 0) return 'deep';
  let symbols = '';
  for (let rest = address; rest > EMPTY_ADDRESS; rest >>= 1) symbols += rest & 1 ? 'q' : 'p';
  return symbols;
}
