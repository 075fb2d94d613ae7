import { sharedNames, unlinked, type Injection } from '../open/locative/injection.js';
import { NetBuilder } from './builder.js';
import type { Net } from './net.js';
import type { PortGraph } from './port-graph.js';

/**
 * The parallel composition of two nets: each linked pair of free ports becomes one wire, and the others stay
 * free. By default ports with the same name are linked. Closed loops of bare wire are dropped, and a label
 * that both nets use gets a number on the right, as in `A_2`.
 */
export function composeNets(
  left: Net,
  right: Net,
  links: Injection = sharedNames(left.freeNames, right.freeNames),
): Net {
  const builder = new NetBuilder(unlinked(left.freeNames, right.freeNames, links));
  const relabel = relabeller(left, right);
  for (const [net, rename] of [[left, String] as const, [right, relabel] as const]) {
    for (let cell = 0; cell < net.cellCount; cell++) {
      builder.addCell(net.kind(cell), rename(net.label(cell)), net.arity(cell));
    }
  }
  const oldPorts = linkNets(left, right, links, (one, other) => builder.connect(one, other));
  const offset = left.portCount;

  // A wire keeps its name unless that would stand for two wires.
  const owners = new Map<string, number>();
  const net = builder.build((port) => {
    const old = oldPorts[port];
    const name = old < offset ? left.wireName(old) : right.wireName(old - offset);
    if (name === undefined) return undefined;
    if (!owners.has(name)) owners.set(name, port);
    return owners.get(name) === port ? name : undefined;
  });
  for (const name of net.freeNames) owners.set(name, -1);
  for (let port = 0; port < net.portCount; port++) net.wireName(port);
  return net;
}

/**
 * Wires the composition, whose ports are the unlinked free ones and then those of all the cells. It gives the old number
 * of each port, in one numbering that has the right net's ports after the left's.
 */
export function linkNets(
  left: PortGraph,
  right: PortGraph,
  links: Injection,
  connect: (one: number, other: number) => void,
): number[] {
  const offset = left.portCount;
  const mateOf = (port: number): number =>
    port < offset ? left.mate(port) : right.mate(port - offset) + offset;
  const across = linkedPorts(left, right, links);
  const sides = [[left, 0] as const, [right, offset] as const];
  const oldPorts: number[] = [];
  for (const [net, first] of sides)
    for (const port of net.freeNames.keys()) if (!across.has(first + port)) oldPorts.push(first + port);
  for (const [net, first] of sides)
    for (let port = net.freeNames.length; port < net.portCount; port++) oldPorts.push(first + port);

  const newPorts = new Int32Array(offset + right.portCount);
  oldPorts.forEach((old, port) => (newPorts[old] = port));
  oldPorts.forEach((old, port) => {
    let end = mateOf(old);
    for (let next; (next = across.get(end)) !== undefined;) end = mateOf(next);
    if (old < end) connect(port, newPorts[end]);
  });
  return oldPorts;
}

/** Each linked free port's partner, in the old numbering. */
function linkedPorts(left: PortGraph, right: PortGraph, links: Injection): Map<number, number> {
  const onLeft = new Map(left.freeNames.map((name, port) => [name, port]));
  const onRight = new Map(right.freeNames.map((name, port) => [name, left.portCount + port]));
  const across = new Map<number, number>();
  for (const [one, other] of links) {
    const [from, to] = [onLeft.get(one), onRight.get(other)] as number[];
    across.set(from, to).set(to, from);
  }
  return across;
}

/** Renames the labels of the right net that the left one has too. */
function relabeller(left: Net, right: Net): (label: string) => string {
  const labelsOf = (net: Net): string[] =>
    Array.from({ length: net.cellCount }, (_, cell) => net.label(cell));
  const onLeft = new Set(labelsOf(left));
  const taken = new Set([...onLeft, ...labelsOf(right)]);
  return (label) => {
    if (label === '' || !onLeft.has(label)) return label;
    // The number goes before any indices, as in `Phil_2[3]/Take`.
    const numbered = (number: number): string => label.replace(/(?=[[/]|$)/, `_${number}`);
    let number = 2;
    while (taken.has(numbered(number))) number++;
    taken.add(numbered(number));
    return numbered(number);
  };
}
