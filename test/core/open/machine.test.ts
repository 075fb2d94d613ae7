import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { search } from '../../../src/base/search/search.js';
import { spellLabel } from '../../../src/core/open/locative/label.js';
import { bisimilar } from '../../../src/analysis/equivalence/relations.js';
import { simultaneous } from '../../../src/core/open/locative/system.js';
import { settingsOf } from '../../../src/core/net/settings.js';
import { ACTIONS } from '../../../src/core/open/actions.js';
import { closed } from '../../../src/core/open/closed.js';
import {
  configurationsUpTo,
  parseConfiguration,
  spellConfiguration,
} from '../../../src/core/open/configuration.js';
import { environmentOf, withEnvironment } from '../../../src/core/open/environment.js';
import { OpenMachine } from '../../../src/core/open/machine.js';
import { settled } from '../../../src/core/open/settled.js';
import { parseNet } from '../../../src/frontend/mic/parse-net.js';
import { CASES, figures, marriageSettings, tokenSettings } from '../../support/cases.js';
import { randomNets } from '../../support/random-nets.js';

const machineOf = (text: string, settings = {}) =>
  settled(new OpenMachine(parseNet(text), settingsOf(settings)));
const spell = ({ label, name }) => (label.length > 0 ? spellLabel(ACTIONS, label) : name);

/** The steps on offer after these, each given as a label or, if it is internal, a name. */
function offered(machine, ...script: string[]) {
  let state = machine.initial;
  for (const line of script) {
    const [, location, stacks] = /^(\w+): in\((.*)\)$/.exec(line) ?? [];
    const step = location
      ? machine.accept({ location, action: { kind: 'in', stacks: parseConfiguration(stacks) } })
      : machine.steps(state).find((step) => spell(step) === line);
    expect(step, line).toBeDefined();
    state = step.fire(state);
  }
  return machine.steps(state).map(spell).sort();
}

const DELTA2 = 'net main(l, m, a1, a2, b1, b2) { A: delta(l, m; a1, a2; b1, b2) }';
const GAMMA = 'net main(w, x, y) { gamma(w; x, y) }';

describe('external steps', () => {
  test('a guest goes through and leaves, and may be killed until then', () => {
    expect(offered(machineOf(GAMMA), 'x: in(q,p)')).toEqual(['w: out(qp,p)', 'x: cokill(q,p)']);
  });

  test('a guest marries a γ, and an ε only under the ε rules', () => {
    const plugged = 'net main(w) { gamma(w; _, _) }';
    expect(offered(machineOf(plugged), 'w: in(,q)')).toEqual(['w: cokill(ε,q)', 'w: ma_γδ(ε,q)']);
    expect(offered(machineOf(plugged), 'w: in(p,)')).toEqual(['w: cokill(p,ε)']);
    expect(offered(machineOf(plugged, { epsilon: true }), 'w: in(p,)')).toContain('w: ma_εδ(q,ε)');
    expect(offered(machineOf(plugged), 'w: in(,q)', 'w: ma_γδ(ε,q)')).toEqual([]);
  });

  test('a guest that has left forwards kills and marriages', () => {
    expect(offered(machineOf(GAMMA, { epsilon: true }), 'x: in(q,)', 'w: out(qp,ε)')).toEqual([
      'w: kill(qp,ε) + x: cokill(q,ε)',
      'w: ma_δγ(qp,ε) + x: ma_γδ(p,ε)',
      'w: ma_δε(qp,ε) + x: ma_εδ(p,ε)',
    ]);
  });

  test('two guests that have passed each other forward a join', () => {
    const script = ['x: in(q,)', 'w: out(qp,ε)', 'w: in(pq,)', 'x: out(p,ε)'];
    const join = 'w: ma_δδ(qp,ε) + x: ma_δδ(p,ε)';
    expect(offered(machineOf(GAMMA), ...script).filter((step) => step.includes('δδ'))).toEqual([join]);
    expect(offered(machineOf(GAMMA), ...script, join)).toEqual([]);
  });

  test('the environment splits a δ whose token has left', () => {
    expect(offered(machineOf(DELTA2), 'l: out(ε,ε)', 'l: ma_δγ(ε,ε)')).toEqual([
      'l: out(p,ε)',
      'l: out(q,ε)',
      'm: out(p,ε)',
      'm: out(q,ε)',
    ]);
  });

  test('a split kills a sibling that has left, and an erase does not', () => {
    const machine = machineOf(DELTA2, { epsilon: true });
    const script = ['l: out(ε,ε)', 'm: out(ε,ε)'];
    expect(offered(machine, ...script)).toContain('l: ma_δγ(ε,ε) + m: kill(ε,ε)');
    expect(offered(machine, ...script, 'l: ma_δε(ε,ε)')).toEqual(['m: ma_δγ(ε,ε)', 'm: ma_δε(ε,ε)']);
  });

  test('half of a join needs the answering guest, and opens the δ', () => {
    const machine = machineOf(DELTA2);
    expect(offered(machine, 'l: out(ε,ε)', 'l: in(p,)')).not.toContain('l: ma_δδ(ε,ε)');
    expect(offered(machine, 'l: out(ε,ε)', 'l: in(,)', 'l: ma_δδ(ε,ε)', 'b1: in(,)')).toContain(
      'l: out(ε,q)',
    );
  });

  test('an internal join is seen if it kills a sibling that has left', () => {
    const machine = machineOf('net main(m) { A: delta(w, m; _, _; _, _)  B: delta(w; _; _) }');
    expect(offered(machine)).toEqual(['join A[].1 B[].1', 'm: out(ε,ε)']);
    expect(offered(machine, 'm: out(ε,ε)')).toEqual(['m: kill(ε,ε)', 'm: ma_δγ(ε,ε)']);
  });

  test('steps on distinct tokens may be taken as one', () => {
    const machine = simultaneous(machineOf(DELTA2), 2);
    const both = 'l: out(ε,ε) + m: out(ε,ε)';
    expect(offered(machine, both)).toEqual(
      ['l: ma_δγ(ε,ε) + m: kill(ε,ε)', 'l: kill(ε,ε) + m: ma_δγ(ε,ε)'].sort(),
    );
  });
});

