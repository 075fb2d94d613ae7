// Every parser: any text gives a result, or an error of micc's own that has a place. A model that is read also runs.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { open } from '../src/analysis/problem/open.js';
import { parseTrace } from '../src/analysis/runs/trace.js';
import { KEYWORDS } from '../src/backend/cham-format/spelling.js';
import { writeProperties } from '../src/backend/pnml/properties.js';
import { readProperties } from '../src/backend/pnml/read-properties.js';
import { MiccError } from '../src/base/errors/errors.js';
import { parseFormula, readModel, search } from '../src/index.js';
import { chain } from './support/petri.js';
import { PROGRAMS } from './support/programs.js';

const RUNS = Number(process.env.RUNS ?? 250);

/** These are about the file as a whole, or about a run of it. */
const PLACELESS = /^(no-net|unknown-net|ambiguous-net|missing-rule)$/;
const ODD = [
  '0',
  '1',
  '2',
  '-1',
  '99999999999',
  '1e999',
  'é',
  '\0',
  '\uD800',
  '→',
  '\n',
  '\r',
  '"',
  '\\',
  '__proto__',
];

const files = (...paths: string[]) => paths.map((path) => readFileSync(path, 'utf8'));
const examples = (...names: string[]) => files(...names.map((name) => `examples/${name}`));

const OWN_SEMANTICS = { process: 'process', program: 'rules' };

const model = (from) => async (text: string) => {
  const read = await readModel(text, { from, maxCells: 2000, depth: 2, stack: 8 });
  search(open(read, { semantics: OWN_SEMANTICS[read.kind] }).system(), { maxStates: 5 });
};

const FORMULAS = [
  'AG (count(A) + 2 * count(B, "c d") <= 3 or not EF dead)',
  'E[enabled(a) U deadlock] and A[true U count(A) != 0]',
  'max count(A) - 1',
];

const PARSERS = [
  {
    name: '.mic',
    read: model('mic'),
    words:
      'net agent rule import let for in if else not and or min main gamma delta eps property A x n ( ) [ ] { } < > , ; : = .. ..= ... _ * >< + - / % ^ == "a" #',
    frames: ['net main() { @ }', 'agent A(@)', 'agent A(p; x) rule A(@) >< A(*; y) { }'],
    seeds: [
      ...PROGRAMS.map(({ text }) => text),
      ...examples('mutex.mic', 'grid.mic', 'tree.mic', 'arithmetic.mic'),
    ],
  },
  {
    name: '.pi',
    read: model('pi'),
    words:
      'def idle let open property main new in tau for if else not and or P a x _ ( ) [ ] { } ! ? . , | + - * / % = == != < .. ..= #',
    frames: ['main = @', 'def P(x) = @ main = P(1)', 'main = a!(@) | a?(x).x!()'],
    seeds: examples(
      'dining.pi',
      'peterson.pi',
      'alternating-bit.pi',
      'phones.pi',
      'scheduler.pi',
      'election.pi',
    ),
  },
  {
    name: '.ccs',
    read: model('ccs'),
    words: "agent set tau nil P Q a 'a ( ) [ ] { } . , | + / = ; * @",
    frames: ['P = @;', 'P = a.P; Q = (P | P)@;'],
    seeds: [
      ...examples('workshop.ccs', 'workshop-spec.ccs'),
      "set L = {a}; P = a.'b.P; Main = (P[c/b] | 'a.0) \\ L;",
    ],
  },
  {
    name: '.cham',
    read: model('cham'),
    words: `${[...KEYWORDS].join(' ')} ( ) [ ] { } , : + - -> ... $ ~ | = != < # a s p "{s}" "\\u00" depth`,
    frames: ['cham 1\n@\nend', 'cham 1\nrule @ -> a\nsolution a\nend'],
    seeds: files('examples/cell.cham', 'out/endless.cham', 'test/cases/faults/hungry.cham'),
  },
  {
    name: 'a .cham file that is long enough for the line cache',
    read: model('cham'),
    words: '( ) , + -> " # a',
    seeds: files('out/philosophers.cham'),
    runs: RUNS / 10,
  },
  {
    name: 'PNML',
    read: model('pnml'),
    words:
      '< > / = & ; <page> </page> <net> <place/> <arc/> <text> </text> place transition arc net page id source target type inhibitor reset read capacity priority weight ref referencePlace shared-place dot true p',
    frames: ['<pnml>@</pnml>', '<pnml><net id="n"><place id="p">@</place></net></pnml>'],
    seeds: files(
      'test/stored/0.1/broken-circle.pnml',
      ...['pipe-immediate.pnml', 'tapaal-uncoloured.tapn'].map((name) => `test/cases/faults/${name}`),
    ),
  },
  {
    name: 'formulas',
    read: (text) => parseFormula(text),
    words: 'AG EF AX E A U max count enabled dead deadlock true not and or -> ( ) [ ] , + - * <= == != x',
    seeds: FORMULAS,
  },
  {
    name: 'property files',
    read: (text) => readProperties(text, 'x.xml'),
    words:
      '< > / <negation> </negation> <deadlock/> until before reach place conjunction integer-le integer-constant formula',
    seeds: [
      writeProperties(
        chain(2),
        ['E[enabled(t0) U count(p1) <= 1 and dead]', 'max count(p0)'].map((id) => ({
          id: 'x',
          question: parseFormula(id),
        })),
      ),
    ],
  },
  {
    name: 'traces',
    read: (text) => parseTrace(text),
    words: '[ ] { } , : null true "trace" "loop" "witnesses" "dead" "t1" <trace> </trace> <transition/> #',
    seeds: [
      '{"witnesses": {"diverge": ["t1"], "loop": ["t2"]}, "properties": [{"id": "a", "witness": {"trace": ["t"]}}]}',
      '<trace><transition id="t1"/></trace>',
      '  1:\tproc  0 (net:1)\n   t1\n<<<<<START OF CYCLE>>>>>\nspin: trail ends after 1 steps',
    ],
  },
];

