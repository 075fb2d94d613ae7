// A process with fresh names as a token game. Its folded net would move a whole cluster at each step. Here a token is one
// sum, with the very names that it holds, so the sums of a cluster act each alone.
import { addTo } from '../../../base/util/maps.js';
import { Numbering, type CausalNet, type Move } from '../../../core/causal-net.js';
import { ClusterNames } from '../../../core/process/cluster-names.js';
import { checkArity, isOpen, needNet, type Offer } from '../../../core/process/offers.js';
import type { Program } from '../../../core/process/program.js';
import { isSum, type Sum } from '../../../core/process/members.js';
import { Sums } from '../../../core/process/sums.js';
import { keyOf } from '../../../core/process/values.js';
import { describeStep, spellVisibly, withThreads } from '../../../core/process/wording.js';

interface Party {
  readonly place: number;
  readonly sum: Sum;
  readonly offer: Offer;
}

export function threadGame(program: Program): CausalNet {
  needNet(program);
  const [sums, names] = [new Sums(program, () => {}), new ClusterNames(program)];
  const [places, ranks] = [new Numbering<Sum>(), new Numbering<null>()];
  const placeOf = (sum: Sum): number => places.numberOf(`${sum.shape.id} ${sum.fresh.join()}`, sum);
  const waiting = { send: new Map<string, Party[]>(), receive: new Map<string, Party[]>() };

  const moveOf = (...parties: Party[]): Move => {
    const [first, second] = parties.map(({ offer }) => offer);
    // A replicated prefix is read, unless nothing else would be taken.
    const read = parties.every(({ offer }) => offer.action.replicated)
      ? []
      : parties.filter(({ offer }) => offer.action.replicated);
    return {
      get label() {
        const threads = parties.map(({ sum }) => names.threadOf(sum));
        return withThreads(
          threads,
          describeStep(
            program,
            parties.map(({ offer }) => offer),
          ),
        );
      },
      visible: !second && first.channel ? spellVisibly(first) : undefined,
      takes: parties.flatMap((party) => (read.includes(party) ? [] : party.place)),
      reads: read.map(({ place }) => place),
      rank: ranks.numberOf(
        parties.map(({ sum, offer }) => `${sum.shape.id}.${sum.offers.indexOf(offer)}`).join(),
        null,
      ),
      gives() {
        if (second) checkArity(program, second, first);
        return parties.flatMap((party) =>
          sums
            .after(party.sum, party.offer, first.sent)
            .filter(isSum)
            .slice(Number(read.includes(party)))
            .map(placeOf),
        );
      },
    };
  };

  return {
    initial: sums.start().filter(isSum).map(placeOf),
    *discover(place) {
      const sum = places.items[place];
      for (const offer of sum.offers) {
        const [party, { kind }] = [{ place, sum, offer }, offer.action];
        if (!offer.channel || isOpen(program, offer)) yield moveOf(party);
        if (!offer.channel || (kind !== 'send' && kind !== 'receive')) continue;
        const channel = keyOf(offer.channel);
        addTo(waiting[kind], channel, party);
        if (kind === 'send')
          for (const other of waiting.receive.get(channel) ?? []) yield moveOf(party, other);
        else for (const other of waiting.send.get(channel) ?? []) yield moveOf(other, party);
      }
    },
    placeName: (place) => names.describeSum(places.items[place]),
    ...(program.fresh.size > 0 && {
      namingOf: (place) => ({ shape: places.items[place].shape.id, names: places.items[place].fresh }),
    }),
  };
}
