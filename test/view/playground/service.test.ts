import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { settingsOf } from '../../../src/core/net/settings.js';
import { marriagesOf } from '../../../src/view/playground/jumps.js';
import { createService } from '../../../src/view/worker/service.js';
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
const verdictOn = (project, question) => service.verdicts(project).find((row) => row.question === question);

describe('the panes keep in step', () => {
  test.each(CASES.filter((_, index) => index % 4 === 0))('on $title', (row) => {
    const project = projectOf('case.mic', row.text, { settings: marriageSettings(row) });
    const trace = [];
    for (let turn = 0; turn < 6; turn++) {
      const { choices, tokens } = service.frame(project, trace);
      // Each of these throws if its semantics cannot follow the trace.
      const { enabled } = service.marking(project, marriagesOf(trace));
      const solution = service.solution(project, trace).join(' ');
      expect(enabled.length).toBeGreaterThanOrEqual(choices.length);
      for (const { origin } of tokens) expect(solution).toContain(origin);
      const goal = choices.at(turn % choices.length)?.marriages;
      if (!goal) break;
      const before = marriagesOf(trace);
      trace.push(...labels(service.plan(project, trace, goal)));
      expect(marriagesOf(trace)).toEqual([...before, ...goal]);
    }
  });
});

test.each(readdirSync('examples').filter((name) => /\.(mic|pi)$/.test(name)))('%s opens', (name) => {
  expect(service.open(example(name))).toMatch(/cells, [\d,]+ wires/);
});

test('going back gives the frames that going forwards gave', () => {
  const project = example('broken-circle.mic');
  const trace = [];
  const frames = [];
  while (trace.length < 80) {
    frames.push(service.frame(project, trace));
    trace.push(frames.at(-1).tokens.find(({ move }) => move).move);
  }
  expect(frames.at(-1).remarks[0]).toMatch(/^Vicious/);
  for (const length of [79, 64, 63, 33, 0, 70])
    expect(service.frame(project, trace.slice(0, length))).toEqual(frames[length]);
});

test('a marriage whose moves are too many is taken in a jump', () => {
  const project = example('philosophers.mic', { parameters: { n: 8 } });
  const trace = [];
  for (let choices; (choices = service.frame(project, trace).choices).length > 0;) {
    // Preferring a fork that has been put down makes one long chain of causes.
    const choice = choices.find(({ text }) => /Put|TakeRight/.test(text)) ?? choices[0];
    trace.push(...labels(service.plan(project, trace, choice.marriages)));
  }
  expect(trace.some((label) => label.startsWith('jump '))).toBe(true);
  expect(marriagesOf(trace)).toHaveLength(16);
  expect(service.marking(project, marriagesOf(trace)).enabled).toEqual([]);
});

test('a witness leads where its verdict says', () => {
  const ending = (project, question) =>
    service.frame(project, labels(service.witness(project, verdictOn(project, question).witness))).remarks[0];
  expect(ending(example('philosophers.mic'), 'May terminate')).toMatch(/^Dead/);
  expect(ending(example('broken-circle.mic'), 'May diverge')).toMatch(/^Vicious/);
  expect(ending(example('philosophers.pi'), 'May deadlock')).toBe('A deadlock.');
  expect(verdictOn(example('philosophers-ordered.pi'), 'May deadlock').verdict).toBe('no');
});

test('the witness of a vicious circle follows its token round, as far as the stack bound allows', () => {
  const project = example('broken-circle.mic', { settings: settingsOf({ stack: 5 }) });
  expect(labels(service.witness(project, []))).toEqual(Array(5).fill('move A[].2'));
});

test('a process offers its communications, and looks through administrative steps', () => {
  const project = example('two-phase-commit.pi');
  const entries = [];
  for (let more; (more = service.plan(project, labels(entries))).length > 0;) {
    for (const { text } of service.frame(project, labels(entries)).choices) expect(text).toMatch(/line \d/);
    entries.push(...more);
  }
  expect(entries.some(({ kind }) => kind === 'marriage')).toBe(true);
  expect(service.frame(project, labels(entries)).remarks[0]).toBe('A clean finish.');
});

test('a bound that holds a step back is named', () => {
  const project = example('endless.mic', { settings: settingsOf({ depth: 0 }) });
  expect(service.frame(project, []).remarks[0]).toMatch(/^Cut: the depth bound holds back split/);
});

test('an import that is not in the page is an error at its place', () => {
  expect(() => service.open(projectOf('a.mic', 'import "b.mic"\nnet main() {}'))).toThrow(
    /a\.mic:1:8.*no file "b\.mic"/,
  );
});
