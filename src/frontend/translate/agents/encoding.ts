// Draws the combinators for a program.
//
// An agent is a δ. On the branch of each principal port it has γ(menu, row): two γ trees with a leaf for every slot,
// mirror images of each other. A join lays each menu against the partner's row. A row is all ε but for its own slot,
// so at most one entry of each menu meets anything, and that is the host's offer: (context, channel, gate).
//
// The channel is the wire that the join makes between the two b1 ports, and it brings the owner's context. The gate is
// a γ whose auxiliary ports are wired together. The wires inside a body go through it, and so stay cut until then.
import { obtain } from '../../../base/util/maps.js';
import type { Agent, AgentNet } from '../../../core/agents/agent-net.js';
import { otherPorts, type Rule, type Side } from '../../../core/agents/program.js';
import { PLUG, type End } from '../../mic/wiring.js';
import { Shape } from './context.js';
import type { Entry, Plan, Instance, Occurrence } from './plan.js';
import { secondOwns } from './ownership.js';
import { Packing } from './packing.js';
import type { Role, Sheet } from './sheet.js';

const ELECTION: Role = { name: 'Election', arity: 4 };

export class Encoder {
  readonly shapes = new Map<Agent, Shape>();
  private readonly roles = new Map<unknown, Role>();
  private readonly packing: Packing;
  /** Bodies that are still to be drawn, each with the end that it hangs from. Inlining thus takes no call stack. */
  private readonly agenda: [Instance, End][] = [];

  constructor(
    private readonly plan: Plan,
    private readonly sheet: Sheet,
  ) {
    this.packing = new Packing(plan, sheet, {
      draw: (instance) => this.withInlined(() => this.body(instance)),
      shapeOf: (agent) => this.shapeOf(agent),
    });
  }

  private shapeOf(agent: Agent): Shape {
    const make = (): Shape => new Shape(agent, this.plan.hosts.has(agent), this.packing.carriers.has(agent));
    return obtain(this.shapes, agent, make);
  }

  drawProgram(): void {
    const { sheet, packing } = this;
    const [{ net, cells }] = this.plan.instances;
    packing.settleRoles();
    const ends = this.wiresOf(net);
    for (const port of net.freeNames.keys()) sheet.join(port, ends[port]);
    for (const occurrence of cells) {
      const library = this.shapeOf(occurrence.agent).hasLibrary ? packing.library() : PLUG;
      this.withInlined(() => this.agent(occurrence, ends, library, net.data.notes?.label(occurrence.cell)));
    }
  }

  private withInlined<Result>(draw: () => Result): Result {
    const result = draw();
    for (let next; (next = this.agenda.pop());) this.sheet.join(next[1], this.body(next[0]));
    return result;
  }

  /** An end for each port. With a `gate`, each wire between cells that has a principal end is cut and led there. */
  private wiresOf(net: AgentNet, gate?: [End[], End[]]): End[] {
    const ends: End[] = [];
    for (let port = 0; port < net.portCount; port++) {
      const mate = net.mate(port);
      if (mate < port) continue;
      [ends[port], ends[mate]] = this.sheet.wire();
      if (!gate || net.cellOf(port) < 0 || !(net.isPrincipal(port) || net.isPrincipal(mate))) continue;
      const [near, far] = this.sheet.wire();
      gate[0].push(ends[mate]);
      gate[1].push(far);
      ends[mate] = near;
    }
    return ends;
  }

  private agent(
    { agent, instance, cell, terminals }: Occurrence,
    ends: End[],
    library: End,
    label?: string,
  ): void {
    const { sheet, plan } = this;
    const shape = this.shapeOf(agent);
    const { arity, stride, isHost } = shape;
    const ports = ends.slice(instance.net.firstPort(cell), instance.net.firstPort(cell) + agent.ports.length);
    const [principals, branches, results] = [0, 1, 2].map(() => new Array<End>(arity).fill(PLUG));

    const [inContext, atResults] = sheet.wires(shape.losers.length);
    shape.losers.forEach((b, i) => (results[b] = atResults[i]));
    const context = sheet.pack([
      ...(shape.hasLibrary ? [library] : []),
      ...inContext,
      ...ports.slice(agent.principals),
    ]);
    let offer = PLUG;
    if (isHost) {
      const [channel, b1] = sheet.wire();
      results[0] = b1;
      offer = sheet.pack([context, channel, this.gate()]);
    } else results[0] = context;

    for (const { port, slot, menu } of terminals) {
      const at = stride * port;
      let leaf = offer;
      if (isHost && port < agent.principals - 1) {
        results[shape.switchAfter(port)] = offer;
        [principals[at + 1], offer] = sheet.wire();
        [principals[at + 2], leaf] = sheet.wire();
      }
      const entries = [...menu].map(([partner, entry]) => [partner, this.entry(entry)] as const);
      principals[at] = ports[port];
      branches[at] = sheet.gamma(
        sheet.sparse(entries, plan.slotCount, true),
        sheet.sparse([[slot, leaf]], plan.slotCount, false),
      );
    }
    const [{ slot }] = terminals;
    const role = obtain(this.roles, slot, () => ({ name: agent.name, arity, agent, slot }));
    sheet.delta(role, [...principals, ...branches, ...results], label);
  }

