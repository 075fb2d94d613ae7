import { readFileSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { afterEach, expect, test, vi } from 'vitest';
import { ask, open, propertiesOf, readModel, serveAsSecondCore } from '../../../src/index.js';

afterEach(() => vi.restoreAllMocks());

/** Both ends are in this thread, and all that passes is copied as between two. */
function lines() {
  const [out, back, reports] = [[], [], []];
  let isOpen = true;
  const end = (outbox, inbox) => ({
    send: (message) => outbox.push(structuredClone(message)),
    receive: () => inbox.shift(),
    pause: () => setImmediate().then(() => isOpen),
    close: () => (isOpen = false),
  });
  const far = end(back, out);
  return {
    near: end(out, back),
    far: { ...far, send: (one) => (reports.push(one), far.send(one)) },
    reports,
  };
}

async function ring() {
  const text = readFileSync('examples/ring.mic', 'utf8');
  const model = await readModel(text, { file: 'ring.mic', parameters: { n: 40 } });
  const properties = await propertiesOf(model, ['AG EF dead', 'AF dead', 'EF (dead and count(V[0]) == 1)']);
  // The second core is called on only once the work has proved long.
  const [now, start] = [Date.now, Date.now()];
  let calls = 0;
  const hurry = () => vi.spyOn(Date, 'now').mockImplementation(() => now() + (calls++ < 2 ? 0 : 500) - start);
  return { problem: open(model), properties, hurry };
}

test('two cores give the answers of one', async () => {
  const { problem, properties, hurry } = await ring();
  const alone = await ask(problem, properties);
  const { near, far, reports } = lines();
  const serving = serveAsSecondCore(far);
  hurry();
  const found = await ask(problem, properties, { secondCore: () => near });
  await serving;
  expect(found.map(({ answer }) => answer)).toEqual(alone.map(({ answer }) => answer));
  expect(alone.map(({ answer }) => answer)).toEqual(['yes', 'yes', 'yes']);
  expect(reports.map(({ answer }) => answer?.technique)).toContain('symbolic');
});

test('a second core that has died is not waited for', async () => {
  const { problem, properties, hurry } = await ring();
  const { near } = lines();
  hurry();
  const secondCore = () => ({ ...near, pause: async () => false });
  const [found] = await ask(problem, [properties[0]], { secondCore });
  expect(found.answer).toBe('yes');
});
