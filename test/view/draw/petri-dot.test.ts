import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { open } from '../../../src/analysis/problem/open.js';
import { readModel } from '../../../src/analysis/problem/readers.js';
import { threadsOf } from '../../../src/view/draw/thread-modules.js';
import { compilePetri } from '../../../src/analysis/problem/petri.js';
import { drawPetri } from '../../../src/view/draw/draw.js';
import { modulesOf } from '../../../src/view/draw/petri-modules.js';
import { exampleNet, modelOf } from '../../support/models.js';

const table = (n: number) => compilePetri(modelOf(exampleNet('philosophers', { n })));

test('each philosopher has a module with his own places, and a reference to each other place that he uses', () => {
  const petri = table(3);
  const modules = modulesOf(petri);
  expect(modules.map(({ name, transitions }) => [name, transitions.length])).toEqual(
    [0, 1, 2].map((i) => [`Phil[${i}]`, 7]),
  );
  expect(modules.flatMap(({ places }) => places).sort((a, b) => a - b)).toEqual([...petri.places.keys()]);
  for (const { name, places, references, transitions } of modules) {
    const own = [...petri.places.keys()].filter((place) => petri.places[place].name.startsWith(`${name}/`));
    expect(places).toEqual(expect.arrayContaining(own));
    const arcs = transitions.flatMap((at) => [
      ...petri.transitions[at].inputs,
      ...petri.transitions[at].outputs,
    ]);
    expect(new Set([...places, ...references])).toEqual(new Set(arcs.map(({ place }) => place)));
  }
});

test.each([3, 6])('%i philosophers fit the width of a screen', async (n) => {
  const petri = table(n);
  const svg = await drawPetri(petri);
  expect(Number(/width="(\d+)pt"/.exec(svg)[1])).toBeLessThan(1400);
  expect(svg.match(/id="place&#45;|id="place-/g)).toHaveLength(petri.places.length);
});

const folded = async (name: string) =>
  open(await readModel(readFileSync(`examples/${name}`, 'utf8'), { file: name })).petri();

test('a thread keeps its places together through all the definitions that it enters', async () => {
  const petri = await folded('peterson.pi');
  const definitions = ({ places }) =>
    [...new Set(places.map((at) => /\w+/.exec(petri.places[at].name)[0]))].join();
  expect(threadsOf(petri).map((thread) => [thread.name, definitions(thread)])).toEqual([
    ...[0, 1].map((me) => [`Idle(${me})`, 'Idle,Wait,Critical']),
    ...['flag[0]', 'flag[1]', 'turn'].map((cell) => [cell, cell.slice(0, 4)]),
  ]);
});

test.each([
  ['impatient.pi', 1],
  ['dining.pi', 2],
])('in %s each place is drawn once, and each transition %i times', async (name, times) => {
  const petri = await folded(name);
  const dot = await drawPetri(petri, { format: 'dot' });
  const drawn = (kind: string) =>
    [...dot.matchAll(new RegExp(`${kind}-(\\d+)`, 'g'))].map(([, at]) => Number(at)).sort((a, b) => a - b);
  expect(drawn('place')).toEqual([...petri.places.keys()]);
  expect(drawn('transition')).toEqual(petri.transitions.flatMap((_, at) => Array(times).fill(at)));
});
