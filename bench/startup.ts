import assert from 'node:assert/strict';
import { jsonWith } from './checks.js';
import { example, MAIN, runMicc, scratchPath, time, type Check } from './harness.js';
import { atMost, seconds, type Row } from './table.js';

const RUNS = 15;

export function benchStartup(): Row[] {
  const ring = [example('ring.mic'), '-D', 'n=5'];
  const pnml = scratchPath('small.pnml');
  runMicc(['compile', ...ring, '-o', pnml]);
  const commands: [string, string[], Check][] = [
    ['`check` of a net', ['check', ...ring], (stdout) => assert.match(stdout, /5 redexes/)],
    ['`explore` of a PNML file', ['explore', pnml, '--json'], jsonWith({ states: 11 })],
    [
      '`verify` of a formula',
      ['verify', example('crossed.pi'), '--property', 'EF deadlock'],
      (stdout) => assert.match(stdout, /EF deadlock: yes/),
    ],
  ];
  const node = time(process.execPath, ['-e', '0'], (stdout) => assert.equal(stdout, ''), RUNS);
  return commands.map(([name, args, check]) => {
    // Not `timeMicc`, whose probe of memory would be a tenth of the time.
    const micc = time(process.execPath, [MAIN, ...args], check, RUNS);
    return {
      name: `start-up: ${name}`,
      micc: seconds(micc.seconds),
      against: `${seconds(node.seconds)} (\`node -e 0\`)`,
      ...atMost(micc.seconds / node.seconds, 2),
    };
  });
}
