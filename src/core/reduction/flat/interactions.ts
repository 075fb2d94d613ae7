// The inner loop: Lafont's rules, on γ, δ1 and ε. No two of these redexes compete, so their order does not matter.
//
// As in ../rules.ts, a mate is read only at the moment of use, so wires from a redex back into it need no care.
import { IntList } from '../../../base/util/int-list.js';
import { addressLength, copyAddress } from './address.js';
import { DELTA, EPS, ERASER, GAMMA, KIND_MASK, NEW_GAMMA, TAG, type Heap } from './heap.js';

/** The most nodes, and the most wires, that one interaction adds. */
const GROWTH = 4;

/** A run in progress. */
export class Run {
  joins = 0;
  splits = 0;
  erases = 0;
  silent = 0;
  /** Wires between two εs, which stay unless the ε rules are on. */
  epsPairs = 0;
  /** The δ1s that face a γ. A split makes the net larger, so it waits until all garbage has gone. */
  readonly splitsDue = new IntList();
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

  /** Whether `interact` has nothing to do. */
  get isQuiet(): boolean {
    return this.heap.stackSize === 0 && this.splitsDue.length === 0;
  }

  /** Whether the depth bound forbids splitting the δ that has this node. */
  holdsBack(delta: number): boolean {
    return addressLength(this.heap.addresses[delta >> 2]) >= this.depth;
  }
}

/** Takes up to `allowance` steps. If the run is not quiet after that, it has another step to take. */
export function interact(run: Run, allowance: number): void {
  const { heap, epsilon, splitsDue } = run;
  heap.reserve(GROWTH * allowance, GROWTH * allowance);
  const { ports, stack } = heap;
  let [joins, splits, erases, silent] = [0, 0, 0, 0];

  for (let left = allowance; ;) {
    if (heap.stackSize === 0) {
      if (splitsDue.length === 0 || left-- <= 0) break;
      splits++;
      split(heap, splitsDue.get(--splitsDue.length));
      continue;
    }

    // The two ends of the top wire, the one of lower kind first.
    const top = heap.stackSize - 2;
    let one = stack[top];
    let other = stack[top + 1];
    if ((ports[one + TAG] & KIND_MASK) > (ports[other + TAG] & KIND_MASK)) {
      one = other;
      other = stack[top];
    }
    const oneKind = ports[one + TAG] & KIND_MASK;
    const otherKind = ports[other + TAG] & KIND_MASK;
    const shrinks = otherKind === ERASER ? epsilon : oneKind === otherKind && oneKind < ERASER;
    if (shrinks && left-- <= 0) break;
    heap.stackSize = top;

    if (!shrinks) {
      if (otherKind > ERASER) run.contested.push(other);
      else if (otherKind === DELTA && !run.holdsBack(other)) splitsDue.push(other);
      else if (oneKind === ERASER) run.epsPairs++;
    } else if (otherKind === ERASER) {
      if (oneKind === DELTA) erases++;
      else silent++;
      if (one === EPS) continue;
      heap.link(ports[one + 1], EPS);
      heap.link(ports[one + 2], EPS);
      heap.release(one);
    } else {
      if (oneKind === DELTA) joins++;
      else silent++;
      const crossed = oneKind === GAMMA ? 1 : 0;
      heap.link(ports[one + 1], ports[other + 1 + crossed]);
      heap.link(ports[one + 2], ports[other + 2 - crossed]);
      heap.release(one);
      heap.release(other);
    }
  }
  run.joins += joins;
  run.splits += splits;
  run.erases += erases;
  run.silent += silent;
}

function split(heap: Heap, delta: number): void {
  const { ports, addresses } = heap;
  const gamma = ports[delta];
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
  // In this order the copies are the next to split: to finish a copy before using it tends to keep the net small.
  heap.link(ports[gamma + 1], copyQ);
  heap.link(ports[gamma + 2], copyP);
  heap.link(ports[delta + 2], result);
  heap.link(ports[delta + 1], branch);
  heap.release(gamma);
  heap.release(delta);
}
