import { expect, test } from 'vitest';
import { settingsOf } from '../../../src/core/net/settings.js';
import { parseInput, sendTokens } from '../../../src/core/open/guests.js';
import { parseNet } from '../../../src/frontend/mic/parse-net.js';
import { caseText } from '../../support/cases.js';

const send = (name: string, input: string, settings = {}, options = {}) =>
  sendTokens(parseNet(caseText(name)), settingsOf(settings), [parseInput(input)], options);

test.each([
  ['two-gammas', 'p1:q,p', 'out'],
  ['two-gammas', 'p2', 'faces-eps'],
  ['circle-unfed', 'a:pq,', 'endless'],
  ['self-facing', 'a1', 'unmarried'],
  ['split', 'x:,3', 'unmarried'],
  ['erase-then-join', 'a2', 'faces-eps'],
  ['copies-meet', 'a:,', 'faces-gamma'],
])('in %s, the token %s ends as %s', (name, input, end) => {
  expect(send(name, input).guests[0].end).toBe(end);
});

test('the seed decides which sender of amb is heard', () => {
  const net = parseNet(caseText('amb'));
  const exits = [0, 1, 2, 3, 4, 5].map(
    (seed) => net.freeNames[net.mate(send('amb', 'out', {}, { seed }).guests[0].at.port)],
  );
  expect(new Set(exits)).toEqual(new Set(['left', 'right']));
});

test('bounds are reported as bounds', () => {
  expect(send('two-gammas', 'p1', { stack: 0 }).guests[0].end).toBe('max-stack');
  expect(send('two-gammas', 'p1', {}, { maxSteps: 1 })).toMatchObject({
    stopped: true,
    events: { length: 1 },
  });
  expect(send('split', 'a1:p', { depth: 0 })).toMatchObject({ cut: true, guests: [{ end: 'unmarried' }] });
});