describe.each(PARSERS)('$name', ({ read, words, frames = [], seeds, runs = RUNS }) => {
  const word = fc.constantFrom(...words.split(' '), ...ODD);

  async function isAccepted(text: string): Promise<boolean> {
    try {
      await read(text);
      return true;
    } catch (error) {
      if (!(error instanceof MiccError)) throw new Error(`${String(error)}\nin\n${text}`, { cause: error });
      expect(
        error.diagnostics.filter(({ location, code }) => !location?.line && !PLACELESS.test(code)),
        text,
      ).toEqual([]);
      return false;
    }
  }

  test('any characters, and any of its words', async () => {
    const framed = fc
      .tuple(fc.constantFrom('@', ...frames), fc.array(word, { maxLength: 12 }))
      .map(([frame, some]) => frame.replace('@', () => some.join(' ')));
    for (const text of fc.sample(fc.oneof(fc.string({ unit: 'binary' }), framed, framed), runs))
      await isAccepted(text);
  });

  test('a working text with a word changed, added or dropped, or cut short', async () => {
    for (const seed of seeds) expect(await isAccepted(seed), seed).toBe(true);
    const pieces = seeds.map((seed) =>
      seed.replace(/^#.*/gm, '').match(/\s*([\w-]+|><|\.\.[.=]?|[<>=!]=|\S)/g),
    );
    const edit = fc.tuple(
      fc.nat(),
      fc.constantFrom(0, 1, 1, 1, 1, 1, 2, Infinity),
      fc.oneof(fc.nat(), word, fc.constant('')),
    );
    const cases = fc.tuple(fc.constantFrom(...pieces), fc.array(edit, { minLength: 1, maxLength: 2 }));
    const outcomes = new Set<boolean>();
    for (const [all, edits] of fc.sample(fc.noBias(cases), runs)) {
      const wordOf = (choice) => (typeof choice === 'number' ? all[choice % all.length] : choice);
      const damaged = edits.reduce(
        (text, [at, gone, choice]) => text.toSpliced(at % all.length, gone, wordOf(choice)),
        all,
      );
      outcomes.add(await isAccepted(damaged.join('')));
    }
    expect(outcomes).toContain(false);
  });
});
