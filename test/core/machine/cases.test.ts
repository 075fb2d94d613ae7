import { describe, expect, test } from 'vitest';
import { verdictsOf, NO_CYCLE } from '../../../src/base/search/exploration.js';
import { search } from '../../../src/base/search/search.js';
import { marriageSystem } from '../../../src/core/machine/marriage-machine.js';
import { tokenSystem } from '../../../src/core/machine/token-machine.js';
import { parseNet } from '../../../src/frontend/mic/parse-net.js';
import { CASES, figures, marriageSettings, tokenSettings } from '../../support/cases.js';

describe('marriages', () => {
  test.for(CASES)('$title', (row) => {
    const labels = new Set();
    const system = marriageSystem(parseNet(row.text), marriageSettings(row));
    const found = search(system, {}, { edge: (_, label) => labels.add(label) });
    expect(figures(found)).toEqual(figures(row.marriages));
    expect(row.marriages).toMatchObject(verdictsOf(found, NO_CYCLE));
    if (row.labels) expect([...labels].sort()).toEqual(row.labels);
  });
});

describe('tokens', () => {
  test.for(CASES.filter((row) => row.tokens))('$title', (row) => {
    expect(figures(search(tokenSystem(parseNet(row.text), tokenSettings(row))))).toEqual(figures(row.tokens));
  });
});
