import { describe, expect, test } from 'vitest';
import { settingsOf } from '../../src/net/settings.js';
import { findNormalForms } from '../../src/reduction/normal-forms.js';
import { parseNet } from '../../src/syntax/parse-net.js';
import { CASES, marriageSettings } from '../support/cases.js';
import { pairs, ring, tree } from '../support/graphs.js';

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
