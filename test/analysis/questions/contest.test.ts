import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkProperties, explore, readModel, readProperties } from '../../../src/index.js';
import { needContestModels } from '../../support/outside.js';

const modelIn = (folder) =>
  readModel(readFileSync(join(folder, 'model.pnml'), 'utf8'), { file: 'model.pnml' });
const SPELLINGS = { yes: 'TRUE', no: 'FALSE' };

test('gives the published counts of the Model Checking Contest', async (context) => {
  const root = needContestModels(context);
  for (const line of readFileSync(join(root, 'expected.jsonl'), 'utf8').trim().split('\n')) {
    const { name, states, edges, deadlock } = JSON.parse(line);
    const { exact } = explore(await modelIn(join(root, name)), undefined, { engine: 'symbolic' });
    expect([name, exact.states, exact.edges, exact.dead !== '0']).toEqual([name, states, edges, deadlock]);
  }
});

test('gives the answers that its tools agreed on', async (context) => {
  const root = needContestModels(context);
  const folders = readdirSync(root)
    .map((name) => join(root, name))
    .filter((it) => existsSync(join(it, 'answers.txt')));
  expect(folders).not.toEqual([]);
  for (const folder of folders) {
    const files = readdirSync(folder).filter((name) => name.endsWith('.xml'));
    const properties = files.flatMap((name) => readProperties(readFileSync(join(folder, name), 'utf8')));
    const agreed = readFileSync(join(folder, 'answers.txt'), 'utf8').trim().split('\n').sort();
    const model = await modelIn(folder);
    for (const engine of model.petri.places.some(({ tokens }) => tokens >= 10)
      ? ['symbolic']
      : ['symbolic', 'explicit']) {
      const answers = checkProperties(model, properties, { engine, witnesses: false }).properties;
      expect(answers.map(({ id, answer }) => `FORMULA ${id} ${SPELLINGS[answer] ?? answer}`).sort()).toEqual(
        agreed,
      );
    }
  }
});
