// The firing rule as a diagram of its own, after the implicit relations of Biswal and Miner (2019). A transition is a
// list of effects, one on each level that it touches. Transitions that start alike share a branch, and those that end
// alike share a relation, and with it the results in the caches.
import { addTo, obtain } from '../../base/util/maps.js';
import type { Event, EventArc } from './events.js';
import { NO_LOCAL, type Levels } from './levels.js';

/** Leaves every level as it is. */
export const IDENTITY = 0;
/** Relates nothing. */
export const NO_RELATION = -1;

/** What a transition does to one level. The counter of an arc is a position in the level. */
interface Effect {
  readonly id: number;
  readonly level: number;
  readonly arcs: readonly EventArc[];
  readonly discovers: boolean;
}

/** An effect, or none, and the relation on the levels below. */
interface Branch {
  readonly effect: Effect | undefined;
  readonly below: number;
}

/** The union of its branches. It leaves the levels above its own as they are. */
interface Relation {
  readonly level: number;
  readonly branches: readonly Branch[];
  readonly moves: (readonly number[] | undefined)[];
}

/** What is left of a transition: its effects, the lowest first. */
type Effects = Effect[];

/** Transitions that have had the same effects so far, of which `effect` was the last. */
interface TrieNode {
  readonly transitions: Effects[];
  readonly level: number;
  readonly branches: Branch[];
  readonly effect: Effect | undefined;
  readonly parent: number;
}

export class Relations {
  private readonly all: Relation[] = [{ level: 0, branches: [], moves: [] }];
  private readonly numbers = new Map<string, number>();
  private readonly effects = new Map<string, Effect>();

  constructor(private readonly levels: Levels) {}

  levelOf(relation: number): number {
    return this.all[relation].level;
  }

  /** Where a relation leads from a local state of its level: pairs of a local state and a relation below it. */
  moves(relation: number, local: number): readonly number[] {
    const { moves } = this.all[relation];
    return (local < moves.length ? moves[local] : undefined) ?? this.findMoves(this.all[relation], local);
  }

  /**
   * For each level, the union of the events whose highest effect is there, or NO_RELATION. An event with no
   * effect is put on level 1. Equal events stay apart as moves, so that firings can be counted.
   */
  byTopLevel(events: readonly Event[]): Int32Array {
    const groups = new Map<number, Effects[]>();
    for (const event of events) {
      const effects = this.effectsOf(event);
      addTo(groups, effects.at(-1)?.level ?? 1, effects);
    }
    const relations = new Int32Array(this.levels.top + 1).fill(NO_RELATION);
    for (const [level, group] of groups) relations[level] = this.unionOf(group, level);
    return relations;
  }

  /** The union of all these events, or NO_RELATION. */
  union(events: readonly Event[]): number {
    return this.byTopLevel(events).reduce((below, relation, level) => {
      if (relation === NO_RELATION || below === NO_RELATION) return Math.max(relation, below);
      return this.intern(level, [...this.all[relation].branches, { effect: undefined, below }]);
    }, NO_RELATION);
  }

  /** Splits the transitions into a trie from the top down, and then shares its nodes from the bottom up. */
  private unionOf(transitions: Effects[], topLevel: number): number {
    const trie: TrieNode[] = [{ transitions, level: topLevel, branches: [], effect: undefined, parent: -1 }];
    for (let parent = 0; parent < trie.length; parent++) {
      const { transitions, level, branches } = trie[parent];
      const groups = new Map<Effect | undefined, Effects[]>();
      for (const effects of transitions) {
        const effect = effects.at(-1)?.level === level ? effects.pop() : undefined;
        if (effects.length === 0) branches.push({ effect, below: IDENTITY });
        else addTo(groups, effect, effects);
      }
      for (const [effect, group] of groups) {
        const next = group.reduce(
          (highest, effects) => Math.max(highest, effects[effects.length - 1].level),
          0,
        );
        trie.push({ transitions: group, level: next, branches: [], effect, parent });
      }
    }
    for (const { level, branches, effect, parent } of trie.slice(1).reverse()) {
      trie[parent].branches.push({ effect, below: this.intern(level, branches) });
    }
    return this.intern(topLevel, trie[0].branches);
  }

  private intern(level: number, branches: readonly Branch[]): number {
    const key = `${level} ${branches.map(({ effect, below }) => `${effect?.id}:${below}`).sort()}`;
    return obtain(this.numbers, key, () => this.all.push({ level, branches, moves: [] }) - 1);
  }

  private effectsOf({ arcs, discovers }: Event): Effects {
    const { levelOf, slotOf } = this.levels;
    const byLevel = new Map<number, EventArc[]>();
    for (const arc of arcs) addTo(byLevel, levelOf[arc.counter], { ...arc, counter: slotOf[arc.counter] });
    return Array.from(byLevel, ([level, arcs]) => {
      const spelled = arcs.map(({ counter, least, most, change }) => `${counter} ${least} ${most} ${change}`);
      const key = `${discovers} ${level} ${spelled.sort()}`;
      return obtain(this.effects, key, () => ({ id: this.effects.size, level, arcs, discovers }));
    }).sort((one, other) => one.level - other.level);
  }

  private findMoves(relation: Relation, local: number): number[] {
    const moves: number[] = [];
    for (const { effect, below } of relation.branches) {
      const target = effect ? this.after(effect, local) : local;
      if (target !== NO_LOCAL) moves.push(target, below);
    }
    while (relation.moves.length <= local) relation.moves.push(undefined);
    return (relation.moves[local] = moves);
  }

  private after(effect: Effect, local: number): number {
    const level = this.levels.all[effect.level];
    const before = level.locals[local];
    if (effect.discovers) level.refuseIfTooLarge(before);
    if (effect.arcs.some(({ counter, least, most }) => before[counter] < least || before[counter] > most))
      return NO_LOCAL;
    const tokens = before.slice();
    for (const { counter, change } of effect.arcs) tokens[counter] += change;
    return effect.discovers ? level.intern(tokens) : level.find(tokens);
  }
}
