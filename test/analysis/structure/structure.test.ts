// The structure is held to its definitions, tried on every set of places, and to the marking graph.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { certificateOf } from '../../../src/analysis/structure/certificate.js';
import { ask, examine, open, structureLines, structureOf } from '../../../src/index.js';
import { compare, constantSum, countOf } from '../../../src/core/formula.js';
import { nets } from '../small-nets.js';

const opened = (petri) => open({ kind: 'petri', source: '', petri });

/** From lines such as `a 2*b > c`. */
function netOf(tokens, ...lines) {
  const names = Object.keys(tokens);
  const arcs = (side) =>
    (side.match(/\S+/g) ?? []).map((term) => ({
      place: names.indexOf(term.split('*').at(-1)),
      weight: term.includes('*') ? parseInt(term) : 1,
    }));
  return opened({
    name: 'net',
    places: names.map((name) => ({ id: name, name, tokens: tokens[name] })),
    transitions: lines.map((line, at) => {
      const [inputs, outputs] = line.split('>').map(arcs);
      return { id: `t${at}`, name: `t${at}`, inputs, outputs };
    }),
  });
}

function minimalSets({ places, transitions }, from, to) {
  const mask = (those) => those.reduce((bits, place) => bits | (1 << place), 0);
  const closed = [...Array(2 ** places.length).keys()].filter(
    (set) => set > 0 && transitions.every((one) => !(set & mask(from(one))) || set & mask(to(one))),
  );
  return closed
    .filter((set) => !closed.some((other) => other !== set && (other & set) === other))
    .map((set) => places.flatMap(({ name }, at) => (set & (1 << at) ? name : [])).join())
    .sort();
}

/** The rank of some rows, by elimination without division. */
function rank(rows) {
  const [pivot, ...rest] = rows.filter((row) => row.some(Boolean));
  const at = pivot?.findIndex(Boolean);
  return pivot
    ? 1 + rank(rest.map((row) => row.map((x, column) => x * pivot[at] - pivot[column] * row[at])))
    : 0;
}

describe.for([false, true])('with other kinds of arc: %s', (extended) => {
  test('all that the structure says is true, and no minimal siphon or trap is missing', async () => {
    const seen = new Set();
    await fc.assert(
      fc.asyncProperty(nets(extended), async (petri) => {
        const problem = opened(petri);
        const found = await structureOf(problem);
        const [inputs, outputs] = ['inputs', 'outputs'].map(
          (side) => (one) => one[side].map((arc) => arc.place),
        );
        const sets = ({ list }) => list.map(({ places }) => places.join()).sort();
        expect(sets(found.siphons)).toEqual(minimalSets(petri, outputs, inputs));
        expect(sets(found.traps)).toEqual(
          minimalSets(petri, (one) => [...inputs(one), ...(one.resets ?? [])], outputs),
        );
        const always = (operand) => ({ id: '', question: { kind: 'AG', operand } });
        const claims = [
          ...found.placeInvariants.list.map(({ terms, tokens }) => {
            const parts = terms.map(({ name, weight }) => ({ name: { text: name }, weight }));
            return always(compare({ constant: 0, terms: parts }, '==', constantSum(tokens)));
          }),
          ...found.bounds.flatMap(({ place, most }) =>
            most === null ? [] : always(compare(countOf([{ text: place }]), '<=', constantSum(most))),
          ),
          ...(found.deadlockFree ? [always({ kind: 'not', operand: { kind: 'dead' } })] : []),
        ];
        for (const { answer } of await ask(problem, claims, { engine: 'explicit' }))
          expect(answer).toBe('yes');
        if (found.live === undefined) return;
        seen.add(found.live);
        const [{ answer }] = await examine(problem, 'Liveness', { engine: 'explicit' });
        expect(answer).toBe(found.live ? 'yes' : 'no');
      }),
      { numRuns: 80 },
    );
    if (!extended) expect(seen).toContain(false);
  });
});

