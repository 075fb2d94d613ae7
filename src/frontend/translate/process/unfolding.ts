import type { TranslationBudgets } from './limits.js';
import { obtain, stored } from '../../../base/util/maps.js';
import type { Program } from '../../../core/process/program.js';
import {
  checkCallCount,
  copiesOf,
  enter,
  liveScope,
  branchesOf,
  decide,
  needNet,
  scopeAfter,
  type Offer,
} from '../../../core/process/offers.js';
import {
  isSum,
  type Call,
  type Definition,
  type SumTerm,
  type Term,
  type Word,
} from '../../../core/process/syntax.js';
import { afterCall, joined, movedOn, NO_MARKS, type Marks } from '../../../core/process/watch.js';
import { InputError } from '../../../base/errors/errors.js';
import type { Thread } from './thread.js';
import {
  keyOf,
  privateName,
  NestedBindings,
  type Bindings,
  type Scope,
  type Value,
} from '../../../core/process/values.js';

/** What a continuation comes to once its calls, matches, `new`s and `|`s are resolved. */
export type Component = Sum | Overrun;

/** The components, and the counts that keep the threads which have finished. */
export interface Continuation {
  readonly components: readonly Component[];
  readonly finished: readonly string[];
}

/** A thread that waits at a choice, or at a lone prefix, with all its names known. No run gets here twice. */
export interface Sum {
  readonly kind: 'sum';
  readonly place: Place & { readonly scope: Scope };
  readonly guards: readonly Guard[];
  readonly term: SumTerm;
}

/** A call, or a use of a replicated prefix, past the unfolding bound. */
export interface Overrun {
  readonly kind: 'overrun';
  readonly place: Place;
  /** The call or the prefix. */
  readonly term: Term;
}

/** One prefix of a sum. */
export interface Guard extends Offer {
  readonly sum: Sum;
}

/** Where a thread is, and what it knows there. */
export interface Place {
  readonly thread: Thread;
  /** How many prefixes the thread has passed. */
  readonly age: number;
  readonly descent: Descent;
  /** Whether no prefix was passed since `descent.entry` was last called. */
  readonly home: boolean;
  /** The definitions that were entered since the last prefix, and how many of those calls the bound did not count. */
  readonly entered: readonly Definition[];
  readonly uncounted: number;
  /** How often the replicated prefix that it waits at has been used. */
  readonly uses: number;
  readonly scope: Bindings;
  readonly marks: Marks;
}

/** The calls that led here. Those outside the present recursive group cannot recur, and are forgotten. */
interface Descent {
  readonly definition: Definition;
  /** The first definition of the group to be called. */
  readonly entry: Definition;
  /** The thread that called it. */
  readonly caller: Thread;
  readonly calls: ReadonlyMap<Definition, number>;
  readonly key: string;
}

/** A δ with its gate and their plugs. */
const CELLS_PER_COMPONENT = 8;
const STEPS_PER_TERM = 10;

const AFTER_PREFIX = { home: false, entered: [], uncounted: 0, uses: 0 };

/**
 * Instantiates terms. Two histories share a component when they bring the same thread to the same term, as
 * deep in its recursion and with the same values for the names that are still in use.
 */
export class Unfolding {
  private readonly components = new Map<string, Component>();
  private readonly threads = new Map<string, Thread>();

  constructor(
    private readonly program: Program,
    private readonly bound: number,
    private readonly budgets: TranslationBudgets,
  ) {}

  /** What the process starts as. */
  start(): Continuation {
    needNet(this.program);
    const { main, watch } = this.program;
    const marks = afterCall(watch, NO_MARKS, main, new Map());
    const thread = { id: 0, index: 0, depth: 0 };
    const descent = { definition: main, entry: main, caller: thread, calls: new Map(), key: '' };
    return this.resolve(main.body, { thread, age: 0, descent, ...AFTER_PREFIX, scope: new Map(), marks });
  }

  /** What follows the guard, given the names that it receives. */
  after(guard: Guard, received: readonly Value[]): Continuation {
    const { sum, action, through } = guard;
    const before = sum.place;
    // A replicated prefix goes on as two threads: what follows it, and itself again.
    const start = action.replicated ? this.branch(before, 0) : { ...before, age: before.age + 1 };
    const called = through.reduce<Place | undefined>(
      (outer, definition) => outer && this.descend(definition, outer, true),
      start,
    );
    const marks = { own: guard.own ?? before.marks.own, passed: [] };
    const found = called
      ? this.resolve(action.body, { ...called, ...AFTER_PREFIX, scope: scopeAfter(guard, received), marks })
      : { components: [this.overrun(action, start)], finished: [] };
    if (!action.replicated) return found;
    const again = { ...this.branch(before, 1), uses: before.uses + 1, marks: before.marks };
    const next = again.uses > this.bound ? this.overrun(action, again) : this.sum(sum.term, again, []);
    return { ...found, components: found.components.concat(next) };
  }

