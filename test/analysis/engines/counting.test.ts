import { describe, expect, test } from 'vitest';
import { explore } from '../../../src/index.js';
import { CASES, caseText, figures, marriageSettings } from '../../support/cases.js';
import { complete, grid, ring, tree } from '../../support/graphs.js';
import { modelOf } from '../../support/models.js';

test.for(CASES.filter((row) => row.file))('$title', (row) => {
  const { states, edges, dead, cut, vicious, mayTerminate, mayDiverge } = explore(
    modelOf(row.text, marriageSettings(row)),
  );
  expect(row.marriages).toMatchObject({ states, edges, dead, cut, vicious, mayTerminate, mayDiverge });
});

describe.for(['reduction', 'marriages'])('figures from combinatorics, in %s', (semantics) => {
  test.for([
    ['a ring of 15 has Lucas and Perrin numbers', ring(15), { states: 1364, dead: 68 }],
    ['the complete graph on 8 has the telephone number', complete(8), { states: 764, dead: 105 }],
    ['the 3 by 3 grid', grid(3), { states: 131 }],
    ['a tree of depth 3', tree(3), { states: 26, dead: 1 }],
  ])('%s', ([, net, expected]) => {
    expect(explore(modelOf(net), semantics)).toMatchObject({ ...expected, complete: true });
  });
});

test.for([
  [complete(10), { states: 9496, dead: 945 }],
  [grid(4), { states: 10_012 }],
  [tree(5), { states: 458_330, dead: 1 }],
])('larger figures from combinatorics, %#', ([net, expected]) => {
  expect(explore(modelOf(net))).toMatchObject(expected);
});

describe.for(['reduction', 'marriages', 'tokens'])('verdicts in %s', (semantics) => {
  test('a search that is cut short proves no "no"', () => {
    const found = explore(modelOf(ring(12)), semantics, { maxStates: 5 });
    expect(found).toMatchObject({ states: 5, complete: false, stopped: 'max-states', mayDiverge: 'unknown' });
  });

  test('a bound is not taken for divergence', () => {
    expect(explore(modelOf(caseText('endless'), { depth: 2 }), semantics).mayDiverge).toBe('unknown');
  });

  test('a vicious circle is', () => {
    expect(explore(modelOf(caseText('circle-broken')), semantics)).toMatchObject({
      mayTerminate: 'yes',
      mayDiverge: 'yes',
    });
  });
});

test('the witness is a shortest trace', () => {
  const found = explore(modelOf(ring(9)));
  expect(found.witnesses.dead).toHaveLength(3);
  expect(figures(found).dead).toBe(12);
});
