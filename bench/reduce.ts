import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import { isomorphic } from '../src/core/net/isomorphism.js';
import { parseNet } from '../src/frontend/mic/parse-net.js';
import { printNet } from '../src/frontend/mic/print-net.js';
import { reports } from './checks.js';
import { copyNet, copyNetForInpla, copyNetSteps } from './copy-net.js';
import { scratchFile, time, timeMicc } from './harness.js';
import { atLeast, count, type Row } from './table.js';

const DEPTH = 11;
const ROUNDS = 6000;
const STEPS = copyNetSteps(DEPTH, ROUNDS);

/** The interactions a second to beat when there is no Inpla to compare with. */
const BASELINE = 12_000_000;

/** One long run, whole process against whole process. */
export async function benchReduce(): Promise<Row[]> {
  const file = scratchFile('copies.mic', printNet(copyNet(DEPTH, ROUNDS)));
  const { seconds } = timeMicc(
    ['reduce', file, '--epsilon', '--max-steps', String(STEPS), '--json'],
    (stdout) => {
      const { net, normal, steps } = JSON.parse(stdout);
      assert.deepEqual({ normal, steps }, { normal: true, steps: STEPS });
      assert.ok(
        isomorphic(parseNet(net), copyNet(DEPTH, 0)),
        'The normal form is not the tree that went in.',
      );
    },
  );
  const speed = STEPS / seconds;
  const row = { name: `\`reduce\`: ${count(STEPS)} interactions`, micc: perSecond(speed) };
  if (!process.env.INPLA) {
    return [{ ...row, against: `${perSecond(BASELINE)} (baseline)`, ...atLeast(speed / BASELINE, 1) }];
  }
  const program = scratchFile('copies.in', copyNetForInpla(DEPTH, ROUNDS));
  const inpla = time(resolve(process.env.INPLA), ['-f', program], reports(/(\d+) interactions.*\s*$/, STEPS));
  return [
    {
      ...row,
      against: `${perSecond(STEPS / inpla.seconds)} (Inpla)`,
      ...atLeast(inpla.seconds / seconds, 1 / 3),
    },
  ];
}

export function perSecond(speed: number): string {
  return `${(speed / 1e6).toFixed(1)} M/s`;
}
