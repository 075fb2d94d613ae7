import type { Budget } from './budget.js';
import { obtain, stored } from '../../../base/util/maps.js';
import type { Program } from '../../../core/process/program.js';
import {
  isAction,
  type Action,
  type Call,
  type Choice,
  type Definition,
  type Term,
  type Word,
} from '../../../core/process/syntax.js';
import type { Thread } from './thread.js';
import type { Name, Offer } from '../../../core/process/wording.js';

/** What a continuation comes to once its calls, matches, `new`s and `|`s are resolved. */
export type Component = Sum | Overrun;

/** A thread that waits at a choice, or at a lone prefix, with all its names known. No run gets here twice. */
export interface Sum {
  readonly kind: 'sum';
  readonly place: Place;
  readonly guards: readonly Guard[];
  /** Whether it stands where its recursion began, can return there, and only listens. */
  readonly server: boolean;
}

/** A call past the unfolding bound. */
export interface Overrun {
  readonly kind: 'overrun';
  readonly place: Place;
  readonly call: Call;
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
  readonly scope: ReadonlyMap<string, Name>;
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

/**
 * Instantiates terms. Two histories share a component when they bring the same thread to the same term, as
 * deep in its recursion and with the same values for the names that are still in use.
 */
export class Unfolding {
  private readonly components = new Map<string, Component>();
  private readonly threads = new Map<string, Thread>();
  private readonly names = new Map<string, Name>();

  constructor(
    private readonly program: Program,
    private readonly bound: number,
    private readonly budget: Budget,
  ) {}

  /** What the process starts as. */
  start(): Component[] {
    const { main } = this.program;
    const thread = { id: 0, index: 0, depth: 0 };
    const descent = { definition: main, entry: main, caller: thread, calls: new Map(), key: '' };
    return this.resolve(main.body, { thread, age: 0, descent, home: false, scope: new Map() });
  }

  /** What follows the guard, given the names that it receives. */
  after({ sum: { place }, action }: Guard, received: readonly Name[]): Component[] {
    const scope = new Map(place.scope);
    received.forEach((name, index) => scope.set(action.names[index].text, name));
    return this.resolve(action.body, { ...place, age: place.age + 1, home: false, scope });
  }

  private resolve(root: Term, start: Place): Component[] {
    const found: Component[] = [];
    const pending: [Term, Place][] = [[root, start]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [term, place] = next;
      this.budget.spend(STEPS_PER_TERM);
      switch (term.kind) {
        case 'nil':
          break;
        case 'match':
          if (this.same(term.names, place)) pending.push([term.body, place]);
          break;
        case 'new':
          pending.push([term.body, this.restrict(term.names, place)]);
          break;
        case 'parallel':
          term.parts
            .map((part, index): [Term, Place] => [
              part,
              { ...place, thread: this.child(place.thread, index), age: 0 },
            ])
            .reverse()
            .forEach((part) => pending.push(part));
          break;
        case 'call': {
          const inside = this.enter(term, place);
          if (inside) pending.push([inside.descent.definition.body, inside]);
          else found.push(this.component(term, place, '', () => ({ kind: 'overrun', place, call: term })));
          break;
        }
        default: {
          const sum = this.sum(term, place);
          if (sum) found.push(sum);
        }
      }
    }
    return found;
  }

  private child(parent: Thread, index: number): Thread {
    return obtain(this.threads, `${parent.id} ${index}`, () => {
      this.budget.reserve(1);
      return { id: this.threads.size + 1, parent, index, depth: parent.depth + 1 };
    });
  }

  private restrict(binders: readonly Word[], place: Place): Place {
    const { thread, descent } = place;
    const scope = new Map(place.scope);
    this.budget.spend(scope.size);
    for (const { text, start } of binders) {
      scope.set(
        text,
        this.name(`${start} ${thread.id} ${descent.calls.get(descent.definition)}`, text, false),
      );
    }
    return { ...place, scope };
  }

  /** The place at the top of the called definition, unless the bound holds the call back. */
  private enter(call: Call, place: Place): Place | undefined {
    const { definitions, groups } = this.program;
    const definition = stored(definitions, call.word.text);
    const recurs = groups.get(definition) === groups.get(place.descent.definition);
    const calls = new Map(recurs ? place.descent.calls : []);
    const earlier = calls.get(definition) ?? 0;
    if (earlier > this.bound) return undefined;

    calls.set(definition, earlier + 1);
    this.budget.spend(STEPS_PER_TERM * (1 + calls.size));
    const { entry, caller } = recurs ? place.descent : { entry: definition, caller: place.thread };
    const counts = [...calls].map(([{ word }, count]) => `${word.start}*${count}`);
    const key = `${entry.word.start}/${counts.sort().join()}`;
    const scope = new Map(
      definition.parameters.map(({ text }, index) => [text, this.valueOf(call.names[index].text, place)]),
    );
    const home = place.home || definition === entry;
    return { ...place, descent: { definition, entry, caller, calls, key }, home, scope };
  }

  private sum(term: Action | Choice, outer: Place): Component | undefined {
    const actions = this.actionsOf(term, outer);
    if (actions.length === 0) return undefined;
    const { live, recurs } = stored(this.program.sums, term);
    const scope = new Map([...live].map((text) => [text, this.valueOf(text, outer)]));
    const server = outer.home && recurs && actions.every(({ kind }) => kind === 'receive');
    const place = { ...outer, scope };
    const variant = `${server} ${[...scope.values()].map(({ id }) => id).join()}`;
    this.budget.spend(scope.size);
    return this.component(term, place, variant, () => {
      const guards: Guard[] = [];
      const sum: Sum = { kind: 'sum', place, guards, server };
      for (const action of actions) {
        const channel = this.valueOf(action.word.text, place);
        const sent = action.kind === 'send' ? action.names.map(({ text }) => this.valueOf(text, place)) : [];
        guards.push({ sum, action, channel, sent });
      }
      this.budget.reserve(guards.length + scope.size / 4);
      return sum;
    });
  }

  /** The prefixes of a choice whose matches hold. */
  private actionsOf(root: Term, place: Place): Action[] {
    const actions: Action[] = [];
    const pending = [root];
    for (let term = pending.pop(); term; term = pending.pop()) {
      this.budget.spend(1);
      if (isAction(term)) actions.push(term);
      else if (term.kind === 'choice') for (const part of term.parts.toReversed()) pending.push(part);
      else if (term.kind === 'match' && this.same(term.names, place)) pending.push(term.body);
    }
    return actions;
  }

  private component(term: Term, place: Place, variant: string, make: () => Component): Component {
    const key = `${term.kind} ${term.word.start} ${place.thread.id} ${place.age} ${place.descent.key} ${variant}`;
    return obtain(this.components, key, () => {
      this.budget.reserve(CELLS_PER_COMPONENT + place.descent.calls.size / 4);
      return make();
    });
  }

  private same([one, other]: readonly [Word, Word], place: Place): boolean {
    return this.valueOf(one.text, place) === this.valueOf(other.text, place);
  }

  private valueOf(text: string, { scope }: Place): Name {
    return scope.get(text) ?? this.name(text, text, true);
  }

  private name(key: string, text: string, free: boolean): Name {
    return obtain(this.names, key, () => {
      this.budget.reserve(1);
      return { id: String(this.names.size), text, free };
    });
  }
}
