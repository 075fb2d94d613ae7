// What a thread offers where it waits: the prefixes of its sum, with their values filled in.
import { InputError, LimitError } from '../../base/errors/errors.js';
import { grouped } from '../../base/util/count.js';
import { stored } from '../../base/util/maps.js';
import type { Program } from './program.js';
import { channelOf, evaluate, holds, queueOf, rangeOf } from './evaluate.js';
import { ExpressionPrinter } from './expression-text.js';
import { arityOf, isAction, unindexed } from './syntax.js';
import type {
  Action,
  Assertion,
  Binding,
  Call,
  Conditional,
  Definition,
  Expression,
  Repetition,
  SumTerm,
  Term,
} from './syntax.js';
import { faultAt, NestedBindings, spell, type Bindings, type Scope, type Value } from './values.js';
import { afterCall, joined, NO_MARKS, type Marks } from './watch.js';
import { arityClash, type Prefix } from './wording.js';

/** One branch of a sum. */
export interface Offer extends Prefix {
  /** The variables of what follows the prefix, but for those that it receives. */
  readonly scope: Scope;
  /** The definitions that the choice called to come to this branch. */
  readonly through: readonly Definition[];
  /** The marks of the last of those calls. */
  readonly own?: Marks['own'];
}

/** A sum, once its calls, `if`s and `choose`s are resolved. */
export interface Branches {
  /** In written order. */
  readonly offers: readonly Offer[];
  /** The marks of the calls on the way to them. */
  readonly passed: Marks['passed'];
  /** An assertion on the way that is false. */
  readonly failed?: readonly [Assertion, Bindings];
}

/** The most calls in a row with no prefix between them, and the most copies that one `for` may make. */
export const MAX_CALLS_WITHOUT_PREFIX = 100_000;
export const MAX_COPIES = 200_000;

/** The values of the variables that a sum still uses. */
export function liveScope({ sums }: Program, sum: SumTerm, outer: Bindings): Scope {
  return new Map(Array.from(stored(sums, sum).live.keys(), (text) => [text, stored(outer, text)]));
}

export function branchesOf(program: Program, sum: SumTerm, outermost: Scope): Branches {
  const offers: Offer[] = [];
  let { passed } = NO_MARKS;
  const pending: [Term, Scope, Pick<Offer, 'through' | 'own'>][] = [[sum, outermost, { through: [] }]];
  for (let next = pending.pop(), calls = 0, copies = 0; next; next = pending.pop()) {
    const [term, scope, way] = next;
    const push = (inner: Term, value?: Value): unknown =>
      pending.push([
        inner,
        'names' in term ? new Map(scope).set(term.names[0].text, value as Value) : scope,
        way,
      ]);
    if (isAction(term)) offers.push(offerOf(program, term, scope, way));
    else if (term.kind === 'choice') for (const part of term.parts.toReversed()) push(part);
    else if (term.kind === 'let') push(term.body, evaluate(program, term.value, scope));
    else if (term.kind === 'choose') {
      const { first, length } = rangeOf(program, term, scope);
      if ((copies += length) > MAX_COPIES) throw tooManyCopies(program, term);
      for (let at = length - 1; at >= 0; at--) push(term.body, first + at);
    } else if (term.kind === 'if') {
      const taken = holds(program, term.condition, scope) ? term.body : term.otherwise;
      if (taken) push(taken);
    } else if (term.kind === 'assert') {
      if (!holds(program, term.condition, scope)) return { offers: [], passed, failed: [term, scope] };
      push(term.body);
    } else if (term.kind === 'call') {
      checkCallCount(program, term, ++calls);
      const [definition, inside] = enter(program, term, scope);
      const { own } = afterCall(program.watch, NO_MARKS, definition, inside);
      const through = way.through.includes(definition) ? way.through : [...way.through, definition];
      passed = joined(passed, own);
      pending.push([definition.body, inside, { through, own }]);
    }
  }
  return { offers, passed };
}

function offerOf(program: Program, action: Action, scope: Scope, way: Pick<Offer, 'through' | 'own'>): Offer {
  const channel = action.channel && channelOf(program, action.channel, scope);
  const offer: Offer = {
    action,
    channel,
    queue: channel && queueOf(program, channel, action.channel as Expression),
    title: action.title && titleOf(program, action.title, scope),
    sent: action.values.map((value) => evaluate(program, value, scope)),
    spellAccess: action.access && ((show) => new ExpressionPrinter(program, scope, show).silentStep(action)),
    scope,
    through: way.through,
    own: way.own,
  };
  if (channel && isOpen(program, offer) && action.names.length > 0)
    throw openReceiveError(program, action, spell(channel));
  return offer;
}

/** A step's name is no variable, though its indices may hold some. */
function titleOf(program: Program, title: Expression, scope: Scope): string {
  const { root, indices } = unindexed(title);
  return root.word.text + indices.map((index) => `[${spell(evaluate(program, index, scope))}]`).join('');
}

/** What an `if` or a `let` comes to. Nothing is `0`. */
export function decide(
  program: Program,
  term: Conditional | Binding,
  scope: Bindings,
): [Term | undefined, Bindings] {
  if (term.kind === 'if') return [holds(program, term.condition, scope) ? term.body : term.otherwise, scope];
  const value = evaluate(program, term.value, scope);
  return [term.body, new NestedBindings(scope, new Map([[term.names[0].text, value]]))];
}

export function openReceiveError(
  program: Pick<Program, 'source'>,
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
  if (length > MAX_COPIES) throw tooManyCopies(program, loop);
  return Array.from(
    { length },
    (_, at) => new NestedBindings(scope, new Map([[loop.names[0].text, first + at]])),
  );
}

export function tooManyCopies({ source }: Program, { kind, word }: Term): LimitError {
  const limit = `the limit of ${grouped(MAX_COPIES)}`;
  return new LimitError({
    code: 'process-too-large',
    message:
      kind === 'choose'
        ? `This has more than ${limit} branches.`
        : `This starts more than ${limit} threads at once.`,
    location: source.locate(word.start, word.end),
    hint: 'Take a smaller instance with `parameters`.',
    settings: ['parameters'],
  });
}

/** Refuses a program that no interaction net can stand for. */
export function needNet(program: Program): void {
  const { firstData: word } = program;
  if (!word) return;
  throw new InputError({
    code: 'needs-folding',
    message: `A process with \`${word.text}\` cannot be unfolded into an interaction net.`,
    location: program.source.locate(word.start, word.end),
    hint: 'Fold it: use `semantics: process` or `encoding: folded`, and no `unfold`.',
    settings: ['semantics', 'encoding', 'unfold'],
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
