import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { chamChunks } from '../../../src/backend/cham-encoding/compile.js';
import { chamSystem, exploreCham } from '../../../src/backend/cham/interpreter.js';
import { parseCham } from '../../../src/backend/cham-format/parse.js';
import { chamOf } from '../../../src/backend/cham-encoding/round-trip.js';
import { LimitError } from '../../../src/base/errors/errors.js';
import { search } from '../../../src/base/search/search.js';
import { settingsOf } from '../../../src/core/net/settings.js';
import { parseNet } from '../../../src/frontend/mic/parse-net.js';
import { CASES, caseText, figures, tokenSettings } from '../../support/cases.js';
import { graphNet, ring } from '../../support/graphs.js';
import { randomNets } from '../../support/random-nets.js';
import { AWKWARD_NAMES, chamText, difference, namedNet } from '../cham/support.js';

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
        expect(difference(chamText(net, given), net, given, 100)).toBeUndefined();
      }),
      { numRuns: 100 },
    );
  });

  test.each(AWKWARD_NAMES.map((names) => [names]))(
    'keeps step when cells and wires are called %j',
    (names) => {
      const settings = { epsilon: true, depth: 1, stack: 3 };
      const net = namedNet(names);
      const saved = new TextDecoder().decode(new TextEncoder().encode(chamText(net, settings)));
      expect(difference(saved, net, settings, 60)).toBeUndefined();
    },
  );

  test('is the same under all bounds', () => {
    const net = parseNet(caseText('endless'));
    expect(chamText(net, { depth: 1, stack: 2 })).toBe(chamText(net, { depth: 20, stack: 300 }));
  });

  test.each(['forwarded', 'erase-then-join', 'retry'])('of %s misses any rule that can fire', (name) => {
    const settings = { epsilon: true, depth: 2, stack: 8 };
    const net = parseNet(caseText(name));
    const lines = chamText(net, settings).split('\n');
    const numbered = lines.map((line, at) => line.replace(/^rule "[^"]*"/, `rule "${at}"`)).join('\n');
    const fired = new Set<number>();
    search(chamSystem(parseCham(numbered), settings), {}, { edge: (_, label) => fired.add(Number(label)) });
    expect(fired.size).toBeGreaterThan(1);
    for (const at of fired) {
      expect(difference(lines.toSpliced(at, 1).join('\n'), net, settings), lines[at]).toBeDefined();
    }
  });
});

describe('the size of a machine', () => {
  const rulesIn = (text: string) => text.match(/^rule /gm).length;

  /** A δ whose every port leads to a γ that a token can enter. */
  const wide = (arity: number) => {
    const ports = (from: number) =>
      Array.from({ length: arity }, (_, i) => `w[${from * arity + i}]`).join(', ');
    return parseNet(`net main() {
      A: delta(${ports(0)}; ${ports(1)}; ${ports(2)})
      for i in 0..${3 * arity} { gamma(w[i]; delta(_; _), _) }
    }`);
  };

  test('is quadratic in the arity, with the ε rules too', () => {
    const [nine, eighteen] = [9, 18].map((arity) => rulesIn(chamText(wide(arity), { epsilon: true })));
    expect(nine).toBeLessThan(700);
    expect(eighteen).toBeLessThan(4 * nine);
    const settings = { epsilon: true, depth: 1, stack: 3 };
    expect(difference(chamText(wide(9), settings), wide(9), settings, 5)).toBeUndefined();
  });

  test('is linear in the net', () => {
    const text = readFileSync('examples/philosophers.mic', 'utf8');
    const [few, many] = [20, 200].map((n) => rulesIn(chamText(parseNet(text, { parameters: { n } }))) - 1);
    expect(many).toBe(10 * few);
  });

  test('has limits', () => {
    const model = (net) => ({ source: 'test.mic', net, settings: settingsOf() });
    const star = graphNet(
      1002,
      Array.from({ length: 1001 }, (_, i) => [0, i + 1]),
    );
    expect(() => chamChunks(model(star)).next()).toThrow(LimitError);
    expect(() => chamOf(model(ring(10)), { maxSource: 2000 })).toThrow(LimitError);
  });
});
