import { describe, expect, test } from 'vitest';
import { search } from '../../../src/base/search/search.js';
import { compilePetri } from '../../../src/analysis/problem/petri.js';
import { petriSystem } from '../../../src/backend/petri/firing.js';
import { roleOf } from '../../../src/core/petri-net.js';
import { readPnml } from '../../../src/backend/pnml/read.js';
import { writePnml } from '../../../src/backend/pnml/write.js';
import { CASES, figures, marriageSettings, tokenSettings } from '../../support/cases.js';
import { modelOf } from '../../support/models.js';

// Through the file, where two arcs between one pair of nodes would add up.
const compile = (row, encoding, settings) =>
  readPnml(writePnml(compilePetri(modelOf(row.text, settings), encoding)));

describe('the marriages encoding', () => {
  test.for(CASES)('$title', (row) => {
    const petri = compile(row, 'marriages', marriageSettings(row));
    expect(figures(search(petriSystem(petri)))).toEqual(figures(row.marriages));
    const steps = petri.transitions.filter((transition) => roleOf(transition) === 'step');
    if (row.labels) expect([...new Set(steps.map(({ name }) => name))].sort()).toEqual(row.labels);
  });
});

describe('the tokens encoding', () => {
  test.for(CASES.filter((row) => row.tokens))('$title', (row) => {
    expect(figures(search(petriSystem(compile(row, 'tokens', tokenSettings(row)))))).toEqual(
      figures(row.tokens),
    );
  });
});
