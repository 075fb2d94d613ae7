// The terms of Milner's CCS. An action is a name, `'name` for its complement, or `tau`.
import type { Source } from '../../base/errors/source.js';

/** A prefix and a choice are known by their place in the text, and any other term by its parts. An action stops at the offset `end`. */
export type CcsTerm = { readonly id: number } & (
  | {
      readonly kind: 'prefix';
      readonly owner: string;
      readonly action: string;
      readonly end: number;
      readonly body: CcsTerm;
    }
  | { readonly kind: 'choice'; readonly owner: string; readonly parts: readonly CcsTerm[] }
  | { readonly kind: 'parallel'; readonly parts: readonly CcsTerm[] }
  | { readonly kind: 'renaming'; readonly renaming: Renaming; readonly body: CcsTerm }
  | { readonly kind: 'constant'; readonly name: string }
);

/** A restriction or a relabelling, or several in one: what each name becomes outside, or null if it is hidden. */
export type Renaming = ReadonlyMap<string, string | null>;

/** A CCS file that has passed its checks, and the agent to run. */
export interface CcsProgram {
  readonly source: Source;
  readonly agent: string;
  readonly agents: ReadonlyMap<string, CcsTerm>;
  /** Every name that an action has. */
  readonly channels: ReadonlySet<string>;
  /** The ids of its terms are below this. */
  readonly size: number;
}

export function channelOf(action: string): string {
  return action.replace(/^'/, '');
}

export function complementOf(action: string): string {
  return action.startsWith("'") ? action.slice(1) : `'${action}`;
}

/** What the action is outside, or null if it cannot be taken there. */
export function rename(renaming: Renaming, action: string): string | null {
  const name = renaming.get(channelOf(action));
  return name === undefined
    ? action
    : name === null || name === 'tau' || !action.startsWith("'")
      ? name
      : `'${name}`;
}

export function spellRenaming(renaming: Renaming): string {
  return [...renaming]
    .filter(([from, to]) => from !== to)
    .sort()
    .join(' ');
}

export function composed(inner: Renaming, outer: Renaming): Renaming {
  return new Map([...outer, ...[...inner].map(([from, to]) => [from, to && rename(outer, to)] as const)]);
}

/** As it would be written, down to the first actions. */
export function spellTerm(term: CcsTerm, depth = 3): string {
  const inner = (part: CcsTerm, left = depth): string =>
    'parts' in part && part.parts.length > 1 ? `(${spellTerm(part, left)})` : spellTerm(part, left);
  switch (term.kind) {
    case 'constant':
      return term.name;
    case 'prefix':
      return `${term.action}.${depth > 1 ? inner(term.body, depth - 1) : '…'}`;
    case 'renaming': {
      const hidden = [...term.renaming].flatMap(([from, to]) => (to === null ? from : []));
      const renamed = [...term.renaming].flatMap(([from, to]) => (to === null ? [] : `${to}/${from}`));
      return `(${spellTerm(term.body, depth)})${hidden.length > 0 ? ` \\ {${hidden.join(', ')}}` : ''}${renamed.length > 0 ? `[${renamed.join(', ')}]` : ''}`;
    }
    default:
      return term.parts.map((part) => inner(part)).join(term.kind === 'choice' ? ' + ' : ' | ') || '0';
  }
}

/** An action as a process would show it, so that an agent can be compared with a process. */
export function visibleLabelOf(action: string): string {
  return action.startsWith("'") ? `${channelOf(action)}!()` : `${action}?()`;
}

/** The other way round. */
export function ccsActionOf(label: string): string {
  return label.replace(/^(.*)!\(\)$/, "'$1").replace(/\?\(\)$/, '');
}