test('duality is an involution, and conjugates only the γ-stack of a marriage', () => {
  const stacks = parseConfiguration('pq,p');
  const duals = {
    out: 'in(pq,p)',
    kill: 'cokill(pq,p)',
    ma_δδ: 'ma_δδ(qp,p)',
    ma_δγ: 'ma_γδ(qp,p)',
    ma_δε: 'ma_εδ(qp,p)',
  };
  for (const [kind, dual] of Object.entries(duals)) {
    expect(ACTIONS.spell(ACTIONS.dual({ kind, stacks }))).toBe(dual);
    expect(ACTIONS.dual(ACTIONS.dual({ kind, stacks }))).toEqual({ kind, stacks });
  }
});

test('stacks are read as they are spelled', () => {
  const all = [...configurationsUpTo(2), { s: '', t: [1, 12, 'p', 3] }];
  expect(new Set(all.map(spellConfiguration)).size).toBe(18);
  for (const stacks of all) expect(parseConfiguration(spellConfiguration(stacks))).toEqual(stacks);
});

test('with no environment it is the closed machine, and settled it has the marriages graph', () => {
  for (const row of CASES) {
    const net = parseNet(row.text);
    const marriages = search(closed(settled(new OpenMachine(net, marriageSettings(row)))));
    expect(figures(marriages), row.title).toEqual(figures(row.marriages));
    if (!row.tokens || row.tokens.states > 300) continue;
    const tokens = search(closed(new OpenMachine(net, tokenSettings(row))));
    expect(figures(tokens), row.title).toEqual(figures(row.tokens));
  }
});

test('making every move at once keeps the machine weakly bisimilar', () => {
  let proved = 0;
  const environment = environmentOf({ offers: configurationsUpTo(0), visibleSteps: 3 });
  const alike = fc.property(randomNets({ deltas: 2, gammas: 2, arity: 2 }), fc.boolean(), (net, epsilon) => {
    const machine = new OpenMachine(net, { epsilon, depth: 2, stack: 6 });
    const [slow, fast] = [machine, settled(machine)].map((system) => withEnvironment(system, environment));
    const { verdict } = bisimilar(slow, fast, { weak: true, maxStates: 3000 });
    expect(verdict).not.toBe('no');
    if (verdict === 'yes') proved++;
  });
  fc.assert(alike, { numRuns: 60 });
  expect(proved).toBeGreaterThan(20);
});

test('the environment sends back the conjugate of what comes out, and keeps to its bounds', () => {
  const machine = machineOf('net main(w) { A: delta(x; _; _)  gamma(w; x, _) }');
  const open = withEnvironment(machine, environmentOf({ offers: [], guests: 1, visibleSteps: 3 }));
  const labels = [];
  for (let state = open.initial, step; (step = open.steps(state).at(-1)); state = step.fire(state)) {
    labels.push(spellLabel(ACTIONS, step.label));
  }
  expect(labels).toEqual(['w: out(p,ε)', 'w: in(q,ε)', 'w: cokill(q,ε)']);
});
