import assert from 'node:assert/strict';
import { closeSync, openSync, readSync, rmSync } from 'node:fs';
import { jsonWith } from './checks.js';
import { memoryGrowth, timeGrowth } from './growth.js';
import { example, runMicc, scratchFile, scratchPath, timeMicc, type Cost } from './harness.js';
import { atMost, count, megabytes, seconds, type Row } from './table.js';

/** Nets of one shape, with a parameter `n`. */
interface Family {
  readonly name: string;
  readonly file: string;
  /** The number of cells, divided by `n`. */
  readonly cells: number;
  readonly transitions: (n: number) => number;
}

/** Unlike the example's tree, this one comes in every size. */
const TREE = `
net tree<leaves>(root) {
  if leaves == 1 { root = _ } else { gamma(root; tree<leaves / 2>(), tree<leaves - leaves / 2>()) }
}
net main<n = 1>(a, b) { delta(tree<n>(); a; b) }
`;

const RING: Family = { name: 'ring', file: example('ring.mic'), cells: 5, transitions: (n) => n };
const MOST_GROWTH = 12;
const MILLION_CELL_BYTES = 2e9;

export function* benchCompile(): Generator<Row> {
  const families: Family[] = [
    RING,
    { name: 'tree', file: scratchFile('tree.mic', TREE), cells: 2, transitions: (n) => n - 1 },
    { name: 'philosophers', file: example('philosophers.mic'), cells: 13, transitions: (n) => 8 * n },
  ];
  for (const family of families) {
    for (const form of ['parametric', 'flat'] as const) {
      const [idle, small, large] = [100, 10_000, 100_000].map((cells) => timeCompile(family, cells, form));
      const name = `\`compile\`: ${form} ${family.name}`;
      yield timeGrowth(`${name}, time`, { idle, small, large }, MOST_GROWTH);
      yield memoryGrowth(`${name}, memory`, { idle, small, large }, MOST_GROWTH);
    }
  }
  // A ring's δs come with four plugs each, so its cells can be counted in two ways.
  yield hugeRingRow(1e6, 'cells', 1e6);
  yield hugeRingRow(1e6, 'δs', 1e6 * RING.cells);
}

function hugeRingRow(size: number, unit: string, cells: number): Row {
  const { seconds: taken, peakBytes } = timeCompile(RING, cells, 'parametric', 1);
  return {
    name: `\`compile\`: ring of ${count(size)} ${unit}`,
    micc: `${megabytes(peakBytes)}, ${seconds(taken)}`,
    against: megabytes(MILLION_CELL_BYTES),
    ...atMost(peakBytes / MILLION_CELL_BYTES, 1),
  };
}

function timeCompile(family: Family, cells: number, form: 'parametric' | 'flat', runs?: number): Cost {
  const n = Math.round(cells / family.cells);
  const parametric = [family.file, '-D', `n=${n}`];
  const source = form === 'flat' ? [flattened(parametric)] : parametric;
  const output = scratchPath('compiled.pnml');
  const transitions = family.transitions(n);
  const check = (stdout: string): void => {
    jsonWith({ transitions })(stdout);
    assert.equal(occurrences(output, '<transition '), transitions);
    rmSync(output);
  };
  return timeMicc(['compile', ...source, '--depth', '20', '-o', output, '--json'], check, runs);
}

function flattened(source: readonly string[]): string {
  const file = scratchPath('flat.mic');
  runMicc(['compile', ...source, '--to', 'mic', '-o', file]);
  return file;
}

/** Reads in pieces, since the file may be longer than any string. */
function occurrences(file: string, text: string): number {
  const piece = Buffer.alloc(1 << 24);
  const descriptor = openSync(file, 'r');
  let found = 0;
  for (let position = 0, size = piece.length; size === piece.length; position += size - text.length + 1) {
    size = readSync(descriptor, piece, 0, piece.length, position);
    const filled = piece.subarray(0, size);
    for (let at = filled.indexOf(text); at >= 0; at = filled.indexOf(text, at + 1)) found++;
  }
  closeSync(descriptor);
  return found;
}
