import type { Budget } from '../translate/process/budget.js';
import type { Complaints } from './complaints.js';
import { obtain } from '../../base/util/maps.js';
import {
  isAction,
  walk,
  type Action,
  type Call,
  type Definition,
  type Term,
  type Word,
} from '../../core/process/syntax.js';
import type { SumFacts } from '../../core/process/program.js';

/** The binders and sums that enclose a term, innermost first. */
type Scope = {
  readonly outer: Scope;
  readonly binders?: ReadonlyMap<string, Word>;
  readonly sum?: SumFacts;
} | null;

const STEPS_PER_LIVE_NAME = 8;

/** Finds the binder of each name, and checks binders and the arities that can be seen in the text. */
export function resolveNames(
  definitions: readonly Definition[],
  isRecursive: (call: Call, caller: Definition) => boolean,
  complaints: Complaints,
  budget: Budget,
): Map<Term, SumFacts> {
  const sums = new Map<Term, SumFacts>();
  const firstUses = new Map<Word | string, Action>();

  const bind = (names: readonly Word[], outer: Scope): Scope => {
    const binders = new Map<string, Word>();
    for (const name of names) {
      if (binders.has(name.text) && name.text !== '_') {
        complaints.add(name, () => ({
          code: 'duplicate-name',
          message: `\`${name.text}\` is bound twice in one list.`,
          hint: 'Rename one of them. To compare two names, use a match: `[x = y]P`.',
        }));
      }
      binders.set(name.text, name);
    }
    return names.length > 0 ? { outer, binders } : outer;
  };

  /** Returns the name's binder, or its text if it is free. */
  const use = (name: Word, innermost: Scope): Word | string => {
    const { text } = name;
    if (text === '_') complaints.addBlank(name);
    const passed: SumFacts[] = [];
    let scope = innermost;
    for (; scope && !scope.binders?.has(text); scope = scope.outer) {
      budget.spend(1);
      if (scope.sum && !scope.sum.live.has(text)) passed.push(scope.sum);
    }
    const binder = scope?.binders?.get(text);
    if (!binder) return text;
    budget.spend(STEPS_PER_LIVE_NAME * passed.length);
    for (const { live } of passed) live.add(text);
    return binder;
  };

  const visit = (term: Term, outer: Scope, definition: Definition): Scope => {
    let scope = outer;
    if (isAction(term) || term.kind === 'choice') {
      scope = { outer, sum: obtain(sums, term, () => ({ live: new Set<string>(), recurs: false })) };
    }
    if (term.kind === 'send' || term.kind === 'receive') {
      const first = obtain(firstUses, use(term.word, scope), () => term);
      if (first.names.length !== term.names.length) complaints.addArityClash(term.word.text, term, first);
    }
    if (term.kind === 'call' && isRecursive(term, definition)) {
      for (let at = scope; at && !at.sum?.recurs; at = at.outer) if (at.sum) at.sum.recurs = true;
    }
    if (term.kind === 'new' || term.kind === 'receive') return bind(term.names, scope);
    if ('names' in term) for (const name of term.names) use(name, scope);
    return scope;
  };

  for (const definition of definitions) {
    walk(definition.body, bind(definition.parameters, null), (term, scope) => visit(term, scope, definition));
  }
  return sums;
}
