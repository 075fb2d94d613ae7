import type { Expansion, Step, TransitionSystem } from '../../base/search/transition-system.js';
import type { Net } from '../net/net.js';
import type { Settings } from '../net/settings.js';
import { smallestContest } from './contests.js';
import { feedsOf, findCircles } from './redexes.js';
import { reductOf, type Reduct } from './reduct.js';
import { Rewriter, type Change, type Pending } from './rewriter.js';

/** A net with all silent steps done, known by the steps that led to it. */
export interface ReductionState {
  readonly parent: ReductionState | undefined;
  /** The last step. */
  readonly label: string;
  /** How many steps led here. */
  readonly length: number;
  /** Where the last step stood among those pending in the parent. @internal */
  readonly position: number;
  /** A γ on each circle of the parent. No rule can break a circle, so they are here too. @internal */
  readonly circles: readonly number[];
}

/** Graph reduction as a transition system, whose edges are joins, splits and erases. */
export interface ReductionSystem extends TransitionSystem<ReductionState> {
  netOf(state: ReductionState): Reduct;
  /**
   * Like `expand`, but with the steps of one contest only. Every normal form stays reachable.
   * @internal
   */
  expandContest(state: ReductionState): Expansion<ReductionState>;
  /**
   * Takes steps that compete with no other, for as long as there are any and `mayGoOn` agrees.
   * @internal
   */
  skipAhead(state: ReductionState, mayGoOn: (state: ReductionState) => boolean): ReductionState;
}

export function reductionSystem(net: Net, settings: Settings): ReductionSystem {
  return new SharedGraphSystem(net, settings);
}

/** All states share one graph, which is wound back and forward to the state in question. */
class SharedGraphSystem implements ReductionSystem {
  readonly initial: ReductionState;
  private readonly rewriter: Rewriter;
  /** The way from the initial state to the one that the graph shows. */
  private readonly path: { readonly state: ReductionState; readonly change: Change }[] = [];
  private readonly labelNumbers = new Map<string, number>();

  constructor(net: Net, settings: Settings) {
    this.rewriter = new Rewriter(net, settings);
    const { graph } = this.rewriter;
    const gammas = [...graph.cells.keys()].filter((cell) => this.isGamma(cell));
    this.initial = {
      parent: undefined,
      label: '',
      length: 0,
      position: -1,
      circles: findCircles(graph, gammas),
    };
  }

  key(state: ReductionState): string {
    const numbers = new Int32Array(state.length);
    for (let at = state; at.parent; at = at.parent) {
      let number = this.labelNumbers.get(at.label);
      if (number === undefined) this.labelNumbers.set(at.label, (number = this.labelNumbers.size));
      numbers[at.length - 1] = number;
    }
    return numbers.sort().join();
  }

  expand(state: ReductionState): Expansion<ReductionState> {
    this.windTo(state);
    const possible = this.rewriter.pending.filter(({ held }) => !held);
    return this.expansionBy(possible, state);
  }

  expandContest(state: ReductionState): Expansion<ReductionState> {
    this.windTo(state);
    return this.expansionBy(smallestContest(this.rewriter.graph, this.rewriter.pending), state);
  }

  netOf(state: ReductionState): Reduct {
    this.windTo(state);
    return reductOf(this.rewriter.graph);
  }

  skipAhead(from: ReductionState, mayGoOn: (state: ReductionState) => boolean): ReductionState {
    this.windTo(from);
    const { graph, pending } = this.rewriter;
    const uncontested = ({ held, ports }: Pending): boolean =>
      !held && ports.every((port) => graph.cellAt(port).live.length <= 1);
    const agenda = pending.filter(uncontested);
    let state = from;
    for (let step = agenda.pop(); step && mayGoOn(state); step = agenda.pop()) {
      state = new Successor(state, step.label, step.position, this.circlesOf(state));
      const change = this.rewriter.fire(step);
      this.path.push({ state, change });
      for (const made of change.made) if (uncontested(made)) agenda.push(made);
    }
    return state;
  }

  /** The graph must show the state. */
  private expansionBy(chosen: readonly Pending[], state: ReductionState): Expansion<ReductionState> {
    const { graph, pending } = this.rewriter;
    const circles = this.circlesOf(state);
    return {
      steps: chosen.map(({ label, position }) => new Successor(state, label, position, circles)),
      cut: pending.some(({ held }) => held),
      vicious: circles.some((circle) => feedsOf(graph, circle).length > 0),
    };
  }

  private windTo(target: ReductionState): void {
    const ahead: ReductionState[] = [];
    let shared = target;
    for (; shared.parent && this.path[shared.length - 1]?.state !== shared; shared = shared.parent) {
      ahead.push(shared);
    }
    for (const { change } of this.path.splice(shared.length).reverse()) this.rewriter.undo(change);
    for (const state of ahead.reverse()) {
      this.path.push({ state, change: this.rewriter.fire(this.rewriter.pending[state.position]) });
    }
  }

  /** A circle that the parent lacks must run through a wire that the last step made. */
  private circlesOf(state: ReductionState): readonly number[] {
    const { graph } = this.rewriter;
    const rewired = this.path.at(-1)?.change.edit.rewired ?? [];
    const gammas: number[] = [];
    for (let i = 0; i < rewired.length; i += 2) {
      const cell = graph.cellOf(rewired[i]);
      if (this.isGamma(cell) && graph.firstPort(cell) === rewired[i]) gammas.push(cell);
    }
    if (findCircles(graph, gammas).length === 0) return state.circles;
    return findCircles(graph, state.circles.concat(gammas));
  }

  private isGamma(cell: number): boolean {
    const { cells } = this.rewriter.graph;
    return cell >= 0 && cells[cell].present && cells[cell].kind === 'gamma';
  }
}

/** A step and the state that it leads to are the same few numbers, so one object serves as both. */
class Successor implements Step<ReductionState>, ReductionState {
  readonly length: number;

  constructor(
    readonly parent: ReductionState,
    readonly label: string,
    readonly position: number,
    readonly circles: readonly number[],
  ) {
    this.length = parent.length + 1;
  }

  next(): ReductionState {
    return this;
  }
}
