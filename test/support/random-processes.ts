import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { search } from '../../src/base/search/search.js';
import { marriageSystem } from '../../src/core/machine/marriage-machine.js';
import type { ProcessModel } from '../../src/core/model.js';
import type { Ending } from '../../src/core/ending.js';
import { compileProcess } from '../../src/frontend/translate/process/compile.js';

export const range = (n: number) => Array.from({ length: n }, (_, i) => i);

export const example = (name: string) =>
  compileProcess(readFileSync(`examples/${name}.pi`, 'utf8'), { file: `${name}.pi` });

/** The net's state space, with how each dead state is told and the distinct outcomes. */
export function run({ net, settings, narrator }: ProcessModel, maxStates?: number) {
  const ends: (Ending & { trace: string[] })[] = [];
  const exploration = search(
    marriageSystem(net, settings),
    { maxStates },
    {
      state(_id, _state, sorts, trace) {
        if (sorts.includes('dead')) ends.push({ ...narrator.ending(trace()), trace: trace() });
      },
    },
  );
  const outcomes = [...new Set(ends.map(({ offers }) => offers.join(' ')))].sort();
  return { ...exploration, ends, outcomes, deadlocks: ends.filter(({ clean }) => !clean).length };
}

/** A table of `n` philosophers, who eat once or, if `hungry`, again and again. */
export function philosophers(n: number, hungry = false) {
  const fork = (i: number) => `take${i % n}, drop${i % n}`;
  return `
    def Fork(take, drop) = take?().drop?().Fork(take, drop)
    def Phil(a, b, c, d) = a!().c!().b!().d!().${hungry ? 'Phil(a, b, c, d)' : '0'}
    main = new ${range(n).map(fork).join(', ')} in
      ${range(n)
        .map((i) => `Fork(${fork(i)}) | Phil(${fork(i)}, ${fork(i + 1)})`)
        .join('\n| ')}`;
}

/**
 * The text of a process with two definitions that may recur. All its channels have one arity, and its few
 * names are bound again and again, so that private names travel and shadow each other.
 */
function processText(arity: number) {
  const either = (...options: [number, fc.Arbitrary<string>][]) =>
    fc.oneof(...options.map(([weight, arbitrary]) => ({ weight, arbitrary })));
  const text = (pieces: TemplateStringsArray, ...holes: fc.Arbitrary<string>[]) =>
    fc.tuple(...holes).map((filled) => String.raw(pieces, ...filled));
  const list = (item: fc.Arbitrary<string>, minLength: number, maxLength: number, separator: string) =>
    fc.array(item, { minLength, maxLength }).map((items) => items.join(separator));

  const name = fc.constantFrom('a', 'b', 'x', 'y');
  const channel = either([2, text`a`], [1, name]);
  const sent = list(name, arity, arity, ', ');
  const bound = fc.shuffledSubarray(['x', 'y'], { minLength: arity, maxLength: arity }).map(String);
  const prefix = either([4, text`${channel}!(${sent})`], [4, text`${channel}?(${bound})`], [1, text`tau`]);
  const match = either([6, text``], [1, text`[${name} = ${name}]`]);
  const call = text`${fc.constantFrom('P', 'Q')}(${channel}, ${name})`;
  const first = (head: string) => fc.constant([head, 'y'].slice(0, arity).join());

  const term = (depth: number): fc.Arbitrary<string> => {
    if (depth === 0) return either([1, text`0`], [2, prefix], [2, call]);
    const inner = term(depth - 1);
    return either(
      [5, text`(${list(text`${match}${prefix}.${inner}`, 1, 3, ' + ')})`],
      [2, text`(new k in a!(${first('k')}).k?(${bound}).${inner})`],
      [2, text`a?(${first('x')}).x!(${sent}).${inner}`],
      [1, text`(new ${name} in ${inner})`],
      [1, text`${match}(${inner} | ${inner})`],
    );
  };
  const parts = list(either([1, term(1)], [3, term(2)], [1, call]), 3, 5, '\n| ');
  return text`def P(a, x) = ${term(1)}
    def Q(a, x) = ${term(1)}
    main = new b in ${parts}`;
}

export const randomProcess = fc.oneof(processText(1), processText(2));

/** A process with variables or queues has no interaction net. */
export const hasNet = (path: string) => !/^(var|fifo|lossy) /m.test(readFileSync(path, 'utf8'));
