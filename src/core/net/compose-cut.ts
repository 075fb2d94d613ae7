import type { Injection } from '../open/locative/injection.js';
import { NetBuilder } from './builder.js';
import type { Net } from './net.js';

/** Two nets whose composition along `links` is the net that was cut. */
export interface Cut {
  readonly left: Net;
  readonly right: Net;
  readonly links: Injection;
}

/** Cuts a net in two. `onLeft` is asked about each free port, and about the first port of each cell. */
export function cutNet(net: Net, onLeft: (port: number) => boolean): Cut {
  const isLeft = (port: number): boolean =>
    onLeft(port < net.freeNames.length ? port : net.firstPort(net.cellOf(port)));
  const left: number[] = [];
  const right: number[] = [];
  for (let port = 0; port < net.portCount; port++) (isLeft(port) ? left : right).push(port);
  const severed = left.filter((port) => !isLeft(net.mate(port)));
  // No name in a source file has a `~` in it.
  const names = severed.map((port) => `${net.wireName(port) ?? ''}~${port}`);
  return {
    left: partOf(net, left, severed, names),
    right: partOf(
      net,
      right,
      severed.map((port) => net.mate(port)),
      names,
    ),
    links: names.map((name) => [name, name]),
  };
}

/** The net on these ports, given in order, with a new free port for each one whose wire is severed. */
function partOf(
  net: Net,
  ports: readonly number[],
  severed: readonly number[],
  names: readonly string[],
): Net {
  const free = ports.filter((port) => port < net.freeNames.length);
  const builder = new NetBuilder([...names, ...free.map((port) => net.freeNames[port])], net.name);
  const newPorts = new Int32Array(net.portCount).fill(-1);
  ports.forEach((port, index) => {
    newPorts[port] = names.length + index;
    const cell = net.cellOf(port);
    if (cell >= 0 && port === net.firstPort(cell))
      builder.addCell(net.kind(cell), net.label(cell), net.arity(cell));
  });
  severed.forEach((port, index) => builder.connect(index, newPorts[port]));
  for (const port of ports) {
    if (newPorts[port] < newPorts[net.mate(port)]) builder.connect(newPorts[port], newPorts[net.mate(port)]);
  }
  return builder.build();
}

/** The cells that wires connect to a free port. */
export function observableCells(net: Net): Set<number> {
  const cells = new Set<number>();
  const reach = (port: number): void => {
    const cell = net.cellOf(net.mate(port));
    if (cell >= 0) cells.add(cell);
  };
  for (const port of net.freeNames.keys()) reach(port);
  for (const cell of cells)
    for (let slot = 0; slot < net.portsIn(cell); slot++) reach(net.firstPort(cell) + slot);
  return cells;
}
