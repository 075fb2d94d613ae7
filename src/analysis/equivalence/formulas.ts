// Distinguishing formulas, in Hennessy–Milner logic as CAAL writes it. Each holds of the first model and not of the second.

/** How one side wins a position: by this action, after which it wins each position that an answer leads to. */
export interface Winning<Position> {
  readonly side: number;
  readonly action: string;
  readonly next: readonly Position[];
}

const MOST = { depth: 1000, letters: 100_000, positions: 20_000 };

/** Undefined if it would be too long to be of use. */
export function formulaOf<Position>(
  start: Position,
  weak: boolean,
  winningAt: (position: Position) => Winning<Position>,
): string | undefined {
  const known = new Map<Position, string | undefined>();
  const spell = (position: Position, depth: number): string | undefined => {
    if (known.has(position) || depth > MOST.depth || known.size > MOST.positions) return known.get(position);
    const { side, action, next } = winningAt(position);
    const parts = [...new Set(next.map((after) => spell(after, depth + 1)))];
    const body =
      parts.length > 1 ? `(${parts.join(side === 0 ? ' and ' : ' or ')})` : (parts[0] ?? truthOf(side));
    const isWhole = !parts.includes(undefined) && body.length < MOST.letters;
    return known.set(position, isWhole ? modality(side, action, weak) + body : undefined).get(position);
  };
  return spell(start, 0);
}

/** For a trace that only this side has. */
export function formulaOfTrace(side: number, actions: readonly string[], weak: boolean): string {
  return actions.map((action) => modality(side, action, weak)).join('') + truthOf(side);
}

function modality(side: number, action: string, weak: boolean): string {
  const [open, close] = [...(side === 0 ? '<>' : '[]')].map((bracket) => bracket.repeat(weak ? 2 : 1));
  return open + action + close;
}

function truthOf(side: number): string {
  return side === 0 ? 'tt' : 'ff';
}
