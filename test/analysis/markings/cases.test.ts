import { expect, it } from 'vitest';
import { DEFAULT_SETTINGS } from '../../../src/core/net/settings.js';
import { compilePetri } from '../../../src/analysis/problem/petri.js';
import { exploreMarkings } from '../../../src/analysis/markings/explore.js';
import { parseNet } from '../../../src/frontend/mic/parse-net.js';
import { CASES, figures, marriageSettings } from '../../support/cases.js';
import { complete, grid, ring, tree } from '../../support/graphs.js';
import { padded } from './nets.js';

const compiled = (net, settings = DEFAULT_SETTINGS) =>
  compilePetri({ source: 'test', net, settings }, 'marriages');

it('gives the figures of every case, as a small net and as a wide one', () => {
  for (const row of CASES) {
    const petri = compiled(parseNet(row.text), marriageSettings(row));
    for (const shaped of [petri, padded(petri)]) {
      expect(figures(exploreMarkings(shaped, { roles: true })), row.title).toEqual(figures(row.marriages));
    }
  }
});

it.each([
  ['a ring of 30', ring(30), { states: 1_860_498, dead: 4610 }],
  ['the complete graph on 10', complete(10), { states: 9496, dead: 945 }],
  ['the 5 by 5 grid', grid(5), { states: 2_810_694 }],
  ['a tree of depth 5', tree(5), { states: 458_330, dead: 1 }],
])('counts the states of %s', (_, net, expected) => {
  expect(exploreMarkings(compiled(net), { roles: true })).toMatchObject({ ...expected, complete: true });
});

it('visits a marking that has more successors than one harvest', () => {
  // The empty matching, and one for each edge.
  const result = exploreMarkings(compiled(ring(5000)), { maxStates: 5001 });
  expect(result).toMatchObject({ states: 5001, stopped: 'max-states' });
  expect(result.edges).toBeGreaterThanOrEqual(5000);
});
