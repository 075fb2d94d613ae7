// The inner loop: Lafont's rules, on γ, δ1 and ε. No two of these redexes compete, so their order does not matter.
//
// As in ../rules.ts, a mate is read only at the moment of use, so wires from a redex back into it need no care.
import { IntList } from '../../net/int-list.js';
import { addressLength, copyAddress } from './address.js';
import { DELTA, EPS, ERASER, GAMMA, KIND_MASK, NEW_GAMMA, TAG, type Heap } from './heap.js';

/** The most nodes, and the most wires, that one interaction adds. */
export const GROWTH = 4;

/** A run in progress. */
export class Run {
  joins = 0;
  splits = 0;
  erases = 0;
  silent = 0;
  /** Wires between two εs, which stay unless the ε rules are on. */
  epsPairs = 0;
  /** Principal ports of multiport δs that may be in a redex. */
  readonly contested = new IntList();

  constructor(
    readonly heap: Heap,
    readonly epsilon: boolean,
    readonly depth: number,
  ) {}

  get steps(): number {
    return this.joins + this.splits + this.erases + this.silent;
  }

  /** Whether the depth bound forbids splitting the δ that has this node. */
  holdsBack(delta: number): boolean {
    return addressLength(this.heap.addresses[delta >> 2]) >= this.depth;
  }
}

/** Takes up to `allowance` steps. It stops early only when the stack is empty, and else with a step on top of it. */
export function interact(run: Run, allowance: number): void {
  const { heap, epsilon } = run;
  heap.reserve(GROWTH * allowance, GROWTH * allowance);
  const { ports, stack, addresses } = heap;
  let [joins, splits, erases, silent] = [0, 0, 0, 0];

  for (let left = allowance; heap.stackSize > 0;) {
    const top = heap.stackSize - 2;
    let one = stack[top];
    let other = stack[top + 1];
    if ((ports[one + TAG] & KIND_MASK) > (ports[other + TAG] & KIND_MASK)) {
      one = other;
      other = stack[top];
    }
    const oneKind = ports[one + TAG] & KIND_MASK;
    const otherKind = ports[other + TAG] & KIND_MASK;
    const isSplit = oneKind === GAMMA && otherKind === DELTA;

    if (otherKind > ERASER || (otherKind === ERASER && !epsilon) || (isSplit && run.holdsBack(other))) {
      if (otherKind > ERASER) run.contested.push(other);
      if (oneKind === ERASER && otherKind === ERASER) run.epsPairs++;
      heap.stackSize = top;
      continue;
    }
    if (left-- === 0) break;
    heap.stackSize = top;

    if (isSplit) {
      splits++;
      split(heap, one, other, addresses);
    } else if (otherKind === ERASER) {
      if (oneKind === DELTA) erases++;
      else silent++;
      if (one === EPS) continue;
      heap.link(ports[one + 1], EPS);
      heap.link(ports[one + 2], EPS);
      heap.release(one);
    } else {
      // Two δs meet straight and two γs crossed, and the kinds are 1 and 0.
      joins += oneKind;
      silent += 1 - oneKind;
      heap.link(ports[one + 1], ports[other + 2 - oneKind]);
      heap.link(ports[one + 2], ports[other + 1 + oneKind]);
      heap.release(one);
      heap.release(other);
    }
  }
  run.joins += joins;
  run.splits += splits;
  run.erases += erases;
  run.silent += silent;
}

function split(heap: Heap, gamma: number, delta: number, addresses: Int32Array): void {
  const { ports } = heap;
  const copyQ = heap.allocate(ports[delta + TAG]);
  const copyP = heap.allocate(ports[delta + TAG]);
  const branch = heap.allocate(NEW_GAMMA);
  const result = heap.allocate(NEW_GAMMA);
  addresses[copyQ >> 2] = copyAddress(addresses[delta >> 2], 1);
  addresses[copyP >> 2] = copyAddress(addresses[delta >> 2], 0);
  ports[(ports[branch + 1] = copyQ + 1)] = branch + 1;
  ports[(ports[branch + 2] = copyP + 1)] = branch + 2;
  ports[(ports[result + 1] = copyQ + 2)] = result + 1;
  ports[(ports[result + 2] = copyP + 2)] = result + 2;
  heap.link(ports[delta + 1], branch);
  heap.link(ports[delta + 2], result);
  // These go on top of the stack: a copy is finished before it is used, which tends to keep the net small.
  heap.link(ports[gamma + 1], copyQ);
  heap.link(ports[gamma + 2], copyP);
  heap.release(gamma);
  heap.release(delta);
}
