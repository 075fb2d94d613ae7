// The structural operational semantics of CCS. States are terms in a normal form: constants unfolded, `|` flat and
// sorted, with no `0` in it, and renamings in a row made one. Equal terms are one object.
import type { Expansion, Step, TransitionSystem } from '../../base/search/transition-system.js';
import { numberer } from '../../base/util/count.js';
import { addTo, obtain, stored } from '../../base/util/maps.js';
import type { Ending } from '../ending.js';
import {
  channelOf,
  complementOf,
  composed,
  rename,
  spellRenaming,
  spellTerm,
  visibleLabelOf,
  type CcsProgram,
  type CcsTerm,
  type Renaming,
} from './terms.js';

interface Move {
  readonly action: string;
  /** The agents that take it, and the channel that they meet on. */
  readonly owners: string;
  readonly channel: string;
  next(): CcsTerm;
}

/** A state is cut if it has more threads than this beyond those of the start, or is nested this much deeper. */
export const MOST_GROWTH = { threads: 24, depth: 12 };

export class CcsSystem implements TransitionSystem<CcsTerm> {
  readonly initial: CcsTerm;
  /** An agent in a state that was cut. */
  growing: string | undefined;
  private readonly terms = new Map<string, CcsTerm>();
  private readonly renamings = new Map<Renaming, string>();
  private readonly normalForms = new Map<CcsTerm, CcsTerm>();
  private readonly known = new Map<CcsTerm, Move[]>();
  private readonly ranks = new Map<CcsTerm, number>();
  /** The terms below this id are those of the text and of the initial state. */
  private readonly firstLaterId: number = Infinity;
  private readonly limits: typeof MOST_GROWTH;

  constructor(private readonly program: CcsProgram) {
    this.initial = this.normal(stored(program.agents, program.agent));
    this.firstLaterId = program.size + this.terms.size;
    this.limits = {
      threads: threadsOf(this.initial).length + MOST_GROWTH.threads,
      depth: depthOf(this.initial) + MOST_GROWTH.depth,
    };
  }

  key({ id }: CcsTerm): string {
    return String(id);
  }

  expand(state: CcsTerm): Expansion<CcsTerm> {
    const threads = threadsOf(state);
    if (threads.length > this.limits.threads || depthOf(state) > this.limits.depth) {
      this.growing ??= threads.at(-1)?.owner;
      return { steps: [], cut: true, vicious: false };
    }
    const numbered = numberer();
    const steps = this.movesOf(state).map(({ action, owners, channel, next }): Step<CcsTerm> => {
      const silent = action === 'tau';
      const label = numbered(`${owners}: ${silent ? channel : action}`);
      const actors = owners.split(' → ');
      return silent
        ? { label, kind: 'silent', actions: [...new Set([channel, 'tau'])], actors, next }
        : {
            label,
            kind: 'visible',
            visible: visibleLabelOf(action),
            actions: [channelOf(action)],
            actors,
            next,
          };
    });
    return { steps, cut: false, vicious: false };
  }

  show(state: CcsTerm): string[] {
    return [spellTerm(state)];
  }

  count(state: CcsTerm, name: string): number {
    return threadsOf(state).filter(({ owner }) => owner === name).length;
  }

  /** How things stand in a dead state. It is a clean finish if no part is left waiting at an action. */
  ending(state: CcsTerm): Ending {
    const waiting = threadsOf(state)
      .filter((thread) => this.movesOf(thread).length > 0)
      .map((thread) => `${thread.owner} waits at ${spellTerm(thread, 1)}`);
    return { clean: waiting.length === 0, offers: [], waiting };
  }

  private movesOf(term: CcsTerm): Move[] {
    switch (term.kind) {
      case 'prefix':
      case 'choice':
        return obtain(this.known, term, () =>
          term.kind === 'prefix'
            ? [
                {
                  action: term.action,
                  owners: term.owner,
                  channel: channelOf(term.action),
                  next: () => this.normal(term.body),
                },
              ]
            : term.parts.flatMap((part) => this.movesOf(this.normal(part))),
        );
      case 'renaming':
        return this.movesOf(term.body).flatMap((move) => {
          const action = rename(term.renaming, move.action);
          return action === null
            ? []
            : { ...move, action, next: () => this.renamed(term.renaming, move.next()) };
        });
      case 'parallel':
        return this.parallelMoves(term.parts);
      case 'constant':
        return this.movesOf(this.normal(term));
    }
  }

