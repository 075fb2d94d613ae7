import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { explore } from '../../../src/analysis/explore/explore.js';
import { isDead } from '../../../src/base/search/transition-system.js';
import { marriageSystem } from '../../../src/core/machine/marriage-machine.js';
import { compileProcess } from '../../../src/frontend/translate/process/compile.js';
import { verifyDeadlock } from '../../../src/analysis/verify/deadlock.js';
import { follow } from '../../support/models.js';

const example = (file) => compileProcess(readFileSync(`examples/${file}`, 'utf8'), { unfold: 2 });

test.for(readdirSync('examples').filter((file) => file.endsWith('.pi')))(
  '%s gets the verdict of a full search',
  (file) => {
    const model = example(file);
    const { mayDeadlock, witness } = verifyDeadlock(model);
    expect(mayDeadlock).toBe(explore(model).mayDeadlock);
    if (!witness) return;
    const system = marriageSystem(model.net, model.settings);
    expect(isDead(system.expand(follow(system, witness)))).toBe(true);
    expect(model.narrator.ending(witness).clean).toBe(false);
  },
);

test('a search that gives up does not say no', () => {
  expect(verifyDeadlock(example('philosophers-ordered.pi'), { maxStates: 3 })).toEqual({
    mayDeadlock: 'unknown',
    complete: false,
  });
});

test.for(['transitions', 'states'])('an interrupt while it counts %s is told from giving up', (unit) => {
  const monitor = (progress) => progress.unit !== unit;
  expect(verifyDeadlock(example('philosophers-ordered.pi'), { monitor })).toEqual({
    mayDeadlock: 'unknown',
    complete: false,
    stopped: 'interrupted',
  });
});
