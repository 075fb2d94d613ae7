/** The three readings of a net: by its rules, and by its token machine, coarsely or move by move. */
export type NetSemantics = 'reduction' | 'marriages' | 'tokens';

/** A program of agents also has `rules`, which applies them directly. */
export type Semantics = NetSemantics | 'rules';

export const SEMANTICS: readonly Semantics[] = ['reduction', 'marriages', 'tokens', 'rules'];
