// Whether an encoding keeps concurrency: wherever two steps of the model are concurrent, it has the tokens or molecules for
// both at once. To have the same state graph is not enough, since a net with one token can have that.
import { entriesOf, sum, type Bag } from '../../backend/cham-engine/bag.js';
import {
  fireGround,
  times,
  type GroundRule,
  type GroundSystem,
} from '../../backend/cham-engine/ground-system.js';
import { LimitError } from '../../base/errors/errors.js';
import { unlink, type Links } from '../../base/parsing/links.js';
import { Budget } from '../../base/search/budget.js';
import type { SearchOptions } from '../../base/search/exploration.js';
import { addTo, obtain, stored } from '../../base/util/maps.js';

export interface Concurrency {
  /** Null if no needless order was found, but there were too many states to look at all. */
  readonly concurrent: boolean | null;
  /** Two concurrent steps that it can take only one after the other, and the way to where both are possible. */
  readonly needlessOrder?: { readonly steps: readonly [string, string]; readonly trace: readonly string[] };
}

/** The net of a process, with its reads. Without one, steps are concurrent if they can be taken in either order, as in a net. */
export interface Reference {
  readonly ground: GroundSystem;
  /** Whether two steps that take one token are concurrent all the same, because they move different parts of it. */
  areApart(one: string, other: string): boolean;
}

/** In items and pairs of steps looked at, for each state that the comparison is allowed. */
const WORK_PER_STATE = 60;

/** A state of multiset rewriting, with its steps by label. */
class State {
  readonly steps = new Map<string, GroundRule[]>();
  private readonly counts: Map<number, number>;

  constructor(
    system: GroundSystem,
    readonly bag: Bag,
    spell: (label: string) => string = String,
  ) {
    this.counts = new Map(entriesOf(bag));
    for (const item of this.counts.keys()) system.add(item);
    for (const item of [undefined, ...this.counts.keys()])
      for (const rule of system.rulesUnder(item))
        if (rule.role === 'step' && this.has(rule.needs)) addTo(this.steps, spell(rule.label), rule);
  }

  /** Whether both steps can be taken at once: what one only reads, the other may read too. */
  allowsBoth(one: string, other: string): boolean {
    const taken = ({ needs, reads = [] }: GroundRule): Bag => sum(needs, times(reads, -1));
    const fit = (mine: GroundRule, theirs: GroundRule): boolean =>
      this.has(sum(mine.needs, taken(theirs))) && this.has(sum(theirs.needs, taken(mine)));
    return (this.steps.get(one) ?? []).some((mine) =>
      this.steps.get(other)?.some((theirs) => fit(mine, theirs)),
    );
  }

  private has(needs: Bag): boolean {
    for (let at = 0; at < needs.length; at += 2)
      if ((this.counts.get(needs[at]) ?? 0) < needs[at + 1]) return false;
    return true;
  }
}

/** Searches breadth first, from the start and from the end of the `suspect` trace. `spell` gives the model's label for one of the encoding's. */
export function concurrencyOf(
  ground: (budget: Budget) => GroundSystem | undefined,
  { maxStates, monitor, suspect }: SearchOptions & { maxStates: number; suspect?: readonly string[] },
  reference?: Reference,
  spell?: (label: string) => string,
): Concurrency {
  const budget = new Budget(WORK_PER_STATE * maxStates, { monitor, reportEvery: 10_000 });
  const search = (): Concurrency | undefined => {
    const system = ground(budget);
    if (!system) return undefined;
    const seen = new Map<string, { bag: Bag; ours: Bag | undefined; trace: Links<string> }>();
    const reach = (bag: Bag, ours: Bag | undefined, trace: Links<string>): unknown =>
      obtain(seen, `${bag.join()};${ours?.join()}`, () => ({ bag, ours, trace }));
    if (suspect) {
      const step = (bag: Bag, label: string): Bag =>
        fireGround(stored(new State(system, bag).steps, label)[0], bag);
      reach(
        suspect.reduce(step, system.initial),
        undefined,
        suspect.reduce<Links<string>>((before, item) => ({ before, item }), null),
      );
    }
    reach(system.initial, reference?.ground.initial, null);
    for (const { bag, ours, trace } of seen.values()) {
      const [state, model] = [
        new State(system, bag, spell),
        reference && ours && new State(reference.ground, ours),
      ];
      const labels = [...state.steps.keys()];
      const leaves = (one: string, other: string): boolean => {
        budget.spend(bag.length);
        return new State(system, fireGround((state.steps.get(one) as GroundRule[])[0], bag), spell).steps.has(
          other,
        );
      };
      const areConcurrent = (one: string, other: string): boolean =>
        model
          ? model.allowsBoth(one, other) || reference?.areApart(one, other) === true
          : one !== other && leaves(one, other) && leaves(other, one);
      budget.spend((1 + labels.length) * (labels.length + bag.length / 8));
      for (const [at, one] of labels.entries()) {
        const other = labels
          .slice(at)
          .find((label) => !state.allowsBoth(one, label) && areConcurrent(one, label));
        if (other !== undefined)
          return { concurrent: false, needlessOrder: { steps: [one, other], trace: unlink(trace) } };
      }
      for (const [label, rules] of state.steps) {
        const twin = model?.steps.get(label)?.[0];
        for (const rule of rules)
          reach(fireGround(rule, bag), ours && twin && fireGround(twin, ours), {
            item: label,
            before: trace,
          });
      }
    }
    return { concurrent: true };
  };
  try {
    return budget.attempt(search) ?? { concurrent: null };
  } catch (error) {
    // A rule may pass a limit on molecules that never meet.
    if (error instanceof LimitError) return { concurrent: null };
    throw error;
  }
}