  private gate(): End {
    return this.sheet.gamma(...this.sheet.wire());
  }

  private entry(entry: Entry): End {
    const { sheet } = this;
    if (entry.kind === 'trap') return this.trap(entry.rule);
    // An owner that is a host elsewhere has its context in its offer. This turns it round into the channel.
    if (entry.kind === 'host')
      return this.shapeOf(entry.owner).isHost ? sheet.unpack([...sheet.wire(), PLUG]) : PLUG;
    const root = this.packing.stubFor(entry.instance) ?? this.inline(entry.instance);
    return entry.symmetric ? this.election(root) : root;
  }

  private inline(instance: Instance): End {
    const [near, far] = this.sheet.wire();
    this.agenda.push([instance, far]);
    return near;
  }

  /** A rule's body, as the entry that takes the host's offer apart. */
  private body({ net, rule, cells }: Instance): End {
    const { sheet } = this;
    const { left, right } = rule as Rule;
    const gate: [End[], End[]] = [[], []];
    const ends = this.wiresOf(net, gate);
    const carriers = cells.filter(({ agent }) => this.shapeOf(agent).hasLibrary).length;
    const [library, copies] = this.packing.share(carriers);
    for (const occurrence of cells) {
      this.agent(occurrence, ends, this.shapeOf(occurrence.agent).hasLibrary ? (copies.pop() as End) : PLUG);
    }

    const open = (side: Side, firstFree: number, isOwner: boolean): End => {
      const shape = this.shapeOf(side.agent);
      const context = new Array<End>(shape.contextSize).fill(PLUG);
      if (shape.hasLibrary && isOwner) context[0] = library;
      otherPorts(side).forEach((port, i) => (context[shape.placeOf(port, side)] = ends[firstFree + i]));
      return sheet.unpack(context);
    };
    const rightOwns = secondOwns(left, right);
    const contexts = [open(left, 0, !rightOwns), open(right, left.agent.ports.length - 1, rightOwns)];
    const [owner, host] = rightOwns ? contexts.toReversed() : contexts;
    return sheet.unpack([host, owner, sheet.gamma(sheet.pack(gate[0]), sheet.unpack(gate[1]))]);
  }

  /** A δ that, once the gate opens, is split for ever. Every depth bound holds that back, so the state counts as cut. */
  private trap(rule: Rule | undefined): End {
    const { sheet } = this;
    const role = obtain(this.roles, rule, () => ({
      name: rule ? 'Bound' : 'NoRule',
      arity: 1,
      trap: { rule },
    }));
    const [[principal, result], [atGate, atGamma]] = sheet.wires(2);
    sheet.delta(role, [principal, PLUG, result]);
    return sheet.unpack([PLUG, PLUG, sheet.gamma(atGate, sheet.gamma(atGamma, PLUG))]);
  }

  /**
   * Where a port meets its like, both menus have the body. Two δs, wired crosswise over the channel, can join in two
   * ways. The one that wins by its first port keeps its body, and its switch brings it the two contexts.
   */
  private election(body: End): End {
    const { sheet } = this;
    const [[first, ifFollower, ifLeader, last, held], far] = sheet.wires(5);
    const [passed, received] = sheet.wire();
    const leader = sheet.pack([far[2], body]);
    const follower = sheet.unpack([passed, sheet.pack([received, far[1], this.gate()])]);
    const principals = [first, ifFollower, ifLeader, last];
    sheet.delta(ELECTION, [...principals, leader, PLUG, PLUG, follower, PLUG, PLUG, held, PLUG]);
    return sheet.unpack([far[4], sheet.gamma(far[0], far[3]), PLUG]);
  }
}
