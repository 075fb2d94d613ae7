// Processes that loop: from source to verdict beside Spin, growth with the size of the table, and equivalence.
import { readFileSync } from 'node:fs';
import { jsonWith, reports } from './checks.js';
import { timeGrowth } from './growth.js';
import { example, isInstalled, run, scratchFile, scratchPath, time, timeMicc, type Cost } from './harness.js';
import { atMost, count, seconds, skipped, type Row } from './table.js';

type Constants = Readonly<Record<string, number>>;

/** A process of examples/, which bench/promela/ has under the same name. */
interface Protocol {
  readonly title: string;
  readonly file: string;
  readonly constants?: Constants;
  readonly deadlocks?: boolean;
}

const PROTOCOLS: readonly Protocol[] = [
  { title: "Peterson's lock", file: 'peterson' },
  { title: 'alternating bit', file: 'alternating-bit' },
  { title: 'mobile phones', file: 'phones', constants: { masts: 3 } },
  { title: 'scheduler, n = 12', file: 'scheduler', constants: { n: 12 } },
  { title: 'dining, n = 5', file: 'dining', constants: { n: 5, careful: 0 }, deadlocks: true },
  { title: 'dining, n = 14', file: 'dining', constants: { n: 14, careful: 0 }, deadlocks: true },
  { title: 'careful dining, n = 12', file: 'dining', constants: { n: 12, careful: 1 } },
];

const MOST_GROWTH = 12;

export function* benchProtocols(): Generator<Row> {
  for (const protocol of PROTOCOLS) yield* besideSpin(protocol);
  yield tableGrowth('`compile`: 1,000 dining', compileTable);
  yield tableGrowth('`verify`: 1,000 dining', (n) => verifyTable(n, false));
  yield tableGrowth('`verify`: 1,000 careful dining', (n) => verifyTable(n, true));
  yield schedulerEquivalence(12);
}

function* besideSpin({ title, file, constants = {}, deadlocks = false }: Protocol): Generator<Row> {
  const name = `\`verify\`: ${title}`;
  if (!isInstalled('spin') || !isInstalled('cc')) return yield skipped(name, 'needs spin and cc');
  const ours = timeVerify(file, constants, deadlocks).seconds;
  const { whole, withoutCompiling } = timePromela(file, constants, deadlocks);
  for (const [theirs, peer] of [
    [whole, 'Spin'],
    [withoutCompiling, 'Spin, less compiling'],
  ] as const) {
    yield { name, micc: seconds(ours), against: `${seconds(theirs)} (${peer})`, ratio: theirs / ours };
  }
}

function defines(constants: Constants): string[] {
  return Object.entries(constants).map(([name, value]) => `-D${name}=${value}`);
}

function timeVerify(file: string, constants: Constants, deadlocks: boolean): Cost {
  const args = ['verify', example(`${file}.pi`), ...defines(constants), '--json'];
  return timeMicc(args, jsonWith({ mayDeadlock: deadlocks ? 'yes' : 'no' }));
}

/** Spin with its partial-order reduction, at whichever level of optimisation suits it better in each case. */
function timePromela(
  file: string,
  constants: Constants,
  deadlocks: boolean,
): { whole: number; withoutCompiling: number } {
  const text = readFileSync(new URL(`promela/${file}.pml`, import.meta.url), 'utf8');
  const generate = [...defines(constants), '-a', scratchFile('protocol.pml', text)];
  const generating = time('spin', generate, () => undefined).seconds;
  const builds = ['-O0', '-O2'].map((level) => ({
    compiling: time('cc', [level, '-w', '-DSAFETY', '-o', 'pan', 'pan.c'], () => undefined).seconds,
    searching: timePan(deadlocks),
  }));
  return {
    whole: generating + Math.min(...builds.map(({ compiling, searching }) => compiling + searching)),
    withoutCompiling: generating + Math.min(...builds.map(({ searching }) => searching)),
  };
}

/** Spin clears its stack and its table when it starts, so a first run finds how large they need be. */
function timePan(deadlocks: boolean): number {
  const report = run(scratchPath('pan'), ['-n', '-m10000000']);
  const [depth, states] = [/depth reached (\d+)/, /(\d+) states, stored/].map((pattern) =>
    Number(pattern.exec(report)?.[1]),
  );
  const sizes = [`-m${depth + 100}`, `-w${Math.ceil(Math.log2(states)) + 1}`];
  return time(scratchPath('pan'), ['-n', ...sizes], (stdout) => {
    reports(/errors: (\d+)/, deadlocks ? 1 : 0)(stdout);
    reports(/(\d+) states, stored/, states)(stdout);
  }).seconds;
}

function tableGrowth(name: string, cost: (n: number) => Cost): Row {
  const [idle, small, large] = [2, 100, 1000].map(cost);
  return timeGrowth(name, { idle, small, large }, MOST_GROWTH);
}

function compileTable(n: number): Cost {
  const args = ['compile', example('dining.pi'), `-Dn=${n}`, '-o', scratchPath('dining.pnml'), '--json'];
  return timeMicc(args, jsonWith({ places: 6 * n, transitions: 4 * n }));
}

function verifyTable(n: number, careful: boolean): Cost {
  return timeVerify('dining', { n, careful: Number(careful) }, !careful);
}

function schedulerEquivalence(n: number): Row {
  const args = ['equiv', example('scheduler.pi'), example('scheduler-spec.pi'), `-Dn=${n}`, '--json'];
  const cost = timeMicc(args, jsonWith({ bisimilar: true }), 1).seconds;
  const name = `\`equiv\`: scheduler of ${count(n)} and its specification`;
  return { name, micc: seconds(cost), against: 'a minute', ...atMost(cost / 60, 1) };
}
