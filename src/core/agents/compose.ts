import { InputError } from '../../base/errors/errors.js';
import { obtain, stored } from '../../base/util/maps.js';
import { linkNets } from '../net/compose.js';
import { canonicalForm } from '../net/isomorphism.js';
import { sharedNames, unlinked, type Injection } from '../open/locative/injection.js';
import { AgentNetBuilder, type Agent, type AgentNet } from './agent-net.js';
import { Program, spell, type Rule, type Side } from './program.js';

/** The parallel composition of two programs. Agents with one name are one agent, and the rules of both apply. */
export function composePrograms(
  left: Program,
  right: Program,
  links: Injection = sharedNames(left.net.freeNames, right.net.freeNames),
): Program {
  const { agents, rules, nets } = inOneSystem(left, right);
  const builder = new AgentNetBuilder(agents, unlinked(nets[0].freeNames, nets[1].freeNames, links), 'main');
  for (const net of nets) for (let cell = 0; cell < net.cellCount; cell++) builder.add(net.agent(cell));
  linkNets(nets[0], nets[1], links, (one, other) => builder.connect(one, other));
  return new Program(agents, rules, builder.build());
}

/** The agents and rules of both programs, and their two nets over those. It refuses any that they define differently. */
export function inOneSystem(
  left: Program,
  right: Program,
): { agents: Agent[]; rules: Rule[]; nets: AgentNet[] } {
  const byName = new Map<string, Agent>();
  for (const agent of [...left.agents, ...right.agents]) {
    const known = obtain(byName, agent.name, () => ({ ...agent, index: byName.size }));
    if (known.principals !== agent.principals || known.ports.length !== agent.ports.length)
      throw clash(`The agent is \`${spell(known, known.ports)}\` in one file, and not in the other.`, agent);
  }
  const agents = [...byName.values()];
  const sideOf = ({ agent, port }: Side): Side => ({ agent: stored(byName, agent.name), port });
  const moved = (net: AgentNet, freeNames = net.freeNames): AgentNet => {
    const builder = new AgentNetBuilder(agents, freeNames, net.name);
    for (let cell = 0; cell < net.cellCount; cell++) builder.add(stored(byName, net.agent(cell).name));
    for (let port = 0; port < net.portCount; port++) builder.connect(port, net.mate(port));
    return builder.build();
  };
  /** Equal for rules that do the same, whichever side is written first. */
  const meaningOf = ({ left: one, right: other, body }: Rule): [pair: string, result: string] => {
    const [names, middle] = [
      [one, other].map(({ agent, port }) => `${agent.name}.${port}`),
      one.agent.ports.length - 1,
    ];
    const ports = body.freeNames.map((_, at) =>
      names[0] === names[1] ? `${at}` : at < middle ? `${names[0]} ${at}` : `${names[1]} ${at - middle}`,
    );
    return [names.sort().join(), canonicalForm(moved(body, ports))];
  };

  const results = new Map<string, string>();
  const rules: Rule[] = [];
  for (const rule of [...left.rules, ...right.rules]) {
    const [pair, result] = meaningOf(rule);
    if (!results.has(pair))
      rules.push({ ...rule, left: sideOf(rule.left), right: sideOf(rule.right), body: moved(rule.body) });
    if (obtain(results, pair, () => result) !== result)
      throw clash(
        `The two files have different rules for ${rule.left.agent.name} >< ${rule.right.agent.name}.`,
        rule,
      );
  }
  return { agents, rules, nets: [moved(left.net), moved(right.net)] };
}

function clash(message: string, { location }: Agent | Rule): InputError {
  return new InputError({
    code: 'duplicate-definition',
    message,
    location,
    hint: 'Rename the agent in one of them.',
  });
}
