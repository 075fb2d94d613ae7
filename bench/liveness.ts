// Protocols with variables, queues and liveness: from source to verdict, beside Spin with weak fairness.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { reports } from './checks.js';
import { example, isInstalled, scratchFile, scratchPath, time, timeMicc } from './harness.js';
import { seconds, skipped, type Row } from './table.js';

/** A process of examples/, which bench/promela/ has under the same name. All its properties hold. */
const PROTOCOLS: readonly [title: string, file: string, constants: Readonly<Record<string, number>>][] = [
  ['filter lock, n = 3', 'filter', { n: 3 }],
  ['two-phase commit, n = 5', 'commit', { n: 5 }],
  ['go-back-N, window 2', 'go-back-n', { window: 2, m: 3, room: 2 }],
  ['ring election, n = 6', 'ring-election', { n: 6 }],
  ['Paxos, 2 proposers', 'paxos', { proposers: 2, acceptors: 3 }],
  ['Treiber stack', 'treiber', {}],
];

export function* benchLiveness(): Generator<Row> {
  for (const [title, file, constants] of PROTOCOLS) {
    const name = `liveness: ${title}`;
    if (!isInstalled('spin') || !isInstalled('cc')) {
      yield skipped(name, 'needs spin and cc');
      continue;
    }
    const defines = Object.entries(constants).map(([constant, value]) => `-D${constant}=${value}`);
    const ours = timeMicc(['verify', example(`${file}.pi`), ...defines, '--json'], (stdout) => {
      const { properties } = JSON.parse(stdout) as { properties: { answer: string }[] };
      assert.deepEqual(
        properties.map(({ answer }) => answer),
        ['yes', 'yes'],
      );
    }).seconds;
    const theirs = timeClaims(file, defines);
    yield { name, micc: seconds(ours), against: `${seconds(theirs)} (Spin -a -f)`, ratio: theirs / ours };
  }
}

/** One compilation, at whichever level of optimisation suits it better, and a search for each claim. */
function timeClaims(file: string, defines: readonly string[]): number {
  const text = readFileSync(new URL(`promela/${file}.pml`, import.meta.url), 'utf8');
  const generating = time(
    'spin',
    [...defines, '-a', scratchFile('protocol.pml', text)],
    () => undefined,
  ).seconds;
  const search = (claim: string): number =>
    time(scratchPath('pan'), ['-a', '-f', '-n', '-m200000', '-w20', '-N', claim], (stdout) => {
      reports(/errors: (\d+)/, 0)(stdout);
      assert.doesNotMatch(stdout, /too small/);
    }).seconds;
  const builds = ['-O0', '-O2'].map((level) => {
    const compiling = time('cc', [level, '-w', '-DNFAIR=3', '-o', 'pan', 'pan.c'], () => undefined).seconds;
    return [...text.matchAll(/^ltl (\w+)/gm)].reduce((total, [, claim]) => total + search(claim), compiling);
  });
  return generating + Math.min(...builds);
}
