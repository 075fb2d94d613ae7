import type { Net } from '../net/net.js';

/**
 * Labels the cells of one reduct: `A` for the source cell itself, and `A/pq` for its copy at that address.
 * A copy's label that is already in use gets a number, as in `A/pq_2`.
 */
export function copyLabeller(source: Net): (cell: number, address: string) => string {
  const taken = new Set<string>();
  for (let cell = 0; cell < source.cellCount; cell++) {
    if (source.label(cell).includes('/')) taken.add(source.label(cell));
  }
  const lastNumbers = new Map<string, number>();
  return (cell, address) => {
    if (address === '') return source.label(cell);
    const plain = `${source.label(cell)}/${address}`;
    let label = plain;
    while (taken.has(label)) {
      const number = (lastNumbers.get(plain) ?? 1) + 1;
      lastNumbers.set(plain, number);
      label = `${plain}_${number}`;
    }
    taken.add(label);
    return label;
  };
}
