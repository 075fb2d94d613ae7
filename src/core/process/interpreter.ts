// The reduction semantics of the π-calculus, run on the syntax tree. It knows nothing of the flow analysis or
// of nets, so that its agreement with them is evidence.
import type { Expansion, Step, TransitionSystem } from '../../base/search/transition-system.js';
import { obtain, stored } from '../../base/util/maps.js';
import type { Program } from './program.js';
import { isAction, subterms, type Action, type Match, type Term, type Word } from './syntax.js';
import { describeOutcome, describeStep, identifyStep, type Name, type Offer } from './wording.js';

/** The threads that run side by side, in the order of their paths through the `|`s. */
export type ProcessState = readonly Agent[];

/** A step, with which threads and prefixes take it. */
export interface ProcessStep extends Step<ProcessState> {
  readonly identity: string;
}

interface ProcessExpansion extends Expansion<ProcessState> {
  readonly steps: readonly ProcessStep[];
}

/** A thread at a choice or a prefix. One that is held back at the unfolding bound has no offers. */
interface Agent extends Context {
  readonly offers: readonly Offer[];
  readonly key: string;
}

interface Context {
  readonly path: string;
  readonly names: ReadonlyMap<string, Name>;
  /** How often each definition was called on the way here. */
  readonly calls: ReadonlyMap<string, number>;
}

/** A thread that takes one of its offers. */
interface Move {
  readonly agent: Agent;
  readonly offer: Offer;
}

/** A process as a transition system. Its labels are the sentences that the narrator of its net uses. */
export class ProcessSystem implements TransitionSystem<ProcessState> {
  readonly initial: ProcessState;
  /** Short numbers for the keys of agents. */
  private readonly numbers = new Map<string, string>();

  constructor(
    private readonly program: Program,
    private readonly unfold: number,
  ) {
    this.initial = this.run(program.main.body, { path: '', names: new Map(), calls: new Map() });
  }

  key(state: ProcessState): string {
    return state.map(({ key }) => key).join();
  }

  expand(state: ProcessState): ProcessExpansion {
    const moves = state.flatMap((agent) => agent.offers.map((offer) => ({ agent, offer })));
    const receivers = new Map<string, Move[]>();
    for (const move of moves) {
      if (move.offer.action.kind === 'receive') obtain(receivers, move.offer.channel.id, () => []).push(move);
    }
    const steps = moves.flatMap((move) => {
      const { action, channel } = move.offer;
      if (action.kind === 'tau') return this.step(state, [move]);
      const partners = action.kind === 'send' ? (receivers.get(channel.id) ?? []) : [];
      return partners
        .filter(({ agent }) => agent !== move.agent)
        .map((other) => this.step(state, [move, other]));
    });
    return { steps, cut: state.some(({ offers }) => offers.length === 0), vicious: false };
  }

  /** The outputs that the state offers on free names. */
  outcome(state: ProcessState): string[] {
    return describeOutcome(state.flatMap(({ offers }) => offers));
  }

  private step(state: ProcessState, moves: readonly Move[]): ProcessStep {
    const { source } = this.program;
    const proceed = (agent: Agent): Agent | Agent[] => {
      const action = moves.find((move) => move.agent === agent)?.offer.action;
      if (!action) return agent;
      const names = new Map(agent.names);
      if (action.kind === 'receive') {
        action.names.forEach(({ text }, index) => names.set(text, moves[0].offer.sent[index]));
      }
      return this.run(action.body, { ...agent, names });
    };
    return {
      get label() {
        return describeStep(
          moves.map(({ offer }) => offer),
          source,
        );
      },
      get identity() {
        return identifyStep(moves.map(({ agent, offer }) => [agent.path, offer.action]));
      },
      next: () => state.flatMap(proceed),
    };
  }

  /** Applies structural congruence until each thread stands at a prefix or a choice. */
  private run(root: Term, outermost: Context): Agent[] {
    const agents: Agent[] = [];
    const pending: [Term, Context][] = [[root, outermost]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [term, context] = next;
      const { path, calls } = context;
      if (term.kind === 'parallel') {
        term.parts.forEach((part, index) => pending.push([part, { ...context, path: `${path}.${index}` }]));
      } else if (term.kind === 'new') {
        // No thread passes one `new` twice with the same count of calls, so these names are fresh.
        const names = new Map(context.names);
        const when = this.number(`${path} ${describeCalls(calls)}`);
        for (const { text, start } of term.names)
          names.set(text, { id: `${start}:${when}`, text, free: false });
        pending.push([term.body, { path, calls, names }]);
      } else if (term.kind === 'match') {
        if (holds(term, context)) pending.push([term.body, context]);
      } else if (term.kind === 'call') {
        const { word, parameters, body } = stored(this.program.definitions, term.word.text);
        const count = calls.get(word.text) ?? 0;
        const names = new Map(
          parameters.map(({ text }, index) => [text, lookUp(term.names[index], context)]),
        );
        if (count > this.unfold) agents.push({ ...context, offers: [], key: this.number(`${path} cut`) });
        else pending.push([body, { path, names, calls: new Map(calls).set(word.text, count + 1) }]);
      } else {
        const offers = actionsOf(term, context).map((action) => offerOf(action, context));
        if (offers.length > 0) agents.push({ ...context, offers, key: this.keyOf(term, context) });
      }
    }
    return agents.reverse();
  }

  /** Names that the term no longer uses make no difference. */
  private keyOf(term: Term, { path, names, calls }: Context): string {
    const values = [...stored(this.program.sums, term).live].map((text) => stored(names, text).id);
    return this.number(`${path} ${term.word.start} ${values.join()} ${describeCalls(calls)}`);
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

function lookUp({ text }: Word, { names }: Context): Name {
  return names.get(text) ?? { id: text, text, free: true };
}

function holds({ names: [one, other] }: Match, context: Context): boolean {
  return lookUp(one, context).id === lookUp(other, context).id;
}

function actionsOf(sum: Term, context: Context): Action[] {
  const actions: Action[] = [];
  for (const terms = [sum]; terms.length > 0;) {
    const [term] = terms.splice(-1);
    if (isAction(term)) actions.push(term);
    else if (term.kind !== 'match' || holds(term, context))
      subterms(term).forEach((part) => terms.push(part));
  }
  return actions.reverse();
}

function offerOf(action: Action, context: Context): Offer {
  const sent = action.kind === 'send' ? action.names.map((name) => lookUp(name, context)) : [];
  return { action, channel: lookUp(action.word, context), sent };
}
