import type { Arc, Place, Transition } from '../../core/petri-net.js';

/** What a transition does to some places of a 1-safe net. A place is known by the one arc that stands for it. */
export interface Effect {
  readonly takes?: readonly Arc[];
  readonly tests?: readonly Arc[];
  readonly gives?: readonly Arc[];
}

/** The places and transitions of an encoding while it is being made. */
export class Draft {
  readonly places: Place[] = [];
  readonly transitions: Transition[] = [];

  /** With `keepsReads`, a transition says which of its inputs it only tests. */
  constructor(private readonly keepsReads = false) {}

  addPlace(name: string, marked: boolean): Arc {
    const place = this.places.length;
    this.places.push({ id: `p${place}`, name, tokens: marked ? 1 : 0 });
    return { place, weight: 1 };
  }

  addTransition(label: string, { takes = [], tests = [], gives = [] }: Effect): void {
    const id = `t${this.transitions.length}`;
    const inputs = takes.concat(tests);
    const outputs = gives.concat(tests);
    this.transitions.push({ id, name: label, inputs, outputs, ...(this.keepsReads && { reads: tests }) });
  }
}
