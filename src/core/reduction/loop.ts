// Proofs of divergence.
//
// Suppose that some steps consume only the cells of a subnet, and leave in its place a net that contains the same
// subnet. No rule looks past its redex, so the steps can be taken again there, and so on for ever, whatever else
// stands by or piles up. A net that comes back to an isomorphic one is the simplest case.
//
// Joins and erases use δs up, so such a loop has a split, and it may as well begin with it.
import type { Monitor } from '../../base/search/monitor.js';
import { seededRandom, type Random } from '../../base/search/random.js';
import type { Net } from '../net/net.js';
import type { Settings } from '../net/settings.js';
import { Patch } from './patch.js';
import { Rewriter, type Change, type Pending } from './rewriter.js';

/** A run that need never end: after `stem`, the steps of `loop` rebuild all the cells that they consume. */
export interface Loop {
  readonly stem: string[];
  readonly loop: string[];
}

/** Limits on the search for a loop. */
export interface LoopOptions {
  /** Roughly how many ports it may look at. The default is linear in the size of the net. */
  readonly budget?: number;
  readonly monitor?: Monitor;
}

const RUNS = 32;
const BASE_BUDGET = 200_000;
const BUDGET_PER_PORT = 5;
/** The sizes of patch, in ports, that the runs take in turn. */
const PATCH_SIZES = [64, 64, 512, 8192];
const WORK_PER_PATCH_PORT = 40;

/** Looks for a loop within the depth bound. To find none proves nothing. */
export function findLoop(net: Net, settings: Settings, options: LoopOptions = {}): Loop | undefined {
  if (net.cells('gamma').next().done || net.cells('delta').next().done) return undefined;
  const { budget = BASE_BUDGET + BUDGET_PER_PORT * net.portCount, monitor } = options;
  const finder = new LoopFinder(new Rewriter(net, settings), budget, monitor);
  // One run that grows exponentially must leave something for the others, but a large net needs one whole pass.
  const share = budget / RUNS + BUDGET_PER_PORT * net.portCount;
  for (let run = 0; run < RUNS && finder.mayGoOn(); run++) {
    const patchSize = PATCH_SIZES[run % PATCH_SIZES.length];
    const found = finder.run(share, { patchSize, random: run % 3 > 0 ? seededRandom(run) : undefined });
    if (found) return found;
  }
  return undefined;
}

/** How one run goes about it. Without `random`, steps are taken in the order in which they turn up. */
interface Tactics {
  readonly patchSize: number;
  readonly random: Random | undefined;
}

class LoopFinder {
  private readonly path: { readonly label: string; readonly change: Change }[] = [];
  private spent = 0;

  constructor(
    private readonly rewriter: Rewriter,
    private budget: number,
    private readonly monitor: Monitor | undefined,
  ) {}

  mayGoOn(limit = Infinity): boolean {
    if (this.monitor?.({ unit: 'ports', done: this.spent, total: this.budget }) === false) this.budget = 0;
    return this.spent < Math.min(limit, this.budget);
  }

  /** Makes one run from the start, and tries each split that turns up as the beginning of a loop. */
  run(share: number, tactics: Tactics): Loop | undefined {
    const limit = this.spent + share;
    const agenda = new Agenda(this.rewriter, tactics.random);
    let fresh: readonly Pending[] = this.rewriter.pending.slice();
    while (this.mayGoOn(limit)) {
      for (const redex of fresh) {
        if (redex.rule !== 'split' || redex.held || !this.mayGoOn(limit)) continue;
        const loop = this.loopFrom(redex, tactics);
        if (loop) return { stem: this.labelsFrom(0), loop };
      }
      const next = agenda.add(fresh).take();
      if (!next) break;
      fresh = this.fire(next).made;
    }
    this.backTo(0);
    return undefined;
  }

  /** Takes steps near a split, watching for its surroundings to come back, and then undoes them. */
  private loopFrom(split: Pending, { patchSize, random }: Tactics): string[] | undefined {
    const { rewriter } = this;
    const { graph } = rewriter;
    const patch = new Patch(graph, graph.cellOf(split.ports[0]), patchSize);
    const nearby = [...new Set([...patch.ports.keys()].flatMap((port) => rewriter.at(port) ?? []))];
    // In order, what the split sets off goes first, so that as little as possible is consumed.
    const others = new Agenda(rewriter, random).add(nearby);
    const caused = random ? others : new Agenda(rewriter, undefined);
    const start = this.path.length;
    const limit = this.spent + WORK_PER_PATCH_PORT * patch.ports.size;
    let splits = nearby;
    let loop: string[] | undefined;

    for (let next: Pending | undefined = split; next && !loop; next = caused.take() ?? others.take()) {
      const { edit, made } = this.fire(next);
      const consumed = edit.removed.concat(edit.narrowed.map(({ cell }) => cell));
      if (!consumed.every((cell) => patch.use(cell))) break;
      splits = splits.concat(made).filter((redex) => redex.rule === 'split' && rewriter.isPending(redex));
      if (splits.some(({ ports }) => patch.recursAt(graph.cellOf(ports[0])))) loop = this.labelsFrom(start);
      if (!this.mayGoOn(limit - patch.work)) break;
      caused.add(made);
    }
    this.spent += patch.work;
    this.backTo(start);
    return loop;
  }

  private fire(redex: Pending): Change {
    const change = this.rewriter.fire(redex);
    this.path.push({ label: redex.label, change });
    this.spent += change.edit.rewired.length / 4;
    return change;
  }

  private backTo(length: number): void {
    for (const { change } of this.path.splice(length).reverse()) this.rewriter.undo(change);
  }

  private labelsFrom(start: number): string[] {
    return this.path.slice(start).map(({ label }) => label);
  }
}

/** Steps to be taken, first come first served or at random. Any that is held back or has lapsed is skipped. */
class Agenda {
  private readonly steps: Pending[] = [];
  private taken = 0;

  constructor(
    private readonly rewriter: Rewriter,
    private readonly random: Random | undefined,
  ) {}

  add(steps: readonly Pending[]): this {
    for (const step of steps) if (!step.held) this.steps.push(step);
    return this;
  }

  take(): Pending | undefined {
    const { steps } = this;
    while (this.taken < steps.length) {
      const index = this.taken + (this.random?.(steps.length - this.taken) ?? 0);
      const step = steps[index];
      steps[index] = steps[this.taken++];
      if (this.rewriter.isPending(step)) return step;
    }
    return undefined;
  }
}
