import { describe, expect, test } from 'vitest';
import { InputError, LimitError } from '../../../src/base/errors/errors.js';
import { renderDiagnostics } from '../../../src/base/errors/render.js';
import { fireTrace } from '../../../src/analysis/runs/firings.js';
import { parseTrace } from '../../../src/analysis/runs/trace.js';
import { chain, petriOf } from '../../support/petri.js';

const entries = (text: string) => parseTrace(text).entries.map(({ name, line }) => `${line}:${name}`);
const play = (petri, text: string) => fireTrace(petri, parseTrace(text, 'trace'));
const firedIds = (petri, text: string) => play(petri, text).fired.map(({ id }) => id);
const renamed = (petri, name: (id: string) => string) => ({
  ...petri,
  transitions: petri.transitions.map((transition) => ({ ...transition, name: name(transition.id) })),
});

describe('trace files', () => {
  test('a name a line, with blank lines and comments', () => {
    expect(entries('# found\r\n\t t1 \r\n\r\n\u00A0join A[].1 B[].1\rt2')).toEqual([
      '2:t1',
      '4:join A[].1 B[].1',
      '5:t2',
    ]);
  });

  test("Spin's trail, up to its last state", () => {
    expect(entries('t1\nt2\nspin: trail ends after 2 steps\nglobal vars:')).toEqual(['1:t1', '2:t2']);
  });

  test("verifypn's XML, amid its other output", () => {
    const text = `Query is satisfied <&.\nTrace:\n<trace>\n<transition id="t4" index="0">\n<token place="p" age="0"/>
      </transition><transition id="t1"/><deadlock/></trace>\nSTATS`;
    expect(entries(text)).toEqual(['4:t4', '6:t1']);
    expect(entries('<trace/> done')).toEqual([]);
  });

  test('JSON: a list, or an object with one as its trace', () => {
    expect(entries('["t1", "t1",\n"a \\"b\\" <trace>"]')).toEqual(['1:t1', '1:t1', '2:a "b" <trace>']);
    expect(entries('{\n"dead": true,\n"trace": [\n"t2"\n]}')).toEqual(['4:t2']);
    expect(entries('[]')).toEqual([]);
    expect(entries('{a}\n[1]')).toEqual(['1:{a}', '2:[1]']);
  });

  test.for([
    ['spin: cannot find trail file', 'no trail'],
    ['error: there are 0 trail files:\npan: rm or mv all except one', 'no trail'],
    ['error: there are 2 trail files:\n\ta.pml.trail', 'several trails'],
    ['{"witnesses": {}}', 'no witness'],
    ['["t1", 2]', 'neither a list of steps'],
    ['<trace><transition id="t1"/>', 'stops short'],
    ['<trace><transition/></trace>', 'has no id'],
    ['<trace></trace>\n<trace></trace>', ':2:1: error: This is a second trace'],
  ])('%s is refused', ([text, words]) => {
    expect(() => parseTrace(text)).toThrow(words);
  });
});

describe('naming a transition', () => {
  test('by its id, or the id that it has in our files', () => {
    expect(firedIds(petriOf({}, { 'a b': [{}, {}] }), 'a b\na_b')).toEqual(['a b', 'a b']);
  });

  test('an id comes before a name', () => {
    expect(
      firedIds(
        renamed(chain(2), (id) => (id === 't0' ? 't1' : 't0')),
        't0\nt1',
      ),
    ).toEqual(['t0', 't1']);
  });

  test('by its name or label, however spaced, ordered or numbered', () => {
    const petri = {
      ...chain(0),
      transitions: [{ id: 't', name: 'é!x', label: 'join A[].1 B[].2', inputs: [], outputs: [] }],
    };
    expect(firedIds(petri, 'e\u0301!x\njoin  B[].2\tA[].1\n  3. join A[].1 B[].2')).toEqual(['t', 't', 't']);
  });

  test('an unknown name is bad input, with the nearest one', () => {
    const attempt = () => play(petriOf({}, { think: [{}, {}] }), 'think\nthnik');
    expect(attempt).toThrow(InputError);
    expect(attempt).toThrow(/trace:2:1: .*'thnik'.*The nearest is 'think'/s);
  });
});

describe('a shared name', () => {
  const fork = renamed(
    petriOf(
      { s: 1, l: 0, r: 0 },
      { go1: [{ s: 1 }, { l: 1 }], go2: [{ s: 1 }, { r: 1 }], left: [{ l: 1 }, {}], right: [{ r: 1 }, {}] },
    ),
    (id) => id.replace(/\d/, ''),
  );
  const crowd = (size: number) => {
    const all = Array.from({ length: size }, (_, i) => i);
    const transitions = Object.fromEntries(all.map((i) => [`t${i}`, [{ [`p${i}`]: 1 }, {}]]));
    return renamed(petriOf(Object.fromEntries(all.map((i) => [`p${i}`, 1])), transitions), () => 'go');
  };

  test('means whichever transition lets the trace go on', () => {
    expect(firedIds(fork, 'go\nleft')).toEqual(['go1', 'left']);
    expect(firedIds(fork, 'go\nright')).toEqual(['go2', 'right']);
  });

  test('fails at the furthest step that any reading reaches', () => {
    expect(play(fork, 'go\nright\nleft').refusal?.location?.line).toBe(3);
  });

  test('is not tried in every order', () => {
    expect(firedIds(crowd(200), 'go\n'.repeat(200))).toHaveLength(200);
    expect(play(crowd(11), 'go\n'.repeat(12)).refusal?.location?.line).toBe(12);
  });

  test('costs no search where only one of its transitions is enabled', () => {
    const petri = renamed(chain(4000), (id) => `go ${id.slice(0, -1)}`);
    const trace = petri.transitions.map(({ name }) => name).join('\n');
    expect(play(petri, `${trace}\nt0`).refusal?.location?.line).toBe(4001);
  });

  test('is given up on past a limit', () => {
    expect(() => play(crowd(40), 'go\n'.repeat(41))).toThrow(LimitError);
  });
});

test('a step that is not enabled gets its line, what it lacks, and who took that', () => {
  const { fired, marking, refusal } = play(petriOf({ a: 3 }, { t: [{ a: 2 }, {}] }), 't\n\nt\nt');
  expect([fired.length, [...marking]]).toEqual([1, [[0, 1]]]);
  expect(
    renderDiagnostics([refusal])
      .split('\n')
      .filter((line) => line.startsWith('trace')),
  ).toEqual([
    "trace:3:1: error: Step 2, 't', is not enabled: it needs 2 tokens on 'a', which has 1.",
    'trace:1:1: note: Step 1 took from that place.',
  ]);
});
