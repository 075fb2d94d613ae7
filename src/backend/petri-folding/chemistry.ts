// A folded process as a chemical machine, in the manner of Berry and Boudol's own examples: its clusters are the
// molecules, and each transition is a reaction.
import { addTo, stored, tally } from '../../base/util/maps.js';
import type { Cluster, Reaction } from '../../core/process/reaction.js';
import { spellPrefix } from '../../core/process/wording.js';
import type { FoldedNet } from './folded-net.js';
import { commentLines, ruleLines, solutionLines } from '../cham-format/layout.js';
import { PROCESS_HEADING, escapeText, quote } from '../cham-format/spelling.js';
import { numberer } from '../../base/util/count.js';

/** The text of a `cham 1` file, in pieces. */
export function* foldedChamChunks(net: FoldedNet, source: string): Generator<string> {
  for (const line of linesOf(net, source)) yield `${line}\n`;
}

function* linesOf(net: FoldedNet, source: string): Generator<string> {
  const { system, reactions } = net;
  const names = ruleNames(net);
  const molecules = (clusters: readonly Cluster[], ...others: string[]): string[] => {
    const spelled = Array.from(
      tally(clusters),
      ([cluster, count]) => (count > 1 ? `${count} ` : '') + quote(system.names.nameOf(cluster)),
    );
    return clusters.length === 0 ? ['nothing'] : [...spelled, ...others];
  };

  yield* [
    'cham 1',
    '',
    commentLines(`${PROCESS_HEADING} ${source}, folded.`),
    '# A molecule is a thread where it waits, or threads that share fresh names.',
  ];
  if (system.program.stores.size > 0)
    yield '# A variable with its value is one too, and so is a queue with its messages.';
  const isCut = reactions.some(({ held }) => held);
  if (isCut) {
    yield '# A step that is held back doubles `limit`, which the depth bound forbids. So its state is cut.';
    yield 'bound depth: s';
  }
  const groups = new Map<string, Reaction[]>();
  for (const reaction of reactions)
    addTo(groups, stored(system.program.sums, reaction.parties[0].sum.term).definition.word.text, reaction);
  for (const [definition, group] of groups) {
    yield* ['', `# ${definition}`];
    for (const reaction of group) {
      const { inputs, outputs, held } = reaction;
      const [reactants, products] = held
        ? [molecules(inputs, 'limit(s)'), molecules(inputs, 'limit(s s)')]
        : [molecules(inputs), molecules(outputs)];
      yield ruleLines(escapeText(stored(names, reaction)), reactants, products, {});
    }
  }
  const solution = molecules(system.clusters.initial, ...(isCut ? [`limit(${'0 '.repeat(31)}0)`] : []));
  yield* ['', solutionLines(solution.join(' + ')), '', 'end'];
}

/** A rule is called by the prefix that its step takes, or that the sender does. */
export function ruleNames({ reactions }: FoldedNet): Map<Reaction, string> {
  const numbered = numberer();
  return new Map(reactions.map((reaction) => [reaction, numbered(spellPrefix(reaction.parties[0].offer))]));
}
