// Models of the Model Checking Contest, which are not ours to ship. CONTEST_MODELS names a folder with a subfolder for
// each: `model.pnml`, and perhaps examinations with `answers.txt`. Its `expected.jsonl` has the published counts.
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const ROOT = resolve(process.env.CONTEST_MODELS ?? '../shared/contest');

export const NO_MODELS = 'CONTEST_MODELS names no folder';

export interface ContestModel {
  readonly name: string;
  readonly folder: string;
  readonly file: string;
  /** In decimal. */
  readonly states: string;
  readonly edges: string;
  readonly deadlock: boolean;
}

export function contestModels(): ContestModel[] {
  if (!existsSync(ROOT)) return [];
  return readFileSync(join(ROOT, 'expected.jsonl'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
    .map((row) => ({ ...row, folder: join(ROOT, row.name), file: join(ROOT, row.name, 'model.pnml') }))
    .sort((one, other) => one.name.localeCompare(other.name));
}
