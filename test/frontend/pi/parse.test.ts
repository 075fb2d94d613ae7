import { describe, expect, test } from 'vitest';
import { InputError, InterruptedError, LimitError } from '../../../src/base/errors/errors.js';
import { Source } from '../../../src/base/errors/source.js';
import { compileProcess } from '../../../src/frontend/translate/process/compile.js';
import { parseItems } from '../../../src/frontend/pi/parse.js';
import { subterms, type Term } from '../../../src/core/process/syntax.js';
import { range, run } from '../../support/random-processes.js';

function shape(term: Term): string {
  const parts = subterms(term).map(shape).join(' ');
  if (term.kind === 'choice' || term.kind === 'parallel') return `${term.kind}(${parts})`;
  const head = term.kind === 'if' ? 'if' : term.word.text;
  return parts ? `${head}(${parts})` : head;
}

function failure(text: string, options = {}) {
  try {
    compileProcess(text, { file: 'f.pi', ...options });
  } catch (error) {
    return error as InputError;
  }
  throw new Error('The text was accepted.');
}

describe('grouping', () => {
  test.each([
    ['a!().P + b?().Q | R', 'parallel(choice(a(P) b(Q)) R)'],
    ['P | Q + R | S', 'parallel(P choice(Q R) S)'],
    ['a!().(P | Q)', 'a(parallel(P Q))'],
    ['[x = y]a!().P + Q', 'choice(if(a(P)) Q)'],
    ['new a in P | Q', 'new(parallel(P Q))'],
    ['(new a in P) | Q', 'parallel(new(P) Q)'],
    [
      'P | tau.0 + a?().new b in Q | new c in R + S',
      'parallel(P choice(tau(0) a(new(parallel(Q new(choice(R S)))))))',
    ],
    ['if x == y { P } else if x < 1 { Q } else { R } + S', 'choice(if(P if(Q R)) S)'],
    ['for i in 0..3 { P | Q } | R', 'parallel(for(parallel(P Q)) R)'],
    ['!a[i + 1]?(x).P | Q', 'parallel(a(P) Q)'],
    ['open!().if(let) | for?(idle).else', 'parallel(open(if) for(else))'],
    ['tau.a!(x, y)', 'tau(a(0))'],
    ['new in, out in in?(x).out!(x)', 'new(in(out(0)))'],
  ])('%s', (text, expected) => {
    expect(shape(parseItems(new Source('f.pi', `main = ${text}`))[0].definition.body)).toBe(expected);
  });
});

