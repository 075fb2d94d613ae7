import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { readPnml } from '../src/backend/pnml/read.js';
import { jsonWith, reports } from './checks.js';
import { example, isInstalled, runMicc, scratchPath, time, timeMicc, type Cost } from './harness.js';
import { timeSpin } from './spin.js';
import { atLeast, atMost, count, geometricMean, seconds, skipped, type Row } from './table.js';

const CORPUS = resolve(process.env.PNML_CORPUS ?? '../shared/pnml', 'files');

/** The figures are the Model Checking Contest's. */
const CONTEST_NETS = [
  { name: 'Kanban-PT-00005', states: 2_546_432, edges: 24_460_016, placeType: 'byte' },
  { name: 'HouseConstruction-PT-00005', states: 1_187_984, edges: 7_191_110, placeType: 'byte' },
  { name: 'Dekker-PT-015', states: 278_528, edges: 16_834_575, placeType: 'bit' },
  { name: 'Philosophers-PT-000010', states: 59_049, edges: 459_270, placeType: 'bit' },
] as const;

type ContestNet = (typeof CONTEST_NETS)[number];

const GRID_STATES = 2_810_694;
/** Two timings of one search differ by a few per cent. */
const SAME_SPEED = 1.1;

export function* benchExplore(): Generator<Row> {
  if (existsSync(CORPUS)) yield* contestRows();
  else yield skipped('`explore`: contest nets', 'PNML_CORPUS names no folder');
  yield gridRow();
}

function* contestRows(): Generator<Row> {
  const speedUps: number[] = [];
  const costs: Cost[] = [];
  for (const net of CONTEST_NETS) {
    const file = join(CORPUS, `mcc-${net.name}.pnml`);
    const micc = timeExplore([file], { states: net.states, edges: net.edges });
    const peers = timePeers(file, net);
    const ratio = peers.size > 0 ? Math.min(...peers.values()) / micc.seconds : undefined;
    costs.push(micc);
    if (ratio) speedUps.push(ratio);
    const against = [...peers].map(([peer, taken]) => `${seconds(taken)} (${peer})`).join(', ');
    yield { name: `\`explore\`: ${net.name}`, micc: seconds(micc.seconds), against, ratio };
  }
  const name = '`explore`: speed, geometric mean';
  yield speedUps.length > 0
    ? { name, against: 'the fastest peer on each', ...atLeast(geometricMean(speedUps), 2) }
    : skipped(name, 'neither Spin nor VERIFYPN');
  yield memoryRow(costs[0], CONTEST_NETS[0]);
}

function timePeers(file: string, net: ContestNet): Map<string, number> {
  const peers = new Map<string, number>();
  if (isInstalled('spin') && isInstalled('cc')) {
    peers.set('Spin', timeSpin(readPnml([readFileSync(file)]), net).seconds);
  }
  if (process.env.VERIFYPN) {
    const check = reports(/STATE_SPACE STATES (\d+)/, net.states);
    peers.set('verifypn', time(resolve(process.env.VERIFYPN), ['-e', file], check).seconds);
  }
  return peers;
}

function memoryRow({ peakBytes }: Cost, { states }: ContestNet): Row {
  const idle = timeExplore([compiled('ring', 3)], { states: 4 });
  const bytes = (peakBytes - idle.peakBytes) / states;
  return {
    name: '`explore`: Kanban, bytes a state',
    micc: bytes.toFixed(1),
    against: '40',
    ...atMost(bytes / 40, 1),
  };
}

function gridRow(): Row {
  const net = timeExplore([example('grid.mic'), '-D', 'n=5'], { states: GRID_STATES });
  const pnml = timeExplore([compiled('grid', 5)], { states: GRID_STATES });
  return {
    name: `\`explore\`: grid, ${count(GRID_STATES)} states`,
    micc: seconds(net.seconds),
    against: `${seconds(pnml.seconds)} (its PNML)`,
    ...atMost(net.seconds / pnml.seconds, SAME_SPEED),
  };
}

/** The peers here list the states, so micc is held to the engine that does too. */
function timeExplore(source: readonly string[], figures: Record<string, number>): Cost {
  return timeMicc(
    ['explore', ...source, '--engine', 'explicit', '--json'],
    jsonWith({ ...figures, complete: true }),
  );
}

function compiled(name: string, n: number): string {
  const file = scratchPath(`${name}.pnml`);
  runMicc(['compile', example(`${name}.mic`), '-D', `n=${n}`, '-o', file]);
  return file;
}
