// The ways across a cell, as rule schemas. In them `s` and `t` are a token's stacks, `c` is the address of the copy
// that it meets, and `X` and `Y` are runs of live ports. Matching that list finds the k-th live port, so the ε rules need
// no rule for each subset of the ports.
//
// No rule lets a token into a split copy by its married port to pop a port number. It would have retraced the token that
// split the copy, and so have left a γ by its principal port with an empty γ-stack, which no move of a closed machine does.
import type { Net } from '../../core/net/net.js';
import type { Molecules } from './molecules.js';

/** One way from a port of a cell to another. */
export interface Crossing {
  readonly exit: number;
  /** Whether it is the forwarding of a split copy. */
  readonly forwards?: boolean;
  /** The γ-stack as it is matched, and as it is left. */
  readonly s: readonly [before: string, after: string];
  /** What is taken from the δ-stack, and what is put on it. */
  readonly pops?: string;
  readonly pushes?: string;
  readonly catalyst?: string;
  readonly condition?: string;
}

export class Crossings {
  constructor(
    private readonly net: Net,
    private readonly epsilon: boolean,
    private readonly molecules: Molecules,
    private readonly maySplit: (cell: number) => boolean,
  ) {}

  /** The ways on for a token that faces this port. */
  from(entry: number): Crossing[] {
    const cell = this.net.cellOf(entry);
    if (cell < 0 || this.net.kind(cell) === 'eps') return [];
    if (this.net.kind(cell) === 'gamma') return acrossGamma(this.net.firstPort(cell), entry);
    return [...this.acrossJoined(cell, entry), ...this.acrossSplit(cell, entry)];
  }

  /** The indices of the principal ports at which a copy of this δ might split. */
  splitPorts(cell: number): number[] {
    return this.maySplit(cell) ? this.indices(cell).filter((index) => this.leadsOn(cell, index)) : [];
  }

  /**
   * The address of the copy that a token meets, and the γ-stack of one that comes in by an auxiliary port or by a
   * principal one: the address is its top, conjugated in the second case. A δ that never splits has just one copy.
   */
  addressing(cell: number): { address: string; auxiliary: string; principal: string } {
    return this.maySplit(cell)
      ? { address: 'c', auxiliary: 's c', principal: 's ~c' }
      : { address: 'ε', auxiliary: 's', principal: 's' };
  }

  private acrossJoined(cell: number, entry: number): Crossing[] {
    const { net } = this;
    const { address, auxiliary, principal } = this.addressing(cell);
    const [byAuxiliary, byPrincipal] = [auxiliary, principal].map((s) => [s, s] as const);
    const index = net.indexOf(entry);
    const joinedAt = (i: number): string => this.molecules.status('joined', cell, address, i + 1, '_');
    const toJoinedPort = (i: number, pushes: string): Crossing[] =>
      this.leadsOn(cell, i)
        ? [{ exit: net.port(cell, 'principal', i), s: byAuxiliary, pushes, catalyst: joinedAt(i) }]
        : [];

    if (net.roleOf(entry) === 'branch') return toJoinedPort(index, 'p');
    if (net.roleOf(entry) === 'result') {
      if (index === 0) return this.indices(cell).flatMap((i) => toJoinedPort(i, 'q'));
      return this.indices(cell)
        .filter((loser) => this.mayRank(loser, index))
        .map((loser) => ({
          exit: net.port(cell, 'principal', loser),
          s: byAuxiliary,
          ...this.released(cell, address, loser, index),
        }));
    }
    const asLoser = this.indices(cell)
      .filter((rank) => this.mayRank(index, rank))
      .map((rank) => ({
        exit: net.port(cell, 'result', rank),
        s: byPrincipal,
        ...this.released(cell, address, index, rank),
      }));
    if (!this.leadsOn(cell, index)) return asLoser;
    return [
      { exit: net.port(cell, 'branch', index), s: byPrincipal, pops: 'p', catalyst: joinedAt(index) },
      { exit: net.port(cell, 'result', 0), s: byPrincipal, pops: 'q', catalyst: joinedAt(index) },
      ...asLoser,
    ];
  }

  /** Whether the port of this index can be the `rank`-th loser of a join, counting from 1. */
  private mayRank(loser: number, rank: number): boolean {
    return rank >= 1 && rank <= loser + 1 && (this.epsilon || rank >= loser);
  }

  /** What must hold for it to be so. */
  private released(
    cell: number,
    address: string,
    loser: number,
    rank: number,
  ): Pick<Crossing, 'catalyst' | 'condition'> {
    const joined = (losers: string): string => this.molecules.status('joined', cell, address, '_', losers);
    if (rank === 1) return { catalyst: joined(`${loser + 1} _`) };
    return { catalyst: joined(`X ${loser + 1} _`), condition: `|X| = ${rank - 1}` };
  }

  /**
   * Forwarding. Its reverse needs no rule: a token would have to come back along the path of the one that split the
   * copy, and so leave a γ by the principal port with an empty γ-stack.
   */
  private acrossSplit(cell: number, entry: number): Crossing[] {
    const { net } = this;
    const { live, number, condition } = this.numbering(cell, entry);
    return this.splitPorts(cell)
      .filter((i) => net.port(cell, 'principal', i) !== entry)
      .map((i) => ({
        exit: net.port(cell, 'principal', i),
        s: [net.roleOf(entry) === 'principal' ? '~s' : 's', 's'],
        forwards: true,
        pushes: number,
        catalyst: this.molecules.status('split', cell, 's', i + 1, live),
        condition,
      }));
  }

  /** A port's number along the live `a`s, `b`s and `p`s, given a pattern for the live ports. */
  private numbering(cell: number, entry: number): { live: string; number: string; condition?: string } {
    const role = this.net.roleOf(entry);
    const own = this.net.indexOf(entry) + 1;
    if (!this.epsilon) {
      const groupsBefore = role === 'branch' ? 0 : role === 'result' ? 1 : 2;
      return { live: '_', number: String(groupsBefore * this.net.arity(cell) + own) };
    }
    if (role === 'result') return { live: 'X Y', number: '|X Y X|', condition: `|X| = ${own}` };
    const live = `X ${own} Y`;
    return { live, number: role === 'branch' ? `|X ${own}|` : `|${live} ${live} X ${own}|` };
  }

  /** Whether the token of this principal port faces a γ or a δ. If not, the port can only be erased. */
  private leadsOn(cell: number, index: number): boolean {
    const facing = this.net.cellOf(this.net.mate(this.net.port(cell, 'principal', index)));
    return facing >= 0 && this.net.kind(facing) !== 'eps';
  }

  private indices(cell: number): number[] {
    return Array.from({ length: this.net.arity(cell) }, (_, index) => index);
  }
}

function acrossGamma(w: number, entry: number): Crossing[] {
  const [x, y] = [w + 1, w + 2];
  if (entry !== w) return [{ exit: w, s: ['s', entry === x ? 's p' : 's q'] }];
  return [
    { exit: y, s: ['s p', 's'] },
    { exit: x, s: ['s q', 's'] },
  ];
}
