import type { Attributed } from '../../core/fairness.js';

/** Numbers the steps of a transition system, so that an edge need keep only a number. */
export class StepKinds {
  readonly all: Attributed[] = [];
  private readonly byLabel = new Map<string, number[]>();

  numberOf({ label, actors, actions }: Attributed): number {
    let alike = this.byLabel.get(label);
    if (!alike) this.byLabel.set(label, (alike = []));
    for (const kind of alike)
      if (areEqual(this.all[kind].actors, actors) && areEqual(this.all[kind].actions, actions)) return kind;
    alike.push(this.all.length);
    return this.all.push({ label, actors, actions }) - 1;
  }
}

function areEqual(some: readonly string[] = [], others: readonly string[] = []): boolean {
  return some === others || (some.length === others.length && some.every((text, at) => text === others[at]));
}
