// Spin at its best. `micc compile --to promela` must suit any net, so it uses 32-bit places and asserts against
// overflow; here the bounds are known, and Spin is spared both.
import type { PetriNet, Transition } from '../src/core/petri-net.js';
import { reports } from './checks.js';
import { run, scratchFile, scratchPath, time, type Timing } from './harness.js';

/** What Spin is told in advance, and micc is not. */
export interface Foreknowledge {
  readonly states: number;
  readonly placeType: 'bit' | 'byte';
}

const COMPILER_FLAGS = ['-O2', '-w', '-DSAFETY', '-DNOREDUCE', '-DNOBOUNDCHECK', '-DNOFAIR', '-DNOCOMP'];

/** The faster of depth-first and breadth-first search, with a table that need never grow. Compiling is not timed. */
export function timeSpin(petri: PetriNet, { states, placeType }: Foreknowledge): Timing {
  // Without -o2, Spin leaves places that are never read out of the state, and counts too few.
  run('spin', ['-a', '-o2', scratchFile('net.pml', promela(petri, placeType))]);
  const table = `-w${Math.ceil(Math.log2(states)) + 1}`;
  const timings = [[], ['-DBFS']].map((order) => {
    run('cc', [...COMPILER_FLAGS, ...order, '-o', 'pan', 'pan.c']);
    return time(scratchPath('pan'), ['-n', table, `-m${states}`], reports(/(\d+) states, stored/, states));
  });
  return { seconds: Math.min(...timings.map(({ seconds }) => seconds)) };
}

function promela({ places, transitions }: PetriNet, placeType: string): string {
  return [
    ...places.map(({ tokens }, place) => `${placeType} p${place} = ${tokens};`),
    'active proctype net() { end: do',
    ...transitions.map((transition) => `:: d_step { ${firing(transition)} }`),
    'od }\n',
  ].join('\n');
}

function firing({ inputs, outputs }: Transition): string {
  const changes = new Map(inputs.map(({ place, weight }) => [place, -weight]));
  for (const { place, weight } of outputs) changes.set(place, (changes.get(place) ?? 0) + weight);
  const guard = inputs.map(({ place, weight }) => `p${place} >= ${weight}`).join(' && ');
  const updates = [...changes]
    .filter(([, change]) => change !== 0)
    .map(([place, change]) => `p${place} = p${place} + (${change})`);
  return [guard, ...updates].join('; ');
}
