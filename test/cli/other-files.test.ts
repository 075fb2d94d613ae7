import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { autChunks } from '../../src/backend/aldebaran/aut.js';
import { readAut } from '../../src/backend/aldebaran/read.js';
import { CcsSystem } from '../../src/core/ccs/system.js';
import * as micc from '../../src/index.js';

const fault = (file: string, options = {}) =>
  micc.readModel(readFileSync(`test/cases/faults/${file}`, 'utf8'), { file, ...options });
const program = async (net: string) => (await fault('true-or-false.mic', { net })).program;

test('programs are compared by their results', async () => {
  const [yes, no, negate] = await Promise.all(['yes', 'no', 'negate'].map(program));
  expect(micc.comparePrograms(yes, no)).toEqual({
    equivalent: 'no',
    reason: 'A can end with out = T, and B cannot.',
  });
  expect(micc.comparePrograms(yes, yes).equivalent).toBe('yes');
  const composed = micc.composePrograms(yes, negate, [['out', 'in']]);
  const again = micc.parseProgram(micc.printProgram(composed));
  expect(micc.printProgram(again, micc.reduceProgram(again).net())).toMatch(
    /net main\(out\) {\s*(out = F\(\)|F\(out\))\s*}/,
  );
  expect(micc.comparePrograms(composed, no).equivalent).toBe('unknown');
});

test('programs with different rules for one pair are not composed', () => {
  const withRule = (result: string, port: string) =>
    micc.parseProgram(
      `agent T(p) agent F(p) agent N(p; r) rule N(*; r) >< T(*) { r = ${result}() } net main(${port}) { ${port} = T() }`,
    );
  expect(() => micc.composePrograms(withRule('T', 'a'), withRule('F', 'b'))).toThrow(
    'different rules for N >< T',
  );
});

test('no label of PNML changes the firing rule unseen', async () => {
  await expect(fault('xor-split.pnml')).rejects.toThrow('splitType');
  expect(micc.exploreMarkings((await fault('black-tokens.pnml')).petri).states).toBe(2);
  expect(micc.exploreMarkings((await fault('read-reset.pnml')).petri)).toMatchObject({ states: 2, dead: 1 });
  const { petri, warnings } =
    await micc.readModel(`<pnml><net type="rcpn"><transition id="t"><renew/></transition>
    <place id="p"><initialMarking><text>4</text></initialMarking></place><arc source="p" target="t">
    <inscription><text>a</text></inscription><toolspecific tool="ReConNet"><weight><text>2</text></weight></toolspecific>
    </arc></net></pnml>`);
  expect(petri.transitions[0].inputs).toEqual([{ place: 0, weight: 2 }]);
  expect(warnings[0].message).toContain('<renew>');
});

test('the agents of CAAL projects and Workbench scripts are read', async () => {
  expect(micc.compilePetri(await fault('coffee.caal')).places).toHaveLength(2);
  const { program, warnings } = await fault('commands.cwb');
  expect([program.agent, warnings[0].message]).toEqual(['Two', expect.stringContaining('3 commands')]);
});

test.each([
  ['Done', true],
  ['Stuck', false],
])('the CCS agent %s ends cleanly: %s', async (net, clean) => {
  const system = new CcsSystem((await fault('handshake.ccs', { net })).program);
  const [step] = system.expand(system.initial).steps;
  expect([step.actions, system.ending(step.next()).clean]).toEqual([['a', 'tau'], clean]);
});

test('an .aut file is ASCII, marks a cut state, and reads back', () => {
  const steps = ['δ → "x"', 'i', 'tau'].map((label) => ({ label, next: () => 1 }));
  const system = {
    initial: 0,
    key: String,
    expand: (state) => ({ steps: state ? [] : steps, cut: state === 1, vicious: false }),
  };
  const text = [...autChunks(system, String, { silent: 'i' })].join('');
  expect(text).toBe(`des (0,4,2)\n(0,"_u3b4_ -> 'x'",1)\n(0,"i #2",1)\n(0,"i",1)\n(1,"cut state",1)\n`);
  expect(readAut(text).transitions[2].name).toBe('tau');
  expect(() => readAut(text.replace('4,2', '5,2'))).toThrow('promises 5 edges');
  expect(() => readAut(text.replace('4,2', '4,1'))).toThrow('no state 1');
});

test('a program of Inpla is named as such', async () => {
  await expect(micc.readModel('inc(r) >< Z => r~(S Z);\ninc(r)~Z;\n', { file: 'a.in' })).rejects.toThrow(
    'Inpla',
  );
});

test('Graphviz takes a name of 17,000 characters', async () => {
  const petri = { name: 'n', places: [{ id: 'p', name: 'x'.repeat(17_000), tokens: 1 }], transitions: [] };
  expect(await micc.drawPetri(petri)).toContain('<svg');
});
