import { expect, test } from 'vitest';
import { findRedexes, findViciousCircles } from '../../../src/core/reduction/redexes.js';
import { parseNet } from '../../../src/frontend/mic/parse-net.js';
import { caseText } from '../../support/cases.js';

const net = (...cells) => parseNet(`net main() {\n${cells.join('\n')}\n}`);

test('a wire to an ε is a redex only under the ε rules', () => {
  const all = net('eps(e)', 'eps(e)', 'gamma(_; x, x)', 'gamma(s; y, y)', 'delta(s, _; a, a; b, b)');
  const rules = (epsilon) => findRedexes(all, epsilon).map(({ rule }) => rule);
  expect(rules(false)).toEqual(['split']);
  expect(rules(true).sort()).toEqual(['eps-eps', 'erase', 'gamma-eps', 'split']);
  expect(findRedexes(all, false)[0].ports.map((port) => all.kind(all.cellOf(port)))).toEqual([
    'delta',
    'gamma',
  ]);
});

test('two principal ports of one cell are no redex', () => {
  expect(findRedexes(parseNet(caseText('self-facing')), true)).toEqual([]);
});

test('a circle is vicious when a principal port of a δ leads into it', () => {
  const circle = ['One: gamma(u; v, _)', 'Two: gamma(v; lead, u)', 'gamma(lead; _, feed)'];
  const fed = net(...circle, 'A: delta(_, feed; _, _; _, _)');
  const feeds = findViciousCircles(fed);
  expect(feeds.map((port) => [fed.label(fed.cellOf(port)), fed.indexOf(port)])).toEqual([['A', 1]]);
  expect(findViciousCircles(net(...circle, 'delta(_; feed; _)'))).toEqual([]);
  expect(findViciousCircles(net(...circle, 'eps(feed)'))).toEqual([]);
});
