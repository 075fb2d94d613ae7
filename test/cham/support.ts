import { writeCham } from '../../src/cham/round-trip.js';
import { chamSystem } from '../../src/cham/interpreter.js';
import { parseCham } from '../../src/cham/parse.js';
import { tokenSystem } from '../../src/machine/token-machine.js';
import { settingsOf } from '../../src/net/settings.js';

export const BOUNDS = { depth: 2, stack: 4 };

/** A whole file with these statements in it. */
export const file = (statements: string) => `cham 1\n${statements}\nend\n`;

export const chamText = (net, settings = {}) =>
  writeCham({ source: 'test.mic', net, settings: settingsOf(settings) });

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
