import { obtain } from '../../base/util/maps.js';
import { describePort } from '../../core/net/port-names.js';
import type { Net } from '../../core/net/net.js';
import { portName } from '../../core/net/labels.js';
import { escapeText, quote, spellMolecule } from '../cham-format/spelling.js';
import type { Membrane } from '../cham-format/layout.js';

/** Writes the molecules that stand for the parts of one net. */
export class Molecules {
  constructor(
    private readonly net: Net,
    private readonly wireName: (port: number) => string,
  ) {}

  /** The species of the tokens that face this port. The charge keeps it apart from `copy`, `joined` and the like. */
  facing(port: number): string {
    return this.wireName(port) + (this.net.mate(port) < port ? '+' : '-');
  }

  /** A token that faces this port. */
  token(port: number, origin: string, s: string, t: string): string {
    return spellMolecule(this.facing(port), [origin, s, t]);
  }

  /** A status of a copy of the cell. */
  status(species: string, cell: number, ...args: (string | number)[]): string {
    return `${species}(${quote(this.net.label(cell))}, ${args.join(', ')})`;
  }

  /** The membrane of the cell itself, with all its ports live. */
  original(cell: number): Membrane {
    const ports = this.portIndices(cell);
    const head = this.status('copy', cell, 'ε', ports.map((index) => index + 1).join(' '));
    return { head, contents: ports.map((index) => this.singlePort(cell, index, 'ε', '')) };
  }

  /** The membrane of one of the two copies that a split makes of the copy at `u`, whose live ports are `L`. */
  child(cell: number, side: 'p' | 'q', erasable: boolean): Membrane {
    const contents = this.portIndices(cell).map((index) => {
      const molecules = this.singlePort(cell, index, `${side} u`, `${side}{u}`);
      return erasable ? `[${molecules} if ${index + 1} in L]` : molecules;
    });
    return { head: this.status('copy', cell, `${side} u`, 'L'), contents };
  }

  /** A live port's status and its fresh token. The address is given both as a stack and as text. */
  private singlePort(cell: number, index: number, address: string, addressText: string): string {
    const port = this.net.port(cell, 'principal', index);
    const origin = `"${portName(escapeText(this.net.label(cell)), addressText, index)}"`;
    const token = this.token(this.net.mate(port), origin, address, 'ε');
    return `single(${origin}, ${index + 1}, ${quote(this.facing(port))}) + ${token}`;
  }

  private portIndices(cell: number): number[] {
    return Array.from({ length: this.net.arity(cell) }, (_, index) => index);
  }
}

/** Names each wire as its source does. One that has no name there is called after a port at its end: `A.b1`, `γ3.x`. */
export function sourceWireNamer(net: Net): (port: number) => string {
  const taken = new Set<string>();
  const names = new Map<number, string>();
  const rank = (port: number): number => {
    const cell = net.cellOf(port);
    return net.label(cell) ? 0 : net.kind(cell) === 'eps' ? 2 : 1;
  };
  return (port) => {
    const [end, other] = [Math.min(port, net.mate(port)), Math.max(port, net.mate(port))];
    return obtain(names, end, () => {
      let name = net.wireName(end) ?? describePort(net, rank(other) < rank(end) ? other : end);
      while (taken.has(name)) name += "'";
      taken.add(name);
      return name;
    });
  };
}
