import { SaxesParser } from 'saxes';
import { describe, expect, test } from 'vitest';
import { drawNet, drawPetri, drawStates } from '../../../src/view/draw/draw.js';
import { dotToSvg } from '../../../src/view/draw/graphviz.js';
import { LimitError } from '../../../src/base/errors/errors.js';
import { marriageSystem } from '../../../src/core/machine/marriage-machine.js';
import { NetBuilder } from '../../../src/core/net/builder.js';
import { settingsOf } from '../../../src/core/net/settings.js';
import { compilePetri } from '../../../src/analysis/problem/petri.js';
import { parseNet } from '../../../src/frontend/mic/parse-net.js';
import { caseText } from '../../support/cases.js';

const MARKUP = '</text><b>"\\N&amp;';
const netOf = (name) => parseNet(caseText(name));
const petriOf = (name) =>
  compilePetri({ source: name, net: netOf(name), settings: settingsOf() }, 'marriages');
const statesOf = (name, settings = {}) => marriageSystem(netOf(name), settingsOf(settings));

/** Parses SVG strictly. */
function read(svg) {
  const elements = [];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => elements.push({ name, ...attributes, text: '' }));
  parser.on('text', (text) => elements.length > 0 && (elements.at(-1).text += text.trim()));
  parser.write(svg).close();
  return {
    elements,
    texts: elements.filter(({ name }) => name === 'text').map(({ text }) => text),
    count: (wanted) => elements.filter((element) => element.class?.split(' ').includes(wanted)).length,
  };
}

describe('a net', () => {
  test('shows its cells, its principal and free ports, and its redexes', async () => {
    const { count, texts } = read(await drawNet(netOf('amb')));
    expect(['delta', 'eps', 'principal', 'wire', 'redex'].map(count)).toEqual([3, 4, 4, 10, 2]);
    expect(texts).toEqual(expect.arrayContaining(['Amb', 'L', 'R', 'out', 'loser', 'left', 'right']));
  });

  test('marks a wire to an ε as a redex only under the ε rules', async () => {
    expect(read(await drawNet(netOf('erase-then-join'))).count('redex')).toBe(1);
    expect(read(await drawNet(netOf('erase-then-join'), { epsilon: true })).count('redex')).toBe(2);
  });

  test('marks a vicious circle and its feed, but not a loop that nothing feeds', async () => {
    expect(['vicious', 'feed'].map(read(await drawNet(netOf('circle-broken'))).count)).toEqual([1, 1]);
    expect(['vicious', 'feed'].map(read(await drawNet(netOf('circle-unfed'))).count)).toEqual([0, 0]);
  });

  test('marks a circle once, however many δs feed it and however far away they are', async () => {
    const net = parseNet(
      'net main() { gamma(u; v, a) gamma(v; u, far) gamma(far; b, _) delta(a, b; _, _; _, _) }',
    );
    expect(['vicious', 'feed'].map(read(await drawNet(net)).count)).toEqual([2, 3]);
  });

  test('is drawn the same every time', async () => {
    const first = await drawNet(netOf('tangle-1'));
    await drawNet(netOf('gate'));
    expect(await drawNet(netOf('tangle-1'))).toBe(first);
  });

  test('as DOT, is something that Graphviz reads', async () => {
    const { count, texts } = read(await dotToSvg(await drawNet(netOf('triangle'), { format: 'dot' })));
    expect([count('node'), count('edge')]).toEqual([15, 15]);
    expect(texts.filter((text) => text === 'p2')).toHaveLength(3);
  });
});

describe('a Petri net', () => {
  test.each([false, true])('shows every node and the marking (compact: %s)', async (compact) => {
    const { count, texts } = read(await drawPetri(petriOf('triangle'), { compact }));
    expect(['place', 'transition', 'edge'].map(count)).toEqual([6, 3, 9]);
    expect(texts.filter((text) => text === '●')).toHaveLength(3);
  });

  test('shows weights, and a test as one line', async () => {
    const places = [7, 0].map((tokens, at) => ({ id: `p${at}`, name: 'here', tokens }));
    const inputs = [
      { place: 0, weight: 2 },
      { place: 1, weight: 1 },
    ];
    const outputs = [
      { place: 0, weight: 3 },
      { place: 1, weight: 1 },
    ];
    const { count, texts } = read(
      await drawPetri({ name: 'n', places, transitions: [{ id: 't', name: 't', inputs, outputs }] }),
    );
    expect([count('edge'), count('test')]).toEqual([3, 1]);
    expect(texts).toEqual(expect.arrayContaining(['7', '2', '3']));
  });
});

describe('a state graph', () => {
  test('labels its edges, and names the sort of each special state', async () => {
    const triangle = read(await drawStates(statesOf('triangle')));
    expect(triangle.texts.filter((text) => text === 'dead')).toHaveLength(3);
    expect(triangle.texts).toContain('join A[].1 B[].2');
    expect(read(await drawStates(statesOf('circle-broken'))).texts).toContain('vicious');
    expect(read(await drawStates(statesOf('endless', { depth: 1 }))).texts).toContain('cut');
  });
});

test('names stay text', async () => {
  const builder = new NetBuilder([MARKUP], MARKUP);
  builder.connect(0, builder.addCell('eps', MARKUP));
  const net = builder.build();
  const petri = { name: MARKUP, places: [{ id: 'p', name: MARKUP, tokens: 1 }], transitions: [] };
  const drawings = [
    await drawNet(net),
    await dotToSvg(await drawNet(net, { format: 'dot' })),
    await drawPetri(petri),
    await drawStates(statesOf('amb'), { tell: () => MARKUP }),
  ];
  for (const { elements, texts } of drawings.map(read)) {
    expect(texts).toContain(MARKUP);
    expect(elements.map(({ name }) => name)).not.toContain('b');
  }
});

test('each kind of drawing is refused just past the limit', async () => {
  const kinds = [
    [15, (maxSize) => drawNet(netOf('triangle'), { maxSize })],
    [9, (maxSize) => drawPetri(petriOf('triangle'), { maxSize })],
    [3, (maxSize) => drawStates(statesOf('triangle'), { maxSize })],
  ];
  for (const [size, draw] of kinds) {
    await expect(draw(size)).resolves.toContain('<svg');
    await expect(draw(size - 1)).rejects.toThrow(LimitError);
  }
});
