import assert from 'node:assert/strict';
import { example, time, timeMicc } from './harness.js';
import { atMost, seconds, type Row } from './table.js';

const RUNS = 15;

export function benchStartup(): Row[] {
  const node = time(process.execPath, ['-e', '0'], (stdout) => assert.equal(stdout, ''), RUNS);
  const micc = timeMicc(
    ['check', example('ring.mic'), '-D', 'n=5'],
    (stdout) => assert.match(stdout, /5 redexes/),
    RUNS,
  );
  const allowed = 2 * node.seconds + 0.1;
  return [
    {
      name: '`check`: start-up',
      micc: seconds(micc.seconds),
      against: `2 × ${seconds(node.seconds)} (\`node -e 0\`) + 0.1 s`,
      ...atMost(micc.seconds / allowed, 1),
    },
  ];
}
