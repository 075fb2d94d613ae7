// Recursion in a finite net, by Lafont's packing ("Interaction Combinators", 1997). A δ copies a net that has no δ.
// So a recursive body is kept as a code: itself without its δs, whose wires are bundled by role and port. The codes
// together are the library, which agents carry in their contexts. A stub in the body's place copies its code, and puts
// one δ of each role against the bundles, which split it into as many as were taken out.
import type { Agent } from '../../../core/agents/agent-net.js';
import type { Rule } from '../../../core/agents/program.js';
import { PLUG, type End } from '../../mic/wiring.js';
import type { Shape } from './context.js';
import type { Plan, Instance } from './plan.js';
import { ownerOf } from './ownership.js';
import type { Role, Sheet } from './sheet.js';

const COPIER: Role = { name: 'Copier', arity: 1 };

/** What the packing needs of the encoder. */
interface Bodies {
  draw(instance: Instance): End;
  shapeOf(agent: Agent): Shape;
}

export class Packing {
  /** The agents that carry the library: the owners of a packed rule, or of one that makes such an agent. */
  readonly carriers = new Set<Agent>();
  /** The packed bodies, in the library's order, each with the roles of its δs. An unfolding has none. */
  private readonly packed = new Map<Instance, Role[]>();

  constructor(
    plan: Plan,
    private readonly sheet: Sheet,
    private readonly bodies: Bodies,
  ) {
    if (plan.unfold !== undefined) return;
    const instances = plan.instances.slice(1);
    for (const instance of instances)
      if (plan.isRecursive(instance.rule as Rule)) this.packed.set(instance, []);
    for (let known = -1; known < this.carriers.size;) {
      known = this.carriers.size;
      for (const instance of instances) {
        const needs =
          this.packed.has(instance) || instance.cells.some(({ agent }) => this.carriers.has(agent));
        if (needs) this.carriers.add(ownerOf(instance.rule as Rule));
      }
    }
  }

  /** A body holds stubs, whose δs depend on the bodies that they decode. This draws them until the roles settle. */
  settleRoles(): void {
    for (let changed = true; changed;) {
      changed = false;
      for (const [instance, known] of this.packed) {
        const roles = [...this.sheet.rehearse(() => this.bodies.draw(instance)).keys()];
        changed ||= roles.length > known.length;
        this.packed.set(instance, roles);
      }
    }
  }

  /** A new copy of the library. */
  library(): End {
    const { sheet } = this;
    const codes = [...this.packed].map(([instance, roles]) => {
      const [root, deltas] = sheet.extracting(() => this.bodies.draw(instance));
      // A split puts the two copies on the γ at a principal port one way round, and at the others the other way.
      const bundles = roles.flatMap((role) =>
        Array.from({ length: 3 * role.arity }, (_, port) => {
          const ends = (deltas.get(role) ?? []).map((ports) => ports[port]);
          return port < role.arity ? sheet.pack(ends) : sheet.unpack(ends);
        }),
      );
      return sheet.pack([root, ...bundles]);
    });
    return sheet.pack(codes);
  }

  /** An end that takes a library, and `count` ends that give a copy of it. */
  share(count: number): [End, End[]] {
    if (count === 0) return [PLUG, []];
    const [source, first] = this.sheet.wire();
    const copies = [first];
    while (copies.length < count) copies.push(...this.copy(copies.shift() as End));
    return [source, copies];
  }

  /** The entry that stands for a body, if that is packed. It hands the host's offer on to a decoded copy. */
  stubFor(instance: Instance): End | undefined {
    const { sheet } = this;
    const roles = this.packed.get(instance);
    if (!roles) return undefined;
    const position = [...this.packed.keys()].indexOf(instance);
    const [opened, closed] = sheet.wires(this.packed.size);
    const [kept, used] = this.copy(closed[position]);
    closed[position] = kept;

    const [hostIn, hostOut] = sheet.wire();
    const [gateIn, gateOut] = sheet.wire();
    const [restIn, restOut] = sheet.wires(
      this.bodies.shapeOf(ownerOf(instance.rule as Rule)).contextSize - 1,
    );
    const [root, offer] = sheet.wire();
    sheet.join(offer, sheet.pack([hostOut, sheet.pack([sheet.pack(closed), ...restOut]), gateOut]));
    const decoders = roles.flatMap((role) => {
      const [ports, bundles] = sheet.wires(3 * role.arity);
      sheet.delta(role, ports);
      return bundles;
    });
    sheet.join(used, sheet.unpack([root, ...decoders]));
    return sheet.unpack([hostIn, sheet.unpack([sheet.unpack(opened), ...restIn]), gateIn]);
  }

  private copy(source: End): End[] {
    const [ports, copies] = this.sheet.wires(2);
    this.sheet.delta(COPIER, [source, ...ports]);
    return copies;
  }
}
