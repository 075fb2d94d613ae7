/** Which rules hold, and the two bounds that make a net's state spaces finite. */
export interface Settings {
  /** Whether the ε rules are on. */
  readonly epsilon: boolean;
  /** The longest address that a split may make. */
  readonly depth: number;
  /** The longest that a move may make either stack. */
  readonly stack: number;
}

export const DEFAULT_SETTINGS: Settings = { epsilon: false, depth: 8, stack: 256 };

/** A program that is translated by library lengthens addresses with each interaction, and so needs more room. */
export const LIBRARY_SETTINGS = { depth: 64, stack: 1024 };

/** Fills in the defaults. */
export function settingsOf(given: Partial<Settings> = {}): Settings {
  return {
    epsilon: given.epsilon ?? DEFAULT_SETTINGS.epsilon,
    depth: given.depth ?? DEFAULT_SETTINGS.depth,
    stack: given.stack ?? DEFAULT_SETTINGS.stack,
  };
}

export function describeSettings({ epsilon, depth, stack }: Settings): string {
  return `depth ${depth}, stack ${stack}, ε rules ${epsilon ? 'on' : 'off'}`;
}
