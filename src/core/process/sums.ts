// Takes a term to the sums that wait in it. Calls, `if`, `for`, `new` and `|` take no step.
import { LimitError } from '../../base/errors/errors.js';
import { grouped } from '../../base/util/count.js';
import { obtain, stored } from '../../base/util/maps.js';
import {
  checkCallCount,
  copiesOf,
  enter,
  liveScope,
  MAX_COPIES,
  offersOf,
  scopeAfter,
  tooManyThreads,
  type Offer,
} from './offers.js';
import type { Program } from './program.js';
import { Shape } from './shape.js';
import type { Definition, Restriction, SumTerm, Term } from './syntax.js';
import {
  holds,
  keyOf,
  NestedBindings,
  privateName,
  type Bindings,
  type Name,
  type Scope,
  type Value,
} from './values.js';

/** A choice or a lone prefix, with the values of the variables that it still uses. */
export interface Sum {
  readonly term: SumTerm;
  readonly scope: Scope;
  readonly offers: readonly Offer[];
  readonly shape: Shape;
  /** The roots of its fresh names, in the order in which its shape numbers them. */
  readonly fresh: readonly string[];
}

/** How a thread stands to its recursion. */
interface Descent {
  readonly definition: Definition;
  /** The definition by which it entered, or the sum that it comes from if that was before its last step. */
  readonly entry: Definition | Shape;
  /** The definitions that it has called since that step. */
  readonly called: readonly Definition[];
}

const FRESH = '#f';

export function isFresh(value: Value): value is Name {
  return typeof value !== 'number' && value.root.startsWith(FRESH);
}

export class Sums {
  readonly shapes = new Map<string, Shape>();
  /** Those of each shape with no fresh name, which are the same however it is reached. */
  private readonly settledOffers = new Map<string, readonly Offer[]>();
  private readonly staticSpellings = new Map<string, number>();
  private names = 0;

  constructor(private readonly program: Program) {}

  /** Throws a `LimitError` if more than `most` of them differ. */
  start(most = Infinity): Sum[] {
    const { main } = this.program;
    return this.resolve(main.body, new Map(), { definition: main, entry: main, called: [] }, most);
  }

  /** What takes the place of a sum once this offer is taken. */
  after(sum: Sum, offer: Offer, received: readonly Value[]): Sum[] {
    const { definition } = stored(this.program.sums, sum.term);
    const descent = offer.through.reduce<Descent>((outer, callee) => this.descend(outer, callee), {
      definition,
      entry: sum.shape,
      called: [],
    });
    const sums = this.resolve(offer.action.body, scopeAfter(offer, received), { ...descent, called: [] });
    return offer.action.replicated ? [sum, ...sums] : sums;
  }

  /** The same sums, on fresh names that no others have. */
  renamed(sums: readonly Sum[]): readonly Sum[] {
    if (sums.every(({ fresh }) => fresh.length === 0)) return sums;
    const roots = new Map<string, string>();
    const rootFor = (root: string): string => obtain(roots, root, () => `${FRESH}${this.names++};`);
    return sums.map(({ term, scope: old, shape, fresh }) => {
      const scope = new Map(
        [...old].map(([text, value]) => [
          text,
          isFresh(value) ? { ...value, root: rootFor(value.root) } : value,
        ]),
      );
      return { term, scope, offers: offersOf(this.program, term, scope), shape, fresh: fresh.map(rootFor) };
    });
  }

  private resolve(root: Term, outermost: Scope, start: Descent, mostShapes = Infinity): Sum[] {
    const { program } = this;
    const sums: Sum[] = [];
    const pending: [Term, Bindings, Descent, number][] = [[root, outermost, start, 0]];
    for (let next = pending.pop(), terms = 0; next; next = pending.pop()) {
      const [term, scope, descent, calls] = next;
      const push = (inner: Term, inside = scope): unknown => pending.push([inner, inside, descent, calls]);
      if (sums.length > MAX_COPIES || ++terms > 10 * MAX_COPIES) throw tooManyThreads(program, term);
      if (this.shapes.size > mostShapes) throw tooManyShapes(program, term, mostShapes);
      if (term.kind === 'parallel') for (const part of term.parts.toReversed()) push(part);
      else if (term.kind === 'for')
        for (const copy of copiesOf(program, term, scope).reverse()) push(term.body, copy);
      else if (term.kind === 'new') push(term.body, this.restrict(term, scope));
      else if (term.kind === 'if') {
        const taken = holds(program, term.condition, scope) ? term.body : term.otherwise;
        if (taken) push(taken);
      } else if (term.kind === 'call') {
        checkCallCount(program, term, calls);
        const [definition, inside] = enter(program, term, scope);
        pending.push([definition.body, inside, this.descend(descent, definition), calls + 1]);
      } else if (term.kind !== 'nil') sums.push(...this.sumAt(term, scope, descent));
    }
    return sums;
  }

  private descend(outer: Descent, definition: Definition): Descent {
    const { groups } = this.program;
    if (groups.get(definition) !== groups.get(outer.definition))
      return { definition, entry: definition, called: [definition] };
    return {
      definition,
      entry: outer.entry,
      called: outer.called.includes(definition) ? outer.called : [...outer.called, definition],
    };
  }

  private restrict(term: Restriction, outer: Bindings): Bindings {
    const scope = new Map<string, Value>();
    const fresh = this.program.fresh.has(term);
    for (const word of term.names) {
      const name = privateName(this.program, word, `${fresh ? 'f' : 's'}${this.names++}`);
      scope.set(word.text, fresh ? name : { ...name, text: this.staticSpelling(word.text) });
    }
    return new NestedBindings(outer, scope);
  }

  /** Constants that are spelled alike are numbered: `link`, `link#2`. */
  private staticSpelling(text: string): string {
    const number = (this.staticSpellings.get(text) ?? Number(this.program.free.has(text))) + 1;
    this.staticSpellings.set(text, number);
    return number === 1 ? text : `${text}#${number}`;
  }

  /** A sum with no branch is `0`. */
  private sumAt(term: SumTerm, outer: Bindings, { entry, called }: Descent): Sum[] {
    const scope = liveScope(this.program, term, outer);
    const values = [...scope.values()];
    const fresh = [...new Set(values.filter(isFresh).map(({ root }) => root))];
    const keys = values.map((value) =>
      isFresh(value) ? `$${fresh.indexOf(value.root)}${value.index}` : keyOf(value),
    );
    const key = `${term.kind} ${term.word.start} ${keys.join()}`;
    const workOut = (): readonly Offer[] => offersOf(this.program, term, scope);
    const offers = fresh.length > 0 ? workOut() : obtain(this.settledOffers, key, workOut);
    if (offers.length === 0) return [];
    const shape = obtain(this.shapes, key, () => new Shape(this.shapes.size));
    shape.reachedFrom(entry, called);
    return [{ term, scope, offers, shape, fresh }];
  }
}

function tooManyShapes({ source }: Program, { word }: Term, most: number): LimitError {
  return new LimitError({
    code: 'process-too-large',
    message: `This starts more than the limit of ${grouped(most)} different threads.`,
    location: source.locate(word.start, word.end),
    hint: 'Take a smaller instance with `parameters`, or raise `maxClusters`.',
    settings: ['parameters', 'maxClusters'],
  });
}
