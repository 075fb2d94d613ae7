import { boundsOn, type Bounds, type Cham, type Molecule, type Part, type Rest, type Term } from '../cham.js';
import { MAX_UNBOUNDED_STACK } from '../limits.js';
import { bagOf, entriesOf, type Bag } from './bag.js';
import { Excess, type Bindings, type Stack, type Stacks } from './stacks.js';
import type { Substances } from './substances.js';

/** Makes the substances that the right side of a rule describes. */
export class Products {
  constructor(
    private readonly cham: Cham,
    private readonly bounds: Bounds,
    private readonly stacks: Stacks,
    private readonly substances: Substances,
  ) {}

  /** Whether a bound forbids one of the stacks in these products. */
  heldBack(parts: readonly Part[], bindings: Bindings): boolean {
    return this.chosen(parts, bindings).some(
      (part) =>
        part.kind === 'molecule' &&
        (part.args.some((term) => this.tooLong(term, bindings)) ||
          this.heldBack(part.contents ?? [], bindings)),
    );
  }

  make(parts: readonly Part[], bindings: Bindings, rests: ReadonlyMap<string, Bag>): Bag {
    return bagOf(
      this.chosen(parts, bindings).flatMap((part): [number, number][] => {
        if (part.kind === 'rest') return entriesOf(rests.get(part.name as string) as Bag);
        const [species] = this.stacks.build([part.species], bindings);
        const head = this.substances.molecule(
          species,
          part.args.map((term) => this.stack(term, bindings)),
        );
        const whole = part.contents
          ? this.substances.membrane(head, this.make(part.contents, bindings, rests))
          : head;
        return [[whole.id, part.count]];
      }),
    );
  }

  /** The parts, with each optional group either spelled out or left out. */
  private chosen(parts: readonly Part[], bindings: Bindings): (Molecule | Rest)[] {
    return parts.flatMap((part) => {
      if (part.kind !== 'optional') return part;
      const wanted = part.conditions.every((condition) => this.stacks.holds(condition, bindings));
      return wanted ? this.chosen(part.parts, bindings) : [];
    });
  }

  private tooLong(term: Term, bindings: Bindings): boolean {
    return boundsOn(term, this.cham).some(
      (name) => this.stacks.build(term, bindings).length > this.bounds[name],
    );
  }

  private stack(term: Term, bindings: Bindings): Stack {
    const stack = this.stacks.build(term, bindings);
    const mayHaveGrown = bindings !== undefined && term.length > 1;
    if (stack.length > MAX_UNBOUNDED_STACK && mayHaveGrown && boundsOn(term, this.cham).length === 0) {
      throw new Excess(
        `builds a stack of more than ${MAX_UNBOUNDED_STACK.toLocaleString('en')} symbols, which no \`bound\` statement limits`,
      );
    }
    return stack;
  }
}
