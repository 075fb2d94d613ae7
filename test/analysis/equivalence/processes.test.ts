import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compareProcesses, compileProcess, readModel } from '../../../src/index.js';
import { protocol, PROTOCOLS } from '../../support/protocols.js';

test.for(PROTOCOLS.filter(({ against }) => against))(
  '$title is compared with its specification',
  ({ name, define, against }) => {
    const specification = protocol(against.name, { parameters: define?.n && { n: define.n } });
    for (const relation of ['weak', 'strong']) {
      const { equivalent, play } = compareProcesses(protocol(name, { parameters: define }), specification, {
        relation,
      });
      expect(equivalent).toBe(against[relation] ? 'yes' : 'no');
      expect(play === undefined).toBe(against[relation]);
    }
  },
);

test('a process is compared with an agent of CCS', async () => {
  const agent = await readModel("A = a.'b.A;", { file: 'f.ccs' });
  const process = (last: string) => compileProcess(`open a, b\ndef P = a?().tau.${last}.P\nmain = P`);
  expect(compareProcesses(agent, process('b!()')).equivalent).toBe('yes');
  expect(compareProcesses(agent, process('b?()')).equivalent).toBe('no');
});

test('a cut can give no, and never yes', () => {
  const counter = (last: number) =>
    compileProcess(`open a, b\ndef C(n) = if n == ${last} { b!() } else { a!().C(n + 1) }\nmain = C(0)`, {
      maxClusters: 50,
    });
  expect(compareProcesses(counter(100), counter(100)).equivalent).toBe('unknown');
  expect(compareProcesses(counter(100), counter(101)).equivalent).toBe('unknown');
  expect(compareProcesses(counter(100), counter(10)).equivalent).toBe('no');
});

const STATES = [0, 1, 2, 3, 4];
const state = fc.constantFrom(...STATES);
const graphs = fc.array(fc.tuple(state, fc.constantFrom('a', 'a', 'b', 'tau', 'tau'), state), {
  minLength: 4,
  maxLength: 9,
});

/** The definitions, applied to every pair until nothing changes. */
function byDefinition(edges, weak: boolean) {
  const step = (from: number[], action: string) =>
    edges.flatMap(([p, a, q]) => (from.includes(p) && a === action ? [q] : []));
  const closed = (from: number[]) =>
    weak ? STATES.reduce((all) => [...new Set([...all, ...step(all, 'tau')])], from) : from;
  const answers = (from: number[], action: string) =>
    weak && action === 'tau' ? closed(from) : closed(step(closed(from), action));
  const greatest = (bothWays: boolean) => {
    const related = STATES.map(() => STATES.map(() => true));
    const follows = (p, q, holds) =>
      edges.every(([from, a, to]) => from !== p || answers([q], a).some((other) => holds(to, other)));
    for (let round = 0; round < STATES.length ** 2; round++)
      for (const p of STATES)
        for (const q of STATES)
          related[p][q] &&=
            follows(p, q, (x, y) => related[x][y]) && (!bothWays || follows(q, p, (y, x) => related[x][y]));
    return related;
  };
  const seen = new Set();
  const sameTraces = (one: number[], other: number[]) => {
    const key = [one, other].map((set) => [...new Set(set)].sort()).join(' ');
    if (one.length === 0 || other.length === 0 || seen.has(key))
      return (one.length === 0) === (other.length === 0);
    seen.add(key);
    return ['a', 'b'].every((action) => sameTraces(answers(one, action), answers(other, action)));
  };
  const can = (start: number, trace: string[]) => trace.reduce(answers, [start]).length > 0;
  return {
    bisimilar: greatest(true)[0][1],
    simulated: greatest(false),
    sameTraces: sameTraces([0], [1]),
    can,
  };
}

test('partition refinement agrees with the definitions on random graphs', async () => {
  const verdict = (holds: boolean) => (holds ? 'yes' : 'no');
  const kinds = new Set();
  await fc.assert(
    fc.asyncProperty(graphs, async (edges) => {
      const text = STATES.map(
        (p) =>
          `S${p} = ${['0', ...edges.flatMap(([from, a, q]) => (from === p ? `${a}.S${q}` : []))].join(' + ')};`,
      ).join('\n');
      const [left, right] = await Promise.all(
        ['S0', 'S1'].map((net) => readModel(text, { file: 'f.ccs', net })),
      );
      for (const relation of ['weak', 'strong']) {
        const { bisimilar, simulated, can } = byDefinition(edges, relation === 'weak');
        const { play, isTrace, ...found } = compareProcesses(left, right, { relation });
        expect(found).toMatchObject({
          equivalent: verdict(bisimilar),
          rightSimulatesLeft: verdict(simulated[0][1]),
          leftSimulatesRight: verdict(simulated[1][0]),
        });
        kinds.add(`${relation} ${isTrace}`);
        if (bisimilar) continue;
        expect(play.at(-1).answers).toBe(0);
        const [trace, attacker] = [
          play.map(({ attack }) => attack.label),
          play[0].attacker === 'left' ? 0 : 1,
        ];
        if (isTrace) expect([can(attacker, trace), can(1 - attacker, trace)]).toEqual([true, false]);
      }
      expect(compareProcesses(left, right, { relation: 'traces' }).equivalent).toBe(
        verdict(byDefinition(edges, true).sameTraces),
      );
    }),
    { numRuns: Number(process.env.RUNS ?? 400) },
  );
  // Each relation has held, failed by a trace, and failed by a play alone.
  expect(kinds.size).toBe(6);
});
