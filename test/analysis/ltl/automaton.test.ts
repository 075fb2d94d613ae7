import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { Automaton } from '../../../src/analysis/ltl/automaton.js';
import { scratch } from '../../support/cli.js';
import { needTool } from '../../support/outside.js';

/** Reads Spot's prefix notation. A proposition is a step, since no two of those are taken for one. */
function readPrefix(words) {
  const word = words.shift();
  const not = (operand) => ({ kind: 'not', operand });
  if (word === 't' || word === 'f') return { kind: word === 't' ? 'and' : 'or', operands: [] };
  if (word.startsWith('p')) return { kind: 'does', names: [{ text: word }] };
  const hold = readPrefix(words);
  if ('!XFG'.includes(word)) return word === '!' ? not(hold) : { kind: word, operand: hold };
  const goal = readPrefix(words);
  if ('UVW'.includes(word)) return { kind: word === 'V' ? 'R' : word, hold, goal };
  return { kind: word === '&' ? 'and' : 'or', operands: [word === 'i' ? not(hold) : hold, goal] };
}

/** In the Hanoi Omega-Automata format. */
function hoaOf(automaton) {
  const states = automaton.whole();
  const names = automaton.terms.propositions.map(({ names: [{ text }] }) => `"${text}"`);
  const sets = [...Array(32 - Math.clz32(states.flat().reduce((all, { delays }) => all | delays, 0))).keys()];
  const edge = ({ needs, forbids, delays, target }) => {
    const literals = names.flatMap((_, at) => ((needs >> at) & 1 ? at : (forbids >> at) & 1 ? `!${at}` : []));
    return `[${literals.join('&') || 't'}] ${target} {${sets.filter((set) => !((delays >> set) & 1)).join(' ')}}`;
  };
  return [
    `HOA: v1 States: ${states.length} Start: 0 AP: ${names.length} ${names.join(' ')}`,
    `Acceptance: ${sets.length} ${sets.map((set) => `Inf(${set})`).join('&') || 't'} --BODY--`,
    ...states.flatMap((edges, state) => [`State: ${state}`, ...edges.map(edge)]),
    '--END--\n',
  ].join('\n');
}

test("ltlcross finds the automata equivalent to Spot's own", (context) => {
  const [randltl, ltlcross, ltl2tgba] = ['randltl', 'ltlcross', 'ltl2tgba'].map((name) =>
    needTool(context, name),
  );
  const random = [
    '-n',
    process.env.RUNS ?? '40',
    '--lbt',
    '--tree-size=5..18',
    '--ltl-priorities=xor=0,equiv=0,M=0',
    '-r0',
    'p0',
    'p1',
    'p2',
  ];
  const formulas = spawnSync(randltl, random, { encoding: 'utf8' }).stdout.trim().split('\n');
  // ltlcross starts a translator for each formula and then for its negation. Ours hands out what was made beforehand.
  const automata = formulas
    .flatMap((formula) => [formula, `! ${formula}`])
    .map((formula) => new Automaton(readPrefix(formula.split(' '))));
  const files = {
    next: '0',
    ...Object.fromEntries(automata.map((automaton, at) => [`${at}.hoa`, hoaOf(automaton)])),
  };
  const ours = ': %f; read n <next; echo $((n + 1)) >next; cat $n.hoa >%O';
  const { status, stderr } = spawnSync(
    ltlcross,
    ['--lbt-input', '--products=0', '--allow-dups', `${ltl2tgba} --low %f >%O`, ours],
    {
      cwd: scratch(files),
      input: formulas.join('\n'),
      encoding: 'utf8',
      maxBuffer: 1 << 28,
    },
  );
  expect([status, stderr.trim().split('\n').at(-1)]).toEqual([0, 'No problem detected.']);
});
