// The gates: a `b` port between two spare principal ports gets one or the other, according to which side of them the
// winner of the join is on. Two such pairs connect a bundle of wires exactly when the winner lies between them.
import { NetBuilder } from '../../../core/net/builder.js';
import { portName } from '../../../core/net/labels.js';
import type { Net } from '../../../core/net/net.js';
import { obtain, stored } from '../../../base/util/maps.js';

/** A δ that marries by at most one of its terminals. */
export interface Hub {
  readonly label: string;
  readonly terminals: Terminal[];
  readonly gates: Map<string, Gate>;
}

/** A principal port that is wired to a possible partner. */
export interface Terminal {
  readonly hub: Hub;
  readonly index: number;
}

/** Cuts the wires of the terminals behind it, until its hub marries by a terminal from `first` to `last`. */
export interface Gate {
  readonly first: number;
  readonly last: number;
  readonly behind: Terminal[];
}

/** The net of a circuit, and how step labels spell each terminal. */
export interface Wiring {
  readonly net: Net;
  portOf(terminal: Terminal): string;
}

/** Hubs, links between their terminals, and gates across those links: the shape of every encoded process. */
export class Circuit {
  private readonly hubs: Hub[] = [];
  private readonly links: [Terminal, Terminal][] = [];
  private readonly loops: Terminal[] = [];

  addHub(label: string, size: number): Hub {
    const hub: Hub = { label, terminals: [], gates: new Map() };
    for (let index = 0; index < size; index++) hub.terminals.push({ hub, index });
    this.hubs.push(hub);
    return hub;
  }

  /** Makes a terminal wait for a marriage by one of `first` to `last`. No terminal waits twice. */
  hold(terminal: Terminal, { hub, index: first }: Terminal, { index: last }: Terminal): void {
    obtain(hub.gates, `${first} ${last}`, () => ({ first, last, behind: [] })).behind.push(terminal);
  }

  link(one: Terminal, other: Terminal): void {
    this.links.push([one, other]);
  }

  /** Gives a hub's only terminal a γ that splits it for ever, so that some depth bound is always reached. */
  loop(terminal: Terminal): void {
    this.loops.push(terminal);
  }

  build(): Wiring {
    const layout = new Layout();
    for (const hub of this.hubs) layout.placeHub(hub);
    for (const hub of this.hubs) for (const gate of hub.gates.values()) layout.placeGate(gate);
    for (const [one, other] of this.links) layout.placeLink(one, other);
    for (const terminal of this.loops) layout.placeLoop(terminal);
    return layout.finish();
  }
}

/**
 * A join hands the losing principal wires, in order, to b2..bn. So of two neighbouring principal ports, the
 * same b port gets the first if the winner is to their right, and the second if it is to their left. A gate
 * is such a pair on each side of its range, with the two outer ports wired together: its two b ports are then
 * connected exactly when the winner lies between. The join that wins opens it, with no step of its own.
 */
class Layout {
  private readonly builder = new NetBuilder();
  private readonly positions = new Map<Terminal, number>();
  /** The port at which each terminal's wire goes on: its own, or the far side of its gate. */
  private readonly ends = new Map<Terminal, number>();
  private readonly posts = new Map<Gate, [number, number]>();
  private readonly results = new Map<Hub, number>();
  private readonly spare = new Set<number>();

  placeHub(hub: Hub): void {
    const gates = [...hub.gates.values()];
    const arity = hub.terminals.length + 4 * gates.length;
    const principal = this.builder.addCell('delta', hub.label, arity);
    const result = principal + 2 * arity;
    this.results.set(hub, result);
    for (let port = principal + arity; port < result + arity; port++) this.spare.add(port);

    const opening = hub.terminals.map((): Gate[] => []);
    const closing = hub.terminals.map((): Gate[] => []);
    for (const gate of gates) {
      opening[gate.first].push(gate);
      closing[gate.last].push(gate);
    }
    const lefts = new Map<Gate, number>();
    let position = 0;
    for (const terminal of hub.terminals) {
      for (const gate of opening[terminal.index]) {
        lefts.set(gate, position);
        position += 2;
      }
      this.positions.set(terminal, position);
      this.ends.set(terminal, principal + position++);
      for (const gate of closing[terminal.index]) {
        const left = stored(lefts, gate);
        this.builder.connect(principal + left, principal + position + 1);
        this.builder.connect(principal + left + 1, principal + position);
        this.posts.set(gate, [result + left + 1, result + position + 1]);
        position += 2;
      }
    }
  }

  /** Bundles the wires by two γ trees, one the mirror image of the other, which annihilate once they meet. */
  placeGate(gate: Gate): void {
    const bundle = (near: number, far: number, from: number, to: number): void => {
      if (to - from === 1) {
        const terminal = gate.behind[from];
        this.connect(near, stored(this.ends, terminal));
        this.ends.set(terminal, far);
        return;
      }
      const [inner, outer] = [this.builder.addCell('gamma'), this.builder.addCell('gamma')];
      this.connect(near, inner);
      this.connect(far, outer);
      const middle = (from + to) >> 1;
      bundle(inner + 1, outer + 2, from, middle);
      bundle(inner + 2, outer + 1, middle, to);
    };
    bundle(...stored(this.posts, gate), 0, gate.behind.length);
  }

  placeLink(one: Terminal, other: Terminal): void {
    this.connect(stored(this.ends, one), stored(this.ends, other));
  }

  placeLoop(terminal: Terminal): void {
    const gamma = this.builder.addCell('gamma');
    this.connect(gamma, stored(this.ends, terminal));
    this.connect(gamma + 1, stored(this.results, terminal.hub));
    this.builder.plug(gamma + 2);
  }

  finish(): Wiring {
    for (const port of this.spare) this.builder.plug(port);
    const { positions } = this;
    return {
      net: this.builder.build(),
      portOf: (terminal) => portName(terminal.hub.label, '', stored(positions, terminal)),
    };
  }

  private connect(one: number, other: number): void {
    this.spare.delete(one);
    this.spare.delete(other);
    this.builder.connect(one, other);
  }
}
