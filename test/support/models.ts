import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { settingsOf } from '../../src/core/net/settings.js';
import { parseNet } from '../../src/frontend/mic/parse-net.js';
import { randomNets } from './random-nets.js';

/** A model of a net, or of a .mic text. */
export const modelOf = (net, settings = {}) => ({
  source: 'test.mic',
  net: typeof net === 'string' ? parseNet(net) : net,
  settings: settingsOf(settings),
});

/** The net of examples/NAME.mic. */
export function exampleNet(name: string, parameters = {}) {
  const read = (file: string) => ({ name: file, text: readFileSync(`examples/${file}`, 'utf8') });
  return parseNet(read(`${name}.mic`).text, { parameters, readImport: read });
}

/** Random nets under small random bounds, with and without the ε rules. */
export const randomModels = (size = {}) =>
  fc
    .tuple(
      randomNets(size),
      fc.record({ epsilon: fc.boolean(), depth: fc.nat(2), stack: fc.constantFrom(1, 3, 12) }),
    )
    .map(([net, settings]) => modelOf(net, settings));

/** The state that a trace leads to. It throws if a step is not possible. */
export function follow(system, trace) {
  return trace.reduce((state, label) => {
    const step = system.expand(state).steps.find((candidate) => candidate.label === label);
    if (!step) throw new Error(`${label} is not possible`);
    return step.next();
  }, system.initial);
}
