import fc from 'fast-check';
import { NetBuilder } from '../../src/core/net/builder.js';
import { seededRandom } from '../../src/base/search/random.js';

/** Small random nets. Principal ports prefer each other, or most nets would have nothing to do. */
export function randomNets({ deltas = 4, gammas = 4, arity = 3, free = 3 } = {}) {
  return fc
    .record({
      arities: fc.array(fc.integer({ min: 1, max: arity }), { minLength: 1, maxLength: deltas }),
      gammaCount: fc.nat(gammas),
      epsCount: fc.nat(2),
      freeCount: fc.nat(free),
      seed: fc.noBias(fc.integer()),
    })
    .map(wireAtRandom);
}

function wireAtRandom({ arities, gammaCount, epsCount, freeCount, seed }) {
  const random = seededRandom(seed);
  const builder = new NetBuilder(Array.from({ length: freeCount }, (_, i) => `x${i}`));
  const principal: number[] = [];
  const loose = Array.from({ length: freeCount }, (_, i) => i);
  const add = (kind, label, n) => {
    const first = builder.addCell(kind, label, n);
    for (let i = 0; i < (kind === 'eps' ? 1 : 3 * n); i++) (i < n ? principal : loose).push(first + i);
  };
  arities.forEach((n, i) => add('delta', String.fromCharCode(65 + i), n));
  for (let i = 0; i < gammaCount; i++) add('gamma', '', 1);
  for (let i = 0; i < epsCount; i++) add('eps', '', 1);

  const take = (ports: number[]) => ports.splice(random(ports.length), 1)[0];
  while (principal.length > 1 && random(4) > 0) builder.connect(take(principal), take(principal));
  loose.push(...principal);
  while (loose.length > 1) builder.connect(take(loose), take(loose));
  if (loose.length > 0) builder.plug(loose[0]);
  return builder.build();
}
