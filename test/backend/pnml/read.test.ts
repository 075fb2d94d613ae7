import { describe, expect, test } from 'vitest';
import { InterruptedError, LimitError } from '../../../src/base/errors/errors.js';
import { readPnml } from '../../../src/backend/pnml/read.js';
import { pnml, refusal, summary, withParts } from './documents.js';

const marking = (text: string) => `<initialMarking><text>${text}</text></initialMarking>`;
const inscription = (text: string) => `<inscription><text>${text}</text></inscription>`;
const NODES = `<place id="p">${marking('2')}</place><transition id="t"/>`;
const ARC = '<arc id="a" source="p" target="t"/>';

describe('habits of editors', () => {
  test.for([
    ['no page', `<pnml><net id="n">${NODES}${ARC}</net></pnml>`],
    ['arcs before their nodes', pnml(ARC + NODES)],
    [
      'nested pages with chains of references',
      pnml(`<page id="g2"><referencePlace id="r2" ref="r1"/><referenceTransition id="u" ref="t"/>
        <page id="g3"><referencePlace id="r1" ref="p"/><arc id="a" source="r2" target="u"/></page></page>${NODES}`),
    ],
    ['<value> for <text>', withParts({ place: '<initialMarking><value>2</value></initialMarking>' })],
    ['a bare label', withParts({ place: '<initialMarking>2</initialMarking>' })],
    ['<marking> for <initialMarking>', withParts({ place: '<marking><value>2</value></marking>' })],
    ['a token class', withParts({ place: marking('Default,2'), arc: inscription('Default,1') })],
    ['an unused token class', withParts({ place: marking('Default,2,Red,0') })],
    [
      'final markings',
      `<pnml><net id="n"><page id="g">${NODES}${ARC}</page>
        <finalmarkings><marking><place idref="p"><text>7</text></place></marking></finalmarkings></net></pnml>`,
    ],
    [
      'ids with spaces',
      pnml(`<place id="my p"><name><text>p</text></name>${marking('2')}</place><transition id="t"/>
        <arc id="my p to t" source="my p" target="t"/>`),
    ],
    [
      'a namespace prefix',
      pnml(NODES + ARC)
        .replace(/<(\/?)/g, '<$1x:')
        .replace('pnml', 'pnml xmlns:x="urn:x"'),
    ],
    ['white space round numbers', withParts({ place: marking('\n\t 2\u00A0\r\n'), arc: inscription(' 1 ') })],
    ['a sign, a point and CDATA', withParts({ place: marking('<![CDATA[+2]]>'), arc: inscription('1.0') })],
    [
      'empty labels',
      withParts({
        place: `<name><text/></name>${marking('2')}`,
        arc: '<inscription><graphics/></inscription>',
      }),
    ],
    [
      'node-like elements in toolspecific',
      pnml(`${NODES}<toolspecific tool="x" version="1"><place id="p"/><net id="m"/><arc source="t" target="p"/></toolspecific>
        <arc id="a" source="p" target="t"><toolspecific tool="x" version="1">${inscription('9')}</toolspecific></arc>`),
    ],
    [
      'arcs that say they are normal',
      withParts({
        place: marking('2'),
        arcAttributes: 'type="normal"',
        arc: '<type value="normal"/><arctype><text>normal</text></arctype><inhibitor>false</inhibitor>',
      }),
    ],
    [
      'an arc that is only named reset',
      withParts({ place: marking('2'), arc: '<name><text>reset</text></name>' }),
    ],
    [
      'a capacity of 0, for none',
      withParts({ place: `${marking('2')}<capacity><value>0</value></capacity>` }),
    ],
    [
      'rates',
      withParts({
        place: marking('2'),
        transition: '<rate><value>0.5</value></rate><priority><value>1</value></priority>',
      }),
    ],
    [
      'labels as attributes',
      pnml(`<place id="x" name="p" initialMarking="2" invariant="&lt; inf"/><transition id="t" urgent="false"/>
        <arc source="x" target="t" type="timed" inscription="[0,inf)" weight="1"/>`),
    ],
    ['blank lines before the declaration', `\n\n<?xml version="1.0"?><!-- saved -->${pnml(NODES + ARC)}`],
    ['a document type', `<!DOCTYPE pnml SYSTEM "absent.dtd">${pnml(NODES + ARC)}`],
  ])('%s', ([, text]) => {
    expect(summary(text)).toBe('p=2 | t: p ->');
  });

  test('parallel arcs add, even with one id', () => {
    const heavy = `<arc id="a" source="p" target="t">${inscription('3')}</arc>`;
    expect(summary(pnml(`${NODES}${ARC}${heavy}<arc id="b" source="t" target="p"/>`))).toBe(
      'p=2 | t: 4p -> p',
    );
  });

  test('ids that mean something to JavaScript', () => {
    const text = pnml(
      '<place id="__proto__"/><transition id="constructor"/><arc source="constructor" target="__proto__"/>',
    );
    expect(summary(text)).toBe('__proto__=0 | constructor:  -> __proto__');
  });

  test('the net has its own name, or else its id', () => {
    const page = '<page id="g"><name><text>Page</text></name></page>';
    expect(readPnml(`<pnml><net id="n">${page}<name><text>Mine</text></name></net></pnml>`).name).toBe(
      'Mine',
    );
    expect(readPnml(`<pnml><net id="n">${page}</net></pnml>`).name).toBe('n');
  });

  test('a long chain of references', () => {
    const links = Array.from({ length: 20_000 }, (_, i) => `<referencePlace id="r${i}" ref="r${i + 1}"/>`);
    const rest = '<referencePlace id="r20000" ref="p"/><arc source="r0" target="t"/>';
    expect(summary(pnml(links.join('') + rest + NODES))).toBe('p=2 | t: p ->');
  });
});

