import { writeCham } from '../../../src/backend/cham-encoding/round-trip.js';
import { chamSystem } from '../../../src/backend/cham/interpreter.js';
import { parseCham } from '../../../src/backend/cham-format/parse.js';
import { search } from '../../../src/base/search/search.js';
import { tokenSystem } from '../../../src/core/machine/token-machine.js';
import { NetBuilder } from '../../../src/core/net/builder.js';
import { settingsOf } from '../../../src/core/net/settings.js';

export const BOUNDS = { depth: 2, stack: 4 };

/** A whole file with these statements in it. */
export const file = (statements: string) => `cham 1\n${statements}\nend\n`;

export const chamText = (net, settings = {}) =>
  writeCham({ source: 'test.mic', net, settings: settingsOf(settings) });

/** The figures of a machine, and its dead states as text. */
export function survey(cham, bounds, maxStates?) {
  const system = chamSystem(cham, bounds);
  const solutions: string[] = [];
  const state = (_, solution, sorts) =>
    sorts.includes('dead') && solutions.push(system.molecules(solution).join(' + '));
  return { ...search(system, { maxStates }, { state }), solutions: solutions.sort() };
}

/** The error that this throws. */
export function failure(action: () => unknown) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown.');
}

/** A ring of δs with these labels, wired by wires with the same names, and split by a γ. */
export function namedNet(names: string[]) {
  const builder = new NetBuilder();
  const firsts = names.map((name) => builder.addCell('delta', name, 3));
  const gamma = builder.addCell('gamma');
  firsts.forEach((first, i) => {
    builder.connect(first, firsts[(i + 1) % names.length] + 1);
    for (let port = i === 0 ? 3 : 2; port < 9; port++) builder.plug(first + port);
  });
  builder.connect(firsts[0] + 2, gamma);
  builder.plug(gamma + 1);
  builder.plug(gamma + 2);
  return builder.build((port) => names[firsts.indexOf(port)]);
}

export const AWKWARD_NAMES = [
  ['copy', 'single', 'end'],
  ['a"b\\', '{u} # x', 'a\nb'],
  ['é', 'e\u0301', '哲学者'],
  ['\u{1F600}', '\uFB01', '\uD800'],
  ['a_b', 'a b', '&amp; *** (endm .'],
];

/** How the machine in this text first differs from the net's, among the first `most` states, if it does. */
export function difference(text: string, net, settings, most = Infinity) {
  const machine = tokenSystem(net, settings);
  const cham = chamSystem(parseCham(text), settings);
  const solutions = new Map([[machine.key(machine.initial), cham.initial]]);
  const seen = new Set([cham.initial]);
  const waiting = [machine.initial];
  for (let at = 0; at < waiting.length && at < most; at++) {
    const solution = solutions.get(machine.key(waiting[at]));
    const [ours, theirs] = [cham.expand(solution), machine.expand(waiting[at])];
    const [found, wanted] = [ours, theirs].map(
      ({ steps, cut }) => `${steps.map(({ label }) => label).sort()} cut: ${cut}`,
    );
    if (found !== wanted) return `${found} instead of ${wanted} in ${cham.molecules(solution)}`;
    for (const { label, next } of theirs.steps) {
      const [state, target] = [next(), ours.steps.find((step) => step.label === label).next()];
      const known = solutions.get(machine.key(state));
      if (known === undefined ? seen.has(target) : known !== target) return `not one to one after ${label}`;
      if (known !== undefined) continue;
      solutions.set(machine.key(state), target);
      seen.add(target);
      waiting.push(state);
    }
  }
  return undefined;
}
