import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { exploreMarkings } from '../../../src/analysis/markings/explore.js';
import { readAnyPnml, readPnml } from '../../../src/backend/pnml/read.js';
import { symmetricSystem } from '../../../src/backend/symmetric/firing.js';
import { search } from '../../../src/base/search/search.js';
import { nodeAtoms } from '../../../src/core/petri-atoms.js';
import { needColouredModels } from '../../support/outside.js';
import { failure } from '../cham/support.js';

const term = (name: string, ...operands: string[]) =>
  `<${name}>${operands.map((one) => `<subterm>${one}</subterm>`).join('')}</${name}>`;
const label = (name: string, structure: string) => `<${name}><structure>${structure}</structure></${name}>`;
const [x, y] = ['x', 'y'].map((name) => `<variable refvariable="${name}"/>`);
const RANGE = '<finiteintrange start="1" end="100000"/>';
const number = (value) => `<finiteintrangeconstant value="${value}">${RANGE}</finiteintrangeconstant>`;

/** One token on `from`, which `t` moves to `to`. The third line has the arc into `to`. */
const net = (output: string, guard = term('equality', y, term('successor', x))) =>
  `<pnml><net id="n" type="http://www.pnml.org/version-2009/grammar/symmetricnet"><page id="g">
<place id="from">${label('type', RANGE)}${label('hlinitialMarking', term('add', number(7), number(100000)))}</place>
<arc id="b" source="t" target="to">${label('hlinscription', output)}</arc>
<arc id="a" source="from" target="t">${label('hlinscription', x)}</arc>
<place id="to">${label('type', RANGE)}</place><place id="never"/>
<transition id="t">${label('condition', guard)}</transition></page>
${label('declaration', `<declarations>${['x', 'y'].map((id) => `<variabledecl id="${id}" name="${id}">${RANGE}</variabledecl>`).join('')}</declarations>`)}
</net></pnml>`;

test('of ten billion bindings, the two that can happen are made, and a name means all its colours', () => {
  const petri = readPnml(net(y));
  expect(petri.places.map(({ name }) => name)).toEqual(['from(7)', 'from(100000)', 'to(1)', 'to(8)']);
  expect(petri.transitions.map(({ name }) => name)).toEqual(['t(x=7, y=8)', 't(x=100000, y=1)']);
  const { counts, actions } = nodeAtoms(petri);
  expect(['to', 'never'].map((name) => [...counts.get(name).weights.keys()])).toEqual([[2, 3], []]);
  expect(actions.get('t')).toEqual([0, 1]);
});

test('a negated guard and a difference mean what the standard says', () => {
  const guard = term('not', term('imply', term('equality', x, y), term('greaterthan', x, number(7))));
  const { places } = readPnml(net(term('subtract', term('add', x, number(3)), term('add', y, y)), guard));
  expect(places.map(({ name }) => name)).toEqual(['from(7)', 'from(100000)', 'to(3)']);
});

test.for([
  [term('tuple', x, y), 'colour-type'],
  ['<dotconstant/>', 'colour-type'],
  ['<variable refvariable="z"/>', 'colour-type'],
  [number(0), 'colour-type'],
  [term('addition', x, y), 'coloured-net'],
  [term('numberof', `<numberconstant value="${'9'.repeat(20)}"/>`, x), 'overflow'],
])('%s is refused at its place', ([output, code]) => {
  expect(failure(() => readPnml(net(output))).diagnostics).toMatchObject([{ code, location: { line: 3 } }]);
});

test('a net that is too large to ground says so', () => {
  const text = net(y, term('inequality', x, y));
  expect(failure(() => readPnml(text, { maxTransitions: 100 })).diagnostics[0].code).toBe(
    'encoding-too-large',
  );
});

test("the contest's models have their published figures, grounded or not", (context) => {
  const folder = needColouredModels(context);
  const read = (name: string) => readFileSync(join(folder, name), 'utf8');
  for (const line of read('expected.jsonl').trim().split('\n')) {
    const { file, states, edges, deadlock } = JSON.parse(line);
    const { petri, coloured } = readAnyPnml(read(file));
    for (const found of [
      exploreMarkings(petri),
      ...(states < 500 ? [search(symmetricSystem(coloured))] : []),
    ])
      expect([file, found.states, found.edges, found.dead > 0]).toEqual([file, states, edges, deadlock]);
  }
});
