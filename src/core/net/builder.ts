import { InputError } from '../../base/errors/errors.js';
import { IntList } from '../../base/util/int-list.js';
import { CELL_KINDS, Net, type CellKind } from './net.js';

const UNWIRED = -1;

/** Makes a net from cells and wires. Free port `i` is port number `i`. */
export class NetBuilder {
  private readonly kinds = new IntList();
  private readonly firstPorts = new IntList();
  private readonly owners = new IntList();
  private readonly mates = new IntList();
  private readonly labels: string[] = [];

  constructor(
    private readonly freeNames: readonly string[] = [],
    private readonly name = 'main',
  ) {
    this.addPorts(-1, freeNames.length);
  }

  get cellCount(): number {
    return this.kinds.length;
  }

  /**
   * Adds a cell and returns its first port; the others follow in written order.
   * The caller keeps labels distinct. A δ without one gets `D1`, `D2` and so on.
   */
  addCell(kind: CellKind, label = '', arity = 1): number {
    const first = this.mates.length;
    this.addPorts(this.cellCount, kind === 'eps' ? 1 : 3 * arity);
    this.kinds.push(CELL_KINDS.indexOf(kind));
    this.firstPorts.push(first);
    this.labels.push(label);
    return first;
  }

  connect(one: number, other: number): void {
    if (one === other || this.mates.get(one) !== UNWIRED || this.mates.get(other) !== UNWIRED) {
      throw new InputError({ code: 'port-reused', message: `Port ${one} or ${other} cannot take a wire.` });
    }
    this.mates.set(one, other);
    this.mates.set(other, one);
  }

  /** Wires the port to a fresh ε, as `_` does. */
  plug(port: number): void {
    this.connect(port, this.addCell('eps'));
  }

  /** `wireNameAt` is asked, on demand, about the lower-numbered end of a wire. */
  build(wireNameAt: (port: number) => string | undefined = () => undefined): Net {
    const mates = this.mates.toArray();
    const loose = mates.indexOf(UNWIRED);
    if (loose >= 0) throw new InputError({ code: 'port-unwired', message: `Port ${loose} has no wire.` });
    const firstPorts = new Int32Array(this.cellCount + 1).fill(mates.length);
    firstPorts.set(this.firstPorts.toArray());
    return new Net({
      name: this.name,
      freeNames: this.freeNames,
      kinds: Uint8Array.from(this.kinds.toArray()),
      firstPorts,
      owners: this.owners.toArray(),
      mates,
      labels: this.completeLabels(),
      wireNameAt,
    });
  }

  private addPorts(owner: number, count: number): void {
    for (let i = 0; i < count; i++) {
      this.owners.push(owner);
      this.mates.push(UNWIRED);
    }
  }

  private completeLabels(): string[] {
    const taken = new Set(this.labels.filter((label) => /^D\d+$/.test(label)));
    let next = 1;
    return this.labels.map((label, cell) => {
      if (label !== '' || CELL_KINDS[this.kinds.get(cell)] !== 'delta') return label;
      while (taken.has(`D${next}`)) next++;
      return `D${next++}`;
    });
  }
}
