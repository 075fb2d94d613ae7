import { expect, test } from 'vitest';
import { compilePetri } from '../../../src/analysis/models/petri.js';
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

test('the threads of a process are its modules', () => {
  const places = ['A(x)', 'B(y)'].flatMap((thread) =>
    Array.from({ length: 5 }, (_, at) => ({ id: thread + at, name: `${thread} at c${at}!()`, tokens: 0 })),
  );
  const arc = (place: number) => [{ place, weight: 1 }];
  const transitions = [0, 1, 2, 3, 5, 6, 7, 8].map((at) => ({
    id: `t${at}`,
    name: 't',
    inputs: arc(at),
    outputs: arc(at + 1),
  }));
  expect(modulesOf({ name: 'n', places, transitions })).toMatchObject([
    { name: 'A(x)', places: [0, 1, 2, 3, 4], references: [] },
    { name: 'B(y)', places: [5, 6, 7, 8, 9], references: [] },
  ]);
});
