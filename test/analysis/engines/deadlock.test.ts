import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { explore, verify } from '../../../src/index.js';
import { isDead } from '../../../src/base/search/transition-system.js';
import { marriageSystem } from '../../../src/core/machine/marriage-machine.js';
import { compileProcess } from '../../../src/frontend/translate/process/compile.js';
import { follow } from '../../support/models.js';
import { hasNet } from '../../support/random-processes.js';

const example = (file) => compileProcess(readFileSync(`examples/${file}`, 'utf8'), { unfold: 2 });

test.for(readdirSync('examples').filter((file) => file.endsWith('.pi') && hasNet(`examples/${file}`)))(
  '%s gets the verdict of a full search',
  (file) => {
    const model = example(file);
    const { mayDeadlock, witnesses } = verify(model);
    const witness = witnesses.deadlock;
    expect(mayDeadlock).toBe(explore(model).mayDeadlock);
    if (!witness) return;
    const system = marriageSystem(model.net, model.settings);
    expect(isDead(system.expand(follow(system, witness)))).toBe(true);
    expect(model.narrator.ending(witness).clean).toBe(false);
  },
);

test('a search that gives up does not say no', () => {
  expect(verify(example('philosophers-ordered.pi'), { maxStates: 3 })).toMatchObject({
    mayDeadlock: 'unknown',
    stopped: 'max-states',
  });
});

test.for(['transitions', 'states'])('an interrupt while it counts %s is told from giving up', (unit) => {
  const monitor = (progress) => progress.unit !== unit;
  expect(verify(example('philosophers-ordered.pi'), { monitor })).toMatchObject({
    mayDeadlock: 'unknown',
    stopped: 'interrupted',
  });
});
