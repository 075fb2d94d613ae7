import { describe, expect, test } from 'vitest';
import { search } from '../../../../src/base/search/search.js';
import { marriageSystem } from '../../../../src/core/machine/marriage-machine.js';
import { tokenSystem } from '../../../../src/core/machine/token-machine.js';
import { settingsOf } from '../../../../src/core/net/settings.js';
import { compilePetri } from '../../../../src/analysis/problem/petri.js';
import { petriSystem } from '../../../../src/backend/petri/firing.js';
import { roleOf } from '../../../../src/core/petri-net.js';
import { readPnml } from '../../../../src/backend/pnml/read.js';
import { writePnml } from '../../../../src/backend/pnml/write.js';
import { compileProcess } from '../../../../src/frontend/translate/process/compile.js';
import { parseNet } from '../../../../src/frontend/mic/parse-net.js';
import { printNet } from '../../../../src/frontend/mic/print-net.js';
import { example, philosophers, range, run } from '../../../support/random-processes.js';

describe('outcomes', () => {
  test.each([
    ['nothing', '0', ['']],
    ['a free name communicates too', 'a!(b) | a?(x).x!()', ['b!()']],
    ['a choice does not talk to itself', 'a!() + a?().bad!()', ['a!()']],
    ['mixed choice', 'new a in a!().l!() + a?() | a!().r!() + a?()', ['l!()', 'r!()']],
    ['names arrive in order', 'new a in a!(b, c) | a?(x, y).out!(y, x)', ['out!(c, b)']],
    ['a private argument is hidden', 'new k in out!(k, v)', ['out!(_, v)']],
    ['offers are sorted, and repeat', 'b!() | a!() | b!()', ['a!() b!() b!()']],
    ['scope extrusion', '(new k in a!(k).k?(x).x!()) | a?(y).y!(ok)', ['ok!()']],
    ['an extruded name is not captured', '(new k in a!(k)) | new k in a?(y).(y!() | k?().bad!())', ['']],
    ['match', 'new a in a!(p) + a!(q) | a?(x).([x = p]yes!() | [x = x]any!())', ['any!()', 'any!() yes!()']],
    ['match in a choice', 'new a in a!(p) | a?(x).([x = p]tau.l!() + [x = q]tau.r!())', ['l!()']],
    ['an input shadows', 'new a in a!(p).a!(q) | a?(x).a?(x).x!()', ['q!()']],
    ['names of any script', 'new 管 in 管!(é) | 管?(__proto__).__proto__!()', ['é!()']],
  ])('%s', (_, main, outcomes) => {
    expect(run(compileProcess(`main = ${main}`)).outcomes).toEqual(outcomes);
  });

  test('each unfolding of a `new` makes another name', () => {
    const text = `def Mint(a) = new k in a!(k).Mint(a)
      main = new a in Mint(a) | a?(x).a?(y).([x = y]same!() | done!())`;
    expect(run(compileProcess(text)).outcomes).toEqual(['done!()']);
  });

  test('a free name in a definition is not caught by the caller', () => {
    expect(run(compileProcess('def P = a!()\nmain = new a in P | a?().bad!()')).outcomes).toEqual(['a!()']);
  });
});

describe('a clean finish', () => {
  const server = 'def S(a) = a?().S(a)\n';
  test.each([
    ['nothing is left', 'main = a!() | a?()', true],
    ['a result is on offer', 'main = done!().0', true],
    ['a match fails', 'main = [a = b]c?()', true],
    ['a server waits for more', `${server}main = new a in S(a) | a!()`, true],
    ['an input waits', 'main = a?()', false],
    ['a private output waits', 'main = new a in a!()', false],
    ['more would follow an output', 'main = a!().b?() | b!().a?()', false],
    [
      'a server is in mid-request',
      'def S(a, b) = a?().T(a, b)\ndef T(a, b) = b?().S(a, b)\nmain = S(a, b) | a!()',
      false,
    ],
    ['a server leaves a worker behind', 'def S(a) = a?().S(a) | b?()\nmain = S(a) | a!()', false],
    ['a server offers an output', 'def C(a) = a!().C(a)\nmain = new a in C(a) | a?()', true],
    [
      'servers wait for each other from the start',
      'def S(a, b) = a?().b!().S(a, b)\nmain = S(a, b) | S(b, a)',
      false,
    ],
  ])('%s', (_, text, clean) => {
    expect(run(compileProcess(text)).ends.map((end) => end.clean)).toEqual([clean]);
  });
});

