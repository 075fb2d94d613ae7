// How each language opens an item, and which names an item declares.
import type { Declaration, Item } from './item.js';
import type { Lexeme } from './lexemes.js';
import { LEXICONS, lookUp, type Language } from './lexicon.js';

interface Binders {
  opensItem(lexeme: Lexeme, before: Lexeme | undefined, after: Lexeme | undefined): boolean;
  declarations(item: Item): Declaration[];
}

const words = (text: string): ReadonlySet<string | undefined> => new Set(text.split(' '));

const RANGES = words('for choose forall exists');
const MIC_ITEMS = words('net agent rule import property');
const PI_ITEMS = words('idle let open var lossy fifo fair strong unfair property');
const PI_MODIFIERS = words('idle lossy strong');
/** After one of these, a `let` is part of a process. */
const PI_CONTINUES = words('. = | + { ( , in do');
const CHAM_ITEMS = words('cham let symbols opposites bound rule solution end');

export const BINDERS: Readonly<Record<Language, Binders>> = {
  mic: {
    opensItem: ({ text }, _, after) =>
      MIC_ITEMS.has(text) && after !== undefined && after.kind !== 'symbol' && !after.leads,
    declarations: micDeclarations,
  },
  pi: {
    opensItem({ text, leads }, before, after) {
      if (PI_MODIFIERS.has(before?.text) && !leads) return false;
      if (text === 'def' || text === 'main') return true;
      if (text === 'let' && PI_CONTINUES.has(before?.text)) return false;
      return PI_ITEMS.has(text) && after?.kind === 'name' && !after.leads && after.text !== 'in';
    },
    declarations: piDeclarations,
  },
  ccs: {
    opensItem: ({ leads }, before, after) => before?.text === ';' || (leads && after?.text === '='),
    declarations: ccsDeclarations,
  },
  cham: { opensItem: ({ text }) => CHAM_ITEMS.has(text), declarations: chamDeclarations },
};

function eachName(item: Item, language: Language, declare: (at: number) => Declaration[]): Declaration[] {
  const { keywords, builtins } = LEXICONS[language];
  return item.lexemes.flatMap(({ text }, at) =>
    item.isName(at) && !(lookUp(keywords, text) ?? lookUp(builtins, text)) ? declare(at) : [],
  );
}

/** The index of a `for` and the like: known in its block, or in a list of ports, in all of that list. */
function indices(item: Item): Declaration[] {
  return item.lexemes.flatMap(({ text }, at) => {
    if (!RANGES.has(text) || item.word(at + 2) !== 'in') return [];
    const block = item.find(at, (word) => word === '{');
    const scope =
      item.word(block) === '{'
        ? item.between(at, item.closerOf(block))
        : item.between(Math.max(0, item.openerOf(at)), block);
    return item.declare(at + 1, 'constant', { scope });
  });
}

function micDeclarations(item: Item): Declaration[] {
  const [opening, whole] = [item.word(0), { start: item.start, end: item.end }];
  if (opening === 'property') return [...item.define(1, 'property'), ...indices(item)];
  if (opening === 'agent') return item.define(1, 'agent');
  const [ports, body] = ['(', '{'].map((bracket) => item.find(0, (word) => word === bracket));
  const locals = eachName(item, 'mic', (at) => {
    const [before, after] = [item.word(at - 1), item.word(at + 1)];
    if (at < ports)
      return before === '<' || before === ',' ? item.declare(at, 'parameter', { scope: whole }) : [];
    if (before === 'let')
      return item.declare(at, 'constant', { scope: item.between(at, item.closerOf(item.openerOf(at))) });
    if (after === '(' || after === '<' || item.word(item.openerOf(at)) === '[') return [];
    let next = at + 1;
    while (item.word(next) === '[') next = item.closerOf(next) + 1;
    if (item.word(next) === ':' || item.word(next) === '/')
      return item.declare(at, 'label', { implicit: true });
    return item.declare(at, 'wire', { scope: whole, implicit: true });
  });
  return [...(opening === 'net' ? item.define(1, 'net', body) : []), ...indices(item), ...locals];
}

