// Multiport interaction systems (Mazza, "Multiport Interaction Nets and Concurrency", 2005): agents with one or more
// principal ports, and at most one rule for each pair of those ports.
import type { Location } from '../../base/errors/diagnostic.js';
import type { Agent, AgentNet } from './agent-net.js';

/** One principal port of an agent. `port` counts from 0. */
export interface Side {
  readonly agent: Agent;
  readonly port: number;
}

/** What two principal ports become when they meet. */
export interface Rule {
  readonly left: Side;
  readonly right: Side;
  /** Its free ports are the other ports of the left agent, in order, and then those of the right one. */
  readonly body: AgentNet;
  /** What its steps are called: `Merge >< Cons, line 6`. No two rules share one. */
  readonly label: string;
  readonly location?: Location;
}

/** Agents, their rules, and a net of them to run. */
export class Program {
  /** Every principal port of every agent. A port's position here is its slot. @internal */
  readonly sides: readonly Side[];
  private readonly firstSlots: number[] = [];
  private readonly byPair = new Map<number, Rule>();

  /** @internal */
  constructor(
    readonly agents: readonly Agent[],
    readonly rules: readonly Rule[],
    readonly net: AgentNet,
  ) {
    const sides: Side[] = (this.sides = []);
    for (const agent of agents) {
      this.firstSlots.push(sides.length);
      for (let port = 0; port < agent.principals; port++) sides.push({ agent, port });
    }
    for (const rule of rules) {
      this.byPair.set(this.pairOf(rule.left, rule.right), rule).set(this.pairOf(rule.right, rule.left), rule);
    }
  }

  /** @internal */
  slotOf({ agent, port }: Side): number {
    return this.firstSlots[agent.index] + port;
  }

  /** The rule for two principal ports, in either order. */
  ruleFor(one: Side, other: Side): Rule | undefined {
    return this.byPair.get(this.pairOf(one, other));
  }

  private pairOf(one: Side, other: Side): number {
    return this.slotOf(one) * this.sides.length + this.slotOf(other);
  }
}

export function sameSide(one: Side, other: Side): boolean {
  return one.agent === other.agent && one.port === other.port;
}

/** The side that a principal port of a net is. */
export function sideAt(net: AgentNet, port: number): Side {
  return { agent: net.agent(net.cellOf(port)), port: net.offsetOf(port) };
}

/** The positions of the ports that do not take part, which are the free ports of a rule's body. */
export function otherPorts({ agent, port }: Side): number[] {
  return [...agent.ports.keys()].filter((other) => other !== port);
}

/** `Merge(l, r; out)`: an agent with these texts at its ports, the first `omitted` of them left out. */
export function spell({ name, principals }: Agent, ports: readonly string[], omitted = 0): string {
  const groups = [ports.slice(0, principals - omitted), ports.slice(principals - omitted)];
  const written = groups.filter((group) => group.length > 0).map((group) => group.join(', '));
  return `${name}(${written.join('; ')})`;
}

/** `Merge(*, o; out) >< Nil(*)`, given the names of the body's free ports. */
export function spellHead(left: Side, right: Side, names: readonly string[]): string {
  const middle = left.agent.ports.length - 1;
  const side = ({ agent, port }: Side, others: string[]): string =>
    spell(agent, others.toSpliced(port, 0, '*'));
  return `${side(left, names.slice(0, middle))} >< ${side(right, names.slice(middle))}`;
}
