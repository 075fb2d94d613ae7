// Clusters and reactions in the user's words.
import { addTo, obtain, stored } from '../../base/util/maps.js';
import { canonicalKey } from './canonical.js';
import { ExpressionPrinter } from './expression-text.js';
import type { Program } from './program.js';
import { isFresh, isSum, type Holding, type Member, type Sum } from './members.js';
import type { Cluster, Reaction } from './reaction.js';
import type { Shape } from './shape.js';
import { isAction, type Term } from './syntax.js';
import { contentsOf, spell, spellerBy, type Speller } from './values.js';
import { describeStep, spellPrefix, withThreads } from './wording.js';
import { numberer } from '../../base/util/count.js';

/** No two clusters get one name. Reactions share a label only if they differ in nothing but what a formula watches. */
export class ClusterNames {
  private readonly clusters = new Map<Cluster, string>();
  private readonly numbered = numberer();
  private readonly signatures = new Map<string, string>();
  private readonly reactions = new Map<string, Reaction[]>();
  private readonly actors = new Map<Shape, string>();
  private readonly numberedActor = numberer();
  private readonly lookalikes: ReadonlySet<Term>;

  constructor(private readonly program: Program) {
    this.lookalikes = lookalikesIn(program);
  }

  /** `Fork(take[2], drop[2]) at drop[2]?()`, and for several sums `new r in … | …`. */
  nameOf(cluster: Cluster): string {
    return obtain(this.clusters, cluster, () => {
      const fresh = new Map<string, string>();
      const parts = cluster.members.map((member) => this.describe(member, spellerWith(fresh)));
      return this.numbered(
        (fresh.size > 0 ? `new ${[...fresh.values()].join(', ')} in ` : '') + parts.join(' | '),
      );
    });
  }

  /** `Think(0, 1, take, drop) → Fork(take[0], drop[0]): take[0]!(), line 5, meets take[0]?(), line 4` */
  labelOf(reaction: Reaction): string {
    return (reaction.label ??= this.newLabel(reaction));
  }

  private newLabel(reaction: Reaction): string {
    const show = spellerWith(new Map());
    const { parties, bystanders, seen = [], effect } = reaction;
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
      (effect?.lost ? ', is lost' : '') +
      (seen.length > 0 ? `, where ${seen.map((holding) => describeHolding(holding, show)).join(', ')}` : '') +
      (bystanders.length > 0
        ? `, beside ${bystanders.map((sum) => this.describeSum(sum, show)).join(' | ')}`
        : '');
    const label = this.program.watch
      ? obtain(this.signatures, `${text} ${unwatchedKey(reaction)}`, () => this.numbered(text))
      : this.numbered(text);
    addTo(this.reactions, label, reaction);
    return label;
  }

  /** The reactions that have been given this label so far. */
  reactionsWith(label: string): readonly Reaction[] {
    return this.reactions.get(label) ?? [];
  }

  actorsOf(reaction: Reaction): readonly string[] {
    return (reaction.actors ??= reaction.parties.map(({ sum }) => this.actorOf(sum)));
  }

  /** A thread is known by its sum, with its values and without its fresh names. */
  actorOf(sum: Sum): string {
    return obtain(this.actors, sum.shape, () =>
      this.numberedActor(this.describeSum(sum, spellerWith(new Map()))),
    );
  }

  describe(member: Member, show: Speller = spell): string {
    if (member.kind === 'stopped') return member.text;
    return isSum(member) ? this.describeSum(member, show) : describeHolding(member, show);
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

export function describeHolding({ cell, store, value }: Holding, show: Speller = spell): string {
  return `${cell} = ${show(contentsOf(store, value))}`;
}

/** Equal for reactions that are one in the process that no formula watches. */
function unwatchedKey({ inputs, outputs, parties }: Reaction): string {
  const unmarked = (member: Member): Pick<Member, 'id' | 'fresh'> =>
    isSum(member) ? { id: -1 - member.shape.id, fresh: member.fresh } : member;
  const keysOf = (clusters: readonly Cluster[]): string[] =>
    clusters
      .flatMap(({ sums, members }) => (sums.length > 0 ? canonicalKey(members.map(unmarked)) : []))
      .sort();
  const offers = parties.map(({ sum, offer }) => `${sum.shape.id}.${sum.offers.indexOf(offer)}`);
  return [offers, keysOf(inputs), keysOf(outputs)].join(' ');
}

/** Fresh names that are spelled alike are told apart by primes. `spellings` gathers them, by root. */
export function spellerWith(spellings: Map<string, string>): Speller {
  const unused = (text: string): string =>
    [...spellings.values()].includes(text) ? unused(`${text}'`) : text;
  return spellerBy((name) =>
    isFresh(name) ? obtain(spellings, name.root, () => unused(name.text)) + name.index : spell(name),
  );
}

/** The sums that read like another of their definition, so that only their place in the text tells them apart. */
function lookalikesIn(program: Program): Set<Term> {
  const [{ sums }, printer] = [program, new ExpressionPrinter(program, new Map())];
  const look = (term: Term): string =>
    isAction(term)
      ? `${term.title?.word.text} ${printer.silentStep(term)} ${term.kind} ${term.word.text} ${[term.channel, ...term.values].map((part) => (part?.kind === 'operation' ? part.right : part)?.word.text).join()}`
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
