// From a net to a heap, and back.
import { NetBuilder } from '../../net/builder.js';
import type { Net } from '../../net/net.js';
import { copyLabeller } from '../copy-labels.js';
import { EMPTY_ADDRESS, spellAddress } from './address.js';
import { DELTA, EPS, FIRST_SLICE, FREE_PORT, GAMMA, Heap, KIND_BITS } from './heap.js';

/** The net in a new heap, with every wire between principal ports on the stack. */
export function heapOf(net: Net): Heap {
  const heap = new Heap();
  const free = net.freeNames.length;
  heap.reserve(free + Math.ceil(net.portCount / 3), Math.ceil(net.portCount / 2));
  const places = new Int32Array(net.portCount).fill(EPS);
  for (let port = 0; port < free; port++) places[port] = heap.allocate((port << KIND_BITS) | FREE_PORT) + 1;
  for (let cell = 0; cell < net.cellCount; cell++) {
    if (net.kind(cell) === 'eps') continue;
    const nodes =
      net.kind(cell) === 'gamma'
        ? [heap.allocate((cell << KIND_BITS) | GAMMA)]
        : heap.allocateDelta(net.arity(cell), cell, EMPTY_ADDRESS);
    portsOf(nodes).forEach((place, offset) => (places[net.firstPort(cell) + offset] = place));
  }
  for (let port = 0; port < net.portCount; port++) {
    if (port < net.mate(port)) heap.link(places[port], places[net.mate(port)]);
  }
  return heap;
}

/** The net in the heap, with this many wires from one ε to another, which the heap has no place for. */
export function netIn(heap: Heap, source: Net, epsPairs: number): Net {
  const builder = new NetBuilder(source.freeNames, source.name);
  const labelOf = copyLabeller(source);
  const numbers = new Int32Array(heap.end).fill(-1);
  for (let node = 4; node < heap.end; node += 4) {
    const [kind, cell] = [heap.kindOf(node), heap.sourceOf(node)];
    if (kind === FREE_PORT) numbers[node + 1] = cell;
    if (kind !== GAMMA && kind !== DELTA && kind !== FIRST_SLICE) continue;
    const nodes = heap.slicesOf(node);
    const first =
      kind === GAMMA
        ? builder.addCell('gamma', cell < 0 ? '' : source.label(cell))
        : builder.addCell('delta', labelOf(cell, spellAddress(heap.addresses[node >> 2])), nodes.length);
    portsOf(nodes).forEach((place, offset) => (numbers[place] = first + offset));
  }
  numbers.forEach((port, place) => {
    const mate = heap.ports[place];
    if (port < 0) return;
    if (mate === EPS) builder.plug(port);
    else if (place < mate) builder.connect(port, numbers[mate]);
  });
  for (let pair = 0; pair < epsPairs; pair++) builder.plug(builder.addCell('eps'));
  return builder.build();
}

/** The ports of a cell in written order. */
function portsOf(nodes: readonly number[]): number[] {
  return nodes.concat(
    nodes.map((node) => node + 1),
    nodes.map((node) => node + 2),
  );
}
