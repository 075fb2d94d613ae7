// Random formulas, and CTL read straight off its definition, to hold the engines against.
import fc from 'fast-check';
import { search } from '../../../src/base/search/search.js';
import { compare, countOf, constantSum, FALSE, TRUE } from '../../../src/core/formula.js';

export function randomFormula(counts: string[], actions: string[]) {
  const names = (texts) =>
    fc.array(fc.record({ text: fc.constantFrom(...texts) }), { minLength: 1, maxLength: 2 });
  const sum = fc.oneof(names(counts).map(countOf), fc.nat(4).map(constantSum));
  const sign = fc.constantFrom('<', '<=', '==', '!=', '>=', '>');
  const atom = fc.oneof(
    {
      weight: 4,
      arbitrary: fc.tuple(names(counts).map(countOf), sign, sum).map((parts) => compare(...parts)),
    },
    { weight: 3, arbitrary: fc.record({ kind: fc.constant('enabled'), names: names(actions) }) },
    fc.constantFrom({ kind: 'dead' }, TRUE, FALSE),
  );
  const over = (inner) =>
    fc.oneof(
      {
        weight: 4,
        arbitrary: fc.record({
          kind: fc.constantFrom('not', 'EX', 'AX', 'EF', 'AF', 'EG', 'AG'),
          operand: inner,
        }),
      },
      fc.record({ kind: fc.constantFrom('and', 'or'), operands: fc.tuple(inner, inner) }),
      fc.record({ kind: fc.constantFrom('EU', 'AU'), hold: inner, goal: inner }),
    );
  return over(fc.oneof(atom, over(fc.oneof(atom, over(atom)))));
}

/** Gives nothing for a large system. `count` and `isStepOf` give the atoms their meaning. Cuts are ignored. */
export function referenceChecker(system, count, isStepOf) {
  const nodes = [];
  const found = search(
    system,
    { maxStates: 300 },
    {
      state: (id, state, sorts) =>
        (nodes[id] = { state, labels: [], next: sorts.includes('vicious') ? [id] : [] }),
      edge: (from, label, to) => (nodes[from].next.push(to), nodes[from].labels.push(label)),
    },
  );
  if (!found.complete) return undefined;
  const value = ({ constant, terms }, { state }) =>
    terms.reduce((sum, { name, weight }) => sum + weight * count(state, name.text), constant);
  const fixed = (start, holds) => {
    for (let set = nodes.map(() => start); ;) {
      const next = nodes.map((node, at) =>
        holds(
          at,
          node.next.map((to) => set[to]),
        ),
      );
      if (next.every((truth, at) => truth === set[at])) return set;
      set = next;
    }
  };
  const some = (truths) => truths.includes(true);
  const all = (truths) => !truths.includes(false);
  const truthsOf = (formula) => {
    const [f, g] = (formula.operands ?? [formula.operand ?? formula.hold, formula.goal]).map(
      (it) => it && truthsOf(it),
    );
    const each = (holds) => nodes.map(holds);
    return {
      'at-most': () => each((node) => value(formula.left, node) <= value(formula.right, node)),
      enabled: () =>
        each(({ labels }) => labels.some((label) => formula.names.some(({ text }) => isStepOf(label, text)))),
      dead: () => each(({ next }) => next.length === 0),
      not: () => each((_, at) => !f[at]),
      and: () => each((_, at) => !f || (f[at] && g[at])),
      or: () => each((_, at) => !!f && (f[at] || g[at])),
      EX: () => each(({ next }) => next.some((to) => f[to])),
      AX: () => each(({ next }) => next.every((to) => f[to])),
      EF: () => fixed(false, (at, next) => f[at] || some(next)),
      AF: () => fixed(false, (at, next) => f[at] || (next.length > 0 && all(next))),
      EG: () => fixed(true, (at, next) => f[at] && (next.length === 0 || some(next))),
      AG: () => fixed(true, (at, next) => f[at] && all(next)),
      EU: () => fixed(false, (at, next) => g[at] || (f[at] && some(next))),
      AU: () => fixed(false, (at, next) => g[at] || (f[at] && next.length > 0 && all(next))),
    }[formula.kind]();
  };
  const numbers = new Map(nodes.map(({ state }, at) => [system.key(state), at]));
  return {
    holds: (formula, state = system.initial) => truthsOf(formula)[numbers.get(system.key(state))],
    answer: (question) =>
      question.kind === 'max'
        ? String(Math.max(...nodes.map((node) => value(question.sum, node))))
        : truthsOf(question)[0]
          ? 'yes'
          : 'no',
  };
}
