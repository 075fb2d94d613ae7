// The ends of queues that a thread, and all that it starts, may ever use. It errs on the side of too many.
import { stored } from '../../base/util/maps.js';
import { storeOf } from './evaluate.js';
import { forget, guessOf, UNKNOWN } from './guesses.js';
import type { Offer } from './offers.js';
import type { Program } from './program.js';
import { expressionsIn, isAction, operandsOf, subterms, unindexed } from './syntax.js';
import type { Access, Action, Definition, Expression, Term } from './syntax.js';
import { isName, keyOf, spell, type Name, type Scope, type Value } from './values.js';

/** Ends such as `link[2]!`. `link*!` stands for that end of every member of a family, and `*!` of every queue. */
export type Footprint = ReadonlySet<string>;

/** What another thread's footprint has if it may use the same end of a queue as this offer. */
export function rivalsOf({ action, channel }: Offer): string[] {
  const queue = channel as Name;
  return [spell(queue), `${queue.root}*`, '*'].map((queues) => endOf(action, queues));
}

/** An argument is known for as long as all the calls of its definition agree on it. */
export function footprintOf(program: Program, offers: readonly Offer[]): Footprint {
  const ends = new Set<string>();
  const called = new Map<Definition, readonly Value[]>();
  const pending = offers.map(({ action, scope }): [Term, Scope] => [action, scope]);
  for (const [term, scope] of pending) {
    if (term.kind === 'call') {
      const definition = stored(program.definitions, term.word.text);
      const before = called.get(definition);
      const values = term.values
        .map((value) => guessOf(program, value, scope))
        .map((value, at) =>
          !before || (before[at] !== UNKNOWN && keyOf(before[at]) === keyOf(value)) ? value : UNKNOWN,
        );
      if (before?.every((value, at) => value === UNKNOWN || values[at] !== UNKNOWN)) continue;
      called.set(definition, values);
      pending.push([
        definition.body,
        new Map(definition.parameters.map(({ text }, at) => [text, values[at]])),
      ]);
    } else if (term.kind === 'let') {
      pending.push([term.body, new Map(scope).set(term.names[0].text, guessOf(program, term.value, scope))]);
    } else {
      if (isAction(term)) for (const end of endsOf(program, term, scope)) ends.add(end);
      const inside = 'names' in term ? forget(term.names, scope) : scope;
      for (const part of subterms(term)) pending.push([part, inside]);
    }
  }
  return ends;
}

function endsOf(program: Program, action: Action, scope: Scope): string[] {
  const { channel, access } = action;
  if (access && mayLookIntoQueue(program, access, scope)) return ['*!', '*?'];
  if (!channel) return [];
  const [whole, family] = [channel, unindexed(channel).root].map((part) => guessOf(program, part, scope));
  if (whole !== UNKNOWN && isName(whole)) return [endOf(action, spell(whole))];
  return [endOf(action, family !== UNKNOWN && isName(family) ? `${family.root}*` : '*')];
}

/** Wherever a list is needed, the name of a queue stands for its messages. */
function mayLookIntoQueue(program: Program, access: Access, scope: Scope): boolean {
  const needsList = (part: Expression): boolean =>
    (part.kind === 'application' && part.operator !== 'list') ||
    (part.kind === 'operation' && (part.operator === '++' || isItemOfCell(part))) ||
    operandsOf(part).some(needsList);
  const isItemOfCell = (part: Expression): boolean =>
    unindexed(part).indices.length > (storeOf(program, part, scope)?.sizes.length ?? Infinity);
  return expressionsIn(access).some(needsList);
}

function endOf({ kind }: Action, queues: string): string {
  return queues + (kind === 'send' ? '!' : '?');
}
