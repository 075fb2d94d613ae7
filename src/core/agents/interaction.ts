// One interaction, as the definition gives it. It copies the net, and shares no code with the fast reducer in flat/.
import { AgentNetBuilder, type AgentNet } from './agent-net.js';
import { otherPorts, sameSide, sideAt, type Program, type Rule } from './program.js';

/** A wire between principal ports of two different cells. If it has a rule, `left` is the port of its left side. */
export interface ActivePair {
  readonly left: number;
  readonly right: number;
  readonly rule: Rule | undefined;
}

export interface Redex extends ActivePair {
  readonly rule: Rule;
}

export function activePairs(program: Program, net: AgentNet): ActivePair[] {
  const pairs: ActivePair[] = [];
  for (let port = net.freeNames.length; port < net.portCount; port++) {
    const mate = net.mate(port);
    if (mate < port || !net.isPrincipal(port) || !net.isPrincipal(mate)) continue;
    if (net.cellOf(port) === net.cellOf(mate)) continue;
    const rule = program.ruleFor(sideAt(net, port), sideAt(net, mate));
    const inOrder = !rule || sameSide(rule.left, sideAt(net, port));
    pairs.push(inOrder ? { left: port, right: mate, rule } : { left: mate, right: port, rule });
  }
  return pairs;
}

/** The net in which the rule's body has replaced the two cells. The others keep their order, and the body's follow. */
export function interact(net: AgentNet, { left, right, rule }: Redex): AgentNet {
  const { body } = rule;
  const builder = new AgentNetBuilder(net.data.agents, net.freeNames, net.name);
  const copy = (from: AgentNet, without: readonly number[]): Int32Array => {
    const places = new Int32Array(from.portCount).fill(-1);
    for (let cell = 0; cell < from.cellCount; cell++) {
      if (without.includes(cell)) continue;
      const first = builder.add(from.agent(cell));
      for (let i = 0; i < from.portsIn(cell); i++) places[from.firstPort(cell) + i] = first + i;
    }
    return places;
  };
  const kept = copy(net, [net.cellOf(left), net.cellOf(right)]);
  const made = copy(body, []);
  for (const port of net.freeNames.keys()) kept[port] = port;

  // Each other port of the two cells is glued to a free port of the body. A wire may cross there many times.
  const glued = [
    ...otherPorts(rule.left).map((offset) => left - rule.left.port + offset),
    ...otherPorts(rule.right).map((offset) => right - rule.right.port + offset),
  ];
  const freePortAt = new Map(glued.map((port, free) => [port, free]));
  const farEnd = (start: number): number => {
    let end = net.mate(start);
    for (let free; (free = freePortAt.get(end)) !== undefined; end = net.mate(glued[body.mate(free)])) {
      if (made[body.mate(free)] >= 0) return made[body.mate(free)];
    }
    return kept[end];
  };

  kept.forEach((place, port) => place >= 0 && builder.connect(place, farEnd(port)));
  made.forEach((place, port) => {
    const mate = body.mate(port);
    if (place >= 0) builder.connect(place, made[mate] >= 0 ? made[mate] : farEnd(glued[mate]));
  });
  return builder.build();
}
