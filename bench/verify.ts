import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { DEFAULT_SETTINGS } from '../src/core/net/settings.js';
import { findRedexes } from '../src/core/reduction/redexes.js';
import { netAfter } from '../src/core/reduction/reduct.js';
import { parseNet } from '../src/frontend/mic/parse-net.js';
import { jsonWith } from './checks.js';
import { timeGrowth } from './growth.js';
import { example, scratchFile, timeMicc, type Cost } from './harness.js';
import { count, type Row } from './table.js';

const REDEXES = 'net main<n = 1>() { for i in 0..n { delta(wire[i]; _; _) delta(wire[i]; _; _) } }\n';

/** Near linear: n log n grows about 13-fold over these steps, and n² 100-fold. */
const MOST_GROWTH = 15;

export function* benchVerify(): Generator<Row> {
  const families = [
    { file: scratchFile('redexes.mic', REDEXES), n: 10_000, unit: 'independent redexes' },
    { file: example('ring.mic'), n: 10_000, unit: 'in a ring' },
    { file: example('philosophers.mic'), n: 1000, unit: 'philosophers' },
  ];
  for (const { file, n, unit } of families) {
    const [idle, small, large] = [5, n, 10 * n].map((size) => timeVerify(file, size));
    yield timeGrowth(`\`verify\`: ${count(10 * n)} ${unit}`, { idle, small, large }, MOST_GROWTH);
  }
}

/** Graph reduction, which `verify` does not use for these nets, replays the witness. */
function timeVerify(file: string, n: number): Cost {
  const net = parseNet(readFileSync(file, 'utf8'), { parameters: { n } });
  return timeMicc(['verify', file, '-D', `n=${n}`, '--json'], (stdout) => {
    jsonWith({ mayTerminate: 'yes', mayDiverge: 'no' })(stdout);
    const end = netAfter(net, DEFAULT_SETTINGS, JSON.parse(stdout).witnesses.terminate);
    assert.equal(findRedexes(end, false).length, 0, 'The witness does not end in a normal form.');
  });
}
