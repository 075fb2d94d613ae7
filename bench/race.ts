// A race with verifypn on nets that are drawn at random from the contest's. Each has the same wall time for a file of
// formulas, and what it has printed by then counts.
import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { answersIn, drawPapers, EXAMINATIONS, NO_ARCHIVE, type Paper } from './contest-draw.js';
import { MAIN, printedWithin, scratchPath } from './harness.js';
import { atLeast, skipped, type Row } from './table.js';

const SECONDS = 10;
/** The part of its time that verifypn has for the easy formulas. */
const FIRST_ROUND = 0.4;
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

/**
 * Given all the formulas, it stays with the first that is hard. So it gets each alone, on every core: for a moment, and
 * then those that are left for the rest of the time. A net that is too large for that is read once, for them all.
 */
function askVerifypn(program: string, { net, questions, formulas, examination }: Paper): string {
  const [cores, end] = [availableParallelism(), performance.now() + 1000 * SECONDS];
  const left = (): number => (end - performance.now()) / 1000;
  const ask = (batches: readonly string[], each: number): string => {
    // It would spend 30 s on simplifying, and keep its answers in a buffer.
    const patience = String(Math.ceil(each / 3));
    const flags = [
      '-n',
      '-q',
      patience,
      '-d',
      patience,
      '-l',
      '1',
      ...(examination === 'LTL' ? ['-ltl', 'tarjan'] : []),
    ];
    const one = [
      'timeout',
      '-s',
      'KILL',
      each.toFixed(2),
      'stdbuf',
      '-oL',
      program,
      ...flags,
      '-x',
      '{}',
      net,
      questions,
    ];
    const script = `printf '%s\\n' ${batches.join(' ')} | xargs -P ${cores} -I{} sh -c '"$@" || true' sh "$@"`;
    return printedWithin(SECONDS + 1, 'sh', ['-c', script, 'sh', ...one]);
  };
  const numbers = formulas.map((_, at) => String(at + 1));
  const first = ask(numbers, (FIRST_ROUND * SECONDS * cores) / numbers.length);
  const answers = answersIn(first);
  const open = numbers.filter((_, at) => !answers.has(formulas[at]));
  if (open.length === 0) return first;
  return (
    first +
    (answers.size === 0 ? ask([open.join()], left()) : ask(open, left() / Math.ceil(open.length / cores)))
  );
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
