import type { AgentNet } from '../src/core/agents/agent-net.js';
import { otherPorts, type Program } from '../src/core/agents/program.js';

/** A program with no races, in Inpla's language, rule for rule. Names get a prefix, to keep clear of its built-in agents. */
export function forInpla({ rules, net }: Program): string {
  const lines = rules.map(({ left, right, body }) => {
    let free = 0;
    const [one, other] = [left, right].map((side) =>
      call(
        side.agent.name,
        otherPorts(side).map(() => `w${free++}`),
      ),
    );
    return `${one} >< ${other} => ${equations(body)};`;
  });
  return [...lines, `${equations(net)};`, 'exit;', ''].join('\n');
}

function call(name: string, ports: readonly string[]): string {
  return ports.length > 0 ? `My${name}(${ports.join(', ')})` : `My${name}`;
}

/** Terms are nested as far as they go, which is what Inpla runs fastest. */
function equations(net: AgentNet): string {
  const isAuxiliary = (port: number): boolean => net.cellOf(port) >= 0 && !net.isPrincipal(port);
  const term = (port: number): string => {
    const cell = net.cellOf(port);
    if (!net.isPrincipal(port)) return `w${cell < 0 ? port : Math.min(port, net.mate(port))}`;
    const ports = Array.from({ length: net.portsIn(cell) - 1 }, (_, i) => term(net.mate(port + 1 + i)));
    return call(net.agent(cell).name, ports);
  };
  return Array.from({ length: net.portCount }, (_, port) => port)
    .filter((port) => port < net.mate(port) && !isAuxiliary(port) && !isAuxiliary(net.mate(port)))
    .map((port) => `${term(net.mate(port))} ~ ${term(port)}`)
    .join(', ');
}