function piDeclarations(item: Item): Declaration[] {
  const first = PI_MODIFIERS.has(item.word(0)) ? 1 : 0;
  const opening = item.word(first);
  if (opening === 'property') return [...item.define(1, 'property'), ...indices(item)];
  if (opening === 'let') return item.define(1, 'constant');
  if (opening === 'var') return item.define(1, 'variable');
  if (opening === 'fifo') return item.define(first + 1, 'queue');
  if (opening === 'open') return item.listFrom(1).flatMap((at) => item.define(at, 'channel'));
  if (opening === 'fair' || opening === 'unfair') return [];
  const toBracket = (at: number): number => item.closerOf(item.openerOf(at));
  const bind = (from: number, kind: Declaration['kind'], end: number): Declaration[] =>
    item.listFrom(from).flatMap((at) => item.declare(at, kind, { scope: item.between(from, end) }));
  const locals = item.lexemes.flatMap(({ text }, at) => {
    if (text === 'new') return bind(at + 1, 'channel', toBracket(at));
    if (text === 'let') return bind(at + 1, 'value', toBracket(at));
    if (text === '?' && item.word(at + 1) === '(') return bind(at + 2, 'value', endOfSequence(item, at));
    const next = item.word(at + 1) === '[' ? item.closerOf(at + 1) + 1 : at + 1;
    if (item.word(next) === ':') return item.declare(at, 'action', { implicit: true });
    return '!?'.includes(item.word(next) || ' ') ? item.declare(at, 'channel', { implicit: true }) : [];
  });
  const equals = item.find(0, (word) => word === '=');
  const head =
    opening === 'def'
      ? [
          ...item.define(first + 1, 'process', equals),
          ...(item.word(first + 2) === '(' ? bind(first + 3, 'parameter', Infinity) : []),
        ]
      : [];
  return [...head, ...indices(item), ...locals];
}

/** What a receive binds ends at the next `|` or `+`, unless a `new` or a `let` has taken all to its right. */
function endOfSequence(item: Item, from: number): number {
  let inValue = false;
  const stop = item.find(from, (word, at) => {
    if (word === '.') inValue = false;
    if (word === 'when' || word === 'do' || word === 'if' || word === 'let') inValue = true;
    if (word === '{') inValue = false;
    const opens = word === 'new' || (word === 'in' && !RANGES.has(item.word(at - 2)));
    return opens || word === '|' || (word === '+' && !inValue);
  });
  return '|+'.includes(item.word(stop)) ? stop : item.closerOf(item.openerOf(from));
}

function ccsDeclarations(item: Item): Declaration[] {
  const name = item.word(1) === '=' ? 0 : 1;
  return eachName(item, 'ccs', (at) => {
    if (at === name && item.word(at + 1) === '=')
      return item.define(at, item.word(0) === 'set' ? 'set' : 'process');
    const isAction = item.word(at + 1) === '.' || item.word(item.openerOf(at)) === '[';
    return isAction ? item.declare(at, 'action', { implicit: true }) : [];
  });
}

function chamDeclarations(item: Item): Declaration[] {
  const opening = item.word(0);
  if (opening === 'symbols' || opening === 'opposites')
    return item.listFrom(1).flatMap((at) => item.define(at, 'symbol'));
  if (opening === 'let') return item.define(1, 'constant');
  if (opening !== 'rule' && opening !== 'solution') return [];
  const [guard, scope] = [item.find(0, (word) => word === 'if'), { start: item.start, end: item.end }];
  const names = eachName(item, 'cham', (at) => {
    if (item.word(at - 1) === 'for' || (item.word(at - 1).startsWith('..') && item.word(at - 1) !== '...'))
      return [];
    if (at === 1 && item.word(2) === ':') return item.define(at, 'rule');
    const isVariable =
      at > guard || item.word(item.openerOf(at)) === '(' || ['...', '$'].includes(item.word(at - 1));
    return item.declare(at, isVariable ? 'variable' : 'species', {
      implicit: true,
      ...(isVariable && { scope }),
    });
  });
  return [...indices(item), ...names];
}
