import { eraseLabel, joinLabel, portName, splitLabel } from '../net/labels.js';
import type { Net } from '../net/net.js';

/** A principal port of a copy of a δ: `A[address].index`, with `index` counting from 0. */
export interface CopyPort {
  readonly cell: number;
  readonly address: string;
  readonly index: number;
}

/** A step of the machine that changes statuses. */
export type Marriage =
  | { readonly kind: 'join'; readonly port: CopyPort; readonly partner: CopyPort }
  | { readonly kind: 'split' | 'erase'; readonly port: CopyPort };

/** Swaps `p` and `q`. */
export function conj(stack: string): string {
  let swapped = '';
  for (const symbol of stack) swapped += symbol === 'p' ? 'q' : 'p';
  return swapped;
}

/** The addresses of the two copies that a split makes. */
export function childAddresses(address: string): [string, string] {
  return [`p${address}`, `q${address}`];
}

export function nameOf(net: Net, { cell, address, index }: CopyPort): string {
  return portName(net.label(cell), address, index);
}

export function marriageLabel(net: Net, marriage: Marriage): string {
  const name = nameOf(net, marriage.port);
  if (marriage.kind === 'join') return joinLabel(name, nameOf(net, marriage.partner));
  return marriage.kind === 'split' ? splitLabel(name) : eraseLabel(name);
}

/** The ports that a marriage marries. */
export function marriedPorts(marriage: Marriage): CopyPort[] {
  return marriage.kind === 'join' ? [marriage.port, marriage.partner] : [marriage.port];
}

export function sameCopy(one: CopyPort, other: CopyPort): boolean {
  return one.cell === other.cell && one.address === other.address;
}

export function samePort(one: CopyPort, other: CopyPort): boolean {
  return sameCopy(one, other) && one.index === other.index;
}

/** Both tokens of a join see it. It is credited to the one whose copy comes first. */
export function comesFirst(one: CopyPort, other: CopyPort): boolean {
  return one.cell === other.cell ? one.address < other.address : one.cell < other.cell;
}

/** A map key for a cell or a port at an address. Most addresses are empty, and numbers hash faster. */
export type Key = number | string;

export function keyAt(cellOrPort: number, address: string): Key {
  return address === '' ? cellOrPort : cellOrPort + address;
}

export function portKey(net: Net, { cell, address, index }: CopyPort): Key {
  return keyAt(net.firstPort(cell) + index, address);
}
