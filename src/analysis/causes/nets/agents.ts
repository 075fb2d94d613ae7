// A net of agents as a token game. A token is an agent, with the ends of wires at its ports. A rule that joins two wires
// with no agent between makes a link, which is a token too: the pair that meets through it is caused by that rule.
import { addTo } from '../../../base/util/maps.js';
import type { Agent, AgentNet } from '../../../core/agents/agent-net.js';
import { missingRule, MissingRuleError, NO_HISTORY } from '../../../core/agents/missing-rule.js';
import { otherPorts, sameSide, type Program } from '../../../core/agents/program.js';
import type { CausalNet, Move } from '../../../core/causal-net.js';

/** An agent, a link, or a free port. The two ends of wire `w` are `2w` and `2w + 1`. */
interface Part {
  readonly agent?: Agent;
  readonly free?: number;
  readonly ends: readonly number[];
}

/** A port of a part, and the links on the way there. */
interface Arrival {
  readonly place: number;
  readonly port: number;
  readonly links: readonly number[];
}

export function agentGame(program: Program): CausalNet {
  const parts: Part[] = [];
  /** Who may hold each end. Events in conflict hand it to different parts. */
  const holders = new Map<number, Arrival[]>();
  let wires = 0;

  /** The parts of a net, with these ends at its free ports. */
  const build = (net: AgentNet, outer: readonly number[]): number[] => {
    const ends: number[] = [];
    const made: number[] = [];
    for (let port = 0; port < net.portCount; port++) {
      const mate = net.mate(port);
      if (mate < port) continue;
      if (mate < outer.length) made.push(parts.push({ ends: [outer[port], outer[mate]] }) - 1);
      else if (port < outer.length) ends[mate] = outer[port];
      else [ends[port], ends[mate]] = [2 * wires, 2 * wires++ + 1];
    }
    for (let cell = 0; cell < net.cellCount; cell++) {
      const first = net.firstPort(cell);
      made.push(
        parts.push({ agent: net.agent(cell), ends: ends.slice(first, first + net.portsIn(cell)) }) - 1,
      );
    }
    return made;
  };

  /** The principal ports that the wire from this end may lead to. */
  const reach = (start: number, without: number): Arrival[] => {
    const found: Arrival[] = [];
    for (const waiting = [{ end: start, links: [] as readonly number[] }]; waiting.length > 0;) {
      const { end, links } = waiting.pop() as (typeof waiting)[number];
      for (const { place, port } of holders.get(end ^ 1) ?? []) {
        const { agent, ends } = parts[place];
        if (place === without || links.includes(place)) continue;
        if (agent) found.push({ place, port, links });
        else waiting.push({ end: ends[1 - port], links: [...links, place] });
      }
    }
    return found;
  };

  const meeting = (one: Arrival, other: Arrival): Move => {
    const sideOf = ({ place, port }: Arrival): { agent: Agent; port: number } => ({
      agent: parts[place].agent as Agent,
      port,
    });
    const rule = program.ruleFor(sideOf(one), sideOf(other));
    const pair = !rule || sameSide(rule.left, sideOf(one)) ? [one, other] : [other, one];
    return {
      label: rule?.label ?? '',
      visible: rule?.label,
      takes: [one.place, other.place, ...one.links, ...other.links],
      reads: [],
      rank: rule ? program.rules.indexOf(rule) : 0,
      gives() {
        if (!rule) throw new MissingRuleError(missingRule(sideOf(one), sideOf(other), NO_HISTORY));
        return build(
          rule.body,
          pair.flatMap((side) => otherPorts(sideOf(side)).map((port) => parts[side.place].ends[port])),
        );
      },
    };
  };

  const frees = program.net.freeNames.map((_, free) => parts.push({ free, ends: [2 * wires++] }) - 1);
  return {
    initial: [
      ...frees,
      ...build(
        program.net,
        frees.map((free) => 2 * free + 1),
      ),
    ],
    discover(place) {
      const { agent, free, ends } = parts[place];
      if (free !== undefined) return [];
      const live = ends.slice(0, agent?.principals);
      const far = live.map((end) => reach(end, place));
      live.forEach((end, port) => addTo(holders, end, { place, port, links: [] }));
      const pairs = agent
        ? far.flatMap((others, port) => others.map((other) => [{ place, port, links: [] }, other]))
        : far[0].flatMap((one) => far[1].map((other) => [{ ...one, links: [...one.links, place] }, other]));
      return pairs.flatMap(([one, other]) => (one.place === other.place ? [] : meeting(one, other)));
    },
    placeName(place) {
      const { agent, free } = parts[place];
      return agent?.name ?? (free === undefined ? 'wire' : program.net.freeNames[free]);
    },
    namingOf(place) {
      const { agent, free, ends } = parts[place];
      const shape = agent ? 1 + agent.index : free === undefined ? 0 : -1 - free;
      return { shape, names: ends.map((end) => end >> 1) };
    },
  };
}
