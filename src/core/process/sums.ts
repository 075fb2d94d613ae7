// Takes a term to the sums that wait in it. Calls, `if`, `let`, `assert`, `for`, `new` and `|` take no step.
import { LimitError } from '../../base/errors/errors.js';
import { grouped } from '../../base/util/count.js';
import { obtain, stored } from '../../base/util/maps.js';
import { holds } from './evaluate.js';
import { ExpressionPrinter } from './expression-text.js';
import { FRESH, isFresh, patternOf, type Holding, type Member, type Stopped, type Sum } from './members.js';
import {
  branchesOf,
  checkCallCount,
  copiesOf,
  decide,
  enter,
  liveScope,
  MAX_COPIES,
  scopeAfter,
  tooManyCopies,
} from './offers.js';
import type { Branches, Offer } from './offers.js';
import type { Program } from './program.js';
import { Shape } from './shape.js';
import type { Assertion, Definition, Restriction, SumTerm, Term } from './syntax.js';
import { cellsOf, mapNames, NestedBindings, privateName } from './values.js';
import type { Bindings, Scope, Store, Value } from './values.js';
import { afterCall, FAILED, joined, movedOn, NO_MARKS, type Marks } from './watch.js';

/** How a thread stands to its recursion. */
interface Descent {
  readonly definition: Definition;
  /** The definition by which it entered, or the sum that it comes from if that was before its last step. */
  readonly entry: Definition | Shape;
  /** The definitions that it has called since that step. */
  readonly called: readonly Definition[];
}

/** The most calls, `if`s and copies of loops on the way from one step to the next. */
const MAX_TERMS = 2_000_000;

export class Sums {
  readonly shapes = new Map<string, Shape>();
  private readonly ids = new Map<string, number>();
  /** Those of each shape with no fresh name, which are the same however it is reached. */
  private readonly settledBranches = new Map<string, Branches>();
  private readonly staticSpellings = new Map<string, number>();
  private names = 0;

  /** `onWork` hears of each term that is resolved. */
  constructor(
    private readonly program: Program,
    private readonly onWork: () => void,
  ) {}

  /** The first threads, and the cells. Throws a `LimitError` if more than `most` of the threads differ. */
  start(most = Infinity): Member[] {
    const { main, stores, watch } = this.program;
    const descent = { definition: main, entry: main, called: [] };
    const threads = this.resolve(
      main.body,
      new Map(),
      descent,
      afterCall(watch, NO_MARKS, main, new Map()),
      most,
    );
    const cells = [...stores.values()].flatMap((store) =>
      cellsOf(store).map((cell) => this.holding(cell, store, store.initial)),
    );
    return [...threads, ...cells];
  }

  /** What takes the place of a sum once this offer is taken. */
  after(sum: Sum, offer: Offer, received: readonly Value[]): Member[] {
    const { definition } = stored(this.program.sums, sum.term);
    const descent = offer.through.reduce<Descent>((outer, callee) => this.descend(outer, callee), {
      definition,
      entry: sum.shape,
      called: [],
    });
    const marks = this.program.watch ? { own: offer.own ?? sum.marks.own, passed: [] } : NO_MARKS;
    const next = this.resolve(
      offer.action.body,
      scopeAfter(offer, received),
      { ...descent, called: [] },
      marks,
    );
    return offer.action.replicated ? [sum, ...next] : next;
  }

  holding(cell: string, store: Store, value: Value): Holding {
    const { fresh, key } = patternOf([value]);
    const tie = this.program.watch?.ties.get(cell);
    return {
      kind: 'holding',
      id: this.idOf(`${cell} = ${key}`),
      fresh: tie ? [...fresh, tie] : fresh,
      cell,
      store,
      value,
    };
  }

  /** The same members, on fresh names that no others have. */
  renamed<Some extends Member>(members: readonly Some[]): readonly Some[] {
    if (members.every(({ fresh }) => fresh.length === 0)) return members;
    const roots = new Map<string, string>();
    const rootFor = (root: string): string => obtain(roots, root, () => `${FRESH}${this.names++};`);
    const rename = (value: Value): Value =>
      mapNames(value, (name) => (isFresh(name) ? { ...name, root: rootFor(name.root) } : name));
    return members.map((member: Member) => {
      if (member.kind === 'stopped') return member;
      if (member.kind === 'holding') return this.holding(member.cell, member.store, rename(member.value));
      const scope = new Map([...member.scope].map(([text, value]) => [text, rename(value)]));
      const { offers } = branchesOf(this.program, member.term, scope);
      return { ...member, scope, offers, fresh: member.fresh.map(rootFor) };
    }) as Some[];
  }

