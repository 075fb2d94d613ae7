// The reduction semantics of the π-calculus, run on the syntax tree up to the unfolding bound, with every thread known
// by its path. It knows nothing of the flow analysis, of nets or of clusters, so that its agreement with them is evidence.
import type { Expansion, Step, TransitionSystem } from '../../base/search/transition-system.js';
import { addTo, obtain, stored } from '../../base/util/maps.js';
import {
  checkCallCount,
  copiesOf,
  enter,
  isOpen,
  liveScope,
  branchesOf,
  decide,
  needNet,
  scopeAfter,
  type Offer,
} from './offers.js';
import type { Program } from './program.js';
import { isSum, type SumTerm, type Term } from './syntax.js';
import { keyOf, privateName, NestedBindings, type Bindings } from './values.js';
import { describeOutcome, describeStep, identifyStep } from './wording.js';

/** The threads that run side by side, in the order of their paths through the `|`s. */
export type ThreadState = readonly Thread[];

/** A step, with which threads and prefixes take it. */
export interface ThreadStep extends Step<ThreadState> {
  readonly identity: string;
}

interface ThreadExpansion extends Expansion<ThreadState> {
  readonly steps: readonly ThreadStep[];
}

/** A thread at a choice or a prefix. One that is held back at the unfolding bound has no term. */
export interface Thread extends Context {
  readonly term?: SumTerm;
  readonly offers: readonly Offer[];
  readonly key: string;
}

interface Context {
  readonly path: string;
  readonly scope: Bindings;
  /** How often each definition was called on the way here. */
  readonly calls: ReadonlyMap<string, number>;
  /** How often the replicated prefix that it waits at has been used. */
  readonly uses: number;
}

/** A thread that takes one of its offers. */
interface Move {
  readonly thread: Thread;
  readonly offer: Offer;
}

/** A process as a transition system. Its labels are those of its net's steps, without the threads' names. */
export class Interpreter implements TransitionSystem<ThreadState> {
  readonly initial: ThreadState;
  /** Short numbers for the keys of threads. */
  private readonly numbers = new Map<string, string>();

  constructor(
    private readonly program: Program,
    private readonly unfold: number,
  ) {
    needNet(program);
    this.initial = this.run(program.main.body, { path: '', scope: new Map(), calls: new Map(), uses: 0 });
  }

  key(state: ThreadState): string {
    return state.map(({ key }) => key).join();
  }

  expand(state: ThreadState): ThreadExpansion {
    const moves = state.flatMap((thread) => thread.offers.map((offer) => ({ thread, offer })));
    const receivers = new Map<string, Move[]>();
    for (const move of moves) {
      const { action, channel } = move.offer;
      if (channel && action.kind === 'receive') addTo(receivers, keyOf(channel), move);
    }
    const steps = moves.flatMap((move) => {
      const { action, channel } = move.offer;
      const alone = !channel || isOpen(this.program, move.offer) ? [this.step(state, [move])] : [];
      const partners = channel && action.kind === 'send' ? (receivers.get(keyOf(channel)) ?? []) : [];
      return alone.concat(
        partners
          .filter(({ thread }) => thread !== move.thread)
          .map((other) => this.step(state, [move, other])),
      );
    });
    return { steps, cut: state.some(({ term }) => !term), vicious: false };
  }

  /** The outputs that the state offers on free names. */
  outcome(state: ThreadState): string[] {
    return describeOutcome(state.flatMap(({ offers }) => offers));
  }

