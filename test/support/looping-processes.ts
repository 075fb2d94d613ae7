// Random processes that loop and pass names, with an interpreter of their own. It substitutes into syntax trees and
// tries every renaming, and uses nothing of micc's: not even the parser.
import fc from 'fast-check';

const DEFINITIONS = ['P', 'Q', 'R'];
const PARAMETERS = ['a', 'x', 'i'];
const MOST_FRESH = 5;

const either = (...options) => fc.oneof(...options.map(([weight, arbitrary]) => ({ weight, arbitrary })));
const node = (kind, fields = {}) => fc.record({ kind: fc.constant(kind), ...fields });

function programs(carries: 'name' | 'integer') {
  const integer = fc.constantFrom('0', '1', 'i', '1 - i');
  const name = fc.constantFrom('a', 'b', 'x', 'y');
  const channel = either([5, fc.constant('a')], [3, name], [1, fc.constantFrom('c[i]', 'c[1 - i]')]);
  const [sent, bound] = carries === 'name' ? [name, fc.constantFrom('x', 'y')] : [integer, fc.constant('i')];
  const prefix = either(
    [5, node('send', { channel, value: sent })],
    [5, node('receive', { channel, variable: bound })],
    [1, node('tau')],
  );
  const call = node('call', {
    name: fc.constantFrom(...DEFINITIONS),
    values: fc.tuple(channel, name, integer),
  });
  const test = fc.oneof(fc.tuple(name, name), fc.tuple(integer, integer));
  const sum = (depth) =>
    node('sum', {
      branches: fc.array(fc.record({ prefix, then: after(depth) }), { minLength: 1, maxLength: 2 }),
    });
  const fresh = (body) => node('new', { variable: fc.constantFrom('x', 'y'), body });
  const after = (depth) =>
    depth === 0
      ? either([6, call], [1, node('nil')])
      : either(
          [4, call],
          [5, sum(depth - 1)],
          [2, fresh(sum(depth - 1))],
          [2, node('if', { test, yes: after(depth - 1), no: after(0) })],
          [
            1,
            node('par', {
              parts: fc.tuple(
                sum(0),
                node('sum', { branches: fc.tuple(fc.record({ prefix, then: node('nil') })) }),
              ),
            }),
          ],
        );
  const step = (prefix, then) => node('sum', { branches: fc.tuple(fc.record({ prefix, then })) });
  const [a, x] = [fc.constant('a'), fc.constant('x')];
  // A client sends a private channel and listens on it, and a server answers there.
  const client = node('new', {
    variable: x,
    body: step(
      node('send', { channel: a, value: x }),
      step(node('receive', { channel: x, variable: bound }), after(0)),
    ),
  });
  const answer = step(
    node('receive', { channel: a, variable: x }),
    step(node('send', { channel: x, value: sent }), after(0)),
  );
  const body = either(
    [4, sum(1)],
    [1, fresh(sum(1))],
    ...(carries === 'name'
      ? [
          [2, client],
          [2, answer],
        ]
      : []),
  );
  const server = node('sum', {
    replicated: fc.constant(true),
    branches: fc.tuple(fc.record({ prefix, then: node('nil') })),
  });
  const parts = fc.array(either([6, call], [2, sum(1)], [1, server]), { minLength: 2, maxLength: 4 });
  // The round trip gives every sum an identity of its own, since fast-check may share subtrees.
  return fc
    .record({ P: body, Q: body, R: body, main: node('par', { parts }) })
    .map((one) => JSON.parse(JSON.stringify(one)));
}

export const loopingProcess = fc.oneof(programs('name'), programs('name'), programs('integer'));

export function textOf(program) {
  const prefix = ({ kind, channel, value, variable }) =>
    kind === 'tau' ? 'tau' : kind === 'send' ? `${channel}!(${value})` : `${channel}?(${variable})`;
  const text = (term) =>
    ({
      nil: () => '0',
      call: () => `${term.name}(${term.values.join(', ')})`,
      par: () => `(${term.parts.map(text).join(' | ')})`,
      new: () => `(new ${term.variable} in ${text(term.body)})`,
      if: () => `(if ${term.test.join(' == ')} { ${text(term.yes)} } else { ${text(term.no)} })`,
      sum: () =>
        `(${term.replicated ? '!' : ''}${term.branches.map((branch) => `${prefix(branch.prefix)}.${text(branch.then)}`).join(' + ')})`,
    })[term.kind]();
  return [
    'let i = 0',
    ...DEFINITIONS.map((name) => `def ${name}(a, x, j) = ${text(program[name]).replace(/\bi\b/g, 'j')}`),
    `main = new a in ${text(program.main)}`,
  ].join('\n');
}

/** The variables that a term uses, by name. */
function freeIn(term): string[] {
  const words = (...texts) => texts.flatMap((text) => text?.match(/[a-z]/g) ?? []);
  const without = (variable, inner) => freeIn(inner).filter((other) => other !== variable);
  return {
    nil: () => [],
    call: () => words(...term.values),
    par: () => term.parts.flatMap(freeIn),
    new: () => without(term.variable, term.body),
    if: () => [...words(...term.test), ...freeIn(term.yes), ...freeIn(term.no)],
    sum: () =>
      term.branches.flatMap(({ prefix, then }) => [
        ...words(prefix.channel, prefix.value),
        ...without(prefix.variable, then),
      ]),
  }[term.kind]();
}

