import { InputError, LimitError } from '../../base/errors/errors.js';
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
import { NO_NUMERAL, RuleLimit, type Bindings, type Constraints, type Stack, type Stacks } from './stacks.js';
import { isMembrane, type Membrane, type Substance, type Substances } from './substances.js';

/** The change that a reaction makes where it happens, given the membranes among its reactants. */
export type Effect = (membranes: readonly Membrane[]) => Bag;

/** An instance of a rule. */
export interface Reaction {
  readonly label: string;
  /** Undefined if a bound holds it back. */
  readonly effect: Effect | undefined;
  /** Its arithmetic has no result. That is an error only in a solution that has its reactants. */
  readonly fault?: InputError;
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
        .flatMap((bindings) => this.instance(rule, taken, bindings) ?? []);
    } catch (error) {
      throw this.blame(rule, error);
    }
  }

  /** What an effect does to the open solution, if it happens inside these membranes, the outermost first. */
  change(rule: Rule, effect: Effect, membranes: readonly Membrane[], within: readonly Membrane[] = []): Bag {
    try {
      let change = effect(membranes);
      for (let depth = within.length - 1; depth >= 0; depth--) {
        const { id: old, head, contents } = within[depth];
        const { id } = this.substances.membrane(head, sum(contents, change));
        if (id === old) return [];
        change = id < old ? [id, 1, old, -1] : [old, -1, id, 1];
      }
      return change;
    } catch (error) {
      throw this.blame(rule, error);
    }
  }

  private blame({ line }: Rule, error: unknown): unknown {
    if (!(error instanceof RuleLimit)) return error;
    const location = { file: this.cham.source, line, column: 1 };
    return new LimitError({ code: 'reaction-too-large', message: `This rule ${error.message}.`, location });
  }

  private instance(rule: Rule, taken: readonly Substance[], bindings: Bindings): Reaction | undefined {
    try {
      if (!rule.conditions.every((condition) => this.stacks.holds(condition, bindings))) return undefined;
      const [label] = this.stacks.build([rule.label], bindings);
      return {
        label,
        effect: this.heldBack(rule.products, bindings) ? undefined : this.effect(rule, taken, bindings),
      };
    } catch (error) {
      if (error === NO_NUMERAL) return undefined;
      if (error instanceof InputError) return { label: '', effect: undefined, fault: error };
      throw error;
    }
  }

  private effect({ reactants, products }: Rule, taken: readonly Substance[], bindings: Bindings): Effect {
    let [next, heads] = [0, 0];
    const rests = new Map<Rest['name'], Effect>();
    const consume = (parts: readonly Part[]): { fixed: Bag; varying: Effect[] } => {
      const [fixed, varying] = [[] as [number, number][], [] as Effect[]];
      for (const { count, contents } of parts.filter((part) => part.kind === 'molecule')) {
        const substance = taken[next++];
        // Of a membrane in the open only the head is taken, so that one match serves whatever it holds.
        const which = contents && !isMembrane(substance) ? heads++ : undefined;
        if (which === undefined) fixed.push([substance.id, -count]);
        else varying.push((membranes) => [membranes[which].id, -count]);
        if (!contents) continue;
        const removed = consume(contents).fixed;
        rests.set(contents.find((part) => part.kind === 'rest')?.name, (membranes) =>
          sum((which === undefined ? (substance as Membrane) : membranes[which]).contents, removed),
        );
      }
      return { fixed: bagOf(fixed), varying };
    };
    const { fixed, varying } = consume(reactants);
    const made = this.make(products, bindings, rests);
    return rests.size === 0 ? together(sum(fixed, made([])), []) : together(fixed, [...varying, made]);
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
      if (hasRest(part)) varying.push(enclose);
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

function hasRest(part: Part): boolean {
  return (
    part.kind === 'rest' || (part.kind === 'optional' ? part.parts : (part.contents ?? [])).some(hasRest)
  );
}

function together(fixed: Bag, varying: readonly Effect[]): Effect {
  if (varying.length === 0) return () => fixed;
  return (membranes) => varying.reduce((bag, effect) => sum(bag, effect(membranes)), fixed);
}
