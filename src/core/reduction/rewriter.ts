import { portName } from '../net/labels.js';
import type { Net } from '../net/net.js';
import type { Settings } from '../net/settings.js';
import { Graph, type Edit } from './graph.js';
import { isSilent, redexAt, stepLabel, type Redex } from './redexes.js';
import { RULES } from './rules.js';

/** A join, split or erase that is waiting in the graph. */
export interface Pending extends Redex {
  readonly label: string;
  /** Whether the depth bound holds it back. */
  readonly held: boolean;
  /** Where it is in `Rewriter.pending`, or was when it left. */
  position: number;
}

/** One step, with the silent steps that followed it. */
export interface Change {
  readonly edit: Edit;
  readonly gone: readonly Pending[];
  readonly made: readonly Pending[];
}

/**
 * Takes steps in a graph, and takes them back, at a cost that depends on the step and not on the net.
 * Between steps the graph has no silent redex.
 */
export class Rewriter {
  readonly graph: Graph;
  /** Their order depends only on the steps that led here, not on any that were undone. */
  readonly pending: Pending[] = [];
  private readonly pendingAt = new Map<number, Pending>();

  constructor(
    net: Net,
    private readonly settings: Pick<Settings, 'epsilon' | 'depth'>,
  ) {
    this.graph = new Graph(net);
    const edit = this.graph.begin();
    for (let port = 0; port < net.portCount; port++) this.notice(port);
    this.settle(edit);
  }

  isPending(redex: Pending): boolean {
    return this.pending[redex.position] === redex;
  }

  /** The step that waits at this port, if any. */
  at(port: number): Pending | undefined {
    return this.pendingAt.get(port);
  }

  fire(redex: Pending): Change {
    const gone = [redex];
    this.withdraw(redex);
    for (const port of redex.rule === 'erase' ? [] : redex.ports) {
      const { first, live } = this.graph.cellAt(port);
      for (const index of live) {
        const rival = this.at(first + index);
        if (!rival) continue;
        gone.push(rival);
        this.withdraw(rival);
      }
    }
    const kept = this.pending.length;
    const edit = this.graph.begin();
    RULES[redex.rule](this.graph, ...redex.ports);
    this.settle(edit);
    return { edit, gone, made: this.pending.slice(kept) };
  }

  /** Takes back the latest change that has not been undone. */
  undo({ edit, gone, made }: Change): void {
    for (const redex of made.toReversed()) this.withdraw(redex);
    for (const redex of gone.toReversed()) this.insert(redex);
    this.graph.undo(edit);
  }

  private settle({ rewired }: Edit): void {
    // Silent steps add to the list while it is being read.
    for (let i = 0; i < rewired.length; i += 4) this.notice(rewired[i]);
  }

  /** Takes the silent step at this port, or lists any other. */
  private notice(port: number): void {
    if (!this.graph.cellAt(port)?.present) return;
    const redex = redexAt(this.graph, port, this.settings.epsilon);
    if (!redex || this.pendingAt.has(port)) return;
    const { rule, ports } = redex;
    if (isSilent(rule)) return RULES[rule](this.graph, ...ports);
    const held = rule === 'split' && this.graph.cellAt(ports[0]).address.length >= this.settings.depth;
    const label = stepLabel(redex, (end) => this.nameOf(end));
    this.insert({ rule, ports, label, held, position: this.pending.length });
  }

  private nameOf(port: number): string {
    const { source, address, first } = this.graph.cellAt(port);
    return portName(this.graph.source.label(source), address, port - first);
  }

  /** The exact inverse of `withdraw`. */
  private insert(redex: Pending): void {
    const displaced = this.pending.at(redex.position);
    if (displaced) displaced.position = this.pending.push(displaced) - 1;
    this.pending[redex.position] = redex;
    for (const port of redex.ports) this.pendingAt.set(port, redex);
  }

  private withdraw(redex: Pending): void {
    const last = this.pending.pop() as Pending;
    if (last !== redex) this.pending[(last.position = redex.position)] = last;
    for (const port of redex.ports) this.pendingAt.delete(port);
  }
}