  private resolve(
    root: Term,
    outermost: Scope,
    start: Descent,
    first: Marks,
    mostShapes = Infinity,
  ): Member[] {
    const { program } = this;
    const found: Member[] = [];
    const pending: [Term | undefined, Bindings, Descent, Marks, number][] = [
      [root, outermost, start, first, 0],
    ];
    for (let next = pending.pop(), terms = 0, loop = root; next; next = pending.pop()) {
      const [term, scope, descent, marks, calls] = next;
      const push = (inner: Term | undefined, inside = scope, kept = marks): unknown =>
        pending.push([inner, inside, descent, kept, calls]);
      this.onWork();
      if (found.length > MAX_COPIES) throw tooManyCopies(program, term ?? loop);
      if (++terms > MAX_TERMS) throw tooMuchWork(program, loop);
      if (this.shapes.size > mostShapes) throw tooManyShapes(program, term ?? loop, mostShapes);
      if (!term || term.kind === 'nil') found.push(...this.finished(marks.passed));
      else if (term.kind === 'parallel')
        for (const part of term.parts.toReversed()) push(part, scope, movedOn(marks));
      else if (term.kind === 'for') {
        loop = term;
        for (const copy of copiesOf(program, term, scope).reverse()) push(term.body, copy, movedOn(marks));
      } else if (term.kind === 'new') push(term.body, this.restrict(term, scope));
      else if (term.kind === 'if' || term.kind === 'let') push(...decide(program, term, scope));
      else if (term.kind === 'assert') {
        if (holds(program, term.condition, scope)) push(term.body);
        else found.push(this.failed(term, scope, descent, marks));
      } else if (term.kind === 'call') {
        checkCallCount(program, term, calls);
        const [definition, inside] = enter(program, term, scope);
        const marked = afterCall(program.watch, marks, definition, inside);
        pending.push([definition.body, inside, this.descend(descent, definition), marked, calls + 1]);
      } else found.push(...this.sumAt(term, scope, descent, marks));
    }
    return found;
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
  private sumAt(term: SumTerm, outer: Bindings, descent: Descent, before: Marks): Member[] {
    const scope = liveScope(this.program, term, outer);
    const { fresh, key: values } = patternOf([...scope.values()]);
    const key = `${term.kind} ${term.word.start} ${values}`;
    const workOut = (): Branches => branchesOf(this.program, term, scope);
    const { offers, passed, failed } =
      fresh.length > 0 ? workOut() : obtain(this.settledBranches, key, workOut);
    const marks = passed.length > 0 ? { own: before.own, passed: joined(before.passed, passed) } : before;
    if (failed) return [this.failed(...failed, descent, marks)];
    if (offers.length === 0) return this.finished(marks.passed);
    const shape = obtain(this.shapes, key, () => new Shape(this.shapes.size));
    shape.reachedFrom(descent.entry, descent.called);
    const id = this.idOf(
      this.program.watch ? `${key} ${marks.own.join()} ${joined(marks.own, marks.passed).join()}` : key,
    );
    return [{ kind: 'sum', id, fresh, term, scope, offers, shape, marks }];
  }

  private finished(counted: readonly string[]): Stopped[] {
    return counted.length === 0 ? [] : [this.stopped(`${counted.at(-1)}, finished`, counted)];
  }

  private failed(
    { condition, word }: Assertion,
    scope: Bindings,
    { definition }: Descent,
    marks: Marks,
  ): Stopped {
    const { text } = definition.word;
    const claim = new ExpressionPrinter(this.program, scope).print(condition);
    return this.stopped(
      `${text} has failed at assert(${claim}), line ${this.program.source.lineOf(word.start)}`,
      joined(joined(marks.own, marks.passed), [text, FAILED]),
    );
  }

  private stopped(text: string, counted: readonly string[]): Stopped {
    return { kind: 'stopped', id: this.idOf(`${text} ${counted.join()}`), fresh: [], text, counted };
  }

  private idOf(key: string): number {
    return obtain(this.ids, key, () => this.ids.size);
  }
}

function tooMuchWork({ source }: Program, { word }: Term): LimitError {
  return new LimitError({
    code: 'process-too-large',
    message: `This takes more than the limit of ${grouped(MAX_TERMS)} calls, \`if\`s and turns of loops with no step between them.`,
    location: source.locate(word.start, word.end),
    hint: 'Loop over only the values that start a thread, or take a smaller instance with `parameters`.',
    settings: ['parameters'],
  });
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
