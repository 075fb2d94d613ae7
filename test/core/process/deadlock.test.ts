import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compileProcess, explore, verify } from '../../../src/index.js';

const fault = (name: string) => readFileSync(`test/cases/faults/${name}.pi`, 'utf8');
const SERVER = 'def S(a) = a?().S(a)\n';

test.for([
  ['a result is on offer', 'main = tau.done!(1)', 'no', 'no'],
  ['a replicated prefix is left', 'main = new a in !a?() | a!()', 'no', 'no'],
  ['a server waits for more', `${SERVER}main = new a in S(a) | a!()`, 'no', 'yes'],
  ['a server is never used', `${SERVER}main = new a in S(a)`, 'yes', 'yes'],
  ['a client waits beside a server', `${SERVER}main = new a, b in S(a) | a!().b?()`, 'yes', 'yes'],
  [
    'a server is in mid-request',
    'def S(a, b) = a?().b?().S(a, b)\nmain = new a, b in S(a, b) | a!()',
    'yes',
    'yes',
  ],
  ['a server is marked idle', `idle ${SERVER}main = new a in S(a) | a!()`, 'no', 'no'],
  [
    'only another is marked idle',
    `idle ${SERVER}def T(a) = a?().T(a)\nmain = new a, b in S(a) | T(b) | a!()`,
    'yes',
    'yes',
  ],
  ['servers wait in a circle', readFileSync('test/cases/processes/circle.pi', 'utf8'), 'unknown', 'yes'],
  ['a lock lies free', fault('lock-as-message'), 'yes', 'yes'],
  [
    'an idle lock lies free',
    `idle def Free(l) = l!()\n${fault('lock-as-message').replaceAll('l!()', 'Free(l)')}`,
    'no',
    'no',
  ],
  ['a choice of calls is on offer', fault('choice-of-calls'), 'no', 'no'],
])('when %s, every semantics gives one verdict', ([, text, usual, strictly]) => {
  for (const [strict, mayDeadlock] of [
    [false, usual],
    [true, strictly],
  ]) {
    const model = compileProcess(text, { strict });
    for (const semantics of ['process', 'marriages', 'reduction']) {
      expect(explore(model, semantics).mayDeadlock, `explore ${semantics}`).toBe(mayDeadlock);
      expect(verify(model, { semantics }).mayDeadlock, `verify ${semantics}`).toBe(mayDeadlock);
    }
    expect(verify(model, { semantics: 'process', engine: 'symbolic' }).mayDeadlock).toBe(mayDeadlock);
  }
});
