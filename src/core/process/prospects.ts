// What a thread would go on to offer if its wait were over. It cannot know what it would receive, so a prefix that
// depends on that is left out, and an `if` that depends on it goes both ways.
import { stored } from '../../base/util/maps.js';
import type { Offer } from './offers.js';
import type { Program } from './program.js';
import { rangeOf } from './evaluate.js';
import { attempt, forget, guessOf, UNKNOWN } from './guesses.js';
import { isAction, subterms, wordsIn, type Action, type Expression, type Term } from './syntax.js';
import { keyOf, type Scope, type Value } from './values.js';

/** One side of a channel: `a!` or `a?`. */
export type Side = string;

const MOST_TERMS = 2000;

/** What must be offered for this wait to end. To write a variable is to send on it. */
export function awaitedSides({ action, channel }: Offer): Side[] {
  if (channel) return [sideOf(action, channel, true)];
  return action.access?.guard ? wordsIn(action.access.guard).map(({ text }) => `${text}:=`) : [];
}

function sideOf({ kind }: Action, channel: Value, opposite = false): Side {
  return keyOf(channel) + ((kind === 'send') === opposite ? '?' : '!');
}

/** The sides of channels that follow these offers, up to where the thread is back at one of them. */
export function laterSides(program: Program, offers: readonly Offer[]): Set<Side> {
  const written = offers.flatMap(({ action }) => action.access?.updates ?? []);
  const sides = new Set<Side>(written.map(({ target }) => `${target.word.text}:=`));
  const home = new Set<Term>(offers.map(({ action }) => action));
  const called = new Set<string>();
  const pending = offers.map(({ action, scope }): [Term, Scope] => [
    action.body,
    forget(action.names, scope),
  ]);
  for (const [term, scope] of pending) {
    if (pending.length > MOST_TERMS) break;
    const guess = (expression: Expression): Value => guessOf(program, expression, scope);
    if (term.kind === 'call') {
      const { parameters, body } = stored(program.definitions, term.word.text);
      const values = term.values.map(guess);
      const key = [term.word.text, ...values.map(keyOf)].join();
      if (!called.has(key))
        pending.push([body, new Map(parameters.map(({ text }, at) => [text, values[at]]))]);
      called.add(key);
    } else if (term.kind === 'if' && guess(term.condition) !== UNKNOWN) {
      const taken = guess(term.condition) ? term.body : term.otherwise;
      if (taken) pending.push([taken, scope]);
    } else if (term.kind === 'let') {
      pending.push([term.body, new Map(scope).set(term.names[0].text, guess(term.value))]);
    } else if ('from' in term && guess(term.from) !== UNKNOWN && guess(term.to) !== UNKNOWN) {
      const { first = 0, length = 0 } = attempt(() => rangeOf(program, term, scope)) ?? {};
      for (let at = 0; at < Math.min(length, MOST_TERMS / 2); at++)
        pending.push([term.body, new Map(scope).set(term.names[0].text, first + at)]);
    } else if (!home.has(term)) {
      if (isAction(term) && term.channel) sides.add(sideOf(term, guess(term.channel)));
      if (isAction(term))
        for (const { target } of term.access?.updates ?? []) sides.add(`${target.word.text}:=`);
      const inside = 'names' in term ? forget(term.names, scope) : scope;
      for (const part of subterms(term)) pending.push([part, inside]);
    }
  }
  return sides;
}
