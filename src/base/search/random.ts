/** Gives an integer from 0 up to, but not including, `bound`. */
export type Random = (bound: number) => number;

/** A Weyl sequence through a bit mixer: the same seed gives the same run on every platform. */
export function seededRandom(seed: number): Random {
  let counter = seed | 0;
  return (bound) => {
    counter = (counter + 0x9e3779b9) | 0;
    let bits = Math.imul(counter ^ (counter >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return Math.floor((((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32) * bound);
  };
}
