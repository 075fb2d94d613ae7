// The definitions of LTL and of fairness, applied to one run. They share no code with the engines.
import fc from 'fast-check';
import { expect } from 'vitest';
import { fairnessUnder } from '../../src/core/fairness.js';

export function expectFairRun({ run }, fair?: boolean) {
  const { problem, trace, loop, end } = run;
  const { weak, strong, unfair } = fairnessUnder(problem.model.fairness, fair);
  const system = problem.system();
  const { links, closes, state } = run.follow();
  const urgentIn = (at) =>
    system
      .expand(at)
      .steps.filter(
        ({ actions = [], label }) => !unfair.some((x) => actions.includes(x)) && !label.includes('is lost'),
      );
  if (end) expect(urgentIn(state)).toEqual([]);
  if (!loop) return;
  expect(closes).toBe(true);
  const round = links.slice(trace.length);
  const actorsOf = (steps, name?) =>
    steps
      .filter(({ actions }) => !name || actions.includes(name))
      .flatMap((step) => step.actors ?? step.label);
  const taken = round.map(({ step }) => step);
  const able = round.map(({ to }) => urgentIn(to));
  for (const actor of weak ? actorsOf(able[0]) : [])
    if (able.every((steps) => actorsOf(steps).includes(actor))) expect(actorsOf(taken)).toContain(actor);
  for (const name of strong)
    expect(actorsOf(taken, name)).toEqual(expect.arrayContaining(actorsOf(able.flat(), name)));
}

/** Whether a run that loops or stays satisfies a formula. */
export function satisfies(run, formula) {
  const system = run.problem.observedSystem();
  const { links } = run.follow();
  const states = [system.initial, ...links.map(({ to }) => to)].slice(0, run.loop ? -1 : undefined);
  const next = (at) => (at + 1 < states.length ? at + 1 : run.trace.length);
  const isNamed = (step, names) => names.some(({ text }) => step?.actions?.includes(text));
  const sum = ({ constant, terms }, state) =>
    terms.reduce((total, { name, weight }) => total + weight * system.count(state, name.text), constant);
  const fixpoint = (start, now) =>
    states.reduce(
      (last) => states.map((_, at) => now(at, last[next(at)])),
      states.map(() => start),
    );
  const truth = (part) => {
    const [one, other] = (part.operands ?? [part.operand, part.hold, part.goal].filter(Boolean)).map(truth);
    const each = (holds) => states.map((state, at) => holds(at, state));
    return {
      'at-most': () => each((_, state) => sum(part.left, state) <= sum(part.right, state)),
      enabled: () => each((_, state) => system.expand(state).steps.some((step) => isNamed(step, part.names))),
      dead: () => each((_, state) => system.expand(state).steps.length === 0),
      does: () => each((at) => isNamed(links[at]?.step, part.names)),
      not: () => each((at) => !one[at]),
      and: () =>
        part.operands.map(truth).reduce(
          (all, more) => each((at) => all[at] && more[at]),
          each(() => true),
        ),
      or: () =>
        part.operands.map(truth).reduce(
          (any, more) => each((at) => any[at] || more[at]),
          each(() => false),
        ),
      X: () => each((at) => one[next(at)]),
      F: () => fixpoint(false, (at, later) => one[at] || later),
      G: () => fixpoint(true, (at, later) => one[at] && later),
      U: () => fixpoint(false, (at, later) => other[at] || (one[at] && later)),
      W: () => fixpoint(true, (at, later) => other[at] || (one[at] && later)),
      R: () => fixpoint(true, (at, later) => other[at] && (one[at] || later)),
    }[part.kind]();
  };
  return truth(formula)[0];
}

const ATOMS = [
  'x == 0',
  'x == y',
  'x * y > 0',
  'len(q) == 1',
  'count(P(0)) == 1',
  'count(Q) > 0',
  'enabled(a)',
  'dead',
];

export const stateFormula = fc.constantFrom(...ATOMS);

/** Formulas about `dataProcess`. */
export function pathFormula() {
  const operators = ['not', 'X', 'F', 'G', 'G F', 'F G'];
  const atom = fc.constantFrom(...ATOMS, 'does(a)', 'does(q)');
  const nested = (depth) =>
    depth === 0
      ? atom
      : fc.oneof(
          fc
            .tuple(fc.constantFrom(...operators), nested(depth - 1))
            .map(([operator, f]) => `${operator} (${f})`),
          fc
            .tuple(
              nested(depth - 1),
              fc.constantFrom('U', 'W', 'R', 'and', 'or', 'leadsto'),
              nested(depth - 1),
            )
            .map(([f, operator, g]) => `(${f}) ${operator} (${g})`),
        );
  return fc.oneof(nested(1), nested(2));
}

const prefix = fc.constantFrom(
  'a: when x == i',
  'a: when x != y do y := x',
  'b: do x := 1 - x',
  'b: do y := i',
  'when y == 0 do x := i',
  'tau',
  'q!(i)',
  'q?(_)',
  'c!()',
  'c?()',
);
const branch = fc
  .tuple(prefix, fc.constantFrom('P(i)', 'P(i)', 'Q(i)', 'Q(i)', 'R(i)'))
  .map((parts) => parts.join('.'));
const sum = fc.array(branch, { minLength: 1, maxLength: 3 }).map((branches) => branches.join(' + '));

/** Two threads over two variables, a queue and a channel, with some assumptions. */
export const dataProcess = fc
  .tuple(
    sum,
    sum,
    fc.constantFrom('0', 'P(i)', 'tau.R(i)'),
    fc.constantFrom('', 'lossy'),
    fc.subarray(['fair threads', 'strong fair a', 'strong fair q', 'unfair b']),
  )
  .map(([p, q, r, lossy, fairness]) =>
    [
      `var x = 0 var y = 0 ${lossy} fifo q = 1`,
      `def P(i) = ${p}`,
      `def Q(i) = ${q}`,
      `def R(i) = ${r}`,
      'def Names = a: tau.b: q!(0)',
      'main = P(0) | Q(1)',
      ...fairness,
    ].join('\n'),
  );