describe('what micc has no firing rule for is refused by name', () => {
  test.for([
    ["an arc of type 'flush'", withParts({ arcAttributes: 'type="flush"' })],
    ['a timed arc', withParts({ arcAttributes: 'type="timed" inscription="[2,5]"' })],
    ['a time invariant', pnml('<place id="p" invariant="&lt;= 4"/>')],
    [
      'a time constraint',
      withParts({ transition: '<delay><interval><cn>1</cn><cn>2</cn></interval></delay>' }),
    ],
    ['above its capacity', withParts({ place: `${marking('4')}<capacity><value>3</value></capacity>` })],
    ['depends on the marking', withParts({ arc: inscription('Default,#(p)') })],
    ['a data store', withParts({ place: '<type><text>store</text></type>' })],
    ['a guard', pnml('<transition id="t" guard="x &gt; 1"/>')],
    ['an XOR transition', withParts({ transition: '<type><text>XOR</text></type>' })],
    ['coloured', '<pnml><net id="n" type="http://www.pnml.org/version-2009/grammar/highlevelnet"/></pnml>'],
    ['coloured', pnml('<declaration><structure/></declaration>')],
    ['coloured', withParts({ place: '<hlinitialMarking/>' })],
    ['coloured', withParts({ arc: '<hlinscription/>' })],
    ['coloured', withParts({ transition: '<condition/>' })],
    ['coloured', withParts({ place: marking('Default,1'), arc: inscription('Red,1') })],
    ['modules', pnml('<instance id="i" ref="m"/>')],
    ['a subprocess', pnml('<net id="inner"/>')],
  ])('%s (%#)', ([words, text]) => {
    expect(refusal(text).error.diagnostics[0].message).toContain(words);
  });
});

describe('faults are placed', () => {
  test.for([
    ['unknown-node', '3:3', pnml(`${NODES}\n  <arc source="p" target="u"/>`)],
    ['unknown-node', '2:1', pnml('<referencePlace id="r" ref="nowhere"/>')],
    ['bad-arc', '3:16', pnml(`${NODES}\n<place id="q"/><arc\n source="p" target="q"/>`)],
    ['bad-arc', '3:1', pnml(`${NODES}\n<arc source="t" target="t"/>`)],
    ['duplicate-id', '3:1', pnml(`${NODES}\n<transition id="p"/>`)],
    ['reference-cycle', '2:33', pnml('<referencePlace id="r" ref="s"/><referencePlace id="s" ref="r"/>')],
    ['bad-reference', '3:1', pnml(`${NODES}\n<referencePlace id="r" ref="t"/>`)],
    ['missing-attribute', '2:1', pnml('<place/>')],
    ['missing-attribute', '3:1', pnml(`${NODES}\n<arc source="p"/>`)],
    ['misplaced-node', '2:9', pnml('<places><place id="p"/></places>')],
    ['duplicate-label', '3:1', withParts({ place: `${marking('1')}\n${marking('2')}` })],
    ['bad-number', '4:36', withParts({ arc: inscription('0') })],
    ['bad-number', '2:31', withParts({ place: '<initialMarking><token/></initialMarking>' })],
    ...['-1', '1.5', '1,000', '1.000', '1e3', '0x10', 'two', '1 2', 'Default,#(p)'].map((text) => [
      'bad-number',
      '2:15',
      withParts({ place: marking(text) }),
    ]),
    ['several-nets', '2:1', '<pnml><net id="a"/>\n<net id="b"/></pnml>'],
    ['no-net', '1:1', '<pnml/>'],
    ['not-pnml', '1:1', '<svg/>'],
  ])('%s at %s (%#)', ([code, at, text]) => {
    expect(refusal(text)).toMatchObject({ code, at });
  });

  test('several at once, each with its line shown', () => {
    expect(refusal(pnml('<place id="p"/>\n<place id="p"/>\n<arc source="p" target="u"/>')).message).toBe(
      [
        "x.pnml:3:1: error: Two nodes have the id 'p'.",
        '  3 | <place id="p"/>',
        '    | ^',
        'x.pnml:2:1: note: The first is here.',
        '  2 | <place id="p"/>',
        '    | ^',
        '',
        "x.pnml:4:1: error: No place or transition has the id 'u'.",
        '  4 | <arc source="p" target="u"/>',
        '    | ^',
      ].join('\n'),
    );
  });

  test('counts go up to 2^31 - 1, and a larger one is past a limit', () => {
    expect(summary(withParts({ place: marking('2147483647') }))).toContain('p=2147483647');
    const half = `<arc source="p" target="t">${inscription('1073741824')}</arc>`;
    for (const text of [
      withParts({ place: marking('2147483648') }),
      withParts({ arc: inscription('9'.repeat(400)) }),
      pnml(NODES + half + half),
    ]) {
      expect(refusal(text)).toMatchObject({ code: 'number-too-large', error: expect.any(LimitError) });
    }
  });
});

test('one of several nets is chosen by its id', () => {
  const text = `<pnml><net id="a"><place id="p"/></net><net id="b">${NODES}</net></pnml>`;
  expect(summary(text, { net: 'a' })).toBe('p=0');
  expect(summary(text, { net: 'b' })).toBe('p=2 | t:  ->');
  expect(refusal(text, { net: 'c' }).message).toContain("Choose with `net`: 'a', 'b'.");
});

test('a monitor can stop the reading', () => {
  expect(() => readPnml(pnml(NODES), { monitor: () => false })).toThrow(InterruptedError);
});
