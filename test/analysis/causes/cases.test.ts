import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import {
  causesOf,
  compilePetri,
  readModel,
  readPnml,
  transitionSystem,
  writePnml,
} from '../../../src/index.js';
import { needContestModels } from '../../support/outside.js';

const rows = readFileSync('test/cases/causes/expected.jsonl', 'utf8')
  .trim()
  .split('\n')
  .map((line, index) => ({ title: `random ${index}`, ...JSON.parse(line) }))
  .map((row) => ({ ...row, title: row.file ?? row.title }));

function modelOf({ file, net, epsilon, depth, define }, context) {
  const path = file?.startsWith('../contest')
    ? join(needContestModels(context), file.slice(10))
    : `test/cases/${file}`;
  return readModel(net ?? readFileSync(path, 'utf8'), {
    file: file ?? 'a.mic',
    epsilon,
    depth,
    parameters: define,
  });
}

test.for(rows.filter((row) => 'events' in row))('the events of $title', async (row, context) => {
  const { events, causes, conflicts, height, runs } = row;
  const found = causesOf(await modelOf(row, context), { height: row.upTo });
  expect(found).toMatchObject({ events, causes, conflicts, height, runs, cutoffs: 0, complete: true });
  const petri = readPnml(writePnml(found.occurrenceNet()));
  expect(causesOf({ kind: 'petri', source: '', petri }, { height })).toMatchObject({
    events,
    causes,
    conflicts,
    runs,
  });
});

test.for(rows.filter((row) => 'diamonds' in row))(
  'the causal net of $title fires each diamond as one step',
  async (row, context) => {
    const model = await modelOf(row, context);
    const machine = transitionSystem(model, 'marriages');
    const { places, transitions } = readPnml(writePnml(compilePetri(model, 'causal')));
    const moved = (marking, arcs, sign) =>
      arcs.reduce((tokens, { place, weight }) => tokens.with(place, tokens[place] + sign * weight), marking);
    const allows = (marking, ...step) =>
      moved(
        marking,
        step.flatMap(({ inputs }) => inputs),
        -1,
      ).every((tokens) => tokens >= 0);
    const after = (state, label) =>
      machine
        .expand(state)
        .steps.find((step) => step.label === label)
        ?.next();
    const seen = new Map([
      [machine.key(machine.initial), [machine.initial, places.map(({ tokens }) => tokens)]],
    ]);
    let diamonds = 0;
    for (const [state, marking] of seen.values()) {
      const { steps } = machine.expand(state);
      const enabled = transitions.filter((one) => !/^(cut|vicious) /.test(one.name) && allows(marking, one));
      const named = ({ label }) => enabled.filter(({ name }) => name === label);
      expect(new Set(enabled.map(({ name }) => name))).toEqual(new Set(steps.map(({ label }) => label)));
      expect(Math.max(...marking)).toBeLessThanOrEqual(1);
      steps.forEach((step, at) => {
        const [{ inputs, outputs }, next] = [named(step)[0], step.next()];
        seen.set(
          machine.key(next),
          seen.get(machine.key(next)) ?? [next, moved(moved(marking, inputs, -1), outputs, 1)],
        );
        for (const other of steps.slice(0, at)) {
          const isDiamond =
            after(next, other.label) !== undefined && after(other.next(), step.label) !== undefined;
          expect(named(step).some((one) => named(other).some((two) => allows(marking, one, two)))).toBe(
            isDiamond,
          );
          diamonds += Number(isDiamond);
        }
      });
    }
    expect({ states: seen.size, diamonds }).toEqual({ states: row.states, diamonds: row.diamonds });
  },
);

test.for([
  ['AutoFlight-PT-01a', 88],
  ['Dekker-PT-010', 1020],
  ['Eratosthenes-PT-020', 2577],
] as const)("the prefix of %s is near the size of Cunf's", async ([name, events], context) => {
  const found = causesOf(await modelOf({ file: `../contest/${name}/model.pnml` }, context));
  expect(found.complete).toBe(true);
  expect(found.events).toBeLessThanOrEqual(1.5 * events);
});
