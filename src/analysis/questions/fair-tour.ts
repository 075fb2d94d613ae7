// Builds a fair loop step by step, inside a set of nodes from each of which some fair loop can be reached. It goes to meet
// each debt in turn and then home. If it cannot, it has sunk to a lower component, and starts again there.
import type { Duties } from '../../core/fairness.js';

/** An until that has been put off at every step so far, or a duty that is owed and not met. */
export type Debt = { readonly until: number } | { readonly duty: number };

export interface Hop<Node> {
  readonly label: string;
  readonly meets: readonly number[];
  /** The untils that it puts off, as bits. */
  readonly delays: number;
  readonly end: Node;
}

export interface Terrain<Node> {
  readonly duties: Duties;
  owedIn(node: Node): ReadonlySet<number>;
  isSame(one: Node, other: Node): boolean;
  /** A way of one hop or more that pays a debt, or that ends in a node. For a weak duty, a node that does not owe it will do. */
  wayTo(from: Node, goal: Debt | { readonly node: Node }): readonly Hop<Node>[] | undefined;
  /** Any hop that stays inside. */
  hopFrom(node: Node): Hop<Node>;
}

export function fairTour<Node>(
  terrain: Terrain<Node>,
  from: Node,
): { stem: string[]; loop: string[]; end: Node } {
  const stem: Hop<Node>[] = [];
  for (let start = from; ;) {
    const tour = new Tour(terrain, start);
    if (tour.close())
      return { stem: stem.map(({ label }) => label), loop: tour.hops.map(({ label }) => label), end: start };
    for (const hop of tour.hops.length > 0 ? tour.hops : [terrain.hopFrom(start)]) stem.push(hop);
    start = stem[stem.length - 1].end;
  }
}

class Tour<Node> {
  readonly hops: Hop<Node>[] = [];
  private readonly owed: Set<number>;
  private readonly met = new Set<number>();
  private delays = -1;

  constructor(
    private readonly terrain: Terrain<Node>,
    private readonly start: Node,
  ) {
    this.owed = new Set(terrain.owedIn(start));
  }

  close(): boolean {
    const { terrain, hops, start } = this;
    for (;;) {
      const [here, debt] = [hops.at(-1)?.end ?? start, this.nextDebt()];
      if (!debt && hops.length > 0 && terrain.isSame(here, start)) return true;
      const way = terrain.wayTo(here, debt ?? { node: start });
      if (!way) return false;
      for (const hop of way) this.take(hop);
    }
  }

  private nextDebt(): Debt | undefined {
    const duty = [...this.owed].find((owed) => !this.met.has(owed));
    if (duty !== undefined) return { duty };
    return this.hops.length > 0 && this.delays !== 0 ? { until: this.delays & -this.delays } : undefined;
  }

  private take(hop: Hop<Node>): void {
    const { duties } = this.terrain;
    const owed = this.terrain.owedIn(hop.end);
    this.hops.push(hop);
    this.delays &= hop.delays;
    for (const duty of hop.meets) this.met.add(duty);
    for (const duty of this.owed) if (!duties.isStrong(duty) && !owed.has(duty)) this.owed.delete(duty);
    for (const duty of owed) if (duties.isStrong(duty)) this.owed.add(duty);
  }
}
