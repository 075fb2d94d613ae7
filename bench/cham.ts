import { jsonWith, reports } from './checks.js';
import { resolve } from 'node:path';
import { example, isInstalled, runMicc, scratchPath, time, timeMicc } from './harness.js';
import { atLeast, atMost, count, seconds, skipped, type Row } from './table.js';

/** Between them they join, split and move tokens. */
const MACHINES = [
  { name: 'ring', n: 14 },
  { name: 'tree', n: 3 },
  { name: 'philosophers', n: 2 },
];

const COMPARE_SECONDS = 30;

export function* benchCham(): Generator<Row> {
  for (const n of [3, 5]) {
    const args = ['compare', example('philosophers.mic'), '-D', `n=${n}`, '--json'];
    const taken = timeMicc(args, jsonWith({ agree: true, exhaustive: true })).seconds;
    yield {
      name: `\`compare\`: ${n} philosophers, every row exhaustive`,
      micc: seconds(taken),
      against: seconds(COMPARE_SECONDS),
      ...atMost(taken / COMPARE_SECONDS, 1),
    };
  }
  yield* benchColoured();
  if (!isInstalled('maude')) return yield skipped('CHAM', 'maude is not installed');
  yield benchArithmetic();
  for (const { name, n } of MACHINES) {
    const source = [example(`${name}.mic`), '-D', `n=${n}`];
    const [cham, maude] = ['cham', 'maude'].map((format) => {
      runMicc(['compile', ...source, '--to', format, '-o', `machine.${format}`]);
      return scratchPath(`machine.${format}`);
    });
    // The token machine shares no stepping code with either, so it is the judge of both.
    const { states, edges } = JSON.parse(runMicc(['explore', ...source, '--semantics', 'tokens', '--json']));
    const micc = timeMicc(['explore', cham, '--json'], jsonWith({ states, edges, complete: true }));
    const search = ['-no-banner', '-no-advise', '-no-wrap', '-batch', maude];
    // One run of Maude takes long enough to be steady.
    const peer = time('maude', search, reports(/No more solutions\.\s+states: (\d+)/, states), 1);
    yield {
      name: `CHAM: ${name}, n = ${n}, ${count(states)} states`,
      micc: seconds(micc.seconds),
      against: `${seconds(peer.seconds)} (Maude)`,
      ...atLeast(peer.seconds / micc.seconds, 1),
    };
  }
}

function* benchColoured(): Generator<Row> {
  const args = [
    'compile',
    example('philosophers.mic'),
    '--encoding',
    'tokens',
    '--coloured',
    '-o',
    'tokens.pnml',
    '--json',
  ];
  const taken = timeMicc(args, jsonWith({ encoding: 'tokens' })).seconds;
  yield {
    name: 'Coloured `tokens` net: 3 philosophers',
    micc: seconds(taken),
    against: seconds(1),
    ...atMost(taken, 1),
  };

  const name = 'Coloured net: 11 dining philosophers, grounded and counted';
  if (!process.env.VERIFYPN) return yield skipped(name, 'VERIFYPN names no program');
  const source = [example('dining.pi'), '-D', 'n=11'];
  const { states } = JSON.parse(runMicc(['explore', ...source, '--json']));
  runMicc(['compile', ...source, '--coloured', '-o', 'dining.pnml']);
  const file = scratchPath('dining.pnml');
  const micc = timeMicc(['explore', file, '--json'], jsonWith({ states }));
  // With no query to keep, its coloured reductions would remove the whole net.
  const peer = time(
    resolve(process.env.VERIFYPN),
    ['-n', '-e', '-R', '0', file],
    reports(/STATES (\d+)/, states),
  );
  yield {
    name,
    micc: seconds(micc.seconds),
    against: `${seconds(peer.seconds)} (verifypn)`,
    ...atLeast(peer.seconds / micc.seconds, 1),
  };
}

function benchArithmetic(): Row {
  // Any set of the 11 composite numbers may be left.
  const [source, states] = [[example('sieve.cham'), '-D', 'top=20'], 2 ** 11];
  runMicc(['compile', ...source, '-o', 'sieve.maude']);
  const micc = timeMicc(['explore', ...source, '--json'], jsonWith({ states, complete: true }));
  const search = ['-no-banner', '-no-advise', '-no-wrap', '-batch', scratchPath('sieve.maude')];
  const peer = time('maude', search, reports(/No more solutions\.\s+states: (\d+)/, states), 1);
  return {
    name: `CHAM: the sieve up to 20, ${count(states)} states`,
    micc: seconds(micc.seconds),
    against: `${seconds(peer.seconds)} (Maude)`,
    ...atLeast(peer.seconds / micc.seconds, 1),
  };
}
