// A seeded draw from the Model Checking Contest's models. CONTEST_ARCHIVE names a folder with `INPUTS/*.tgz` and
// `oracle.tar.gz`, as the gh-pages branch of yanntm/pnmcc-models-2025 has them.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { seededRandom } from '../src/base/search/random.js';
import { addTo } from '../src/base/util/maps.js';

export const NO_ARCHIVE = 'CONTEST_ARCHIVE names no folder';

/** The files of each examination, with the codes that the answers go by. */
const FILES = {
  reachability: { ReachabilityCardinality: 'RC', ReachabilityFireability: 'RF' },
  'upper bounds': { UpperBounds: 'UB' },
  CTL: { CTLCardinality: 'CTLC', CTLFireability: 'CTLF' },
  LTL: { LTLCardinality: 'LTLC', LTLFireability: 'LTLF' },
};

export const EXAMINATIONS = Object.keys(FILES);

/** One file of formulas about one net. */
export interface Paper {
  readonly model: string;
  readonly examination: string;
  readonly net: string;
  readonly questions: string;
  /** Their ids, in the file's order. */
  readonly formulas: readonly string[];
  /** What the contest's tools agreed on, by the formula's id. */
  readonly agreed: ReadonlyMap<string, string>;
}

/** One net from each of some families, and for each examination one of its files. They are unpacked into `folder`. */
export function drawPapers(seed: number, families: number, folder: string): Paper[] {
  const archive = process.env.CONTEST_ARCHIVE;
  if (!archive || !existsSync(archive)) return [];
  const random = seededRandom(seed);
  const byFamily = new Map<string, string[]>();
  for (const name of readdirSync(join(archive, 'INPUTS')).sort())
    if (name.includes('-PT-')) addTo(byFamily, name.split('-')[0], name.replace(/\.tgz$/, ''));
  const left = [...byFamily.values()];
  const models = Array.from({ length: families }, () => left.splice(random(left.length), 1)[0]).map(
    (all) => all[random(all.length)],
  );
  const unpack = (file: string): unknown => execFileSync('tar', ['xzf', join(archive, file), '-C', folder]);
  if (!existsSync(join(folder, 'oracle'))) unpack('oracle.tar.gz');
  return models.sort().flatMap((model) => {
    if (!existsSync(join(folder, model))) unpack(`INPUTS/${model}.tgz`);
    return Object.entries(FILES).map(([examination, files]): Paper => {
      const [file, code] = Object.entries(files)[random(Object.keys(files).length)];
      const questions = join(folder, model, `${file}.xml`);
      // The answers are numbered in the sorted order of the ids, which is not the file's.
      const formulas = Array.from(
        readFileSync(questions, 'utf8').matchAll(/<id>(.*)<\/id>/g),
        ([, id]) => id,
      );
      const ids = formulas.toSorted();
      const answers = answersIn(readFileSync(join(folder, 'oracle', `${model}-${code}.out`), 'utf8'));
      const agreed = new Map(Array.from(answers, ([id, answer]) => [ids[Number(id.slice(-2))], answer]));
      return {
        model,
        examination,
        net: join(folder, model, 'model.pnml'),
        questions,
        formulas,
        agreed,
      };
    });
  });
}

export function answersIn(text: string): Map<string, string> {
  return new Map(
    Array.from(text.matchAll(/^FORMULA (\S+) +(TRUE|FALSE|\d+)\s/gm), ([, id, answer]) => [id, answer]),
  );
}
