import { expect, test } from 'vitest';
import { nearName } from '../../../src/base/util/suggest.js';

test.each([
  ['lfet', ['right', 'left'], 'left'],
  ['Fork', ['form', 'fork'], 'fork'],
  ['philosofer', ['philosophers', 'philosopher'], 'philosopher'],
  ['left', ['left', 'right'], undefined],
  ['a', ['b'], undefined],
  ['gate', ['gamma'], undefined],
])('%s among %j', (name, candidates, near) => expect(nearName(name, candidates)).toBe(near));
