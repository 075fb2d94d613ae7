import { LimitError } from '../../base/errors/errors.js';
import {
  boundsOn,
  type Bounds,
  type Cham,
  type Molecule,
  type Part,
  type Rest,
  type Rule,
  type Term,
} from '../../core/cham.js';
import { MAX_UNBOUNDED_STACK } from '../cham/limits.js';
import { bagOf, sum, type Bag } from './bag.js';
import { RuleLimit, type Bindings, type Constraints, type Stack, type Stacks } from './stacks.js';
import type { Membrane, Substance, Substances } from './substances.js';

/** The change that a reaction makes where it happens, given the membranes among its reactants. */
export type Effect = (membranes: readonly Membrane[]) => Bag;

/** An instance of a rule. */
export interface Reaction {
  readonly label: string;
  /** Undefined if a bound holds it back. */
  readonly effect: Effect | undefined;
}

/** Turns a rule whose patterns have all been matched into reactions. */
export class Reactions {
  constructor(
    private readonly cham: Cham,
    private readonly bounds: Bounds,
    private readonly stacks: Stacks,
    private readonly substances: Substances,
  ) {}

  initialSolution(): Bag {
    return this.make(this.cham.solution, undefined, new Map())([]);
  }

  /** `taken` has a molecule for each reactant, followed for a membrane by one for each pattern in it. */
  of(rule: Rule, taken: readonly Substance[], constraints: Constraints): Reaction[] {
    try {
      return this.stacks
        .solutions(constraints)
        .filter((bindings) => rule.conditions.every((condition) => this.stacks.holds(condition, bindings)))
        .map((bindings) => ({
          label: this.stacks.build([rule.label], bindings)[0],
          effect: this.heldBack(rule.products, bindings) ? undefined : this.effect(rule, taken, bindings),
        }));
    } catch (error) {
      if (!(error instanceof RuleLimit)) throw error;
      const location = { file: this.cham.source, line: rule.line, column: 1 };
      throw new LimitError({ code: 'reaction-too-large', message: `This rule ${error.message}.`, location });
    }
  }

  private effect({ reactants, products }: Rule, taken: readonly Substance[], bindings: Bindings): Effect {
    let next = 0;
    const consume = ({ count }: Molecule): [number, number] => [taken[next++].id, -count];
    const consumed: [number, number][] = [];
    const dissolved: Effect[] = [];
    const rests = new Map<Rest['name'], Effect>();
    for (const reactant of reactants) {
      const entry = consume(reactant);
      if (!reactant.contents) {
        consumed.push(entry);
        continue;
      }
      const which = dissolved.length;
      dissolved.push((membranes) => [membranes[which].id, -reactant.count]);
      const removed = bagOf(reactant.contents.filter((part) => part.kind === 'molecule').map(consume));
      const rest = reactant.contents.find((part) => part.kind === 'rest');
      rests.set(rest?.name, (membranes) => sum(membranes[which].contents, removed));
    }
    const made = this.make(products, bindings, rests);
    if (dissolved.length === 0) return together(sum(bagOf(consumed), made([])), []);
    return together(bagOf(consumed), [...dissolved, made]);
  }

  private make(parts: readonly Part[], bindings: Bindings, rests: ReadonlyMap<Rest['name'], Effect>): Effect {
    const fixed: [number, number][] = [];
    const varying: Effect[] = [];
    for (const part of this.chosen(parts, bindings)) {
      if (part.kind === 'rest') {
        varying.push(rests.get(part.name) as Effect);
        continue;
      }
      const [species] = this.stacks.build([part.species], bindings);
      const head = this.substances.molecule(
        species,
        part.args.map((term) => this.stack(term, bindings)),
      );
      if (!part.contents) {
        fixed.push([head.id, part.count]);
        continue;
      }
      const contents = this.make(part.contents, bindings, rests);
      const enclose = (membranes: readonly Membrane[]): [number, number] => [
        this.substances.membrane(head, contents(membranes)).id,
        part.count,
      ];
      if (this.chosen(part.contents, bindings).some(({ kind }) => kind === 'rest')) varying.push(enclose);
      else fixed.push(enclose([]));
    }
    return together(bagOf(fixed), varying);
  }

  /** The parts, with each optional group either spelled out or left out. */
  private chosen(parts: readonly Part[], bindings: Bindings): (Molecule | Rest)[] {
    return parts.flatMap((part) => {
      if (part.kind !== 'optional') return part;
      const wanted = part.conditions.every((condition) => this.stacks.holds(condition, bindings));
      return wanted ? this.chosen(part.parts, bindings) : [];
    });
  }

  /** Whether a bound forbids one of the stacks in these products. */
  private heldBack(parts: readonly Part[], bindings: Bindings): boolean {
    const tooLong = (term: Term): boolean =>
      boundsOn(term, this.cham).some((name) => this.stacks.build(term, bindings).length > this.bounds[name]);
    return this.chosen(parts, bindings).some(
      (part) =>
        part.kind === 'molecule' && (part.args.some(tooLong) || this.heldBack(part.contents ?? [], bindings)),
    );
  }

  private stack(term: Term, bindings: Bindings): Stack {
    const stack = this.stacks.build(term, bindings);
    const mayHaveGrown = bindings !== undefined && term.length > 1;
    if (stack.length <= MAX_UNBOUNDED_STACK || !mayHaveGrown || boundsOn(term, this.cham).length > 0)
      return stack;
    const most = MAX_UNBOUNDED_STACK.toLocaleString('en');
    throw new RuleLimit(`builds a stack of more than ${most} symbols, which no \`bound\` statement limits`);
  }
}

function together(fixed: Bag, varying: readonly Effect[]): Effect {
  if (varying.length === 0) return () => fixed;
  return (membranes) => varying.reduce((bag, effect) => sum(bag, effect(membranes)), fixed);
}
