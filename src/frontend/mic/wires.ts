import { IntList } from '../../base/util/int-list.js';
import { IntColumn, type PathTable } from './path-table.js';
import { otherSide, PLUG, type End, type Wiring } from './wiring.js';

const USES_SHOWN = 6;

/** Enough to find the misspelt partner of each fault that is reported. */
const MAX_FAULTS = 200;

/** A wire with the wrong number of ends. */
export interface Fault {
  /** As it is in the net, with its indices. */
  readonly name: string;
  /** As it is in the source, without them. */
  readonly stem: string;
  readonly count: number;
  /** The offsets of its first few uses. */
  readonly uses: readonly number[];
}

/** The named wires of the body that is being expanded, each of which must be used twice. */
export class Wires {
  private readonly numbers = new IntColumn();
  private readonly paths = new IntList();
  private readonly sides = new IntList();
  private readonly counts = new IntList();
  private readonly firstUses = new IntList();
  private readonly secondUses = new IntList();
  /** For the first few wires that have any. */
  private readonly laterUses = new Map<number, number[]>();

  constructor(
    private readonly table: PathTable,
    private readonly wiring: Wiring,
  ) {}

  /** The next unused end of the wire at this path, whose name is written at the offset `at`. */
  use(path: number, at: number): End {
    const wire = this.numbers.get(path);
    if (wire === IntColumn.UNSET) {
      const side = this.wiring.addSegment(path);
      this.numbers.set(path, this.paths.length);
      this.paths.push(path);
      this.sides.push(side);
      this.counts.push(1);
      this.firstUses.push(at);
      this.secondUses.push(at);
      return side;
    }
    const count = this.counts.get(wire) + 1;
    this.counts.set(wire, count);
    if (count === 2) {
      this.secondUses.set(wire, at);
      return otherSide(this.sides.get(wire));
    }
    if (count === 3 && this.laterUses.size < MAX_FAULTS) this.laterUses.set(wire, []);
    if (count <= USES_SHOWN) this.laterUses.get(wire)?.push(at);
    return PLUG;
  }

  /** Ends the body whose path is `home`. Of the faults that a loop repeats, it returns the first. */
  close(home: number): Fault[] {
    const faults = new Map<number, Fault>();
    for (let wire = 0; wire < this.paths.length && faults.size < MAX_FAULTS; wire++) {
      const count = this.counts.get(wire);
      const first = this.firstUses.get(wire);
      const key = 2 * first + Number(count > 2);
      if (count === 2 || faults.has(key)) continue;
      const name = this.table.text(this.paths.get(wire), home);
      const uses = [first, this.secondUses.get(wire), ...(this.laterUses.get(wire) ?? [])].slice(0, count);
      faults.set(key, { name, stem: name.split('[')[0], count, uses });
    }
    for (const list of [this.paths, this.sides, this.counts, this.firstUses, this.secondUses])
      list.length = 0;
    if (this.laterUses.size > 0) this.laterUses.clear();
    return [...faults.values()];
  }
}
