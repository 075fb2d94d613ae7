// What a release promises: its files still open, and its exports are still there. Add to these lists; never edit them.
import { expect, test } from 'vitest';
import * as library from '../src/index.js';
import { micc } from './support/cli.js';

test.for([
  ['0.1/broken-circle.pnml', { states: 2, edges: 2, dead: 1 }],
  ['0.1/cell.cham', { states: 35, edges: 61, dead: 9 }],
  ['0.1/choice.pnml', { states: 4, edges: 3, dead: 3 }],
  ['0.1/forwarded.cham', { states: 61, edges: 153, dead: 2 }],
  ['0.1/mutex.mic', { states: 31, edges: 30, dead: 6 }],
  ['0.1/philosophers.mic', { states: 38, edges: 51, dead: 7 }],
  ['0.1/triangle-tokens.pnml', { states: 13, edges: 15, dead: 3 }],
  ['0.1/triangle.cham', { states: 13, edges: 15, dead: 3 }],
  ['0.1/two-phase-commit.pi', { states: 68, edges: 82, dead: 10 }],
  ['0.2/dining.cham', { states: 26, edges: 51, dead: 1 }],
  ['0.2/dining.pnml', { states: 26, edges: 51, dead: 1 }],
  ['0.2/peterson.pi', { states: 32, edges: 64, dead: 0 }],
  ['0.2/scheduler.pi', { states: 97, edges: 241, dead: 0 }],
  ['0.2/semaphore.mic --semantics rules', { states: 2, edges: 3, dead: 0 }],
  ['0.2/workshop.ccs', { states: 9, edges: 19, dead: 0 }],
  ['0.3/dining-coloured.cham', { states: 26, edges: 51, dead: 1 }],
  ['0.3/dining-coloured.pnml', { states: 26, edges: 51, dead: 1 }],
  ['0.3/go-back-n.pi', { states: 5316, edges: 14580, dead: 0 }],
  ['0.3/peterson.pi', { states: 34, edges: 62, dead: 0 }],
  ['0.3/philosophers-events.pnml', { states: 10, edges: 10, dead: 3 }],
  ['0.3/sieve.cham', { states: 64, edges: 336, dead: 1 }],
  ['0.3/triangle-causal.pnml', { states: 4, edges: 3, dead: 3 }],
  ['0.3/workshop.aut', { states: 9, edges: 19, dead: 0 }],
])('the stored file %s opens whole', ([file, figures]) => {
  expect(micc(`explore test/stored/${file} --json`.split(' ')).json()).toMatchObject(figures);
});

test('a trace of our own PNML is made of step labels, though several transitions share one', () => {
  const { witnesses } = micc(['explore', 'test/stored/0.1/triangle-tokens.pnml', '--json']).json();
  expect(witnesses.dead).toEqual(['join A[].1 B[].2', 'move C[].1', 'move C[].2']);
});

test('a stored counterexample of 0.3 still replays', () => {
  const args = 'replay test/stored/0.3/peterson.pi test/stored/0.3/peterson-late.json -D late=1 --json';
  expect(micc(args.split(' ')).json()).toMatchObject({ valid: true, steps: { length: 8 } });
});

test('the exports of 0.2 are all there', () => {
  const promised = `checkProperties chemistryChunks compareProcesses findProgramNormalForms parseFormula parseProgram
    printProgram programModel readModel readProperties reduceProgram`;
  expect(Object.keys(library)).toEqual(expect.arrayContaining(promised.split(/\s+/)));
});

test('the exports of 0.1 are all there', () => {
  const promised = `InputError InterruptedError LimitError MiccError NetBuilder OpenMachine bisimilar chamChunks
    checkLaws compare compareMachines compilePetri compileProcess composeNets drawNet drawPetri
    drawStates environmentOf explore exploreCham exploreMarkings findNormalForms finiteSystem isomorphic
    maudeChunks modelOf parallel parseCham parseInput parseNet playLines pnmlChunks printNet
    promelaChunks readPnml reduce search sendTokens simulates transitionSystem verify withEnvironment
    writeCham writePnml writeProperties`;
  expect(Object.keys(library)).toEqual(expect.arrayContaining(promised.split(/\s+/)));
});
