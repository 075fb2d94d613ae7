import { IntList } from '../../base/util/int-list.js';
import { IntColumn, ROOT, type PathTable } from './path-table.js';

/** Something that a wire can be joined to: a port, which counts from 0, a side of a segment, or `PLUG`. */
export type End = number;

/** A fresh ε. */
export const PLUG: End = -1;

/** What takes the finished wires. */
export interface WireSink {
  connect(one: number, other: number): void;
  /** The port of a fresh ε. */
  addPlug(): number;
}

/**
 * Splices segments of wire into the wires of a net. Each name in the source is a segment, and `=` and the ports of
 * nets join them end to end. A loose side always knows the far end of its whole chain, so a join takes constant time.
 */
export class Wiring {
  private readonly farEnds = new IntList();
  /** For each loose side, the path of the outermost name in its chain. */
  private readonly names = new IntList();
  /** For each finished wire that has a name: its lower port, then the name. */
  private readonly finished = new IntList();

  constructor(private readonly sink: WireSink) {}

  /** Adds a segment with the given path, or `ROOT` for none, and returns one side of it. */
  addSegment(path: number): End {
    const side = endOf(this.farEnds.length);
    this.farEnds.push(otherSide(side));
    this.farEnds.push(side);
    this.names.push(path);
    this.names.push(path);
    return side;
  }

  /** Each end, but for `PLUG`, is joined at most once. */
  join(one: End, other: End): void {
    const first = this.farEnd(one);
    // The two sides of one chain: a closed loop of bare wire, which is dropped.
    if (first === other && other !== PLUG) return;
    const second = this.farEnd(other);
    const name = outermost(this.nameOf(one), this.nameOf(other));
    if (first >= 0 && second >= 0) {
      this.sink.connect(first, second);
      if (name === ROOT) return;
      this.finished.push(Math.min(first, second));
      this.finished.push(name);
    }
    this.extend(first, second, name);
    this.extend(second, first, name);
  }

  /** The name of each wire, by its lower port. */
  wireNames(paths: PathTable): (port: number) => string | undefined {
    return namer(this.finished, paths);
  }

  private farEnd(end: End): End {
    if (end === PLUG) return this.sink.addPlug();
    return end >= 0 ? end : this.farEnds.get(indexOf(end));
  }

  private nameOf(end: End): number {
    return end < PLUG ? this.names.get(indexOf(end)) : ROOT;
  }

  private extend(end: End, farEnd: End, name: number): void {
    if (end >= 0) return;
    this.farEnds.set(indexOf(end), farEnd);
    this.names.set(indexOf(end), name);
  }
}

export function otherSide(side: End): End {
  return endOf(indexOf(side) ^ 1);
}

function endOf(index: number): End {
  return PLUG - 1 - index;
}

function indexOf(side: End): number {
  return PLUG - 1 - side;
}

/** A net is expanded before those that it uses, so its paths have lower numbers. */
function outermost(one: number, other: number): number {
  return one === ROOT || other === ROOT ? one + other : Math.min(one, other);
}

/** Outside the class, so that the net keeps only these two alive. Many commands never ask for a name. */
function namer(finished: IntList, paths: PathTable): (port: number) => string | undefined {
  let names: IntColumn | undefined;
  return (port) => {
    if (!names) {
      names = new IntColumn();
      for (let i = 0; i < finished.length; i += 2) names.set(finished.get(i), finished.get(i + 1));
    }
    return names.get(port) === IntColumn.UNSET ? undefined : paths.text(names.get(port));
  };
}
