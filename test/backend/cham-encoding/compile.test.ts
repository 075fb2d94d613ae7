import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compare } from '../../../src/analysis/compare/compare.js';
import { chamChunks } from '../../../src/backend/cham-encoding/compile.js';
import { exploreCham } from '../../../src/backend/cham/interpreter.js';
import { parseCham } from '../../../src/backend/cham-format/parse.js';
import { chamOf } from '../../../src/backend/cham-encoding/round-trip.js';
import { LimitError } from '../../../src/base/errors/errors.js';
import { settingsOf } from '../../../src/core/net/settings.js';
import { parseNet } from '../../../src/frontend/mic/parse-net.js';
import { CASES, caseText, figures, tokenSettings } from '../../support/cases.js';
import { graphNet, ring } from '../../support/graphs.js';
import { exampleNet, modelOf } from '../../support/models.js';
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

  test('has only rules that fire, on the philosophers', () => {
    const row = compare(modelOf(exampleNet('philosophers', { n: 2 }))).rows.find(({ rules }) => rules);
    expect(row.rules.fired).toBe(row.rules.all);
  });

  test('has no rule for a way that only the wiring allows', () => {
    // Nothing joins Gate, so no token crosses it, and there is no γ to split A or B.
    const net = parseNet('net main(k) { A: delta(x; _; _)  Gate: delta(k; x; y)  B: delta(y; _; _) }');
    expect(parseCham(chamText(net)).rules).toEqual([]);
  });
});

describe('the text of a machine', () => {
  const longest = (text: string) => Math.max(...text.split('\n').map((line) => line.length));

  test.each([false, true])('keeps within 120 columns, with ε rules %s', (epsilon) => {
    const nets = [
      ...['philosophers', 'mutex', 'endless', 'tree'].map((name) => exampleNet(name)),
      ...[10, 40, 90].map((length) => namedNet(['a', 'b', 'c'].map((letter) => letter.repeat(length)))),
    ];
    for (const net of nets) {
      const text = chamText(net, { epsilon });
      expect(longest(text)).toBeLessThanOrEqual(120);
      expect(text).not.toMatch(/^(?!cham 1$|rule |solution |opposites |bound |end$|#| |$)/m);
      expect(difference(text, net, { epsilon, depth: 2, stack: 8 }, 10)).toBeUndefined();
    }
  });

  test("groups the rules under their cells, in the source's names", () => {
    const groups = chamText(exampleNet('philosophers')).split('\n\n');
    const fork = groups.find((group) => group.startsWith('# Fork[1]/Free: delta(left[1], right[0];'));
    expect(fork).toContain('-> "Fork[1]/rival+"(o, s, t) with joined("Fork[1]/Free", ε, 1, _)');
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
    const [few, many] = [10, 100].map((n) => rulesIn(chamText(parseNet(text, { parameters: { n } }))) - 1);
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
