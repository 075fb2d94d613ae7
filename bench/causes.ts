// Event structures and prefixes. CUNF names the program of that unfolder (github.com/cesaro/cunf), where it was built:
// its own large examples are found from there.
import { existsSync, readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { readPnml, writePnml, type Arc, type PetriNet } from '../src/index.js';
import { jsonWith } from './checks.js';
import { contestModels } from './contest.js';
import { timeGrowth } from './growth.js';
import { example, scratchFile, time, timeMicc, type Cost } from './harness.js';
import { atMost, count, seconds, skipped, type Row } from './table.js';

const FROM_THE_CONTEST = ['AutoFlight-PT-01a', 'Dekker-PT-020', 'Eratosthenes-PT-020'];
const FROM_CUNF = [
  'large/ftp_1.sync',
  'large/furnace_4',
  'large/key_4',
  'large/rw_12.sync',
  'large/byzagr4_1b',
];
const [MOST_SIZE, MOST_GROWTH] = [1.5, 12];

/** Philosophers who take their forks one by one, in either order, and put both down at once. */
function table(n: number): PetriNet {
  const parts = ['think', 'fork', 'left', 'right', 'eat'];
  const moves = [
    ['think fork', 'left'],
    ['think next', 'right'],
    ['left next', 'eat'],
    ['right fork', 'eat'],
    ['eat', 'think fork next'],
  ];
  const seats = Array.from({ length: n }, (_, seat) => seat);
  const arcs = (seat: number, names: string): Arc[] =>
    names.split(' ').map((name) => ({
      place: name === 'next' ? 5 * ((seat + 1) % n) + 1 : 5 * seat + parts.indexOf(name),
      weight: 1,
    }));
  return {
    name: 'table',
    places: seats.flatMap((seat) =>
      parts.map((part, at) => ({ id: part + seat, name: part + seat, tokens: Number(at < 2) })),
    ),
    transitions: seats.flatMap((seat) =>
      moves.map(([from, to], at) => ({
        id: `t${seat}_${at}`,
        name: `t${seat}_${at}`,
        inputs: arcs(seat, from),
        outputs: arcs(seat, to),
      })),
    ),
  };
}

export function* benchCauses(): Generator<Row> {
  const ring = timeMicc(
    ['causes', example('ring.mic'), '-D', 'n=100000', '--json'],
    jsonWith({ events: 100_000 }),
  );
  yield { name: '`causes`: a ring of 100,000 cells', micc: seconds(ring.seconds) };
  const looping = timeMicc(
    ['causes', scratchFile('table.pnml', writePnml(table(1000))), '--json'],
    jsonWith({ events: 5000, cutoffs: 2000 }),
  );
  yield {
    name: '`causes`: 1,000 looping philosophers who put both forks down at once',
    micc: seconds(looping.seconds),
  };

  const [idle, small, large] = [2, 100, 1000].map((n): Cost =>
    timeMicc(
      [
        'compile',
        example('philosophers.mic'),
        '-D',
        `n=${n}`,
        '--encoding',
        'causal',
        '-o',
        'causal.pnml',
        '--json',
      ],
      jsonWith({ transitions: n === 2 ? 8 : 8 * n }),
    ),
  );
  yield timeGrowth('`compile --encoding causal`: 1,000 philosophers', { idle, small, large }, MOST_GROWTH);

  if (!process.env.CUNF) return yield skipped('`causes` against Cunf', 'CUNF names no program');
  const cunf = resolve(process.env.CUNF);
  for (const { name, file } of contestModels())
    if (FROM_THE_CONTEST.includes(name)) yield* race(cunf, name, readPnml(readFileSync(file, 'utf8')));
  for (const name of FROM_CUNF) {
    const file = join(cunf, '../../../examples/plain', `${name}.ll_net`);
    yield* existsSync(file)
      ? race(cunf, basename(name), readPep(readFileSync(file, 'latin1')))
      : [skipped(name, 'it is not beside CUNF')];
  }
}

/** micc also counts the causes, the conflicts and the runs, which Cunf does not. */
function* race(cunf: string, name: string, petri: PetriNet): Generator<Row> {
  const events = { micc: 0, cunf: 0 };
  const theirs = time(cunf, ['--stats', scratchFile('net.ll_net', writePep(petri))], (stdout) => {
    events.cunf = Number(/^events\s*:\s*(\d+)/m.exec(stdout)?.[1]);
  });
  const ours = timeMicc(['causes', scratchFile('net.pnml', writePnml(petri)), '--json'], (stdout) => {
    events.micc = JSON.parse(stdout).events;
  });
  yield {
    name: `\`causes\`: ${name}, events`,
    micc: count(events.micc),
    against: `${count(events.cunf)} (Cunf)`,
    ...atMost(events.micc / events.cunf, MOST_SIZE),
  };
  yield {
    name: `\`causes\`: ${name}, time`,
    micc: seconds(ours.seconds),
    against: `${seconds(theirs.seconds)} (Cunf)`,
    ratio: ours.seconds / theirs.seconds,
  };
}

/** A safe net in the format of PEP. */
function writePep({ places, transitions }: PetriNet): string {
  return [
    ...['PEP', 'PTNet', 'FORMAT_N', 'PL'],
    ...places.map(({ tokens }, place) => `"p${place}"${tokens > 0 ? 'M1' : ''}`),
    'TR',
    ...transitions.map((_, at) => `"t${at}"`),
    'TP',
    ...transitions.flatMap(({ outputs }, at) => outputs.map(({ place }) => `${at + 1}<${place + 1}`)),
    'PT',
    ...transitions.flatMap(({ inputs }, at) => inputs.map(({ place }) => `${place + 1}>${at + 1}`)),
    '',
  ].join('\n');
}

function readPep(text: string): PetriNet {
  const block = (name: string): string[] =>
    new RegExp(`^${name}\\s*\\n([^]*?)(^[A-Z]+\\s*$|$(?![^]))`, 'm').exec(text)?.[1].trim().split('\n') ?? [];
  const positions = (lines: string[]): Map<number, number> =>
    new Map(lines.map((line, at) => [Number(/^\d+/.exec(line) ?? at + 1), at]));
  const [placeAt, transitionAt] = [positions(block('PL')), positions(block('TR'))];
  const places = block('PL').map((line, at) => ({
    id: `p${at}`,
    name: `p${at}`,
    tokens: Number(/M1/.test(line.replace(/"[^"]*"/g, ''))),
  }));
  const transitions = block('TR').map((_, at) => ({
    id: `t${at}`,
    name: `t${at}`,
    inputs: [] as Arc[],
    outputs: [] as Arc[],
  }));
  for (const line of [...block('TP'), ...block('PT')]) {
    const [, one, way, other] = /^(\d+)([<>])(\d+)/.exec(line) ?? [];
    const [transition, place] = (way === '<' ? [one, other] : [other, one]).map(Number);
    transitions[transitionAt.get(transition) as number][way === '<' ? 'outputs' : 'inputs'].push({
      place: placeAt.get(place) as number,
      weight: 1,
    });
  }
  return { name: 'net', places, transitions };
}
