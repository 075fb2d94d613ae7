import fc from 'fast-check';
import { expect, test } from 'vitest';
import { settingsOf } from '../../../src/core/net/settings.js';
import { compareMachines } from '../../../src/analysis/equivalence/machines.js';
import { reductionSystem } from '../../../src/core/reduction/reduction-system.js';
import { netAfter } from '../../../src/core/reduction/reduct.js';
import { parseNet } from '../../../src/frontend/mic/parse-net.js';
import { caseText } from '../../support/cases.js';
import { randomNets } from '../../support/random-nets.js';

const SETTINGS = settingsOf();
const verdicts = ({ bisimilar, leftSimulatesRight, rightSimulatesLeft }) =>
  [bisimilar, leftSimulatesRight, rightSimulatesLeft].map(({ verdict }) => verdict).join(' ');
const compare = (left: string, right: string, settings = {}, options = {}) =>
  compareMachines(parseNet(left), parseNet(right), settingsOf(settings), options);

test.each(['join A[].1 B[].2', 'join B[].1 C[].2', 'join A[].2 C[].1'])(
  'the triangle simulates its reduct by %s, and is not bisimilar to it',
  (step) => {
    const triangle = parseNet(caseText('triangle'));
    const result = compareMachines(triangle, netAfter(triangle, SETTINGS, [step]), SETTINGS);
    expect(verdicts(result)).toBe('no yes no');
    expect(result.rightSimulatesLeft.play.map(({ attacker }) => attacker)).toEqual(['left', 'left']);
  },
);

test('two γs are bisimilar to their reduct, whatever the order of the ports', () => {
  expect(verdicts(compare(caseText('two-gammas'), 'net main(p3, p2, p1) { p1 = p3  eps(p2) }'))).toBe(
    'yes yes yes',
  );
});

test('a wire differs from its η-expansion', () => {
  const expanded = 'net main(a, b) { gamma(a; x, y)  gamma(b; y, x) }';
  expect(verdicts(compare('net main(a, b) { a = b }', expanded))).toBe('no no no');
});

test('a difference that lies deeper than the environment looks is not seen', () => {
  const nets = ['net main(p, a, b) { delta(p; a; b) }', 'net main(p, a, b) { delta(p; b; a) }'] as const;
  expect(compare(...nets).bisimilar).toMatchObject({ verdict: 'no', visibleStepsChecked: 3 });
  expect(verdicts(compare(...nets, {}, { environment: { visibleSteps: 3 } }))).toBe('yes yes yes');
});

test('the ε rules tell an ε from a port that leads nowhere', () => {
  const nets = ['net main(a) { eps(a) }', caseText('circle-unfed')] as const;
  expect(verdicts(compare(...nets))).toBe('yes yes yes');
  expect(verdicts(compare(...nets, { epsilon: true }))).toBe('no yes no');
});

test('a bound gives neither a false no nor a plain yes', () => {
  const net = parseNet(caseText('copies-meet'));
  const reduct = netAfter(net, SETTINGS, ['split A[].1']);
  expect(verdicts(compareMachines(net, reduct, SETTINGS))).toBe('yes yes yes');
  expect(compareMachines(net, reduct, settingsOf({ depth: 0 })).bisimilar.reason).toBe('cut');
  expect(compareMachines(net, reduct, settingsOf({ stack: 0 })).bisimilar.reason).toBe('cut');
  expect(compareMachines(net, reduct, SETTINGS, { maxStates: 200 }).bisimilar.reason).toBe('max-states');
});

test('an endless run that no free port can see hides no difference', () => {
  const endless = 'A: delta(w; _; x)  gamma(w; x, _)';
  const result = compare(
    `net main(a, b) { a = b  ${endless} }`,
    `net main(a, b) { eps(a)  eps(b)  ${endless} }`,
  );
  expect(result.bisimilar.verdict).toBe('no');
});

test('a random net simulates its reducts', () => {
  let proved = 0;
  const simulated = fc.property(randomNets({ deltas: 3, gammas: 2 }), fc.boolean(), (net, epsilon) => {
    const settings = settingsOf({ epsilon, depth: 3 });
    const reduction = reductionSystem(net, settings);
    const [step] = reduction.expand(reduction.initial).steps;
    const reduct = reduction.netOf(step?.next() ?? reduction.initial);
    const options = { maxStates: 2000, environment: { guests: 1, visibleSteps: 2 } };
    const { verdict } = compareMachines(net, reduct, settings, options).leftSimulatesRight;
    expect(verdict).not.toBe('no');
    if (verdict === 'yes') proved++;
  });
  fc.assert(simulated, { numRuns: 40 });
  expect(proved).toBeGreaterThan(20);
});