describe('the unfolding bound', () => {
  const loop = 'def Loop(a) = tau.Loop(a)\nmain = Loop(b)';

  test.each([0, 1, 5])('of %i allows that many calls from within, and is then a cut', (unfold) => {
    expect(run(compileProcess(loop, { unfold }))).toMatchObject({ edges: unfold + 1, cut: 1, dead: 0 });
  });

  test('counts only recursion', () => {
    const text = 'def A = tau.B\ndef B = tau.(C | C)\ndef C = done!()\nmain = A';
    expect(run(compileProcess(text, { unfold: 0 }))).toMatchObject({ cut: 0, outcomes: ['done!() done!()'] });
  });

  test('counts each definition of a cycle by itself', () => {
    const text = 'def A = tau.B\ndef B = tau.A\nmain = A';
    expect(run(compileProcess(text, { unfold: 2 }))).toMatchObject({ edges: 6, cut: 1 });
  });

  test('cuts unguarded recursion, while the rest goes on', () => {
    expect(run(compileProcess('def P = P\nmain = P | tau'))).toMatchObject({ states: 2, cut: 2, dead: 0 });
  });

  test('is no deadlock in the PNML, and names the call', () => {
    const petri = readPnml(writePnml(compilePetri(compileProcess(loop), 'marriages')));
    expect(search(petriSystem(petri)).dead).toBe(0);
    expect(petri.transitions.filter((transition) => roleOf(transition) === 'cut')).toMatchObject([
      { name: 'Loop(a), line 1, reaches the unfolding bound' },
    ]);
  });

  test('is a cut for tokens too', () => {
    const { net, settings } = compileProcess(loop, { unfold: 1 });
    expect(search(tokenSystem(net, settings))).toMatchObject({ dead: 0, cut: 1 });
  });

  test.each([0, 1, 8])('stays a cut when the printed net runs at depth %i', (depth) => {
    const net = parseNet(printNet(compileProcess(loop).net));
    expect(search(marriageSystem(net, settingsOf({ depth })))).toMatchObject({ dead: 0, cut: 1 });
  });
});

describe('the net', () => {
  test('prints and parses with its labels', () => {
    const awkward = compileProcess(
      "def net = tau.for\ndef for = tau.δ'\ndef δ' = tau.eps\ndef eps = tau\nmain = net",
    );
    for (const model of [example('election'), awkward]) {
      expect(run({ ...model, net: parseNet(printNet(model.net)) })).toEqual(run(model));
    }
  });

  test('names its transitions in the terms of the process', () => {
    const { transitions } = compilePetri(example('choice'), 'marriages');
    expect(transitions.map(({ name }) => name).sort()).toEqual([
      'main → main: a!(left), line 7:18, meets a?(x), line 7',
      'main → main: a!(right), line 7:31, meets a?(x), line 7',
      'main: tau, line 7',
    ]);
  });

  test('has no administrative step where threads do not merge', () => {
    const model = compileProcess(philosophers(3, true));
    const { transitions } = compilePetri(model, 'marriages');
    expect(transitions.filter(({ label }) => label === undefined)).toEqual([]);
  });

  const cellsAt = (text: string, unfold: number) => compileProcess(text, { unfold }).net.cellCount;
  test.each([
    ['branches that come together', 'def P = tau.l!().P + tau.r!().P\ndef Q = l?().Q + r?().Q\nmain = P | Q'],
    ['partners that keep in step', 'def P = a!().P\ndef Q = a?().Q\nmain = P | Q'],
    [
      'names that are soon forgotten',
      'def P = a!(l).P + a!(r).P\ndef Q = a?(x).b!(x).Q\ndef R = b?(x).R\nmain = P | Q | R',
    ],
  ])('grows linearly in the bound for %s', (_, text) => {
    const [small, medium, large] = [20, 40, 60].map((unfold) => cellsAt(text, unfold));
    expect(large - medium).toBe(medium - small);
  });

  test('does not grow with a bound that no run reaches', () => {
    expect(cellsAt(philosophers(4), 50)).toBe(cellsAt(philosophers(4), 2));
  });

  test('leaves out partners in branches that exclude each other', () => {
    const { transitions } = compilePetri(
      compileProcess('main = tau.(a!() | b!()) + tau.(a?() | b?())'),
      'marriages',
    );
    expect(transitions).toHaveLength(2);
    expect(cellsAt('main = tau.(a!() | b!()) + tau.(a?() | b?())', 0)).toBe(cellsAt('main = tau + tau', 0));
  });
});

describe('the Petri net for n philosophers', () => {
  test.each([
    ['who eat once', [5, 50, 200], false],
    ['who keep eating', [20, 30, 40], true],
  ])('%s grows linearly in n', (_, sizes, hungry) => {
    const perSeat = sizes.map((n) => {
      const { places, transitions } = compilePetri(compileProcess(philosophers(n, hungry)), 'marriages');
      const arcs = transitions.reduce((sum, { inputs, outputs }) => sum + inputs.length + outputs.length, 0);
      return [places.length, transitions.length, arcs].map((count) => count / n);
    });
    expect(perSeat).toEqual(range(3).map(() => perSeat[0]));
  });
});
