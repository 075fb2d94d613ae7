// What a thread offers where it waits: the prefixes of its sum, with their values filled in.
import { InputError, LimitError } from '../../base/errors/errors.js';
import { grouped } from '../../base/util/count.js';
import { stored } from '../../base/util/maps.js';
import type { Program } from './program.js';
import {
  arityOf,
  isAction,
  type Action,
  type Call,
  type Definition,
  type Repetition,
  type SumTerm,
  type Term,
} from './syntax.js';
import {
  channelOf,
  evaluate,
  faultAt,
  holds,
  NestedBindings,
  rangeOf,
  type Bindings,
  spell,
  type Scope,
  type Value,
} from './values.js';
import { arityClash, type Prefix } from './wording.js';

/** One branch of a sum. */
export interface Offer extends Prefix {
  /** The variables of what follows the prefix, but for those that it receives. */
  readonly scope: Scope;
  /** The definitions that the choice called to come to this branch. */
  readonly through: readonly Definition[];
}

/** The most calls in a row with no prefix between them, and the most copies that one `for` may make. */
export const MAX_CALLS_WITHOUT_PREFIX = 100_000;
export const MAX_COPIES = 200_000;

/** The values of the variables that a sum still uses. */
export function liveScope({ sums }: Program, sum: SumTerm, outer: Bindings): Scope {
  return new Map(Array.from(stored(sums, sum).live.keys(), (text) => [text, stored(outer, text)]));
}

/** The branches of a choice, in written order, once its calls and `if`s are resolved. */
export function offersOf(program: Program, sum: SumTerm, outermost: Scope): Offer[] {
  const offers: Offer[] = [];
  const pending: [Term, Scope, Definition[]][] = [[sum, outermost, []]];
  for (let next = pending.pop(), calls = 0; next; next = pending.pop()) {
    const [term, scope, through] = next;
    if (isAction(term)) offers.push(offerOf(program, term, scope, through));
    else if (term.kind === 'choice')
      for (const part of term.parts.toReversed()) pending.push([part, scope, through]);
    else if (term.kind === 'if') {
      const taken = holds(program, term.condition, scope) ? term.body : term.otherwise;
      if (taken) pending.push([taken, scope, through]);
    } else if (term.kind === 'call') {
      checkCallCount(program, term, ++calls);
      const [definition, inside] = enter(program, term, scope);
      pending.push([
        definition.body,
        inside,
        through.includes(definition) ? through : [...through, definition],
      ]);
    }
  }
  return offers;
}

function offerOf(program: Program, action: Action, scope: Scope, through: readonly Definition[]): Offer {
  const channel = action.channel && channelOf(program, action.channel, scope);
  const offer = {
    action,
    channel,
    sent: action.values.map((value) => evaluate(program, value, scope)),
    scope,
    through,
  };
  if (channel && isOpen(program, offer) && action.names.length > 0)
    throw openReceiveError(program, action, spell(channel));
  return offer;
}

export function openReceiveError(
  program: Pick<Program, 'source' | 'constants'>,
  { word }: Action,
  channel: string,
): InputError {
  const message = `\`${channel}\` is open, and the environment sends no values.`;
  const hint = `Offer a branch for each value, as an index: \`${channel}[0]?().P + ${channel}[1]?().Q\`, or \`${channel}[v]?()\`.`;
  return faultAt(program, word, 'open-receive', message, hint);
}

/** The definition that is called, and the values of its parameters. */
export function enter(program: Program, { word, values }: Call, scope: Bindings): [Definition, Scope] {
  const definition = stored(program.definitions, word.text);
  return [
    definition,
    new Map(definition.parameters.map(({ text }, index) => [text, evaluate(program, values[index], scope)])),
  ];
}

export function checkCallCount(program: Program, { word }: Call, calls: number): void {
  if (calls <= MAX_CALLS_WITHOUT_PREFIX) return;
  const message = `\`${word.text}\` recurs with no prefix in between, and has not ended after ${grouped(MAX_CALLS_WITHOUT_PREFIX)} calls.`;
  throw faultAt(
    program,
    word,
    'unguarded-recursion',
    message,
    'End it with an `if`, or put a prefix such as `tau.` before the call.',
  );
}

/** The scope of each copy that a `for` makes. */
export function copiesOf(program: Program, loop: Repetition, scope: Bindings): Bindings[] {
  const { first, length } = rangeOf(program, loop, scope);
  if (length > MAX_COPIES) throw tooManyThreads(program, loop);
  return Array.from(
    { length },
    (_, at) => new NestedBindings(scope, new Map([[loop.names[0].text, first + at]])),
  );
}

export function tooManyThreads({ source }: Program, { word }: Term): LimitError {
  return new LimitError({
    code: 'process-too-large',
    message: `This starts more than the limit of ${grouped(MAX_COPIES)} threads at once.`,
    location: source.locate(word.start, word.end),
    hint: 'Take a smaller instance with `parameters`.',
    settings: ['parameters'],
  });
}

/** The variables after a prefix, given what it receives. */
export function scopeAfter({ action, scope }: Offer, received: readonly Value[]): Scope {
  if (action.names.length === 0) return scope;
  return new Map([...scope, ...action.names.map(({ text }, index) => [text, received[index]] as const)]);
}

/** Whether the environment may take the other side. */
export function isOpen({ open }: Program, { channel }: Offer): boolean {
  return channel !== undefined && channel.free && open.has(channel.root);
}

/** Refuses two uses of one channel that pass different numbers of values. */
export function checkArity({ source }: Program, use: Offer, earlier: Offer): void {
  if (!use.channel || arityOf(use.action) === arityOf(earlier.action)) return;
  throw new InputError(arityClash(source, spell(use.channel), use.action, earlier.action));
}