test('each transition invariant comes to nothing, and has no smaller one inside it', async () => {
  let count = 0;
  await fc.assert(
    fc.asyncProperty(nets(false), async (petri) => {
      for (const { terms } of (await structureOf(opened(petri))).transitionInvariants.list) {
        const weightOn = (arcs, place) => arcs.find((arc) => arc.place === place)?.weight ?? 0;
        const rows = terms.map(({ name, weight }) => {
          const { inputs, outputs } = petri.transitions.find((one) => one.name === name);
          return petri.places.map(
            (_, place) => weight * (weightOn(outputs, place) - weightOn(inputs, place)),
          );
        });
        expect(petri.places.filter((_, at) => rows.reduce((sum, row) => sum + row[at], 0) !== 0)).toEqual([]);
        expect(rank(rows)).toBe(rows.length - 1);
        count++;
      }
    }),
    { numRuns: 60 },
  );
  expect(count).toBeGreaterThan(20);
});

test('a fork and join has more minimal invariants than a basis, and is a live marked graph', async () => {
  const found = await structureOf(netOf({ a: 1, b: 1, c: 0, d: 0 }, 'a b > c d', 'c d > a b'));
  expect(structureLines(found).slice(0, 8)).toEqual([
    '4 places, 2 transitions, 8 arcs',
    'Class: ordinary, marked graph, free choice, pure, conservative, strongly connected',
    '',
    'Minimal place invariants: 4',
    ...['a + c', 'a + d', 'b + c', 'b + d'].map((sum) => `  ${sum} = 1`),
  ]);
  expect(found.live).toBe(true);
});

test.for([
  ['stateMachine', ['a > b', 'a > c'], ['a > b c']],
  ['freeChoice', ['a > b', 'a > c'], ['a b > c', 'a b >']],
  ['extendedFreeChoice', ['a b > c', 'a b >'], ['a b > c', 'a > c']],
  ['asymmetricChoice', ['a b > c', 'a > c'], ['a b > c', 'a > c', 'b > c']],
  ['workflow', ['a > b', 'b > c'], ['a > b', 'b > c', 'c > a']],
  ['ordinary', ['a > b'], ['a > 2*b']],
  ['pure', ['a > b'], ['a c > b c']],
] as const)('%s', async ([name, inside, outside]) => {
  const isIn = async (lines) => (await structureOf(netOf({ a: 1, b: 0, c: 0 }, ...lines))).classes[name];
  expect([await isIn(inside), await isIn(outside)]).toEqual([true, false]);
});

test('the state equation bounds a place that no invariant covers, and no place that grows', async () => {
  const { bounds } = await structureOf(netOf({ a: 3, b: 0, c: 0 }, 'a > 2*b', 'b >', '> c'));
  expect(bounds.map(({ most }) => most)).toEqual([3, 6, null]);
});

test('a ray that the solver has got wrong is no certificate', () => {
  const rows = (most) => [
    { rules: [0], factors: [3], least: 2, most: Infinity },
    { rules: [0], factors: [1], least: -Infinity, most },
  ];
  expect(certificateOf([1 / 3, -1], (row) => rows(0)[row])).toBeDefined();
  expect(certificateOf([1 / 3, -1], (row) => rows(1)[row])).toBeUndefined();
  expect(certificateOf([1 / 2, -1], (row) => rows(0)[row])).toBeUndefined();
});

test.for([
  ['ReachabilityDeadlock', ['a > b'], ['a > b', 'b > a']],
  ['Liveness', ['a > b', 'b > a'], ['a > b', 'b > b']],
  ['QuasiLiveness', ['a > b', 'b > b'], ['a > b', 'a b > a']],
  ['StableMarking', ['a > a', 'b > a'], ['a > b']],
  ['OneSafe', ['a > b', 'b > a'], ['a > a b']],
] as const)('the examination %s', async ([name, holds, fails]) => {
  const answer = async (lines) => (await examine(netOf({ a: 1, b: 0 }, ...lines), name))[0].answer;
  expect([await answer(holds), await answer(fails)]).toEqual(['yes', 'no']);
});

test('the examination StateSpace', async () => {
  const found = await examine(netOf({ a: 2, b: 0 }, 'a > 2*b', 'a >'), 'StateSpace');
  expect(found.map(({ answer }) => String(answer))).toEqual(['6', '6', '4', '4']);
});
