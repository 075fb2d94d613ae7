import type { Definition } from './syntax.js';

/**
 * What sums have in common that differ only in their fresh names. A state does not say by which definition a thread
 * entered its recursion, and the deadlock rule asks that, so each shape gathers the entries that have led to it.
 */
export class Shape {
  private readonly entries = new Set<Definition>();
  private readonly sequels: { readonly shape: Shape; readonly called: readonly Definition[] }[] = [];
  private atTop = false;
  private belowTop = false;

  constructor(readonly id: number) {}

  /** Whether it is at the top of the definition by which its threads entered: undefined if only of some. */
  get home(): boolean | undefined {
    return this.atTop && this.belowTop ? undefined : this.atTop;
  }

  /** A thread came here by these calls, from an entry or from a step of another shape of the same recursion. */
  reachedFrom(origin: Definition | Shape, called: readonly Definition[]): void {
    if (origin instanceof Shape) origin.sequels.push({ shape: this, called });
    const entries = origin instanceof Shape ? [...origin.entries] : [origin];
    const pending = entries.map((entry) => ({ shape: this as Shape, called, entry }));
    for (const { shape, called: calls, entry } of pending) {
      if (calls.includes(entry)) shape.atTop = true;
      else shape.belowTop = true;
      if (shape.entries.has(entry)) continue;
      shape.entries.add(entry);
      for (const sequel of shape.sequels) pending.push({ ...sequel, entry });
    }
  }
}
