// Finds the net of agents in a reduct of the translation. Most of a reduct is not part of it: entries that are still in
// their menus, and those that were passed over. An agent counts if all its wires lead to free ports and agents that do.
import { AgentNetBuilder, type Agent, type AgentNet } from '../../../core/agents/agent-net.js';
import type { Program } from '../../../core/agents/program.js';
import type { Net } from '../../../core/net/net.js';
import type { Shape } from './context.js';
import type { Role } from './sheet.js';

/** How a program was encoded. */
export interface Scheme {
  readonly program: Program;
  readonly slotCount: number;
  readonly shapes: ReadonlyMap<Agent, Shape>;
}

/** A δ that looks like an agent, with the ports of the reduct that stand for the agent's. */
interface Candidate {
  readonly agent: Agent;
  readonly ports: readonly number[];
}

/** Undefined if a free port leads to something that is no agent. */
export function readBack(
  scheme: Scheme,
  net: Net,
  roleOf: (cell: number) => Role | undefined,
): AgentNet | undefined {
  const candidates = new Set<Candidate>();
  const holders = new Map<number, Candidate>();
  for (const cell of net.cells('delta')) {
    const { agent, slot = 0 } = roleOf(cell) ?? {};
    const shape = agent && scheme.shapes.get(agent);
    const ports = shape && portsOf(scheme, net, cell, shape, slot);
    if (!ports) continue;
    const candidate = { agent: shape.agent, ports };
    candidates.add(candidate);
    for (const port of ports) holders.set(port, candidate);
  }

  const isSound = (port: number): boolean =>
    net.cellOf(port) < 0 || candidates.has(holders.get(port) as Candidate);
  const doubted = [...candidates];
  for (let next; (next = doubted.pop());) {
    if (next.ports.every((port) => isSound(net.mate(port))) || !candidates.delete(next)) continue;
    for (const port of next.ports)
      if (holders.has(net.mate(port))) doubted.push(holders.get(net.mate(port)) as Candidate);
  }
  if (!net.freeNames.every((_, port) => isSound(net.mate(port)))) return undefined;

  const builder = new AgentNetBuilder(scheme.program.agents, net.freeNames, net.name);
  const places = new Map(net.freeNames.map((_, port) => [port, port]));
  for (const { agent, ports } of candidates) {
    const first = builder.add(agent);
    ports.forEach((port, offset) => places.set(port, first + offset));
  }
  for (const [port, place] of places) builder.connect(place, places.get(net.mate(port)) as number);
  return builder.build();
}

function portsOf(
  { slotCount }: Scheme,
  net: Net,
  cell: number,
  shape: Shape,
  slot: number,
): number[] | undefined {
  const { agent, arity, stride, isHost, contextSize, firstAuxiliary } = shape;
  if (net.arity(cell) !== arity) return undefined;
  let context: number | undefined = net.port(cell, 'result');
  if (isHost) {
    const row = leafOf(net, net.port(cell, 'branch'), 1, 2);
    const offer =
      arity > 1 ? net.port(cell, 'result', shape.switchAfter(0)) : leafOf(net, row, slot, slotCount);
    context = leafOf(net, offer, 0, 3);
  }
  const ports = agent.ports.map((_, port) =>
    port < agent.principals
      ? net.port(cell, 'principal', stride * port)
      : leafOf(net, context, firstAuxiliary + port - agent.principals, contextSize),
  );
  return ports.every((port) => port !== undefined) ? ports : undefined;
}

/** The port that holds a leaf of the tree which `Sheet.pack` made for `size` leaves, and which `port` faces. */
function leafOf(net: Net, port: number | undefined, leaf: number, size: number): number | undefined {
  if (port === undefined || size === 1) return port;
  const root = net.mate(port);
  if (net.roleOf(root) !== 'principal' || net.kind(net.cellOf(root)) !== 'gamma') return undefined;
  const half = size >> 1;
  return leaf < half ? leafOf(net, root + 1, leaf, half) : leafOf(net, root + 2, leaf - half, size - half);
}