  private resolve(root: Term, start: Place): Continuation {
    const { program } = this;
    const [found, finished] = [[] as Component[], [] as string[]];
    const pending: [Term, Place][] = [[root, start]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [term, place] = next;
      this.budgets.steps.spend(STEPS_PER_TERM);
      if (term.kind === 'if' || term.kind === 'let') {
        const [taken, scope] = decide(program, term, place.scope);
        if (taken) pending.push([taken, { ...place, scope }]);
        else finished.push(...place.marks.passed);
      } else if (term.kind === 'new') pending.push([term.body, this.restrict(term.names, place)]);
      else if (term.kind === 'parallel' || term.kind === 'for') {
        const parts =
          term.kind === 'for'
            ? copiesOf(program, term, place.scope).map((scope, index): [Term, Place] => [
                term.body,
                { ...this.branch(place, index), scope },
              ])
            : term.parts.map((part, index): [Term, Place] => [part, this.branch(place, index)]);
        for (const part of parts.reverse()) pending.push(part);
      } else if (term.kind === 'call') {
        const inside = this.call(term, place);
        if (inside) pending.push([inside.descent.definition.body, inside]);
        else found.push(this.overrun(term, place));
      } else if (isSum(term)) found.push(...this.sum(term, place, finished));
      else finished.push(...place.marks.passed);
    }
    return { components: found, finished };
  }

  private branch(place: Place, index: number): Place {
    return { ...place, thread: this.child(place.thread, index), age: 0, marks: movedOn(place.marks) };
  }

  private child(parent: Thread, index: number): Thread {
    return obtain(this.threads, `${parent.id} ${index}`, () => {
      this.budgets.cells.spend(1);
      return { id: this.threads.size + 1, parent, index, depth: parent.depth + 1 };
    });
  }

  private restrict(binders: readonly Word[], place: Place): Place {
    const { thread, descent, uncounted } = place;
    const scope = new Map<string, Value>();
    this.budgets.cells.spend(binders.length / 4);
    const when = `${thread.id} ${descent.calls.get(descent.definition)} ${uncounted}`;
    for (const word of binders)
      scope.set(word.text, privateName(this.program, word, `${word.start} ${when}`));
    return { ...place, scope: new NestedBindings(place.scope, scope) };
  }

  /** The place at the top of the called definition, unless the bound holds the call back. */
  private call(call: Call, place: Place): Place | undefined {
    const { program } = this;
    const [definition, scope] = enter(program, call, place.scope);
    // Recursion that takes no step and ends by an `if` builds the process, and is no part of its runs.
    const counted = program.plain || program.endless !== undefined || !place.entered.includes(definition);
    checkCallCount(program, call, place.uncounted);
    const inside = this.descend(definition, place, counted);
    return inside && { ...inside, scope, marks: afterCall(program.watch, place.marks, definition, scope) };
  }

  private descend(definition: Definition, place: Place, counted: boolean): Place | undefined {
    const { groups } = this.program;
    const recurs = groups.get(definition) === groups.get(place.descent.definition);
    const calls = new Map(recurs ? place.descent.calls : []);
    const earlier = calls.get(definition) ?? 0;
    if (counted && earlier > this.bound) return undefined;

    calls.set(definition, earlier + Number(counted));
    this.budgets.steps.spend(STEPS_PER_TERM * (1 + calls.size + place.entered.length / 10));
    const { entry, caller } = recurs ? place.descent : { entry: definition, caller: place.thread };
    const counts = [...calls].map(([{ word }, count]) => `${word.start}*${count}`);
    const key = `${entry.word.start}/${counts.sort().join()}`;
    return {
      ...place,
      descent: { definition, entry, caller, calls, key },
      home: place.home || definition === entry,
      entered: place.entered.includes(definition) ? place.entered : [...place.entered, definition],
      uncounted: place.uncounted + Number(!counted),
    };
  }

  /** A sum with no branch is `0`. */
  private sum(term: SumTerm, outer: Place, finished: string[]): Component[] {
    const { recurs } = stored(this.program.sums, term);
    const scope = liveScope(this.program, term, outer.scope);
    const { offers, passed } = branchesOf(this.program, term, scope);
    this.budgets.steps.spend(scope.size + offers.length);
    const marks = { own: outer.marks.own, passed: joined(outer.marks.passed, passed) };
    if (offers.length === 0) {
      finished.push(...marks.passed);
      return [];
    }
    const place = { ...outer, scope, marks };
    const variant = `${outer.home && recurs} ${[...scope.values()].map(keyOf).join()}`;
    const component = this.component(term, place, variant, () => {
      const guards: Guard[] = [];
      const sum: Sum = { kind: 'sum', place, guards, term };
      for (const offer of offers) guards.push({ ...offer, sum });
      this.budgets.cells.spend(guards.length + scope.size / 4);
      return sum;
    });
    const keyOfMarks = ({ marks: { own, passed } }: Place): string =>
      `${own.join()} ${joined(own, passed).join()}`;
    if (keyOfMarks(component.place) === keyOfMarks(place)) return [component];
    throw new InputError({
      code: 'needs-folding',
      message:
        'A thread comes here by different calls. A formula counts those apart, and the unfolded net does not.',
      location: this.program.source.locate(term.word.start, term.word.end),
      hint: 'Fold it: use `semantics: process`, and no `unfold`.',
      settings: ['semantics', 'unfold'],
    });
  }

  private overrun(term: Term, place: Place): Component {
    return this.component(term, place, 'overrun', () => ({ kind: 'overrun', place, term }));
  }

  private component(term: Term, place: Place, variant: string, make: () => Component): Component {
    const key = `${term.kind} ${term.word.start} ${place.thread.id} ${place.age} ${place.descent.key} ${variant}`;
    return obtain(this.components, key, () => {
      this.budgets.cells.spend(CELLS_PER_COMPONENT + place.descent.calls.size / 4);
      return make();
    });
  }
}
