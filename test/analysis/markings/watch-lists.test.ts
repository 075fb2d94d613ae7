import { expect, it } from 'vitest';
import { Layout } from '../../../src/analysis/markings/layout.js';
import { rulesOf } from '../../../src/analysis/markings/rules.js';
import { WatchLists } from '../../../src/analysis/markings/watch-lists.js';
import { petriOf } from './nets.js';

it.each([
  { day: 1, night: 1, quiet: 1 },
  { day: 1, quiet: 1, night: 1 },
  { quiet: 1, day: 1, night: 1 },
])('stops waking a rule for two busy places when a quiet one also disables it: %j', (inputs) => {
  const rules = rulesOf(petriOf({}, { rare: [inputs, {}] }), false);
  const layout = Layout.of(rules);
  const watches = new WatchLists(rules, layout);
  const bitOf = (name: string) => 1 << layout.offsets[rules.places.findIndex((place) => place.name === name)];
  const wokenBy = (bits: number) => {
    watches.wake(0, bits);
    const woken = watches.count;
    watches.settle(Int32Array.of(bits), 0);
    return woken;
  };
  const days = ['day', 'night', 'day', 'night', 'day', 'night'].map((name) => wokenBy(bitOf(name)));
  expect(days.slice(3)).toEqual([0, 0, 0]);
  wokenBy(bitOf('day') | bitOf('night') | bitOf('quiet'));
  expect(watches.count).toBe(1);
});
