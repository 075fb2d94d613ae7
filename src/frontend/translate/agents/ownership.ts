// Of two agents that meet, one is the owner: its menu holds the rule's body. The other is the host.
import { obtain } from '../../../base/util/maps.js';
import type { Agent } from '../../../core/agents/agent-net.js';
import type { Program, Rule, Side } from '../../../core/agents/program.js';

/** Whether the second of two sides is the owner. A host with several principal ports costs more than an owner does. */
export function secondOwns(first: Side, second: Side): boolean {
  return second.agent.principals > first.agent.principals;
}

export function ownerOf({ left, right }: Rule): Agent {
  return (secondOwns(left, right) ? right : left).agent;
}

/** Tells which rules are recursive: those whose body leads, by the rules that its agents own, back to their owner. */
export function recursionIn({ rules }: Program): (rule: Rule) => boolean {
  const madeBy = ({ body }: Rule): Agent[] =>
    Array.from({ length: body.cellCount }, (_, cell) => body.agent(cell));
  const makes = new Map<Agent, Set<Agent>>();
  for (const rule of rules) {
    for (const agent of madeBy(rule)) obtain(makes, ownerOf(rule), () => new Set()).add(agent);
  }
  const known = new Map<Rule, boolean>();
  return (rule) =>
    obtain(known, rule, () => {
      const reached = new Set(madeBy(rule));
      for (const agent of reached) for (const next of makes.get(agent) ?? []) reached.add(next);
      return reached.has(ownerOf(rule));
    });
}
