import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { search } from '../../../src/base/search/search.js';
import { canonicalForm } from '../../../src/core/net/isomorphism.js';
import { settingsOf } from '../../../src/core/net/settings.js';
import { findNormalForms } from '../../../src/core/reduction/normal-forms.js';
import { reductionSystem } from '../../../src/core/reduction/reduction-system.js';
import { parseNet } from '../../../src/frontend/mic/parse-net.js';
import { CASES, marriageSettings } from '../../support/cases.js';
import { pairs, ring, tree } from '../../support/graphs.js';
import { randomNets } from '../../support/random-nets.js';

describe('the conformance cases', () => {
  test.each(CASES)('$title', (row) => {
    const { normalForms, cut, vicious } = row.marriages;
    const found = findNormalForms(parseNet(row.text), marriageSettings(row));
    expect(found.normalForms).toHaveLength(normalForms);
    expect(found).toMatchObject({ complete: true, cut: cut > 0, vicious: vicious > 0 });
  });
});

test.each([
  ['a tree of depth 8', tree(8)],
  ['1,000 separate redexes', pairs(1000)],
])('%s has no choices, so it takes one state', (_, net) => {
  const found = findNormalForms(net, settingsOf());
  expect(found).toMatchObject({ states: 1, complete: true, cut: false });
  expect(found.normalForms).toHaveLength(1);
});

test('independent contests are settled in one order', () => {
  const net = parseNet('net main() { for i in 0..8 { delta(delta(_; _), delta(_; _); _...; _...) } }');
  const found = findNormalForms(net, settingsOf());
  expect(found).toMatchObject({ states: 2 ** 9 - 1, complete: true });
  expect(found.normalForms).toHaveLength(1);
});

test('random nets have the normal forms, cuts and circles that a search of every order finds', () => {
  const property = fc.property(randomNets({ deltas: 9, arity: 2 }), fc.boolean(), (net, epsilon) => {
    const settings = settingsOf({ epsilon, depth: 1 });
    const system = reductionSystem(net, settings);
    const forms = new Set();
    const all = search(
      system,
      { maxStates: 2000 },
      {
        state: (_, state, sorts) => sorts.includes('dead') && forms.add(canonicalForm(system.netOf(state))),
      },
    );
    fc.pre(all.complete);
    const found = findNormalForms(net, settings);
    expect(new Set(found.normalForms.map((form) => canonicalForm(form)))).toEqual(forms);
    expect(found).toMatchObject({ cut: all.cut > 0, vicious: all.vicious > 0 });
  });
  fc.assert(property, { numRuns: 300 });
});

test('a search that is stopped says so', () => {
  const stopAtOnce = { monitor: () => false };
  expect(findNormalForms(ring(12), settingsOf(), { maxStates: 10 })).toMatchObject({
    complete: false,
    stopped: 'max-states',
  });
  expect(findNormalForms(ring(12), settingsOf(), stopAtOnce)).toMatchObject({
    complete: false,
    stopped: 'interrupted',
  });
  expect(findNormalForms(pairs(2000), settingsOf(), stopAtOnce)).toMatchObject({
    normalForms: [],
    stopped: 'interrupted',
  });
});
