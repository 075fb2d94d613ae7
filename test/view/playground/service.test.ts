import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { formatByName } from '../../../src/analysis/problem/readers.js';
import { settingsOf } from '../../../src/core/net/settings.js';
import { marriagesOf } from '../../../src/view/session/jumps.js';
import { createService } from '../../../src/view/session/service.js';
import { CASES, marriageSettings } from '../../support/cases.js';

const service = createService();
const projectOf = (name, text, options = {}) => ({
  format: name.split('.').at(-1),
  files: [{ name, text }],
  settings: settingsOf(),
  ...options,
});
const example = (name, options) => projectOf(name, readFileSync(`examples/${name}`, 'utf8'), options);
const labels = (entries) => entries.map(({ label }) => label);
const verdictOn = async (project, question) =>
  (await service.verdicts(project)).find((row) => row.question === question);
const remarkAfter = async (project, { trace }) =>
  (await service.frame(project, labels(await service.witness(project, trace)))).remarks[0];
const termText = ({ term }) => term.lines.map(({ parts }) => parts.join('')).join('\n');
const waitingIn = ({ term }) =>
  term.waiting.map(({ lineText, column, length }) => lineText.substr(column - 1, length));

describe('the panes keep in step', () => {
  test.each(CASES.filter((_, index) => index % 4 === 0))('on $title', async (row) => {
    const project = projectOf('case.mic', row.text, { settings: marriageSettings(row) });
    const trace = [];
    for (let turn = 0; turn < 6; turn++) {
      const { choices, tokens } = await service.frame(project, trace);
      // Each of these throws if its semantics cannot follow the trace.
      const { enabled } = await service.marking(project, marriagesOf(trace));
      const solution = (await service.solution(project, trace)).join(' ');
      expect(enabled.length).toBeGreaterThanOrEqual(choices.length);
      for (const { origin } of tokens) expect(solution).toContain(origin);
      const goal = choices.at(turn % choices.length)?.steps;
      if (!goal) break;
      const before = marriagesOf(trace);
      trace.push(...labels(await service.plan(project, trace, goal)));
      expect(marriagesOf(trace)).toEqual([...before, ...goal]);
    }
  });
});

test.each(readdirSync('examples').filter(formatByName))('%s opens, and takes a step', async (name) => {
  const project = example(name);
  const trace = labels(await service.plan(project, []));
  const { choices, remarks } = await service.frame(project, trace);
  expect(choices.length + remarks.length).toBeGreaterThan(0);
});

test('going back gives the frames that going forwards gave', async () => {
  const project = example('broken-circle.mic');
  const trace = [];
  const frames = [];
  while (trace.length < 80) {
    frames.push(await service.frame(project, trace));
    trace.push(frames.at(-1).tokens.find(({ move }) => move).move);
  }
  expect(frames.at(-1).remarks[0]).toMatch(/^Vicious/);
  for (const length of [79, 64, 63, 33, 0, 70])
    expect(await service.frame(project, trace.slice(0, length))).toEqual(frames[length]);
});

test('a marriage whose moves are too many is taken in a jump', async () => {
  const project = example('philosophers.mic', { parameters: { n: 8 } });
  const trace = [];
  for (let choices; (choices = (await service.frame(project, trace)).choices).length > 0;) {
    // Preferring a fork that has been put down makes one long chain of causes.
    const choice = choices.find(({ text }) => /Put|TakeRight/.test(text)) ?? choices[0];
    trace.push(...labels(await service.plan(project, trace, choice.steps)));
  }
  expect(trace.some((label) => label.startsWith('jump '))).toBe(true);
  expect(marriagesOf(trace)).toHaveLength(16);
  expect((await service.marking(project, marriagesOf(trace))).enabled).toEqual([]);
});

