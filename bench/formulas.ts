// The contest's examinations, beside verifypn. Each is one process, and each of micc's answers is held to the agreed one.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { answersIn } from './contest-draw.js';
import { contestModels, NO_MODELS, type ContestModel } from './contest.js';
import { timeMicc, timeWithin } from './harness.js';
import { atLeast, atMost, geometricMean, seconds, skipped, type Row } from './table.js';

const MOST_SECONDS = 60;
/** verifypn is stopped here, and counted as if it had finished. */
const PEER_SECONDS = 10;

/** The answer to each formula, by its id. */
type Answers = ReadonlyMap<string, string>;

interface Examination {
  readonly micc: number;
  readonly answered: number;
  readonly verifypn: number | undefined;
  /** How many of verifypn's answers are not the agreed ones. */
  readonly disputed: number;
}

export function* benchFormulas(): Generator<Row> {
  const models = contestModels().filter(({ folder }) => existsSync(join(folder, 'answers.txt')));
  if (models.length === 0) return yield skipped('formulas: contest nets', NO_MODELS);
  const all: Examination[] = [];
  let asked = 0;
  for (const model of models) {
    const agreed = answersIn(readFileSync(join(model.folder, 'answers.txt'), 'utf8'));
    const files = readdirSync(model.folder).filter((name) => name.endsWith('.xml'));
    const examinations = files.map((name) => examine(model, join(model.folder, name), agreed));
    asked += agreed.size;
    all.push(...examinations);
    yield modelRow(model, examinations);
  }
  const answered = sum(all.map((it) => it.answered));
  const slowest = Math.max(...all.map(({ micc }) => micc));
  yield {
    name: 'formulas: answered, none wrong',
    micc: String(answered),
    against: String(asked),
    ...atLeast(answered / asked, 0.95),
  };
  yield {
    name: `formulas: slowest of ${all.length} examinations`,
    micc: seconds(slowest),
    against: `${MOST_SECONDS} s`,
    ...atMost(slowest / MOST_SECONDS, 1),
  };
  const name = 'formulas: speed, geometric mean';
  yield process.env.VERIFYPN
    ? {
        name,
        against: `verifypn on each examination, cut at ${PEER_SECONDS} s`,
        ratio: geometricMean(all.map(({ micc, verifypn = PEER_SECONDS }) => verifypn / micc)),
      }
    : skipped(name, 'VERIFYPN names no program');
}

function modelRow({ name }: ContestModel, examinations: readonly Examination[]): Row {
  const micc = sum(examinations.map((it) => it.micc));
  const row = { name: `formulas: ${name}`, micc: seconds(micc) };
  if (!process.env.VERIFYPN) return row;
  const peer = sum(examinations.map(({ verifypn = PEER_SECONDS }) => verifypn));
  const isCut = examinations.some(({ verifypn }) => verifypn === undefined);
  const disputed = sum(examinations.map((it) => it.disputed));
  const remark = disputed > 0 ? `, ${disputed} not as agreed` : '';
  return {
    ...row,
    against: `${isCut ? 'over ' : ''}${seconds(peer)} (verifypn${remark})`,
    ratio: peer / micc,
  };
}

function examine({ file }: ContestModel, questions: string, agreed: Answers): Examination {
  const wrongAmong = (answers: Answers): string[] =>
    [...answers.keys()].filter((id) => answers.get(id) !== agreed.get(id));
  let answered = 0;
  let disputed = 0;
  const micc = timeMicc(['verify', file, '--questions', questions], (stdout) => {
    const answers = answersIn(stdout);
    assert.deepEqual(wrongAmong(answers), []);
    answered = answers.size;
  });
  const total = readFileSync(questions, 'utf8').split('<property>').length - 1;
  const args = ['-n', '-x', Array.from({ length: total }, (_, at) => at + 1).join(), file, questions];
  const peer = process.env.VERIFYPN
    ? timeWithin(PEER_SECONDS, resolve(process.env.VERIFYPN), args, (stdout) => {
        const answers = answersIn(stdout);
        assert.equal(answers.size, total);
        disputed = wrongAmong(answers).length;
      })
    : undefined;
  return { micc: micc.seconds, answered, verifypn: peer?.seconds, disputed };
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
