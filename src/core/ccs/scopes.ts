// The restrictions and relabellings that a parallel part of a CCS term stands under.
import { obtain, stored } from '../../base/util/maps.js';
import { Numbering } from '../causal-net.js';
import { channelOf, composed, spellRenaming, type CcsProgram, type CcsTerm, type Renaming } from './terms.js';

export interface Scope {
  readonly id: number;
  readonly outer: Scope | undefined;
  readonly renaming: Renaming;
  /** Whether it may hold several parts, which can meet in it. Any other is the same for all who enter it. */
  readonly shared: boolean;
  /** Whether a step made it, so that it is a fresh name. */
  readonly fresh: boolean;
  /** Equal for scopes that differ only in being other fresh ones. */
  readonly shape: number;
}

/** From the scope itself outwards. */
export function chainOf(scope: Scope): Scope[] {
  const chain: Scope[] = [];
  for (let at: Scope | undefined = scope; at; at = at.outer) chain.push(at);
  return chain;
}

export class Scopes {
  readonly top: Scope = {
    id: 0,
    outer: undefined,
    renaming: new Map(),
    shared: true,
    fresh: false,
    shape: -1,
  };
  private started = false;
  private count = 1;
  private readonly shapes = new Numbering<null>();
  private readonly unshared = new Map<string, Scope>();
  private readonly answers = new Map<string, boolean>();

  constructor(private readonly program: CcsProgram) {}

  /** The scopes that are made from now on are made by steps. */
  endStart(): void {
    this.started = true;
  }

  /** Whether some step may make a shared scope. */
  mayBeFresh(): boolean {
    const root = stored(this.program.agents, this.program.agent);
    const opens = (term: CcsTerm): boolean =>
      term.kind === 'renaming' ? this.forks(term.body) : term.kind === 'choice' && this.startsSeveral(term);
    const bodies = [...this.within([root])].flatMap((term) => (term.kind === 'prefix' ? term.body : []));
    return [...this.within(bodies)].some(opens);
  }

  enter(outer: Scope, renaming: Renaming, body: CcsTerm): Scope {
    if (!outer.shared) return this.enter(outer.outer as Scope, composed(renaming, outer.renaming), body);
    const [shared, spelling] = [this.forks(body), spellRenaming(renaming)];
    const make = (): Scope => {
      const [id, fresh] = [this.count++, shared && this.started];
      const shape = this.shapes.numberOf(
        shared && !fresh ? id : `${outer.shape} ${shared} ${spelling}`,
        null,
      );
      return { id, outer, renaming, shared, fresh, shape };
    };
    return shared ? make() : spelling === '' ? outer : obtain(this.unshared, `${outer.id} ${spelling}`, make);
  }

  /** A term leaves each fresh restriction of channels that it does not use, so recursion through one need not pile them up. */
  neededBy(term: CcsTerm, scope: Scope): Scope {
    let needed = scope;
    const isIdle = ([channel, to]: [string, string | null]): boolean =>
      to === null && !this.uses(term, channel);
    while (needed.fresh && [...needed.renaming].every(isIdle)) needed = needed.outer as Scope;
    return needed;
  }

  /** Whether a term has parallel parts before it takes a step. */
  startsSeveral(term: CcsTerm): boolean {
    return obtain(this.answers, `starts ${term.id}`, () => [...this.within([term], false)].some(isParallel));
  }

  private forks(term: CcsTerm): boolean {
    return obtain(this.answers, `forks ${term.id}`, () => [...this.within([term])].some(isParallel));
  }

  /** Whether the term may ever show an action on this channel. */
  private uses(root: CcsTerm, outermost: string): boolean {
    return obtain(this.answers, `uses ${root.id} ${outermost}`, () => {
      const seen = new Map([[`${root.id} ${outermost}`, { term: root, channel: outermost }]]);
      for (const { term, channel } of seen.values()) {
        if (term.kind === 'prefix' && channelOf(term.action) === channel) return true;
        const renaming: Renaming = term.kind === 'renaming' ? term.renaming : new Map();
        const inside = [...renaming].flatMap(([from, to]) => (to === channel ? from : []));
        for (const name of renaming.has(channel) ? inside : [channel, ...inside])
          for (const part of this.partsOf(term))
            obtain(seen, `${part.id} ${name}`, () => ({ term: part, channel: name }));
      }
      return false;
    });
  }

  private within(terms: readonly CcsTerm[], pastPrefixes = true): Set<CcsTerm> {
    const found = new Set(terms);
    for (const term of found)
      if (pastPrefixes || term.kind !== 'prefix') for (const part of this.partsOf(term)) found.add(part);
    return found;
  }

  private partsOf(term: CcsTerm): readonly CcsTerm[] {
    return term.kind === 'constant'
      ? [stored(this.program.agents, term.name)]
      : 'parts' in term
        ? term.parts
        : [term.body];
  }
}

function isParallel(term: CcsTerm): boolean {
  return term.kind === 'parallel' && term.parts.length > 1;
}