test('a witness leads where its verdict says', async () => {
  const ending = async (name, question) =>
    remarkAfter(example(name), (await verdictOn(example(name), question)).witness);
  expect(await ending('philosophers.mic', 'May terminate')).toMatch(/^Dead/);
  expect(await ending('broken-circle.mic', 'May diverge')).toMatch(/^Vicious/);
  expect(await ending('philosophers.pi', 'May deadlock')).toBe('A deadlock.');
  expect(await ending('dining.pi', 'May deadlock')).toBe('A deadlock.');
  expect(await ending('merge.mic', 'May terminate')).toBe('A normal form.');
  expect((await verdictOn(example('philosophers-ordered.pi'), 'May deadlock')).verdict).toBe('no');
});

test('the witness of a vicious circle follows its token round, as far as the stack bound allows', async () => {
  const project = example('broken-circle.mic', { settings: settingsOf({ stack: 5 }) });
  expect(labels(await service.witness(project, []))).toEqual(Array(5).fill('move A[].2'));
});

test('a process offers its communications, and looks through administrative steps', async () => {
  const project = example('two-phase-commit.pi');
  const entries = [];
  for (let more; (more = await service.plan(project, labels(entries))).length > 0;) {
    for (const { text } of (await service.frame(project, labels(entries))).choices)
      expect(text).toMatch(/line \d/);
    entries.push(...more);
  }
  expect(entries.some(({ kind }) => kind === 'step')).toBe(true);
  expect((await service.frame(project, labels(entries))).remarks[0]).toBe('A clean finish.');
});

test('a bound that holds a step back is named', async () => {
  const project = example('endless.mic', { settings: settingsOf({ depth: 0 }) });
  expect((await service.frame(project, [])).remarks[0]).toMatch(/^Cut: the depth bound holds back split/);
});

test('an import that is not in the page is an error at its place', async () => {
  await expect(service.open(projectOf('a.mic', 'import "b.mic"\nnet main() {}'))).rejects.toThrow(
    /a\.mic:1:8.*no file "b\.mic"/,
  );
});

test('a process with fresh names keeps its Petri net and its solution in step, each in a worker of its own', async () => {
  const project = example('phones.pi');
  const [petri, chemistry, trace] = [createService(), createService(), []];
  while (trace.length < 40) {
    trace.push(...labels(await service.plan(project, trace)));
    const { marked, enabled } = await petri.marking(project, trace);
    expect(enabled).toHaveLength((await service.frame(project, trace)).choices.length);
    expect((await chemistry.solution(project, trace)).flat().sort()).toEqual(
      marked.map(({ name }) => name).sort(),
    );
  }
});

test.each([true, false])('the term has the values that were passed (as a net: %s)', async (asNet) => {
  const project = projectOf('a.pi', 'main = new a, b in a!(b).b?(y).out!(y) | a?(x).x!(hello)', { asNet });
  const frame = await service.frame(project, labels(await service.plan(project, [])));
  expect(termText(frame)).toBe('new b in\n  b?(y).out!(y)\n| b!(hello)');
  expect(waitingIn(frame)).toEqual(['b?(y)', 'x!(hello)']);
});

test('a CCS agent waits at the prefixes of all that its choice names', async () => {
  const frame = await service.frame(projectOf('a.ccs', "A = 'a.A; S = A + b.0;"), []);
  expect([termText(frame), waitingIn(frame)]).toEqual(["  'a.A + b.0", ["'a", 'b']]);
});

test('a long run is charted from near its end', async () => {
  const project = example('impatient.pi');
  const { loop } = (await verdictOn(project, 'May diverge')).witness;
  const { chart } = await service.frame(project, Array(60).fill(loop).flat());
  expect([chart.match(/class="step"/g).length, chart.includes('>120<')]).toEqual([100, true]);
});

test('a rule that applies in two places is two steps, and a witness takes the right one', async () => {
  const project = projectOf(
    'a.cham',
    'cham 1\nrule burn: fuel -> ash\nrule out: box { ash } -> done\nsolution fuel + box { fuel }\nend',
  );
  expect((await service.frame(project, [])).choices).toHaveLength(2);
  const [{ witness }] = await service.answers(project, 'EF enabled(out)');
  expect((await service.frame(project, witness.trace)).choices.map(({ text }) => text).sort()).toEqual([
    'burn',
    'out',
  ]);
  expect((await service.answers(project, 'enabled(burn)'))[0].verdict).toBe('yes');
});
