/** The largest coefficient, as in `2 H2O`. */
export const MAX_COEFFICIENT = 10_000;

/** The most reactants and catalysts in one rule. The search for them recurses this far. */
export const MAX_PATTERNS = 100;

/** The most symbols in a stack that a reaction builds and no bound limits. */
export const MAX_UNBOUNDED_STACK = 4096;

/** The most characters in a symbol or a label that a reaction spells. */
export const MAX_TEXT = 30_000;

/** The most equal molecules in one place. */
export const MAX_COUNT = 1_000_000_000;

/** A δ wider than this counts towards `MAX_PORT_PAIRS`. */
export const NARROW_ARITY = 10;

/** The most pairs of principal ports in all of a net's wide δs. Each pair can need a few rules. */
export const MAX_PORT_PAIRS = 1_000_000;

/** The most ways of cutting up stacks that are tried for one choice of molecules. */
export const MAX_CUTS = 1_000_000;

/** The most characters of a file that go through the grammar, unless `maxSource` is given. See line-cache.ts. */
export const MAX_UNCACHED = 4_000_000;

/** The most ways of giving molecules to patterns that are tried in one state, beyond a few for each molecule. */
export const MAX_MATCHES = 100_000;

/** The most membranes round one molecule. */
export const MAX_NESTING = 64;

/** The most members of all the families of a file. */
export const MAX_MEMBERS = 200_000;

/** The most operators on the way from a calculation to one of its numerals. */
export const MAX_HEIGHT = 200;
