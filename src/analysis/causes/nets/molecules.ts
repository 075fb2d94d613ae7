// A chemical machine as a token game. A token is a molecule in the open, or a whole membrane. A reaction takes its
// reactants and reads its catalysts. A partial match waits in the bucket of its next pattern for each new substance.
import { entriesOf, sum, type Bag } from '../../../backend/cham-engine/bag.js';
import { contextOf, type Match } from '../../../backend/cham-engine/match.js';
import type { Bucket } from '../../../backend/cham-engine/molecule-index.js';
import { RuleIndex } from '../../../backend/cham-engine/rule-index.js';
import { isMembrane, type Membrane, type Substance } from '../../../backend/cham-engine/substances.js';
import { spellSubstances } from '../../../backend/cham/interpreter.js';
import { LimitError } from '../../../base/errors/errors.js';
import { grouped } from '../../../base/util/count.js';
import { addTo } from '../../../base/util/maps.js';
import type { CausalNet, Move } from '../../../core/causal-net.js';
import type { Bounds, Cham, Molecule } from '../../../core/cham.js';

const MOST_MOLECULES = 2000;

interface PartialMatch {
  readonly match: Match;
  /** For each pattern so far, the substance and how many of it. */
  readonly taken: readonly (readonly [Substance, number])[];
  /** The membranes round all the reactants, the outermost first, if they are not in the open. */
  readonly within?: readonly Membrane[];
}

export function moleculeGame(cham: Cham, bounds: Bounds): CausalNet {
  const context = contextOf(cham, bounds);
  const { substances } = context;
  const index = new RuleIndex(cham.rules, context);
  /** Places below this are the turns of the rules that have no reactant, and the rest are substances. */
  const sources = index.spontaneous();
  const tokensOf = (bag: Bag): number[] =>
    entriesOf(bag).flatMap(([id, count]) => {
      if (count <= MOST_MOLECULES) return Array<number>(count).fill(sources.length + id);
      const message = `There are more than ${grouped(MOST_MOLECULES)} equal molecules, which is too many to follow one by one.`;
      throw new LimitError({ code: 'too-many-molecules', message });
    });
  const [known, waiting] = [new Map<Bucket, Substance[]>(), new Map<Bucket, PartialMatch[]>()];
  const seen = new Set<string>();
  let found: Move[] = [];

  const record = ({ match, taken, within }: PartialMatch): void => {
    const bagFor = (part: PartialMatch['taken']): Bag =>
      part.reduce<Bag>((bag, [{ id }, count]) => sum(bag, [id, count]), []);
    const reactants = taken.slice(0, within ? 0 : match.rule.reactants.length);
    const turn = sources.flatMap(({ rule }, place) => (rule === match.rule ? place : []));
    const own = within ? [within[0].id, 1] : bagFor(reactants);
    const takes = [...turn, ...tokensOf(own)];
    const reads = tokensOf(bagFor(taken.slice(reactants.length)));
    for (const { label, effect, fault } of match.reactions) {
      const membranes = reactants.map(([substance]) => substance).filter(isMembrane);
      const change = effect && context.reactions.change(match.rule, effect, membranes, within);
      // As in the interpreter, matches that differ only in their order are one reaction.
      const key = `${takes.join()} ${reads.join()} ${change?.join()} ${label}`;
      if (seen.has(key)) continue;
      seen.add(key);
      const gives = (): number[] => {
        if (fault) throw fault;
        return [...turn, ...tokensOf(sum(own, change ?? []))];
      };
      found.push({
        label,
        visible: label === 'tau' ? undefined : label,
        takes,
        reads,
        rank: seen.size,
        role: effect || fault ? undefined : 'cut',
        gives,
      });
    }
  };
  const offer = ({ match, taken, within }: PartialMatch, substance: Substance): void => {
    for (const longer of match.givenOnce(substance))
      pursue({ match: longer, taken: [...taken, [substance, (match.wanted as Molecule).count]], within });
  };
  const pursue = (partial: PartialMatch): void => {
    if (!partial.match.wanted) return record(partial);
    addTo(waiting, partial.match.bucket, partial);
    for (const substance of known.get(partial.match.bucket) ?? []) offer(partial, substance);
  };

  return {
    initial: [...sources.keys(), ...tokensOf(context.reactions.initialSolution())],
    discover(place) {
      found = [];
      if (place < sources.length) return (pursue({ match: sources[place], taken: [] }), found);
      const substance = substances.get(place - sources.length);
      const buckets = index.bucketsOf(substance);
      // A match that starts to wait meanwhile finds the substance itself.
      const earlier = buckets.flatMap((bucket) => waiting.get(bucket) ?? []);
      for (const bucket of buckets) addTo(known, bucket, substance);
      for (const partial of earlier) offer(partial, substance);
      for (const match of index.startedBy(substance, buckets))
        pursue({ match, taken: [[substance, match.rule.reactants[0].count]] });
      if (isMembrane(substance))
        index.inside([substance], (match, within) => pursue({ match, taken: [], within }));
      return found;
    },
    placeName: (place) =>
      place < sources.length
        ? `turn of the rule at line ${sources[place].rule.line}`
        : spellSubstances(cham, substances, [place - sources.length, 1])[0],
  };
}
