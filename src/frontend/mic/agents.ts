// Turns `agent` declarations into agents.
import type { Diagnostic } from '../../base/errors/diagnostic.js';
import type { Problems } from '../../base/errors/problems.js';
import type { Agent } from '../../core/agents/agent-net.js';
import { templateOf, type Module, type Template } from './library.js';
import { allowanceFor, checkProgramSize, MAX_AGENT_PORTS, MAX_PRINCIPAL_PORTS } from './limits.js';
import { PathTable } from './path-table.js';
import { groupSizes, portCount } from './port-counts.js';
import { resolve } from './resolve.js';
import { Meter, Scope } from './scope.js';
import {
  locateName,
  PRIMITIVES,
  type AgentDeclaration,
  type Named,
  type Port,
  type Statement,
} from './tree.js';
import { headerNames } from './wire-paths.js';

/** The agents of all the files. Throws if a declaration is wrong, since later errors would only be echoes of that. */
export function declareAgents(files: readonly Module[], problems: Problems): Agent[] {
  const agents = new Map<string, Agent>();
  const meter = new Meter(allowanceFor());
  let principals = 0;
  let declared = 0;
  for (const module of files) {
    for (const declaration of module.declarations) {
      declared++;
      const { name } = declaration;
      const location = locateName(module.source, declaration);
      const clash = clashOf(declaration, module, agents.get(name));
      if (clash) problems.add(clash);
      const scope = headerScope(declaration, declaration.ports, module, meter, problems);
      if (clash || !scope) continue;
      const sizes = groupSizes(scope);
      if (sizes[0] === 0 || sizes.length > 2) {
        const fault = sizes[0] === 0 ? 'no principal port' : 'more than two groups of ports';
        const hint = `List the principal ports, then \`;\` and the auxiliary ones: \`agent ${name}(p; a, b)\`.`;
        problems.add({ code: 'bad-agent', message: `The agent \`${name}\` has ${fault}.`, location, hint });
        continue;
      }
      checkProgramSize(
        (principals += sizes[0]),
        MAX_PRINCIPAL_PORTS,
        'principal ports in all agents',
        location,
      );
      const ports = headerNames(scope, new PathTable());
      const agent = { name, index: agents.size, ports, principals: sizes[0], location };
      agents.set(name, agent);
      module.agents.set(name, agent);
    }
  }
  if (agents.size < declared) problems.throwIfAny();
  return [...agents.values()];
}

/** The scope in which to read the ports of a declaration, or of a side of a rule. Undefined after an error. */
export function headerScope(
  place: Named,
  ports: readonly Port[],
  module: Module,
  meter: Meter,
  problems: Problems,
): Scope | undefined {
  const location = locateName(module.source, place);
  const terms = ports.map((port) => (port.kind === 'comprehension' ? port.term : port));
  if (terms.some(({ kind }) => kind !== 'reference' && kind !== 'semicolon')) {
    const hint = terms.some(({ kind }) => kind === 'cell')
      ? 'A rule sees only two agents. To look deeper, hand the port to a helper agent with rules of its own.'
      : 'Give each port a name.';
    const message = `The ports of \`${place.name}\` must all be names here.`;
    return void problems.add({ code: 'bad-header', message, location, hint });
  }
  const template = ruleTemplate(place, ports, [], module);
  resolve(template, problems);
  if (!template.sound) return undefined;
  const scope = new Scope(template, [], meter);
  const size = problems.attempt(() => portCount(scope));
  checkProgramSize(size ?? 0, MAX_AGENT_PORTS, 'ports of one agent', location);
  return size === undefined ? undefined : scope;
}

/** A net with no parameters that stands for a rule, or for a part of its head. */
export function ruleTemplate(
  { at, name }: Named,
  ports: readonly Port[],
  body: readonly Statement[],
  module: Module,
): Template {
  return { ...templateOf({ kind: 'net', at, name, parameters: [], ports, body }, module), isRule: true };
}

function clashOf(
  declaration: AgentDeclaration,
  module: Module,
  earlier: Agent | undefined,
): Diagnostic | undefined {
  const { name } = declaration;
  const net = module.nets.get(name);
  if (!earlier && !net && !PRIMITIVES.has(name)) return undefined;
  const other = earlier?.location ?? (net && locateName(module.source, net));
  return {
    code: 'duplicate-agent',
    message: earlier
      ? `The agent \`${name}\` is declared twice.`
      : `\`${name}\` is the name of ${net ? 'a net' : 'a built-in cell'}.`,
    location: locateName(module.source, declaration),
    related: other && [{ message: 'The other is here.', location: other }],
    hint: 'Give this agent another name.',
  };
}
