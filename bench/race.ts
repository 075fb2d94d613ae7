// A race with verifypn on nets that are drawn at random from the contest's. Each has the same wall time for a file of
// formulas, and what it has printed by then counts.
import { resolve } from 'node:path';
import { answersIn, drawPapers, EXAMINATIONS, NO_ARCHIVE, type Paper } from './contest-draw.js';
import { MAIN, printedWithin, scratchPath } from './harness.js';
import { atLeast, skipped, type Row } from './table.js';

const SECONDS = 10;
const FAMILIES = 30;
const SEED = Number(process.env.RACE_SEED ?? 2025);

interface Score {
  readonly right: number;
  readonly wrong: number;
}

export function* benchRace(): Generator<Row> {
  const papers = drawPapers(SEED, FAMILIES, scratchPath(''));
  const { VERIFYPN } = process.env;
  if (papers.length === 0) return yield skipped('race', NO_ARCHIVE);
  const all = { right: 0, wrong: 0, agreed: 0 };
  for (const examination of EXAMINATIONS) {
    const those = papers.filter((paper) => paper.examination === examination);
    const agreed = those.reduce((sum, paper) => sum + paper.agreed.size, 0);
    const micc = scoreOf(those, askMicc);
    all.right += micc.right;
    all.wrong += micc.wrong;
    all.agreed += agreed;
    const row = { name: `race: ${examination}, ${agreed} agreed answers`, micc: scoreText(micc) };
    const peer = VERIFYPN && scoreOf(those, (paper) => askVerifypn(resolve(VERIFYPN), paper));
    if (!peer) yield { ...row, ...skipped(row.name, 'VERIFYPN names no program') };
    else {
      const result = micc.right > peer.right ? 'met' : 'missed';
      yield {
        ...row,
        against: `${scoreText(peer)} (verifypn)`,
        ratio: micc.right / peer.right,
        target: '> 1',
        result,
      };
    }
  }
  yield {
    name: `race: all, with seed ${SEED}`,
    micc: scoreText(all),
    against: `${all.agreed} agreed`,
    ...atLeast(all.right / all.agreed, 0.93),
    ...(all.wrong > 0 && { result: 'failed' }),
  };
}

function askMicc({ net, questions }: Paper): string {
  const args = ['verify', net, '--questions', questions, '--timeout', String(SECONDS - 0.4)];
  return printedWithin(SECONDS, process.execPath, [MAIN, ...args]);
}

/** Left to itself it may spend 30 s on simplifying, and keeps its answers in a buffer. */
function askVerifypn(program: string, { net, questions, formulas, examination }: Paper): string {
  const numbers = Array.from({ length: formulas }, (_, at) => at + 1).join();
  const limits = ['--query-reduction', '3', '--reduction-timeout', '3', '--lpsolve-timeout', '1'];
  const logic = examination === 'LTL' ? ['-ltl', 'tarjan'] : [];
  return printedWithin(SECONDS, 'stdbuf', [
    '-oL',
    program,
    '-n',
    ...limits,
    ...logic,
    '-x',
    numbers,
    net,
    questions,
  ]);
}

function scoreOf(papers: readonly Paper[], ask: (paper: Paper) => string): Score {
  const score = { right: 0, wrong: 0 };
  for (const paper of papers) {
    const answers = [...answersIn(ask(paper))].filter(([id]) => paper.agreed.has(id));
    const wrong = answers.filter(([id, answer]) => paper.agreed.get(id) !== answer).map(([id]) => id);
    console.error(
      `  ${paper.model}: ${answers.length} of ${paper.agreed.size}${wrong.map((id) => `, ${id} is wrong`).join('')}`,
    );
    score.right += answers.length - wrong.length;
    score.wrong += wrong.length;
  }
  return score;
}

function scoreText({ right, wrong }: Score): string {
  return `${right}, ${wrong || 'none'} wrong`;
}