describe('errors', () => {
  test.each([
    ['main = a!().', 'unexpected-end', '1:13', 'stops short'],
    ['main = (a!().0 | b!().0', 'unexpected-end', '1:24', 'close it with `)`'],
    ['main = a!x.0', 'unexpected-token', '1:10', 'in brackets'],
    ['main = a(x).0', 'unexpected-token', '1:12', 'an input `a?(x)`'],
    ['main = a<x>.0', 'unexpected-token', '1:9', 'an output as `a!(x)`'],
    ['main = a!(tau)', 'unexpected-token', '1:11', 'reserved'],
    ['main = a!() || a?()', 'unexpected-token', '1:14', 'single `|`'],
    ['main = new a.a!()', 'unexpected-token', '1:13', '`new a, b in P`'],
    ['main = a!() b!()', 'unexpected-token', '1:13', 'Join processes'],
    ['main = a!().main', 'unexpected-token', '1:13', 'cannot be called'],
    ['main(a) = 0', 'unexpected-token', '1:5', 'no parameters'],
    ['main = [a = b].0', 'unexpected-token', '1:15', 'takes no `.`'],
    ['main = a!(); b!()', 'stray-character', '1:12', 'Join processes'],
    ['main = τ.0', 'unexpected-token', '1:9', 'as `tau`'],
    ['main = tau().0', 'unexpected-token', '1:11', 'takes no names'],
    ['main = if a = b then 0', 'unexpected-token', '1:13', 'Compare with `==`'],
    ['main = a!("hi")', 'unexpected-token', '1:11', 'without quotes'],
    ['def main = 0', 'unexpected-token', '1:5', 'without `def`'],
    ['P(a) = 0', 'unexpected-token', '1:1', 'with `def`'],
    ['', 'no-main', '1:1', 'no `main`'],
    ['def Main = 0', 'no-main', '1:13', 'in place of `def Main`'],
    ['main = 0\nmain = 0', 'duplicate-definition', '2:1', 'f.pi:1:1: note'],
    ['def Fork = 0\nmain = Frok', 'unknown-definition', '2:8', 'Did you mean `Fork`?'],
    ['main = toString', 'unknown-definition', '1:8', 'no definition'],
    ['def P(a, b) = 0\nmain = P(a)', 'wrong-argument-count', '2:8', 'takes 2 names, but is given 1 name'],
    ['main = tau + (tau | tau)', 'unguarded-choice', '1:15', 'a parallel composition'],
    ['def P = tau | tau\nmain = tau + P', 'unguarded-choice', '1:9', 'a choice calls `P`'],
    ['open a\nmain = a?(x)', 'open-receive', '2:8', '`a[v]?()`'],
    ['main = a?(x, x)', 'duplicate-name', '1:14', 'bound twice'],
    ['main = a?(_, _).b!(_)', 'blank-used', '1:20', 'thrown away'],
    ['def _ = 0 main = 0', 'blank-used', '1:5', 'a real name'],
    ['main = a!(x) | a?(x, y)', 'arity-clash', '1:16', 'f.pi:1:8: note: Here it sends 1 name.'],
    ['main = new a in never?().a!(x) | a?()', 'arity-clash', '1:34', 'receives no names'],
    ['def P(c) = c?()\nmain = a!(x) | P(a)', 'arity-clash', '1:12', '`a`, as `c`, receives no names'],
    ['main = new b in a!(b).b?(x, y) | a?(c).c!(a)', 'arity-clash', '1:40', '`b`, as `c`, sends 1 name'],
  ])('%j', (text, code, place, words) => {
    const error = failure(text);
    expect(error).toBeInstanceOf(InputError);
    expect(error.diagnostics.map((diagnostic) => diagnostic.code)).toEqual([code]);
    expect(error.message).toContain(`f.pi:${place}: error`);
    expect(error.message).toContain(words);
  });

  test('several come in one go, in the order of the text', () => {
    const lines = (text: string) => failure(text).diagnostics.map(({ location }) => location?.line);
    expect(lines('def P = a!x\ndef Q = 0\ndef R = + 0\nmain = [a]0')).toEqual([1, 3, 4]);
    expect(lines('def P(a, a) = 0\ndef Q = R\nmain = P | b!() | b!(b)')).toEqual([1, 2, 3, 3]);
  });

  test('one spelling may have two arities in two scopes, and one definition may serve both', () => {
    const text = 'def Pass(c) = out!(c)\nmain = (new a in a!() | Pass(a)) | new a in a!(a) | Pass(a)';
    expect(run(compileProcess(text)).outcomes).toEqual(['out!(_) out!(_)']);
  });

  test('the bound must be a whole number', () => {
    expect(failure('main = 0', { unfold: NaN }).diagnostics[0].code).toBe('bad-unfold');
  });
});

describe('size', () => {
  test('long sequences, scopes and chains of calls need no deep stack', () => {
    const chain = range(5000).map((i) => `def P${i} = P${i + 1}`);
    const scopes = range(1000).map((i) => `new a${i} in `);
    const text = `${chain.join('\n')}\ndef P5000 = ${'tau.'.repeat(10_000)}0\nmain = ${scopes.join('')}P0`;
    expect([...compileProcess(text).net.cells('delta')]).toHaveLength(20_000);
  });

  test('a monitor stops a long translation', () => {
    const error = failure('def P = tau.P\nmain = P', { unfold: 10_000, monitor: () => false });
    expect(error).toBeInstanceOf(InterruptedError);
  });

  const received = range(30).map((i) => `x${i}`);
  test.each([
    ['doubling', 'def P = tau.(P | P)\nmain = P', 60],
    ['unguarded doubling', 'def P = P | P\nmain = P', 60],
    ['a huge text', `main = ${'tau | '.repeat(400_000)}0`, 0],
    ['an idle loop', 'def P = P\nmain = P', 1e12],
    [
      'names in use at once',
      `def S = a!(l).S + a!(r).S\nmain = S | ${received.map((x) => `a?(${x}).`).join('')}b!(${received})`,
      30,
    ],
  ])('%s is refused', (_, text, unfold) => {
    expect(failure(text, { unfold, maxCells: 20_000 })).toBeInstanceOf(LimitError);
  });
});
