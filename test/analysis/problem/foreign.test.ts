import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readModel } from '../../../src/index.js';

const errorOf = (content, file) =>
  readModel(content, { file }).then(
    () => undefined,
    (error) => error.diagnostics[0],
  );

const FILES = [
  ['two.net', readFileSync('test/cases/faults/two.net', 'utf8'), /Tina's \.net.*ndrio/],
  ['timed.net', '# no name\ntr t [0,2] p*2 q?-1 -> q\n', /Tina's \.net/],
  ['drawn.ndr', 'p 10.0 50.0 p0 1 n\nt 90.0 50.0 t0 0 w n\ne p0 t0 1 n\nh drawn\n', /Tina's \.ndr.*ndrio/],
  [
    'a.lola',
    '{ a lock }\nPLACE p, q;\nMARKING p: 1;\nTRANSITION t CONSUME p: 1; PRODUCE q: 1;\n',
    /LoLA.*pn_convert lola/,
  ],
  ['a.apt', '.name "a"\n.type LPN\n.places\np\n.transitions\nt\n', /APT.*pn_convert apt/],
  ['a.net', '|0|\n|\nf 0 1 0 1 0 0 0\np 1 1.0 1.0 1.0 1.0 0\n', /GreatSPN.*exports/],
  [
    'a.PNPRO',
    '<?xml version="1.0"?>\n<project name="a" version="121"><gspn name="a"/></project>',
    /GreatSPN.*exports/,
  ],
  ['a.cpn', '<?xml version="1.0"?>\n<workspaceElements><cpnet/></workspaceElements>', /CPN Tools.*PNML/],
  ['a.pml', '#define N 2\nbyte x;\nactive [N] proctype user() { x++ }\n', /Promela.*Spin/],
] as const;

test.for(FILES)(
  '%s is recognised, whatever it is called and however it is saved',
  async ([name, text, words]) => {
    const windows = text.replaceAll('\n', '\r\n');
    for (const file of [name, 'x.pnml', 'x.mic', '<stdin>']) {
      for (const content of [text, [Buffer.from(windows)], [Buffer.from(`\uFEFF${windows}`, 'utf16le')]]) {
        const { code, message, hint } = await errorOf(content, file);
        expect([code, `${message} ${hint}`]).toEqual(['foreign-format', expect.stringMatching(words)]);
      }
    }
  },
);

test.for([
  ['a.mic', 'net main\n  tr: delta(a; b; c)\n'],
  ['a.pi', 'def init = a!(\nmain = init'],
  ['a.ccs', 'PLACE = a.;'],
  ['a.cham', 'cham 1\nrule r:\ntr + pl -> \nsolution ('],
  ['a.pnml', '<pnml><net><toolspecific><Snoopy/></toolspecific><place/></net></pnml>'],
])('a fault in %s is not blamed on another tool', async ([file, text]) => {
  expect((await errorOf(text, file)).code).not.toBe('foreign-format');
});
