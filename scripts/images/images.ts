import { readFileSync } from 'node:fs';
import { readModel } from '../../src/analysis/problem/readers.js';
import { drawModel } from '../../src/view/draw/draw-model.js';
import { overviewSvg } from './overview.js';
import { rulesSvg } from './rules.js';

async function drawing(file: string): Promise<string> {
  return drawModel(await readModel(readFileSync(file, 'utf8'), { file }), {}, {});
}

/** The drawings in docs/images/, and what makes each. */
export const IMAGES: Readonly<Record<string, () => string | Promise<string>>> = {
  'net.svg': () => drawing('examples/gate.mic'),
  'threads.svg': () => drawing('examples/peterson.pi'),
  'overview.svg': overviewSvg,
  'rules.svg': rulesSvg,
};
