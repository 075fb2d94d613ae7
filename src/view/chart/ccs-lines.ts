// The lines of a CCS agent are its prefixes and choices that run side by side. States are kept in a normal form that
// forgets their positions, so the run is played again on a tree that keeps them.
import type { Step } from '../../base/search/transition-system.js';
import type { CcsSystem } from '../../core/ccs/system.js';
import {
  ccsActionOf,
  channelOf,
  complementOf,
  rename,
  spellTerm,
  type CcsTerm,
} from '../../core/ccs/terms.js';
import { lifelinesOf, type Lifelines, type PartStep } from './lifelines.js';

/** A subterm in its place. A thread has no children until it moves, and then has what it became. */
interface Node {
  term: CcsTerm;
  readonly parent?: Node;
  children?: Node[];
}

interface Offer {
  readonly thread: Node;
  readonly step: Step<CcsTerm>;
  /** The action as each node above sees it, for as long as one does. The key `undefined` is the environment. */
  readonly seen: ReadonlyMap<Node | undefined, string>;
}

export function ccsLines(system: CcsSystem, trace: readonly string[]): Lifelines {
  const root = nodeOf(system.initial);
  const initial = threadsIn(root);
  let state = system.initial;
  const steps = trace.map((label): PartStep<Node> => {
    const step = system.expand(state).steps.find((one) => one.label === label) as Step<CcsTerm>;
    state = step.next();
    const offers = threadsIn(root).flatMap((thread) => offersOf(system, thread));
    const { text, parties } = waysToMove(offers).find(
      (way) => way.channel === step.actions?.[0] && system.normal(termAfter(root, way.parties)) === state,
    ) as Way;
    const changes = parties.map(({ thread, step: own }) => {
      thread.children = [nodeOf(own.next(), thread)];
      const next = threadsIn(thread);
      return { part: thread, next, heir: next.at(0) };
    });
    return { text, title: label, directed: true, changes };
  });
  const ownerOf = ({ term }: Node): string => ('owner' in term ? term.owner : '');
  return lifelinesOf(initial, steps, {
    name: ownerOf,
    state: (thread, heir) => (ownerOf(thread) === ownerOf(heir) ? undefined : ownerOf(heir)),
    waits: ({ term }) => `at ${spellTerm(term, 1).replaceAll('.…', '')}`,
  });
}

function nodeOf(term: CcsTerm, parent?: Node): Node {
  const node: Node = { term, parent };
  if (term.kind === 'parallel') node.children = term.parts.map((part) => nodeOf(part, node));
  if (term.kind === 'renaming') node.children = [nodeOf(term.body, node)];
  return node;
}

function threadsIn(node: Node): Node[] {
  return node.children?.flatMap(threadsIn) ?? [node];
}

function termAfter(node: Node, parties: readonly Offer[]): CcsTerm {
  const { term, children } = node;
  if (!children) return parties.find(({ thread }) => thread === node)?.step.next() ?? term;
  const parts = children.map((child) => termAfter(child, parties));
  return term.kind === 'renaming' ? { ...term, body: parts[0] } : { id: -1, kind: 'parallel', parts };
}

function offersOf(system: CcsSystem, thread: Node): Offer[] {
  return system.expand(thread.term).steps.map((step) => {
    const seen = new Map<Node | undefined, string>();
    let action: string | null = step.visible ? ccsActionOf(step.visible) : 'tau';
    for (let node: Node | undefined = thread; action !== null; node = node.parent) {
      seen.set(node, action);
      if (!node) break;
      if (node.term.kind === 'renaming') action = rename(node.term.renaming, action);
    }
    return { thread, step, seen };
  });
}

interface Way {
  readonly text: string;
  readonly channel: string | undefined;
  readonly parties: readonly Offer[];
}

/** An offer that gets out alone, or a sender and a receiver that meet at the lowest `|` above both. */
function waysToMove(offers: readonly Offer[]): Way[] {
  return offers.flatMap((offer) => {
    const outside = offer.seen.get(undefined);
    const channel = outside === 'tau' ? lastChannel(offer) : outside && channelOf(outside);
    const meetings = offers.flatMap((other) => {
      const [above, action = ''] = [...offer.seen].find(([node]) => other.seen.has(node)) ?? [];
      const meets =
        above !== offer.thread && action.startsWith("'") && other.seen.get(above) === complementOf(action);
      return meets ? { text: channelOf(action), channel: channelOf(action), parties: [offer, other] } : [];
    });
    return [...(outside ? [{ text: outside, channel, parties: [offer] }] : []), ...meetings];
  });
}

/** A silent step goes by the channel that it had inside its thread. */
function lastChannel({ step }: Offer): string | undefined {
  return step.actions?.[0];
}
