import { expect, test } from 'vitest';
import { Memory, OutOfMemory } from '../../../src/analysis/markings/memory.js';

test('searches that share a budget leave each other the rest, and all of it when they give up', () => {
  const one = new Memory(400);
  const other = one.share();
  one.allocate(60);
  other.allocate(30);
  expect(() => other.allocate(20)).toThrow(OutOfMemory);
  one.releaseAll();
  expect([other.hasRoomFor(70), other.hasRoomFor(71)]).toEqual([true, false]);
});
