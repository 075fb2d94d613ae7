// PNML as PIPE, TAPAAL, WoPeD, Yasper and ProM write it.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { exploreMarkings } from '../../../src/analysis/markings/explore.js';
import { readPnml } from '../../../src/backend/pnml/read.js';
import { pnml, refusal, summary, withParts } from './documents.js';

const figuresOf = (name: string) =>
  exploreMarkings(readPnml(readFileSync(`test/cases/faults/${name}`, 'utf8')));
const value = (name: string, text: unknown) => `<${name}><value>${text}</value></${name}>`;
const text = (name: string, content: unknown) => `<${name}><text>${content}</text></${name}>`;
const MARKED = '<place id="p" initialMarking="1"/>';

function warningsOf(document: string) {
  const found: string[] = [];
  readPnml(document, { onWarning: ({ code, location }) => found.push(`${code} ${location.line}`) });
  return found;
}

describe('special arcs', () => {
  test.for([
    ['t:  -> unless p', withParts({ arcAttributes: 'type="inhibitor"' })],
    [
      't:  -> unless 3p',
      withParts({ arcAttributes: 'type="tapnInhibitor" inscription="[0,inf)" weight="3"' }),
    ],
    ['t:  -> unless p', withParts({ arc: `<type value="inhibitor"/>${value('inscription', 'Default,0')}` })],
    ['t:  -> unless p', withParts({ arc: text('arctype', ' Inhibitor ') })],
    ['t:  -> unless p', withParts({ arc: '<toolspecific tool="x" version="1"><inhibitor/></toolspecific>' })],
    [
      't:  -> unless p',
      withParts({ arc: '<toolspecific tool="x"><arcType>INHIBITOR</arcType></toolspecific>' }),
    ],
    ['t:  -> unless p', pnml('<place id="p"/><transition id="t"/><inhibitorArc source="t" target="p"/>')],
    ['t:  -> resets p', withParts({ arc: text('arctype', 'reset') })],
    ['t:  -> resets p', withParts({ arc: text('type', 'reset') })],
    ['t: p -> p', withParts({ arc: '<type value="test"/>' })],
    ['t: p -> p', withParts({ arc: text('type', 'biflow') })],
    ['t: 2p -> 2p', withParts({ arc: text('arctype', 'read') + text('inscription', 2) })],
    [
      't: p -> p',
      pnml('<place id="p"/><transition id="t"/><transportArc source="p" transition="t" target="p"/>'),
    ],
  ])('%s (%#)', ([transition, document]) => {
    expect(summary(document)).toBe(`p=0 | ${transition}`);
  });
});

describe('PIPE', () => {
  test('an immediate transition pre-empts a timed one', () => {
    expect(figuresOf('pipe-immediate.pnml')).toMatchObject({ states: 2, edges: 2, dead: 0 });
  });

  test('priorities rank the immediate transitions, and mean nothing on a timed one', () => {
    const transition = (id, timed, priority) =>
      `<transition id="${id}">${value('timed', timed)}${value('priority', priority)}</transition>`;
    const document = pnml(
      transition('a', true, 9) +
        transition('b', true, 1) +
        transition('c', false, 1) +
        transition('d', false, 5),
    );
    expect(readPnml(document).transitions.map(({ priority = 0 }) => priority)).toEqual([0, 0, 1, 2]);
  });
});

describe('ProM', () => {
  const stochastic = (id, distribution) =>
    `<transition id="${id}"><toolspecific tool="StochasticPetriNet" version="0.2">
      <property key="distributionType">${distribution}</property></toolspecific></transition><arc source="p" target="${id}"/>`;

  test('an immediate transition comes first', () => {
    expect(summary(pnml(MARKED + stochastic('a', 'IMMEDIATE') + stochastic('b', 'EXPONENTIAL')))).toBe(
      'p=1 | a: p -> priority 1 | b: p ->',
    );
  });

  test('a fixed delay, which is ignored, draws a warning', () => {
    expect(warningsOf(pnml(MARKED + stochastic('a', 'DETERMINISTIC')))).toEqual(['ignored-annotation 2']);
  });
});

describe('TAPAAL', () => {
  const component = (id, active = true) =>
    `<net active="${active}" id="${id}" type="P/T net">
      <place id="wait" name="wait" initialMarking="1"/><place id="lock" name="lock" initialMarking="1"/>
      <transition id="go" name="go"/><transition id="sync" name="sync"/>
      <arc source="wait" target="sync" type="timed" inscription="[0,inf)" weight="1"/>
      <arc source="lock" target="go" type="timed" inscription="[0,inf)" weight="n"/></net>`;
  const model = (content) =>
    `<pnml><shared-place name="lock" initialMarking="1" invariant="&lt; inf"/><shared-transition name="sync"/>
      <constant name="n" value="2"/>${content}</pnml>`;

  test('a net whose only sort is dot has no colours', () => {
    expect(figuresOf('tapaal-uncoloured.tapn')).toMatchObject({ states: 2, edges: 1 });
  });

  test('the active components are one net, joined at what they share', () => {
    expect(summary(model(component('A') + component('Off', false) + component('B')))).toBe(
      'lock=1 A.wait=1 B.wait=1 | A.go: 2lock -> | sync: A.wait+B.wait -> | B.go: 2lock ->',
    );
  });

  test.for([
    ['stochastic-net', model(`${component('A')}<feature isStochastic="true" isTimed="true"/>`)],
    ['timed-net', model(component('A').replace('[0,inf)', '[1,2]'))],
    ['coloured-net', model(component('A').replace('/>', `>${text('hlinitialMarking', "1'red")}</place>`))],
  ])('a refusal has the true cause: %s', ([code, document]) => {
    expect(refusal(document).code).toBe(code);
  });
});

test("WoPeD's subprocess takes the place of its transition", () => {
  const ends = `${MARKED}<place id="q"/>`;
  const path = (id) =>
    `<transition id="${id}"/><arc source="p" target="${id}"/><arc source="${id}" target="q"/>`;
  const document = `<pnml><net id="n">${ends}${path('sub')}<page id="sub"><net>${ends}${path('inner')}</net></page></net></pnml>`;
  expect(summary(document)).toBe('p=1 q=0 | inner: p -> q');
});

test.for([
  [['no-token 1'], withParts({})],
  [['no-token 1'], withParts({ place: text('tokens', 2) })],
  [[], pnml('<place id="p"/><transition id="t"/><arc source="t" target="p"/>')],
  [['isolated-transition 3'], pnml(`${MARKED}\n<transition id="t"/>`)],
])('a probable mistake is warned of: %j (%#)', ([expected, document]) => {
  expect(warningsOf(document)).toEqual(expected);
});
