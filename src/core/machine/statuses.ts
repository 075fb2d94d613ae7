import type { Net } from '../net/net.js';
import { childAddresses, keyAt, portKey, type CopyPort, type Key, type Marriage } from './marriage.js';

/** How a copy ended: its port `index` is married to a δ or to a γ. */
export interface Fate {
  readonly kind: 'join' | 'split';
  readonly index: number;
  /** The other end of a join. Jumps use it; moves never do. */
  readonly partner?: CopyPort;
}

/** The two questions that a token asks of the married statuses. */
export interface Statuses {
  /** Undefined while the copy is unmarried. */
  fate(cell: number, address: string): Fate | undefined;
  /** Whether the port is married to ε at this very copy. */
  erased(cell: number, address: string, index: number): boolean;
  /** True promises that no port is erased, which spares asking about each port of a wide δ. */
  readonly allLive?: boolean;
}

/** Whether the port is married to ε neither at this copy nor at an ancestor. */
export function isLive(statuses: Statuses, cell: number, address: string, index: number): boolean {
  for (let from = address.length; from >= 0; from--) {
    if (statuses.erased(cell, address.slice(from), index)) return false;
  }
  return true;
}

/** The indices of a copy's live ports, in order. */
export function livePorts(net: Net, statuses: Statuses, cell: number, address: string): number[] {
  const live: number[] = [];
  for (let index = 0; index < net.arity(cell); index++) {
    if (isLive(statuses, cell, address, index)) live.push(index);
  }
  return live;
}

/** The live ports of a copy, or of its unmarried descendants: the ports that have a marriage token. */
export function tokenOrigins(net: Net, statuses: Statuses, cell: number, address = ''): CopyPort[] {
  const fate = statuses.fate(cell, address);
  if (!fate) return livePorts(net, statuses, cell, address).map((index) => ({ cell, address, index }));
  if (fate.kind === 'join') return [];
  return childAddresses(address).flatMap((child) => tokenOrigins(net, statuses, cell, child));
}

export function allTokenOrigins(net: Net, statuses: Statuses): CopyPort[] {
  return [...net.cells('delta')].flatMap((cell) => tokenOrigins(net, statuses, cell));
}

/** What a join or a split makes of each copy that it marries. */
export function fatesOf(marriage: Marriage): [CopyPort, Fate][] {
  const { port } = marriage;
  if (marriage.kind !== 'join')
    return marriage.kind === 'split' ? [[port, { kind: 'split', index: port.index }]] : [];
  const { partner } = marriage;
  return [
    [port, { kind: 'join', index: port.index, partner }],
    [partner, { kind: 'join', index: partner.index, partner: port }],
  ];
}

/** A set of married statuses. The single ones follow from it. */
export class StatusSet implements Statuses {
  private cachedKey: string | undefined;

  constructor(
    private readonly net: Net,
    private readonly fates = new Map<Key, Fate>(),
    private readonly erasures = new Set<Key>(),
  ) {}

  fate(cell: number, address: string): Fate | undefined {
    return this.fates.get(keyAt(cell, address));
  }

  get allLive(): boolean {
    return this.erasures.size === 0;
  }

  erased(cell: number, address: string, index: number): boolean {
    return !this.allLive && this.erasures.has(keyAt(this.net.firstPort(cell) + index, address));
  }

  /** A new set, with the marriage in it. */
  with(marriage: Marriage): StatusSet {
    return this.copy().add(marriage);
  }

  copy(): StatusSet {
    return new StatusSet(this.net, new Map(this.fates), new Set(this.erasures));
  }

  /** Adds the marriage in place. */
  add(marriage: Marriage): this {
    if (marriage.kind === 'erase') this.erasures.add(portKey(this.net, marriage.port));
    for (const [{ cell, address }, fate] of fatesOf(marriage)) this.setFate(cell, address, fate);
    this.cachedKey = undefined;
    return this;
  }

  /** Marries one copy in place, as half of a join with the environment does. */
  setFate(cell: number, address: string, fate: Fate): this {
    this.fates.set(keyAt(cell, address), fate);
    this.cachedKey = undefined;
    return this;
  }

  /** Equal exactly for equal sets. A status does not name the partner, so neither does the key. */
  get key(): string {
    return (this.cachedKey ??= [
      ...Array.from(this.fates, ([copy, { kind, index }]) => copy + kind[0] + index),
      ...Array.from(this.erasures, (port) => `${port}e`),
    ]
      .sort()
      .join(' '));
  }
}
