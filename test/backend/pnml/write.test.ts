import fc from 'fast-check';
import { create } from 'xmlbuilder2';
import { describe, expect, test } from 'vitest';
import { layOut } from '../../../src/backend/petri/layout.js';
import { fileIds } from '../../../src/backend/pnml/ids.js';
import { readPnml } from '../../../src/backend/pnml/read.js';
import { pnmlChunks, writePnml } from '../../../src/backend/pnml/write.js';
import { chain, HOSTILE_NET, petriOf, randomPetriNets } from '../../support/petri.js';

const withoutIds = (petri) => ({
  ...petri,
  places: petri.places.map((place) => ({ ...place, id: '' })),
  transitions: petri.transitions.map((transition) => ({ ...transition, id: '' })),
});

/** The same document, with every element made by xmlbuilder2. */
function buildWhole(petri) {
  const ids = fileIds(petri);
  const { x, y } = layOut(petri);
  const safe = (text) =>
    String(text)
      .replaceAll('&', '&amp;')
      .replaceAll('"', '&quot;')
      .replace(/[\t\r\n]/g, (c) => `&#${c.charCodeAt(0)};`);
  const label = (parent, name, text) => parent.ele(name).ele('text').txt(safe(text));
  const notes = (parent) => parent.ele('toolspecific', { tool: 'micc', version: '1' });
  const net = create({ version: '1.0', encoding: 'UTF-8' })
    .ele('http://www.pnml.org/version-2009/grammar/pnml', 'pnml')
    .ele('net', { id: ids.net, type: 'http://www.pnml.org/version-2009/grammar/ptnet' });
  label(net, 'name', petri.name);
  if (petri.origin) notes(net).ele('origin', { ...petri.origin, source: safe(petri.origin.source) });
  const page = net.ele('page', { id: ids.page });
  const addNode = (kind, id, name, at) => {
    const node = page.ele(kind, { id });
    label(node, 'name', name);
    node.ele('graphics').ele('position', { x: x[at], y: y[at] });
    return node;
  };
  petri.places.forEach(({ name, tokens }, i) => {
    const place = addNode('place', ids.place(i), name, i);
    if (tokens > 0) label(place, 'initialMarking', tokens);
  });
  petri.transitions.forEach(({ name, label }, i) => {
    const transition = addNode('transition', ids.transition(i), name, petri.places.length + i);
    if (label) notes(transition).ele('step', { label: safe(label) });
  });
  petri.transitions
    .flatMap(({ inputs, outputs }, i) => [
      ...inputs.map(({ place, weight }) => [ids.place(place), ids.transition(i), weight]),
      ...outputs.map(({ place, weight }) => [ids.transition(i), ids.place(place), weight]),
    ])
    .forEach(([source, target, weight], i) => {
      const arc = page.ele('arc', { id: ids.arc(i), source, target });
      if (weight > 1) label(arc, 'inscription', weight);
    });
  return net.end();
}

test('streamed rows and xmlbuilder2 give the same document', () => {
  const same = (petri) => void expect(writePnml(petri).replace(/\n */g, '')).toBe(buildWhole(petri));
  same(HOSTILE_NET);
  fc.assert(fc.property(randomPetriNets(), same), { numRuns: 30 });
});

describe('reading back', () => {
  test('gives the same net', () => {
    fc.assert(
      fc.property(randomPetriNets(), (petri) => void expect(readPnml(writePnml(petri))).toEqual(petri)),
    );
  });

  test('keeps names, labels and the origin, whatever they hold', () => {
    expect(withoutIds(readPnml([Buffer.from(writePnml(HOSTILE_NET))]))).toEqual(withoutIds(HOSTILE_NET));
  });

  test('replaces the characters that XML cannot hold', () => {
    expect(readPnml(writePnml(petriOf({ 'a\0b\uD800c\uFFFF': 0 }))).places[0].name).toBe(
      'a\uFFFDb\uFFFDc\uFFFD',
    );
  });

  test.for([
    [[]],
    [[[]]],
    [
      [
        [
          { place: 1, marked: true },
          { place: 0, marked: false },
        ],
        [{ place: 2, marked: true }],
      ],
    ],
  ])('keeps the test for a clean finish (%#)', ([unfinished]) =>
    expect(readPnml(writePnml({ ...chain(2), unfinished })).unfinished).toEqual(unfinished),
  );

  test('drops that test if an editor has removed one of its places', () => {
    const text = writePnml({ ...petriOf({ a: 0, b: 0 }), unfinished: [[{ place: 1, marked: true }]] });
    expect(readPnml(text.replace(/<place id="b".*/, ''))).not.toHaveProperty('unfinished');
  });
});

test('ids are valid and distinct, and a valid one is kept', () => {
  const awkward = fc.oneof(
    fc.constantFrom(
      'net',
      'net_',
      'page',
      'arc0',
      'arc_0',
      'a b',
      'a_b',
      'a_b_2',
      'a.b',
      'é',
      'e',
      '哲',
      '学',
      '1',
      'n1',
    ),
    fc.string({ unit: 'binary', maxLength: 3 }),
    fc.nat(3).map((n) => 'x'.repeat(300) + n),
  );
  fc.assert(
    fc.property(fc.uniqueArray(awkward, { minLength: 2, size: 'medium' }), ([first, ...rest]) => {
      const marking = Object.fromEntries(rest.map((id) => [id, 1]));
      const written = Array.from(
        writePnml(petriOf(marking, { [first]: [marking, {}] })).matchAll(/ id="(.*?)"/g),
        (m) => m[1],
      );
      expect(new Set(written).size).toBe(2 * rest.length + 3);
      for (const id of written) expect(id).toMatch(/^[A-Za-z]\w{0,199}$/);
      expect(written).toEqual(
        expect.arrayContaining([first, ...rest].filter((id) => /^[A-Za-z]\w{0,199}$/.test(id))),
      );
    }),
  );
});

test('the file keeps to what outside readers take', () => {
  const text = writePnml({ ...HOSTILE_NET, unfinished: [[{ place: 0, marked: true }]] });
  expect(text.match(/<(net|page) /g)).toEqual(['<net ', '<page ']);
  expect(text).not.toMatch(/<!--|<graphics\/>|<reference|<finalmarkings/);
  expect(text.match(/<position x="\d+" y="\d+"\/>/g)).toHaveLength(
    HOSTILE_NET.places.length + HOSTILE_NET.transitions.length,
  );
  for (const [notes] of text.matchAll(/<toolspecific.*?<\/toolspecific>/gs)) {
    expect(notes).not.toMatch(/<(place|transition|arc|variable|query)\b/);
  }
});

test('no chunk grows with the net', () => {
  expect([...pnmlChunks(chain(2000))].filter((chunk) => chunk.length > 500)).toEqual([]);
});