  private parallelMoves(parts: readonly CcsTerm[]): Move[] {
    const moves: Move[] = [];
    const offers = new Map<string, { at: number; move: Move }[]>();
    parts.forEach((part, at) => {
      for (const move of this.movesOf(part)) {
        // Equal parts take a step alone as one.
        if (part !== parts[at - 1])
          moves.push({ ...move, next: () => this.parallel(parts.with(at, move.next())) });
        if (move.action === 'tau') continue;
        addTo(offers, move.action, { at, move });
        for (const other of offers.get(complementOf(move.action)) ?? []) {
          if (other.at === at) continue;
          const [sender, receiver] = move.action.startsWith("'") ? [move, other.move] : [other.move, move];
          const next = (): CcsTerm =>
            this.parallel(parts.with(at, move.next()).with(other.at, other.move.next()));
          moves.push({
            action: 'tau',
            owners: `${sender.owners} → ${receiver.owners}`,
            channel: receiver.action,
            next,
          });
        }
      }
    });
    return moves;
  }

  /** The state that a term stands for. */
  normal(term: CcsTerm): CcsTerm {
    return obtain(this.normalForms, term, () => {
      if (term.kind === 'constant') return this.normal(stored(this.program.agents, term.name));
      if (term.kind === 'parallel') return this.parallel(term.parts.map((part) => this.normal(part)));
      return term.kind === 'renaming' ? this.renamed(term.renaming, this.normal(term.body)) : term;
    });
  }

  private parallel(terms: readonly CcsTerm[]): CcsTerm {
    const parts = terms
      .flatMap((term) => (term.kind === 'parallel' ? term.parts : term))
      .sort((one, other) => this.rankOf(one) - this.rankOf(other) || one.id - other.id);
    if (parts.length === 1) return parts[0];
    return obtain(this.terms, parts.map(({ id }) => id).join(), () => ({
      id: this.program.size + this.terms.size,
      kind: 'parallel',
      parts,
    }));
  }

  /**
   * Orders the parts of a `|`, and so the steps that `#2` tells apart. A later term's id depends on the order of the
   * search, so it is ranked by a hash of its text: a trace then means the same wherever it is followed.
   */
  private rankOf(term: CcsTerm): number {
    if (term.id < this.firstLaterId) return term.id;
    return obtain(this.ranks, term, () => {
      let hash = 0;
      for (const letter of this.keyOfParts(term)) hash = (Math.imul(hash, 31) + letter.charCodeAt(0)) | 0;
      return this.firstLaterId + (hash >>> 0);
    });
  }

  private keyOfParts(term: CcsTerm): string {
    if (term.kind === 'renaming') return `${this.rankOf(term.body)}/${spellRenaming(term.renaming)}`;
    return term.kind === 'parallel' ? term.parts.map((part) => this.rankOf(part)).join() : '';
  }

  private renamed(outer: Renaming, term: CcsTerm): CcsTerm {
    if (term.kind === 'parallel' && term.parts.length === 0) return term;
    const [renaming, body] =
      term.kind === 'renaming' ? [composed(term.renaming, outer), term.body] : [outer, term];
    const spelling = (): string => spellRenaming(renaming);
    const key = `${body.id}/${renaming === outer ? obtain(this.renamings, outer, spelling) : spelling()}`;
    return obtain(this.terms, key, () => ({
      id: this.program.size + this.terms.size,
      kind: 'renaming',
      renaming,
      body,
    }));
  }
}

function threadsOf(term: CcsTerm): Extract<CcsTerm, { owner: string }>[] {
  if (term.kind === 'parallel') return term.parts.flatMap(threadsOf);
  return term.kind === 'renaming' ? threadsOf(term.body) : 'owner' in term ? [term] : [];
}

function depthOf(term: CcsTerm): number {
  if (term.kind === 'parallel') return term.parts.reduce((most, part) => Math.max(most, depthOf(part)), 0);
  return term.kind === 'renaming' ? 1 + depthOf(term.body) : 0;
}
