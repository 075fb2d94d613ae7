// Finds which principal ports may meet, so that only their rules are inlined. There are two ways.
//
// Trying every run is exact, but only a program with few runs allows it. Following wires visits no state: it takes the
// wire of each principal port, and wherever that reaches a cell which some meeting consumes, it goes on into the rule's
// body. That is a control-flow analysis. It misses no meeting, and where agents race it may find some that cannot happen.
import { obtain } from '../../../base/util/maps.js';
import type { AgentNet } from '../../../core/agents/agent-net.js';
import { activePairs, interact } from '../../../core/agents/interaction.js';
import { otherPorts } from '../../../core/agents/program.js';
import type { Instance, Occurrence, Plan, Terminal } from './plan.js';

/** A net that a run has reached, the occurrence that each of its cells is, and the meetings on the way, sorted. */
interface Configuration {
  readonly net: AgentNet;
  readonly cells: readonly Occurrence[];
  readonly meetings: readonly string[];
}

/** Completes the plan of an unfolding. No run is followed past a trap: what else it can do, it could do before. */
export function tryEveryRun(plan: Plan): void {
  const waiting: Configuration[] = [{ ...plan.instances[0], meetings: [] }];
  const seen = new Set<string>();
  for (let state; (state = waiting.pop());) {
    const { net, cells } = state;
    for (const { left, right, rule } of activePairs(plan.program, net)) {
      plan.budget.spend(net.portCount + state.meetings.length);
      const terminalAt = (port: number): Terminal => cells[net.cellOf(port)].terminals[net.offsetOf(port)];
      const { entry, ...sides } = plan.meet(terminalAt(left), terminalAt(right));
      const meetings = [...state.meetings, `${sides.left.id} ${sides.right.id}`].sort();
      if (!rule || entry.kind !== 'body' || seen.size === seen.add(meetings.join()).size) continue;
      const redex =
        sides.left === terminalAt(left) ? { left, right, rule } : { left: right, right: left, rule };
      const kept = cells.filter((cell) => cell !== sides.left.occurrence && cell !== sides.right.occurrence);
      waiting.push({ net: interact(net, redex), cells: [...kept, ...entry.instance.cells], meetings });
    }
  }
}

/** Completes any plan. */
export function followWires(plan: Plan): void {
  new WireFollower(plan).run();
}

/** A port of an instance. It is glued to the ports at which its wire may go on once its cell is consumed. */
interface Junction {
  readonly instance: Instance;
  readonly port: number;
  readonly glued: Set<Junction>;
  /** The terminals whose wires may lead here. */
  readonly visitors: Set<Terminal>;
}

/** What a new junction costs, against 1 for following a wire. */
const JUNCTION_COST = 3;

class WireFollower {
  private readonly junctions = new Map<Instance, Junction[]>();
  /** Wires to follow: a terminal, and the port that its wire leaves by. */
  private readonly agenda: [Terminal, Junction][] = [];

  constructor(private readonly plan: Plan) {}

  run(): void {
    // Meetings add instances to the list as it is gone through.
    for (const { cells } of this.plan.instances) {
      for (const terminal of cells.flatMap(({ terminals }) => terminals)) {
        this.agenda.push([terminal, this.junctionOf(terminal.occurrence, terminal.port)]);
      }
      for (let next; (next = this.agenda.pop());) this.follow(...next);
    }
  }

  private follow(terminal: Terminal, { instance, port: exit }: Junction): void {
    const { net, cells } = instance;
    const port = net.mate(exit);
    const { glued, visitors } = this.junctionAt(instance, port);
    const reached: Occurrence | undefined = cells[net.cellOf(port)];
    const isUnfolding = this.plan.unfold !== undefined;
    this.plan.budget.spend(1);
    if (visitors.has(terminal) || (isUnfolding && reached === terminal.occurrence)) return;
    visitors.add(terminal);
    for (const next of glued) this.agenda.push([terminal, next]);

    // The wire is followed from both ends, and the meeting is left to the later terminal.
    const partner = reached?.terminals[net.offsetOf(port)];
    if (
      !partner ||
      partner.id > terminal.id ||
      (isUnfolding && !this.canCoexist(terminal.occurrence, reached))
    )
      return;
    const { left, right, entry } = this.plan.meet(terminal, partner);
    if (entry.kind !== 'body') return;
    this.glue([left, right], entry.instance);
    if (entry.symmetric) this.glue([right, left], entry.instance);
  }

  /** False if one cell is made by consuming the other, or if they are made by rival entries of one menu. */
  private canCoexist(one: Occurrence, other: Occurrence): boolean {
    const fates = new Map<Occurrence, Instance | undefined>([[one, undefined]]);
    for (let { instance } = one; instance.owner; { instance } = instance.owner)
      fates.set(instance.owner, instance);
    let { instance } = other;
    while (instance.owner && !fates.has(instance.owner)) ({ instance } = instance.owner);
    this.plan.budget.spend((one.instance.depth + other.instance.depth) / 10);
    return !fates.has(other) && (!instance.owner || fates.get(instance.owner) === instance);
  }

  private glue(terminals: readonly Terminal[], body: Instance): void {
    const ports = terminals.flatMap((side) =>
      otherPorts(side).map((port) => this.junctionOf(side.occurrence, port)),
    );
    this.plan.budget.spend(ports.length);
    ports.forEach((outer, port) => {
      const inner = this.junctionAt(body, port);
      if (outer.glued.has(inner)) return;
      outer.glued.add(inner);
      inner.glued.add(outer);
      for (const terminal of outer.visitors) this.agenda.push([terminal, inner]);
      for (const terminal of inner.visitors) this.agenda.push([terminal, outer]);
    });
  }

  private junctionOf({ instance, cell }: Occurrence, offset: number): Junction {
    return this.junctionAt(instance, instance.net.firstPort(cell) + offset);
  }

  private junctionAt(instance: Instance, port: number): Junction {
    const junctions = obtain(this.junctions, instance, () => new Array<Junction>(instance.net.portCount));
    if (!junctions[port]) this.plan.budget.spend(JUNCTION_COST);
    return (junctions[port] ??= { instance, port, glued: new Set(), visitors: new Set() });
  }
}
