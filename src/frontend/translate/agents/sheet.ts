// Draws γ trees and δs, a loose end at a time.
import type { Budget } from '../../../base/search/budget.js';
import { addTo } from '../../../base/util/maps.js';
import type { Agent } from '../../../core/agents/agent-net.js';
import type { Rule } from '../../../core/agents/program.js';
import { NetBuilder } from '../../../core/net/builder.js';
import type { Net } from '../../../core/net/net.js';
import { FreshNames } from '../../../core/net/wire-names.js';
import { ROOT } from '../../mic/path-table.js';
import { otherSide, PLUG, Wiring, type End } from '../../mic/wiring.js';

/** What a δ of the translation is for. δs of one role have the same number of ports. */
export interface Role {
  /** What their labels start with. */
  readonly name: string;
  readonly arity: number;
  /** The agent that it stands for, and the slot of its first port. */
  readonly agent?: Agent;
  readonly slot?: number;
  /** Set for the δ that is split without end where the translation cannot go on: at this rule, or for want of one. */
  readonly trap?: { readonly rule?: Rule };
}

/** δs that were left out, by role, each as the ends that its ports would have been joined to. */
export type Extracted = Map<Role, End[][]>;

export class Sheet {
  /** The role of each δ, by its label. */
  readonly roles = new Map<string, Role>();
  private builder: NetBuilder;
  private wiring: Wiring;
  private readonly labels: FreshNames;
  private extracted: Extracted | undefined;

  constructor(
    private readonly budget: Budget,
    freeNames: readonly string[],
    name: string,
    reservedLabels: Iterable<string>,
  ) {
    this.builder = new NetBuilder(freeNames, name);
    this.wiring = this.newWiring();
    this.labels = new FreshNames(new Set(reservedLabels));
  }

  /** The two ends of a new wire. */
  wire(): [End, End] {
    const side = this.wiring.addSegment(ROOT);
    return [side, otherSide(side)];
  }

  /** The near ends of some new wires, and their far ends. */
  wires(count: number): [End[], End[]] {
    const near = Array.from({ length: count }, () => this.wiring.addSegment(ROOT));
    return [near, near.map(otherSide)];
  }

  join(one: End, other: End): void {
    if (one !== PLUG || other !== PLUG) this.wiring.join(one, other);
  }

  /** The principal port of a new γ. */
  gamma(x: End, y: End): End {
    if (x === PLUG && y === PLUG) return PLUG;
    this.budget.spend(1);
    const principal = this.builder.addCell('gamma');
    this.join(principal + 1, x);
    this.join(principal + 2, y);
    return principal;
  }

  /** A balanced γ tree with these leaves. */
  pack(leaves: readonly End[]): End {
    return this.tree(leaves, false);
  }

  /** The mirror image of `pack`. When the two meet they vanish, and join their leaves in order. */
  unpack(leaves: readonly End[]): End {
    return this.tree(leaves, true);
  }

  /** `pack` or `unpack` of `size` leaves, of which all but these are ε. */
  sparse(leaves: readonly (readonly [number, End])[], size: number, mirrored: boolean): End {
    if (leaves.length === 0 || size === 1) return leaves[0]?.[1] ?? PLUG;
    const half = size >> 1;
    const high = leaves.filter(([at]) => at >= half).map(([at, end]) => [at - half, end] as const);
    const first = this.sparse(
      leaves.filter(([at]) => at < half),
      half,
      mirrored,
    );
    const second = this.sparse(high, size - half, mirrored);
    return mirrored ? this.gamma(second, first) : this.gamma(first, second);
  }

  delta(role: Role, ports: End[], label = ''): void {
    if (this.extracted) return addTo(this.extracted, role, ports);
    this.budget.spend(1);
    const name = label || this.labels.numbered(`${role.name}_`);
    this.roles.set(name, role);
    const first = this.builder.addCell('delta', name, role.arity);
    ports.forEach((end, offset) => this.join(first + offset, end));
  }

  /** Draws something without its δs. */
  extracting(draw: () => End): [End, Extracted] {
    const extracted = (this.extracted = new Map());
    const root = draw();
    this.extracted = undefined;
    return [root, extracted];
  }

  /** The δs that something would have. Nothing of it stays on the sheet. */
  rehearse(draw: () => End): Extracted {
    const { builder, wiring } = this;
    this.builder = new NetBuilder();
    this.wiring = this.newWiring();
    const [, extracted] = this.extracting(draw);
    [this.builder, this.wiring] = [builder, wiring];
    return extracted;
  }

  build(): Net {
    return this.builder.build();
  }

  private newWiring(): Wiring {
    const { builder, budget } = this;
    return new Wiring({
      connect: (one, other) => builder.connect(one, other),
      addPlug() {
        budget.spend(1);
        return builder.addCell('eps');
      },
    });
  }

  private tree(leaves: readonly End[], mirrored: boolean): End {
    return this.sparse([...leaves.entries()], leaves.length, mirrored);
  }
}