/** A free name stands for itself. `@…` is a static private name, and `#…` a fresh one. */
function valueOf(text, scope) {
  if (text.startsWith('c[')) return `c[${valueOf(text.slice(2, -1), scope)}]`;
  if (text === '1 - i') return 1 - scope.i;
  return /\d/.test(text) ? Number(text) : (scope[text] ?? text);
}

/** The definitions that some step can call. */
function calledLater(program) {
  const [later, seen] = [new Set(), new Set()];
  const visit = (term, guarded) => {
    if (term.kind === 'call') {
      if (guarded) later.add(term.name);
      if (!seen.has(term.name + guarded)) visit(program[term.name], seen.add(term.name + guarded) && guarded);
    }
    for (const inner of [...(term.parts ?? []), term.body, term.yes, term.no])
      if (inner) visit(inner, guarded);
    for (const { then } of term.branches ?? []) visit(then, true);
  };
  visit(program.main, false);
  return later;
}

function* permutations(items) {
  if (items.length === 0) yield [];
  for (const item of items)
    for (const rest of permutations(items.filter((other) => other !== item))) yield [item, ...rest];
}

/** The whole state graph, or undefined if it has more than `most` states or too many fresh names at once. */
export function interpret(program, most: number) {
  const later = calledLater(program);
  const places = new Map();
  let names = 0;
  const start = (term, scope, isStatic = false) => {
    switch (term.kind) {
      case 'nil':
        return [];
      case 'par':
        return term.parts.flatMap((part) => start(part, scope, isStatic));
      case 'new':
        return start(term.body, { ...scope, [term.variable]: `${isStatic ? '@' : '#'}${++names}` }, isStatic);
      case 'if':
        return start(
          valueOf(term.test[0], scope) === valueOf(term.test[1], scope) ? term.yes : term.no,
          scope,
          isStatic,
        );
      case 'call': {
        const inner = Object.fromEntries(
          PARAMETERS.map((name, at) => [name, valueOf(term.values[at], scope)]),
        );
        return start(program[term.name], inner, isStatic && !later.has(term.name));
      }
      default:
        if (!places.has(term)) places.set(term, places.size);
        return [
          { term, scope: Object.fromEntries(freeIn(term).map((name) => [name, valueOf(name, scope)])) },
        ];
    }
  };

  const keyOf = (state) => {
    const sums = state.map(({ term, scope }) => `${places.get(term)}(${Object.values(scope)})`);
    const fresh = [...new Set(sums.join().match(/#\d+/g))];
    if (fresh.length > MOST_FRESH) return undefined;
    const renamed = (order) =>
      sums
        .map((sum) => sum.replace(/#\d+/g, (name) => `#${order.indexOf(name)}`))
        .sort()
        .join(' ');
    return Array.from(permutations(fresh), renamed).sort()[0];
  };

  const successors = (state) => {
    const offers = state.flatMap((sum) => sum.term.branches.map((branch) => ({ sum, ...branch })));
    const others = (...used) => state.filter((sum) => sum.term.replicated || !used.includes(sum));
    return offers.flatMap(({ sum, prefix, then }) => {
      if (prefix.kind === 'tau') return [[...others(sum), ...start(then, sum.scope)]];
      const listens = (other) =>
        other.sum !== sum &&
        other.prefix.kind === 'receive' &&
        valueOf(other.prefix.channel, other.sum.scope) === valueOf(prefix.channel, sum.scope);
      return (prefix.kind === 'send' ? offers.filter(listens) : []).map((other) => [
        ...others(sum, other.sum),
        ...start(then, sum.scope),
        ...start(other.then, {
          ...other.sum.scope,
          [other.prefix.variable]: valueOf(prefix.value, sum.scope),
        }),
      ]);
    });
  };

  const initial = start(program.main, { a: '@0', i: 0 }, true);
  const states = new Map([[keyOf(initial), initial]]);
  const next = new Map();
  for (const [key, state] of states) {
    if (key === undefined || states.size > most) return undefined;
    next.set(key, new Set());
    for (const successor of successors(state)) {
      const reached = keyOf(successor);
      next.get(key).add(reached);
      if (!states.has(reached)) states.set(reached, successor);
    }
  }

  const dead = [...states].flatMap(([key, state]) => (next.get(key).size === 0 ? [state] : []));
  const isResult = ({ prefix, then }, scope) =>
    prefix.kind === 'send' && then.kind === 'nil' && !/[@#]/.test(valueOf(prefix.channel, scope));
  const rests = ({ term, scope }) =>
    term.replicated || term.branches.some((branch) => isResult(branch, scope));
  // Whatever is left, once the states with no way on are peeled off, lies on a cycle or leads to one.
  for (let peeled = true; peeled;) {
    peeled = false;
    for (const [key, targets] of next)
      if (![...targets].some((target) => next.has(target))) peeled = next.delete(key);
  }
  const verdict = (holds) => (holds ? 'yes' : 'no');
  return {
    states: states.size,
    dead: dead.length,
    mayTerminate: verdict(dead.length > 0),
    mayDiverge: verdict(next.size > 0),
    strict: verdict(dead.some((state) => !state.every(rests))),
    isMobile: [...states.keys()].some((key) => key.includes('#')),
  };
}
