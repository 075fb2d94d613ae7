// The rules for a δ with several principal ports, where redexes compete and a run has to choose.
import type { Random } from '../../../base/search/random.js';
import { copyAddress } from './address.js';
import { EPS, GAMMA, NEW_GAMMA } from './heap.js';
import type { Run } from './interactions.js';

/** Draws a port of a multiport δ that is in a redex. Entries lapse when a rival wins, so each is checked now. */
export function drawContested(run: Run, random: Random): number | undefined {
  const { contested } = run;
  while (contested.length > 0) {
    const index = random(contested.length);
    const port = contested.get(index);
    contested.set(index, contested.get(--contested.length));
    if (canInteract(run, port)) return port;
  }
  return undefined;
}

function canInteract(run: Run, port: number): boolean {
  const { heap } = run;
  const mate = heap.ports[port];
  if (!heap.isSlice(port) || (mate & 3) !== 0) return false;
  if (mate === EPS) return run.epsilon;
  return heap.kindOf(mate) === GAMMA ? !run.holdsBack(port) : !heap.slicesOf(port).includes(mate);
}

/** Takes the step at a port that `drawContested` gave. The run must be quiet. */
export function interactAt(run: Run, port: number): void {
  const { heap } = run;
  const mate = heap.ports[port];
  const slices = heap.slicesOf(port);
  const rivals = heap.slicesOf(mate);
  heap.reserve(5 * slices.length, 9 * (slices.length + rivals.length));
  if (mate === EPS) erase(run, port, slices);
  else if (heap.kindOf(mate) === GAMMA) split(run, port, slices);
  else join(run, port, slices, rivals);
}

function join(run: Run, port: number, slices: readonly number[], rivals: readonly number[]): void {
  const { heap } = run;
  const { ports } = heap;
  const mate = ports[port];
  link(run, ports[port + 1], ports[mate + 1]);
  link(run, ports[slices[0] + 2], ports[rivals[0] + 2]);
  for (const side of [slices, rivals]) {
    const losers = side.filter((slice) => slice !== port && slice !== mate);
    losers.forEach((loser, index) => {
      link(run, ports[loser], ports[side[index + 1] + 2]);
      link(run, ports[loser + 1], EPS);
    });
  }
  for (const slice of slices.concat(rivals)) heap.release(slice);
  run.joins++;
}

function split(run: Run, port: number, slices: readonly number[]): void {
  const { heap } = run;
  const { ports } = heap;
  const gamma = ports[port];
  const [copyP, copyQ] = ([0, 1] as const).map((side) =>
    heap.allocateDelta(slices.length, heap.sourceOf(port), copyAddress(heap.addresses[port >> 2], side)),
  );
  const fork = (old: number, x: number, y: number): void => {
    const node = heap.allocate(NEW_GAMMA);
    link(run, ports[old], node);
    link(run, node + 1, x);
    link(run, node + 2, y);
  };
  slices.forEach((slice, index) => {
    const [p, q] = [copyP[index], copyQ[index]];
    if (slice === port) {
      link(run, ports[gamma + 1], q);
      link(run, ports[gamma + 2], p);
    } else fork(slice, p, q);
    fork(slice + 1, q + 1, p + 1);
    fork(slice + 2, q + 2, p + 2);
  });
  for (const node of slices.concat(gamma)) heap.release(node);
  run.splits++;
}

function erase(run: Run, port: number, slices: readonly number[]): void {
  const { heap } = run;
  const { ports } = heap;
  link(run, ports[port + 1], EPS);
  link(run, ports[slices[slices.length - 1] + 2], EPS);
  // It is the last result port that goes, so those from this slice on each move up by one.
  for (let index = slices.length - 1; slices[index] !== port; index--) {
    link(run, ports[slices[index - 1] + 2], slices[index] + 2);
  }
  const rest = slices.filter((slice) => slice !== port);
  heap.formDelta(rest, heap.sourceOf(port), heap.addresses[port >> 2]);
  heap.release(port);
  // What is left may be a δ1, whose redex belongs on the stack.
  if (rest.length === 1) link(run, rest[0], ports[rest[0]]);
  run.erases++;
}

/** As `Heap.link`, but a slice never goes on the stack: it may be about to be released. */
function link({ heap, contested }: Run, one: number, other: number): void {
  const principal = ((one | other) & 3) === 0;
  if (!principal || !(heap.isSlice(one) || heap.isSlice(other))) return heap.link(one, other);
  heap.ports[one] = other;
  heap.ports[other] = one;
  contested.push(heap.isSlice(one) ? one : other);
}
