// Other people's tools and files are the judges here.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LimitError } from '../../../src/base/errors/errors.js';
import { search } from '../../../src/base/search/search.js';
import { marriageSystem } from '../../../src/core/machine/marriage-machine.js';
import { tokenSystem } from '../../../src/core/machine/token-machine.js';
import { compilePetri } from '../../../src/analysis/problem/petri.js';
import { exploreMarkings } from '../../../src/analysis/markings/explore.js';
import { readPnml } from '../../../src/backend/pnml/read.js';
import { writePnml } from '../../../src/backend/pnml/write.js';
import { parseNet } from '../../../src/frontend/mic/parse-net.js';
import { scratch } from '../../support/cli.js';
import { needPnmlCorpus, needTool } from '../../support/outside.js';
import { chain, HOSTILE_NET, petriOf } from '../../support/petri.js';
import { randomNets } from '../../support/random-nets.js';
import { runSpin } from '../../support/spin.js';

const RANDOM_NETS = 50;
const MOST_STATES = 5000;
/** Spin's verifier takes long to compile for more. */
const MOST_TOKEN_TRANSITIONS = 400;

const MODELS = [
  ...readdirSync('examples')
    .filter((file) => file.endsWith('.mic') && !/^agent /m.test(readFileSync(`examples/${file}`, 'utf8')))
    .map((source) => ({
      source,
      net: parseNet(readFileSync(join('examples', source), 'utf8')),
      settings: { epsilon: false, depth: 3, stack: 16 },
    })),
  ...fc
    .sample(fc.noBias(randomNets({ deltas: 5 })), 60)
    .map((net, index) => ({
      source: `random net ${index}`,
      net,
      settings: { epsilon: index % 2 === 1, depth: 2, stack: 6 },
    }))
    .filter(({ net, settings }) => search(marriageSystem(net, settings), { maxStates: MOST_STATES }).complete)
    .slice(0, RANDOM_NETS),
];

/** The model's Petri nets: `tokens` too where that is small. */
function encodingsOf(model) {
  const marriages = compilePetri(model, 'marriages');
  try {
    const tokens = compilePetri(model, 'tokens', { maxTransitions: MOST_TOKEN_TRANSITIONS });
    return exploreMarkings(tokens, { maxStates: MOST_STATES }).complete ? [marriages, tokens] : [marriages];
  } catch (error) {
    if (error instanceof LimitError) return [marriages];
    throw error;
  }
}

const MACHINES = { marriages: marriageSystem, tokens: tokenSystem };

/** Runs xmllint on each text, and gives the lines of its report that are no approval. */
function validator(context) {
  const xmllint = needTool(context, 'xmllint');
  const grammar = join(needPnmlCorpus(context), 'grammar/ptnet.pntd');
  return (...texts: string[]) => {
    const files = Object.fromEntries(texts.map((text, index) => [`${index}.pnml`, text]));
    const args = ['--nonet', '--noout', '--relaxng', grammar, ...Object.keys(files)];
    const { stderr } = spawnSync(xmllint, args, { cwd: scratch(files), encoding: 'utf8' });
    const lines = stderr.trim().split('\n');
    expect(lines.length).toBeGreaterThanOrEqual(texts.length);
    return lines.filter((line) => !line.endsWith('.pnml validates'));
  };
}

describe.for(MODELS)('$source', (model) => {
  test('is valid PNML by the ISO grammar', (context) => {
    const complaints = validator(context);
    expect(complaints(...encodingsOf(model).map(writePnml))).toEqual([]);
  });

  test('has as many states and deadlocks in Spin as in the machine', (context) => {
    needTool(context, 'spin');
    for (const petri of encodingsOf(model)) {
      const machine = search(MACHINES[petri.origin.encoding](model.net, model.settings));
      expect(machine.complete).toBe(true);
      expect(runSpin(context, petri)).toMatchObject({ states: machine.states, deadlocks: machine.dead });
    }
  });
});

test('those nets cover both encodings, and nets with a deadlock and without', () => {
  expect(MODELS.filter(({ source }) => source.startsWith('random'))).toHaveLength(RANDOM_NETS);
  const petris = MODELS.flatMap(encodingsOf);
  const withDeadlock = petris.filter((petri) => exploreMarkings(petri).dead > 0);
  expect(petris.length - MODELS.length).toBeGreaterThan(25);
  expect(withDeadlock.length).toBeGreaterThan(10);
  expect(petris.length - withDeadlock.length).toBeGreaterThan(3);
});

test('the grammar takes odd nets, and does refuse a damaged file', (context) => {
  const complaints = validator(context);
  const unfinished = [[{ place: 0, marked: true }]];
  expect(complaints(...[petriOf({}), HOSTILE_NET, { ...chain(1), unfinished }].map(writePnml))).toEqual([]);
  expect(complaints(writePnml(chain(1)).replace('id="p1"', 'id="p0"'))).not.toEqual([]);
});

describe('files that other tools saved', () => {
  const read = (context, name: string) =>
    readPnml([readFileSync(join(needPnmlCorpus(context), 'files', `${name}.pnml`))]);

  // The figures of the mcc- files are the Model Checking Contest's, and the rest are verifypn's.
  const FILES = [
    ['mcc-Philosophers-PT-000010', 59049, 459270, true],
    ['mcc-Dekker-PT-015', 278528, 16834575, false],
    ['mcc-FMS-PT-00002', 3444, 16311, false],
    ['mcc-Kanban-PT-00005', 2546432, 24460016, false],
    ['mcc-GPPP-PT-C0001N0000000001', 10380, 42408, false],
    ['mcc-NQueens-PT-05', 462, 1295, true],
    ['mcc-HouseConstruction-PT-00005', 1187984, 7191110, true],
    ['pipe-dining', 11, 30, false],
    ['woped-loan', 24, 41, true],
    ['prom-running-example', 9, 13, true],
    ['epnk-multi-mutex', 1280, 6656, false],
    ['lola-crashkurs', 8, 15, false],
    ['pnmlfw-philo', 729, 3402, true],
  ];

  test.for(FILES)('%s has %d markings and %d edges', ([name, states, edges, deadlock], context) => {
    const found = exploreMarkings(read(context, name));
    expect({ ...found, deadlock: found.dead > 0 }).toMatchObject({ states, edges, deadlock, complete: true });
  });

  test.for(FILES.filter(([, states]) => states < 100_000))(
    '%s has %d states in Spin',
    ([name, states, , deadlock], context) => {
      const found = runSpin(context, read(context, name));
      expect([found.states, found.deadlocks > 0]).toEqual([states, deadlock]);
    },
  );

  test('each is written back as valid PNML', (context) => {
    expect(validator(context)(...FILES.map(([name]) => writePnml(read(context, name))))).toEqual([]);
  });

  test('an unbounded net is said to be so', (context) => {
    const petri = read(context, 'tina-pgcd-unbounded');
    expect(() => exploreMarkings(petri)).toThrow(/unbounded/);
  });
});
