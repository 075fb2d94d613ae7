import type { Problems } from '../../base/errors/problems.js';
import type { Source } from '../../base/errors/source.js';
import { MAX_NESTING, nestingError } from '../../base/parsing/limits.js';
import type { Budget } from '../../base/search/budget.js';
import { addTo, obtain } from '../../base/util/maps.js';
import type { SumFacts } from '../../core/process/program.js';
import {
  arityOf,
  expressionsIn,
  expressionsOf,
  isAction,
  isSum,
  operandsOf,
  walk,
  type Action,
  type Call,
  type Definition,
  type Expression,
  type Term,
  type Word,
} from '../../core/process/syntax.js';
import { arityClash } from '../../core/process/wording.js';

/** What each use of a name refers to. */
export interface Resolution {
  readonly sums: Map<Term, SumFacts>;
  /** The uses of each binder, and of each spelling that nothing binds. */
  readonly uses: Map<Word | string, Use[]>;
}

export interface Use {
  readonly word: Word;
  readonly definition: Definition;
  /** The prefix, if the name is its channel. */
  readonly action?: Action;
  /** Whether it stands in `when … do`. */
  readonly inAccess?: boolean;
}

/** The binders and sums that enclose a term, innermost first. */
type Scope = {
  readonly outer: Scope;
  readonly binders?: ReadonlyMap<string, Word>;
  readonly sum?: SumFacts;
} | null;

const STEPS_PER_LIVE_NAME = 8;

/** Finds the binder of each name, and checks binders and the arities that can be seen in the text. */
export class Resolver implements Resolution {
  readonly sums = new Map<Term, SumFacts>();
  readonly uses = new Map<Word | string, Use[]>();
  private readonly firstUses = new Map<Word | string, Action>();

  constructor(
    private readonly source: Source,
    private readonly problems: Problems,
    private readonly budget: Budget,
  ) {}

  resolve(definition: Definition, isRecursive: (call: Call) => boolean): void {
    walk(definition.body, this.bind(definition.parameters, null), (term, outer): Scope => {
      let scope = outer;
      if (isSum(term)) {
        const sum = { definition, live: new Map<string, Word>(), recurs: false, idle: false };
        this.sums.set(term, sum);
        scope = { outer, sum };
      }
      for (const expression of expressionsOf(term)) {
        const action = isAction(term) && expression === term.channel ? term : undefined;
        this.visit(expression, scope, { definition, action });
      }
      if (isAction(term) && term.access)
        for (const expression of expressionsIn(term.access))
          this.visit(expression, scope, { definition, inAccess: true });
      if (term.kind === 'call' && isRecursive(term)) {
        for (let at = scope; at && !at.sum?.recurs; at = at.outer) if (at.sum) at.sum.recurs = true;
      }
      return 'names' in term ? this.bind(term.names, scope) : scope;
    });
  }

  private visit(expression: Expression, scope: Scope, where: Omit<Use, 'word'>): void {
    const { word } = expression;
    checkSize(expression, this.source, this.problems);
    operandsOf(expression).forEach((operand, at) =>
      this.visit(operand, scope, at === 0 ? where : { ...where, action: undefined }),
    );
    if (expression.kind === 'name') {
      const binder = this.binderOf(word, scope);
      addTo(this.uses, binder, { word, ...where });
      // The members of a family may carry different things.
      const { action } = where;
      if (action?.channel !== expression) return;
      const first = obtain(this.firstUses, binder, () => action);
      if (arityOf(first) !== arityOf(action))
        this.problems.add(arityClash(this.source, word.text, action, first));
    }
  }

  private bind(names: readonly Word[], outer: Scope): Scope {
    const binders = new Map<string, Word>();
    for (const name of names) {
      if (binders.has(name.text) && name.text !== '_') {
        this.problems.add({
          code: 'duplicate-name',
          message: `\`${name.text}\` is bound twice in one list.`,
          location: this.source.locate(name.start, name.end),
          hint: 'Rename one of them. To compare two names, use a match: `[x = y]P`.',
        });
      }
      binders.set(name.text, name);
    }
    return names.length > 0 ? { outer, binders } : outer;
  }

  /** The name's binder, or its text if it is free or a constant. */
  private binderOf(name: Word, innermost: Scope): Word | string {
    const { text } = name;
    checkNotBlank(name, this.source, this.problems);
    const passed: SumFacts[] = [];
    let scope = innermost;
    for (; scope && !scope.binders?.has(text); scope = scope.outer) {
      this.budget.spend(1);
      if (scope.sum && !scope.sum.live.has(text)) passed.push(scope.sum);
    }
    const binder = scope?.binders?.get(text);
    if (!binder) return text;
    this.budget.spend(STEPS_PER_LIVE_NAME * passed.length);
    for (const { live } of passed) live.set(text, binder);
    return binder;
  }
}

export function checkNotBlank({ text, start, end }: Word, source: Source, problems: Problems): void {
  if (text !== '_') return;
  problems.add({
    code: 'blank-used',
    message: '`_` stands for a name that is thrown away, so it cannot be used.',
    location: source.locate(start, end),
    hint: 'Give it a real name.',
  });
}

export function checkSize(expression: Expression, source: Source, problems: Problems): void {
  const { start, end } = expression.word;
  if ('height' in expression && expression.height > MAX_NESTING) throw nestingError(source, start);
  if (expression.kind !== 'number' || Number.isSafeInteger(expression.value)) return;
  problems.add({
    code: 'overflow',
    message: 'This number is too large.',
    location: source.locate(start, end),
    hint: 'Stay below 2^53.',
  });
}
