// Clusters and reactions in the user's words.
import { addTo, obtain, stored } from '../../base/util/maps.js';
import type { Cluster, Reaction } from './clusters.js';
import type { Program } from './program.js';
import { isFresh, type Sum } from './sums.js';
import { isAction, type Term } from './syntax.js';
import { spell, type Value } from './values.js';
import { describeStep, spellPrefix, withThreads } from './wording.js';
import { numberer } from '../../base/util/count.js';

type Speller = (value: Value) => string;

/** No two clusters get one name, and no two reactions one label. */
export class ClusterNames {
  private readonly clusters = new Map<Cluster, string>();
  private readonly numbered = numberer();
  private readonly labels = new Map<Reaction, string>();
  private readonly reactions = new Map<string, Reaction>();
  private readonly lookalikes: ReadonlySet<Term>;

  constructor(private readonly program: Program) {
    this.lookalikes = lookalikesIn(program);
  }

  /** `Fork(take[2], drop[2]) at drop[2]?()`, and for several sums `new r in … | …`. */
  nameOf(cluster: Cluster): string {
    return obtain(this.clusters, cluster, () => {
      const fresh = new Map<string, string>();
      const parts = cluster.sums.map((sum) => this.describeSum(sum, spellerWith(fresh)));
      return this.numbered(
        (fresh.size > 0 ? `new ${[...fresh.values()].join(', ')} in ` : '') + parts.join(' | '),
      );
    });
  }

  /** `Think(0, 1, take, drop) → Fork(take[0], drop[0]): take[0]!(), line 5, meets take[0]?(), line 4` */
  labelOf(reaction: Reaction): string {
    return obtain(this.labels, reaction, () => {
      const show = spellerWith(new Map());
      const { parties, bystanders } = reaction;
      const threads = parties.map(({ sum }) => this.threadOf(sum, show));
      const step = withThreads(
        threads,
        describeStep(
          this.program,
          parties.map(({ offer }) => offer),
          show,
        ),
      );
      const text =
        step +
        (bystanders.length > 0
          ? `, beside ${bystanders.map((sum) => this.describeSum(sum, show)).join(' | ')}`
          : '');
      const label = this.numbered(text);
      this.reactions.set(label, reaction);
      return label;
    });
  }

  /** The reaction that was given this label, if any was. */
  reactionWith(label: string): Reaction | undefined {
    return this.reactions.get(label);
  }

  /** The definition with its arguments, `_` for one that is no longer used, and the other variables that still are. */
  threadOf({ term, scope }: Sum, show: Speller = spell): string {
    const { definition, live } = stored(this.program.sums, term);
    const { word, parameters } = definition;
    const valueOf = (text: string): string => show(stored(scope, text));
    const values = parameters.map((parameter) =>
      live.get(parameter.text) === parameter ? valueOf(parameter.text) : '_',
    );
    const locals = [...live].flatMap(([text, binder]) =>
      parameters.includes(binder) || valueOf(text) === text ? [] : `${text} = ${valueOf(text)}`,
    );
    return (
      word.text +
      (values.length > 0 ? `(${values.join(', ')})` : '') +
      (locals.length > 0 ? ` with ${locals.join(', ')}` : '')
    );
  }

  describeSum(sum: Sum, show: Speller = spell): string {
    const text = `${this.threadOf(sum, show)} at ${sum.offers.map((offer) => spellPrefix(offer, show)).join(' + ')}`;
    if (!this.lookalikes.has(sum.term)) return text;
    const { line, column } = this.program.source.locate(sum.term.word.start);
    return `${text} (${line}:${column})`;
  }
}

/** Fresh names that are spelled alike are told apart by primes. `spellings` gathers them, by root. */
function spellerWith(spellings: Map<string, string>): Speller {
  return (value) => {
    if (!isFresh(value)) return spell(value);
    const unused = (text: string): string =>
      [...spellings.values()].includes(text) ? unused(`${text}'`) : text;
    return obtain(spellings, value.root, () => unused(value.text)) + value.index;
  };
}

/** The sums that read like another of their definition, so that only their place in the text tells them apart. */
function lookalikesIn({ sums }: Program): Set<Term> {
  const look = (term: Term): string =>
    isAction(term)
      ? `${term.kind} ${term.word.text} ${[term.channel, ...term.values].map((part) => (part?.kind === 'operation' ? part.right : part)?.word.text).join()}`
      : term.kind;
  const branches = new Set([...sums.keys()].flatMap((term) => (term.kind === 'choice' ? term.parts : [])));
  const alike = new Map<string, Term[]>();
  for (const [term, { definition }] of sums) {
    if (!branches.has(term))
      addTo(
        alike,
        `${definition.word.text} ${term.kind === 'choice' ? term.parts.map(look).join() : look(term)}`,
        term,
      );
  }
  return new Set([...alike.values()].filter(({ length }) => length > 1).flat());
}
