import { existsSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import type { TestContext } from 'vitest';

function skipOrFail(context: TestContext, missing: string): never {
  if (process.env.MICC_REQUIRE_TOOLS) throw new Error(`${missing}, and this run requires it.`);
  return context.skip(`skipped: ${missing}`);
}

/** The path of an outside program. Without it the test is skipped, or fails where all tools are required. */
export function needTool(context: TestContext, name: string) {
  const paths = (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name));
  return paths.find(existsSync) ?? skipOrFail(context, `${name} is not installed`);
}

/** No distribution packages verifypn, so no run requires it. */
export function needVerifypn(context: TestContext) {
  const path = process.env.VERIFYPN;
  return path ? resolve(path) : context.skip('skipped: VERIFYPN names no program');
}

/** The folder with the ISO grammar (`grammar/`) and other tools' files (`files/`), which are not ours to ship. */
export function needPnmlCorpus(context: TestContext) {
  const folder = resolve(process.env.PNML_CORPUS ?? '../shared/pnml');
  return existsSync(folder) ? folder : skipOrFail(context, 'PNML_CORPUS names no folder');
}

/** The folder with some models of the Model Checking Contest and their answers, which are not ours to ship either. */
export function needContestModels(context: TestContext) {
  const folder = resolve(process.env.CONTEST_MODELS ?? '../shared/contest');
  return existsSync(folder) ? folder : skipOrFail(context, 'CONTEST_MODELS names no folder');
}

/** The folder with the examples of CAAL, which are not ours to ship. */
export function needCcsSamples(context: TestContext) {
  const folder = resolve(process.env.CCS_SAMPLES ?? '../shared/ccs');
  return existsSync(folder) ? folder : skipOrFail(context, 'CCS_SAMPLES names no folder');
}

/** The folder with some coloured models of the contest and their figures, which are not ours to ship. */
export function needColouredModels(context: TestContext) {
  const folder = resolve(process.env.COLOURED_MODELS ?? '../shared/coloured');
  return existsSync(folder) ? folder : skipOrFail(context, 'COLOURED_MODELS names no folder');
}
