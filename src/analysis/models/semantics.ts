/** The three readings of a net: by its rules, and by its token machine, coarsely or move by move. */
export type NetSemantics = 'reduction' | 'marriages' | 'tokens';

export type Semantics = NetSemantics;

export const SEMANTICS: readonly Semantics[] = ['reduction', 'marriages', 'tokens'];
