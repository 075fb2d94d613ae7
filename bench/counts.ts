// Exact counts of large state spaces, beside pnmc. micc also counts the edges and the dead markings, and pnmc does not.
import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import { contestModels, NO_MODELS, type ContestModel } from './contest.js';
import { example, timeMicc, timeWithin, type Cost } from './harness.js';
import { atLeast, atMost, count, geometricMean, megabytes, seconds, skipped, type Row } from './table.js';

const MOST_SECONDS = 20;
const MOST_BYTES = 2e9;
/** On a net that takes pnmc less than this, the ratio is mostly that of the start-ups. */
const HARD_SECONDS = 2;
const PHILOSOPHERS = 1000;

export function* benchCounts(): Generator<Row> {
  const models = contestModels();
  if (models.length > 0) yield* contestRows(models);
  else yield skipped('counts: contest nets', NO_MODELS);
  yield philosophersRow();
}

function* contestRows(models: readonly ContestModel[]): Generator<Row> {
  const costs: Cost[] = [];
  const speedUps: number[] = [];
  for (const model of models) {
    const micc = timeMicc(['explore', model.file, '--json'], (stdout) => {
      const { states, edges, dead } = JSON.parse(stdout).exact;
      assert.deepEqual([states, edges, dead !== '0'], [model.states, model.edges, model.deadlock]);
    });
    costs.push(micc);
    const row = { name: `counts: ${model.name}`, micc: seconds(micc.seconds) };
    if (!process.env.PNMC) {
      yield row;
      continue;
    }
    const pnmc = timePnmc(resolve(process.env.PNMC), model);
    const taken = pnmc ?? MOST_SECONDS;
    if (taken > HARD_SECONDS) speedUps.push(taken / micc.seconds);
    const against = `${pnmc === undefined ? `over ${MOST_SECONDS} s` : seconds(pnmc)} (pnmc)`;
    yield { ...row, against, ratio: taken / micc.seconds };
  }
  const name = 'counts: speed, geometric mean';
  const hard = `${speedUps.length} nets that take pnmc over ${HARD_SECONDS} s, cut at ${MOST_SECONDS} s`;
  yield speedUps.length > 0
    ? { name, against: hard, ...atLeast(geometricMean(speedUps), 2) }
    : skipped(name, process.env.PNMC ? 'no net is hard for pnmc' : 'PNMC names no program');
  const slowest = Math.max(...costs.map((cost) => cost.seconds));
  const largest = Math.max(...costs.map((cost) => cost.peakBytes));
  yield {
    name: `counts: slowest of ${models.length}`,
    micc: seconds(slowest),
    against: `${MOST_SECONDS} s`,
    ...atMost(slowest / MOST_SECONDS, 1),
  };
  yield {
    name: `counts: most memory of ${models.length}`,
    micc: megabytes(largest),
    against: megabytes(MOST_BYTES),
    ...atMost(largest / MOST_BYTES, 1),
  };
}

function timePnmc(program: string, { file, states }: ContestModel): number | undefined {
  return timeWithin(MOST_SECONDS, program, ['--format=pnml', '--order-force', file], (stdout) =>
    assert.equal(/(\d+) state\(s\)/.exec(stdout)?.[1], states, stdout),
  )?.seconds;
}

function philosophersRow(): Row {
  const micc = timeMicc(['explore', example('dining.pi'), '-D', `n=${PHILOSOPHERS}`, '--json'], (stdout) => {
    const { states, dead } = JSON.parse(stdout).exact;
    assert.deepEqual([states, dead], [String(3n ** BigInt(PHILOSOPHERS) - 1n), '1']);
  });
  return {
    name: `counts: ${count(PHILOSOPHERS)} looping philosophers`,
    micc: `${seconds(micc.seconds)}, ${megabytes(micc.peakBytes)}`,
    against: `${MOST_SECONDS} s`,
    ...atMost(micc.seconds / MOST_SECONDS, 1),
  };
}
