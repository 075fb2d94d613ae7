// What the rules of grammar/ccs.ne build. Lists stay linked until the statement is known to have ended.
import type { Token } from '../../base/parsing/lexer.js';
import { unlink, type Links } from '../../base/parsing/links.js';

export type Statement =
  | { readonly kind: 'agent'; readonly name: Token; readonly body: Tree }
  | { readonly kind: 'set'; readonly name: Token; readonly names: Links<Token> };

export type Tree =
  | { readonly kind: 'choice' | 'parallel'; readonly parts: Links<Tree> }
  | { readonly kind: 'constant'; readonly name: Token }
  | {
      readonly kind: 'sequence';
      readonly prefixes: Links<Prefix>;
      readonly atom: Tree;
      readonly renamings: Links<Renaming>;
    };

export interface Prefix {
  readonly name: Token;
  readonly output: boolean;
}

export type Renaming =
  | { readonly kind: 'restriction'; readonly names: Links<Token> }
  | { readonly kind: 'set'; readonly name: Token }
  | { readonly kind: 'relabelling'; readonly pairs: Links<[to: Token, slash: Token, from: Token]> };

export function file([before, last]: [Links<Statement>, Statement | null]): () => Statement[] {
  return () => unlink(last ? { before, item: last } : before);
}

export function agent([, name, , body]: [Token | null, Token, Token, Tree]): Statement {
  return { kind: 'agent', name, body };
}

export function set([, name, , names]: [Token, Token, Token, Links<Token>]): Statement {
  return { kind: 'set', name, names };
}

export function choice([parts]: [Links<Tree>]): Tree {
  return parts && !parts.before ? parts.item : { kind: 'choice', parts };
}

export function parallel([parts]: [Links<Tree>]): Tree {
  return parts && !parts.before ? parts.item : { kind: 'parallel', parts };
}

export function sequence([prefixes, atom, renamings]: [Links<Prefix>, Tree, Links<Renaming>]): Tree {
  return { kind: 'sequence', prefixes, atom, renamings };
}

export function input([name]: [Token]): Prefix {
  return { name, output: false };
}

export function output([, name]: [Token, Token]): Prefix {
  return { name, output: true };
}

export function nil(): Tree {
  return { kind: 'parallel', parts: null };
}

export function constant([name]: [Token]): Tree {
  return { kind: 'constant', name };
}

export function restriction([, names]: [Token, Links<Token>]): Renaming {
  return { kind: 'restriction', names };
}

export function namedRestriction([, name]: [Token, Token]): Renaming {
  return { kind: 'set', name };
}

export function relabelling([, pairs]: [Token, Links<[Token, Token, Token]>]): Renaming {
  return { kind: 'relabelling', pairs };
}
