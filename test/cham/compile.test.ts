import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { exploreCham } from '../../src/cham/interpreter.js';
import { parseCham } from '../../src/cham/parse.js';
import { parseNet } from '../../src/syntax/parse-net.js';
import { CASES, figures, tokenSettings } from '../support/cases.js';
import { randomNets } from '../support/random-nets.js';
import { chamText, difference } from './support.js';

describe('the machine of a net', () => {
  test.each(CASES.filter((row) => row.tokens))('has the token figures of $title', (row) => {
    const settings = tokenSettings(row);
    const cham = parseCham(chamText(parseNet(row.text), settings));
    expect(figures(exploreCham(cham, settings))).toEqual(figures(row.tokens));
  });

  test('keeps step with the token machine on random nets, under any bounds', () => {
    const settings = fc.record({ epsilon: fc.boolean(), depth: fc.nat(3), stack: fc.nat(6) });
    fc.assert(
      fc.property(randomNets({ arity: 4 }), settings, (net, given) => {
        expect(difference(chamText(net, given), net, given, 200)).toBeUndefined();
      }),
      { numRuns: 100 },
    );
  });
});
