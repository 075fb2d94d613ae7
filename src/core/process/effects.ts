// What a prefix does to the shared variables and the queues.
import { count } from '../../base/util/count.js';
import { asList, bounded, cellAt, evaluate, holds, indexOf, storeOf, type Context } from './evaluate.js';
import type { Offer } from './offers.js';
import type { Program } from './program.js';
import { unindexed, type Access, type Expression } from './syntax.js';
import { faultAt, spell, type List, type Name, type Scope, type Store, type Value } from './values.js';

export interface Effect {
  /** The new value of each cell that it writes. */
  readonly writes: ReadonlyMap<string, Value>;
  /** What the prefix's names stand for. */
  readonly received: List;
  /** Present if a lossy queue drops the message. */
  readonly lost?: true;
}

type Reader = (cell: string) => Value;

export function touchesCells({ action, queue }: Offer): boolean {
  return queue !== undefined || action.access !== undefined;
}

/** The ways in which an offer can be taken: none while it must wait. It reads only the cells that matter, those that it writes too. */
export function effectsOf(program: Program, offer: Offer, read: Reader): Effect[] {
  const { action, queue, scope } = offer;
  return queue
    ? queueEffects(program, offer, queue, read)
    : accessEffects({ ...program, read }, action.access as Access, scope, read);
}

function queueEffects(
  program: Program,
  { action, channel, sent }: Offer,
  queue: Store,
  read: Reader,
): Effect[] {
  const cell = spell(channel as Name);
  const messages = read(cell) as readonly List[];
  if (action.kind === 'send') {
    if (messages.length === queue.capacity) return [];
    const delivered = { writes: new Map([[cell, [...messages, sent]]]), received: [] };
    return queue.lossy ? [delivered, { writes: new Map(), received: [], lost: true }] : [delivered];
  }
  if (messages.length === 0) return [];
  const [received, ...rest] = messages;
  if (received.length === action.names.length) return [{ writes: new Map([[cell, rest]]), received }];
  const message = `This receives ${count(action.names.length, 'value')}, and the oldest message in \`${cell}\` has ${received.length}.`;
  throw faultAt(
    program,
    action.word,
    'arity-clash',
    message,
    'Give every use of a queue the same number of values.',
  );
}

function accessEffects(
  context: Context,
  { guard, updates, bound }: Access,
  scope: Scope,
  read: Reader,
): Effect[] {
  if (guard && !holds(context, guard, scope)) return [];
  const writes = new Map<string, Value>();
  for (const { target, value } of updates) {
    const store = storeOf(context, target, scope) as Store;
    const { indices } = unindexed(target);
    const cell = cellAt(context, store, indices, scope);
    const replace = (old: Value, [index, ...deeper]: readonly Expression[]): Value => {
      if (!index) return evaluate(context, value, scope);
      const list = asList(context, target, old);
      const at = indexOf(context, index, list.length, 'the list', scope);
      return bounded(context, target, list.with(at, replace(list[at], deeper)));
    };
    writes.set(cell, replace(writes.get(cell) ?? read(cell), indices.slice(store.sizes.length)));
  }
  return [{ writes, received: bound.map((value) => evaluate(context, value, scope)) }];
}
