import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseProgram } from '../src/frontend/mic/parse-net.js';
import { reports } from './checks.js';
import { example, scratchFile, time, timeMicc } from './harness.js';
import { forInpla } from './inpla-text.js';
import { perSecond } from './reduce.js';
import { atLeast, count, type Row } from './table.js';

/** The interactions a second to beat when there is no Inpla to compare with. */
const BASELINE = 20_000_000;

/** The list to sort is this many copies of a scrambled list of the numbers below `RANGE`. */
const [COPIES, RANGE, STRIDE] = [12, 101, 37];

/** Insertion sort. To order two numbers, it takes a cell from each until one runs out. */
const SORT = `
agent Nil(p)  agent Cons(p; head, tail)
agent Sort(list; r)  agent Insert(list; x, r)
agent Order(x; y, low, high)  agent OrderS(y; x, low, high)
rule Sort(*; r) >< Nil(*) { r = Nil() }
rule Sort(*; r) >< Cons(*; h, t) { Sort(t; Insert(h, r)) }
rule Insert(*; x, r) >< Nil(*) { r = Cons(x, Nil()) }
rule Insert(*; x, r) >< Cons(*; h, t) { Order(x; h, low, high)  r = Cons(low, rest)  Insert(t; high, rest) }
rule Order(*; y, low, high) >< Z(*) { low = Z()  high = y }
rule Order(*; y, low, high) >< S(*; x) { OrderS(y; x, low, high) }
rule OrderS(*; x, low, high) >< Z(*) { low = Z()  high = S(x) }
rule OrderS(*; x, low, high) >< S(*; y) { low = S(l)  high = S(h)  Order(x; y, l, h) }

# Inpla takes only short statements, so the rules make the list: Repeat puts a scrambled run before it, n times.
agent Repeat(n; r)
rule Repeat(*; r) >< Z(*) { r = Nil() }
rule Repeat(*; r) >< S(*; n) { Item0(Z(); r, rest)  Repeat(n; rest) }
${Array.from({ length: RANGE }, (_, i) => itemRule(i)).join('\n')}
net sort(r) { Repeat(number<${COPIES}>(); Sort(r)) }
`;

function itemRule(i: number): string {
  const value = (i * STRIDE) % RANGE;
  const tail = i + 1 < RANGE ? `t)  Item${i + 1}(Z(); t, rest)` : 'rest)';
  const number = `Mul(number<${Math.floor(value / 10)}>(); number<10>(), Add(number<${value % 10}>(), x))`;
  return `agent Item${i}(p; r, rest)  rule Item${i}(*; r, rest) >< Z(*) { ${number}  r = Cons(x, ${tail} }`;
}

const SORTED = Array.from({ length: COPIES * RANGE }, (_, i) => Math.floor(i / COPIES));

const PROGRAMS = [
  { name: 'Ackermann(3, 10)', net: 'ackermann', parameters: { x: 3, y: 10 }, numbers: [8189] },
  { name: 'Fibonacci(32)', net: 'fibonacci', parameters: { n: 32 }, numbers: [2_178_309] },
  {
    name: `insertion sort of ${count(COPIES * RANGE)} numbers`,
    net: 'sort',
    parameters: {},
    numbers: SORTED,
  },
];

/** Unary arithmetic, whole process against whole process. micc prints its normal form too, and Inpla does not. */
export function* benchRules(): Iterable<Row> {
  const arithmetic = readFileSync(example('arithmetic.mic'), 'utf8');
  for (const { name, net, parameters, numbers } of PROGRAMS) {
    const text = net === 'sort' ? arithmetic + SORT : arithmetic;
    const flags = Object.entries(parameters).flatMap(([key, value]) => ['-D', `${key}=${value}`]);
    let steps = 0;
    const { seconds } = timeMicc(
      ['reduce', scratchFile('rules.mic', text), '--net', net, ...flags, '--json'],
      (stdout) => {
        const answer = JSON.parse(stdout);
        assert.deepEqual(numbersIn(answer.net.slice(answer.net.lastIndexOf('\nnet '))), numbers);
        steps = answer.steps;
      },
    );
    const row = {
      name: `\`reduce\`: unary ${name}, ${count(steps)} interactions`,
      micc: perSecond(steps / seconds),
    };
    if (!process.env.INPLA) {
      yield {
        ...row,
        against: `${perSecond(BASELINE)} (baseline)`,
        ...atLeast(steps / seconds / BASELINE, 1),
      };
      continue;
    }
    const file = scratchFile('rules.in', forInpla(parseProgram(text, { net, parameters })));
    const inpla = time(resolve(process.env.INPLA), ['-f', file], reports(/(\d+) interactions/, steps));
    yield {
      ...row,
      against: `${perSecond(steps / inpla.seconds)} (Inpla)`,
      ...atLeast(inpla.seconds / seconds, 1 / 2),
    };
  }
}

/** The numbers in a printed net, from left to right. A long term is printed in pieces, which are put together first. */
function numbersIn(text: string): number[] {
  const pieces = new Map([...text.matchAll(/^ *(\w+) = (.*)$/gm)].map(([, wire, term]) => [wire, term]));
  const numbers = [0];
  const waiting = ['r'];
  for (let word; (word = waiting.pop());) {
    if (word === 'S') numbers[numbers.length - 1]++;
    else if (word === 'Z') numbers.push(0);
    else waiting.push(...(pieces.get(word)?.match(/\w+/g) ?? []).reverse());
  }
  return numbers.slice(0, -1);
}
