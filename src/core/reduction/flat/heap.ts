// A net in one array of integers.
//
// A node is four entries: the mates of a principal and two auxiliary ports, and a tag. A port is its own index in the
// array, so it is principal exactly if its low two bits are 0. A γ or a δ1 is one node. A δn is a ring of n slices,
// of which the i-th has the ports pi, ai and bi. An ε takes no room: every one is port 0, whose mate means nothing.

export const EPS = 0;
export const TAG = 3;

// The low bits of a tag. The rest of it is the source cell, or the number of a free port, or -1.
export const KIND_BITS = 3;
export const KIND_MASK = 7;
export const GAMMA = 0;
export const DELTA = 1;
export const ERASER = 2;
export const FREE_PORT = 3;
export const FIRST_SLICE = 4;
export const SLICE = 5;
export const VACANT = 6;

/** The tag of a γ that a split made. */
export const NEW_GAMMA = (-1 << KIND_BITS) | GAMMA;

/** Ports are 32-bit indices, and the arrays need room to grow. */
export const MAX_NODES = 2 ** 28;

/** Six entries and a place on the stack, while the old arrays and the larger new ones both exist. */
export const PEAK_BYTES_PER_NODE = 80;

/** Nodes, and the stack of wires between principal ports that have yet to be looked at. */
export class Heap {
  ports = new Int32Array([EPS, EPS, EPS, ERASER]);
  /** For each node, by `node >> 2`: a δ's packed address. */
  addresses = new Int32Array(1);
  /** For each node, by `node >> 2`: the next slice in its ring. */
  nextSlices = new Int32Array(1);
  stack = new Int32Array(0);
  stackSize = 0;
  /** How many nodes are in use, apart from the one for ε. */
  size = 0;
  /** Where the nodes that have never been used begin. */
  end = 4;
  /** Vacant nodes are chained through their first entry, and 0 ends the chain. */
  private vacant = 0;

  /** Makes room for this many more nodes and wires, so that `allocate` and `link` need no checks. */
  reserve(nodes: number, wires: number): void {
    const needed = this.size + 1 + nodes;
    if (needed > this.addresses.length) {
      const capacity = Math.ceil(needed * 1.5);
      [this.ports, this.addresses, this.nextSlices] = [
        grown(this.ports, 4 * capacity),
        grown(this.addresses, capacity),
        grown(this.nextSlices, capacity),
      ];
    }
    const entries = this.stackSize + 2 * wires;
    if (entries > this.stack.length) this.stack = grown(this.stack, Math.ceil(entries * 1.5));
  }

  kindOf(node: number): number {
    return this.ports[node + TAG] & KIND_MASK;
  }

  /** Whether the node is part of a δ with several principal ports. */
  isSlice(node: number): boolean {
    return this.kindOf(node) === FIRST_SLICE || this.kindOf(node) === SLICE;
  }

  allocate(tag: number): number {
    let node = this.vacant;
    if (node === 0) this.end = (node = this.end) + 4;
    else this.vacant = this.ports[node];
    this.ports[node + TAG] = tag;
    this.size++;
    return node;
  }

  release(node: number): void {
    this.ports[node] = this.vacant;
    this.ports[node + TAG] = VACANT;
    this.vacant = node;
    this.size--;
  }

  link(one: number, other: number): void {
    this.ports[one] = other;
    this.ports[other] = one;
    if (((one | other) & 3) !== 0) return;
    this.stack[this.stackSize++] = one;
    this.stack[this.stackSize++] = other;
  }

  /** Makes the nodes of a δ, unwired. */
  allocateDelta(arity: number, source: number, address: number): number[] {
    const slices: number[] = [];
    while (slices.length < arity) slices.push(this.allocate(VACANT));
    this.formDelta(slices, source, address);
    return slices;
  }

  /** Makes these nodes, in this order, one δ. */
  formDelta(slices: readonly number[], source: number, address: number): void {
    slices.forEach((node, index) => {
      const kind = slices.length === 1 ? DELTA : index === 0 ? FIRST_SLICE : SLICE;
      this.ports[node + TAG] = (source << KIND_BITS) | kind;
      this.addresses[node >> 2] = address;
      this.nextSlices[node >> 2] = slices[(index + 1) % slices.length];
    });
  }

  /** The nodes of the cell that this node is part of, in order. */
  slicesOf(node: number): number[] {
    if (!this.isSlice(node)) return [node];
    let first = node;
    while (this.kindOf(first) !== FIRST_SLICE) first = this.nextSlices[first >> 2];
    const slices = [first];
    for (let at = this.nextSlices[first >> 2]; at !== first; at = this.nextSlices[at >> 2]) slices.push(at);
    return slices;
  }

  sourceOf(node: number): number {
    return this.ports[node + TAG] >> KIND_BITS;
  }

  /** How many wires on the stack run from one ε to another. They are recorded nowhere else. */
  stackedEpsPairs(): number {
    let pairs = 0;
    for (let at = 0; at < this.stackSize; at += 2)
      if (this.stack[at] === EPS && this.stack[at + 1] === EPS) pairs++;
    return pairs;
  }
}

function grown(array: Int32Array, length: number): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(length);
  larger.set(array);
  return larger;
}