  private step(state: ThreadState, moves: readonly Move[]): ThreadStep {
    const { program } = this;
    const proceed = (thread: Thread): Thread | Thread[] => {
      const offer = moves.find((move) => move.thread === thread)?.offer;
      if (!offer) return thread;
      const { body, replicated } = offer.action;
      const calls = new Map(thread.calls);
      for (const { word } of offer.through) calls.set(word.text, (calls.get(word.text) ?? 0) + 1);
      const after = {
        path: thread.path + (replicated ? '.0' : ''),
        scope: scopeAfter(offer, moves[0].offer.sent),
        calls,
        uses: 0,
      };
      const overrun = offer.through.some(({ word }) => stored(calls, word.text) > this.unfold + 1);
      const rest = overrun ? [this.held(after)] : this.run(body, after);
      if (!replicated || !thread.term) return rest;
      const again = { ...thread, path: `${thread.path}.1`, uses: thread.uses + 1 };
      return rest.concat(again.uses > this.unfold ? this.held(again) : this.waiting(thread.term, again));
    };
    return {
      get label() {
        return describeStep(
          program,
          moves.map(({ offer }) => offer),
        );
      },
      get identity() {
        return identifyStep(moves.map(({ thread, offer }) => [thread.path, thread.offers.indexOf(offer)]));
      },
      next: () => state.flatMap(proceed),
    };
  }

  /** Applies structural congruence until each thread stands at a prefix or a choice. */
  private run(root: Term, outermost: Context): Thread[] {
    const { program } = this;
    const threads: Thread[] = [];
    // With each term go the definitions that were entered since the last prefix, and the number of calls since then.
    const pending: [Term, Context, readonly string[], number][] = [[root, outermost, [], 0]];
    for (let next = pending.pop(), total = 0; next; next = pending.pop()) {
      const [term, context, entered, depth] = next;
      const { path, calls, scope } = context;
      const push = (inner: Term, changes: Partial<Context>): unknown =>
        pending.push([inner, { ...context, ...changes }, entered, depth]);
      if (term.kind === 'parallel')
        term.parts.forEach((part, index) => push(part, { path: `${path}.${index}` }));
      else if (term.kind === 'for') {
        copiesOf(program, term, scope).forEach((copy, index) =>
          push(term.body, { path: `${path}.${index}`, scope: copy }),
        );
      } else if (term.kind === 'new') {
        // No thread passes one `new` twice with the same count of calls, so these names are fresh.
        const when = this.number(`${path} ${depth} ${describeCalls(calls)}`);
        const made = term.names.map(
          (word) => [word.text, privateName(program, word, `${word.start}:${when}`)] as const,
        );
        push(term.body, { scope: new NestedBindings(scope, new Map(made)) });
      } else if (term.kind === 'if' || term.kind === 'let') {
        const [taken, inside] = decide(program, term, scope);
        if (taken) push(taken, { scope: inside });
      } else if (term.kind === 'call') {
        const { text } = term.word;
        const count = calls.get(text) ?? 0;
        const counted = program.plain || program.endless || !entered.includes(text);
        if (counted && count > this.unfold) {
          threads.push(this.held(context));
          continue;
        }
        if (!counted) checkCallCount(program, term, ++total);
        const [{ body }, inside] = enter(program, term, scope);
        const further = {
          ...context,
          scope: inside,
          calls: counted ? new Map(calls).set(text, count + 1) : calls,
        };
        pending.push([body, further, counted ? [...entered, text] : entered, counted ? depth : depth + 1]);
      } else if (isSum(term)) threads.push(...this.waiting(term, context));
    }
    return threads.reverse();
  }

  /** Names that the term no longer uses make no difference. */
  private waiting(term: SumTerm, context: Context): Thread[] {
    const { path, scope, calls } = context;
    const live = liveScope(this.program, term, scope);
    const { offers } = branchesOf(this.program, term, live);
    const values = [...live.values()].map(keyOf);
    const key = this.number(`${path} ${term.word.start} ${values.join()} ${describeCalls(calls)}`);
    return offers.length > 0 ? [{ ...context, term, offers, key }] : [];
  }

  private held(context: Context): Thread {
    return { ...context, term: undefined, offers: [], key: this.number(`${context.path} cut`) };
  }

  private number(key: string): string {
    return obtain(this.numbers, key, () => this.numbers.size.toString(36));
  }
}

function describeCalls(calls: ReadonlyMap<string, number>): string {
  return [...calls]
    .map(([name, count]) => `${name}*${count}`)
    .sort()
    .join();
}
