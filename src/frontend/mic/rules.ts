// Turns `rule` definitions into rules. A rule's body is expanded as a net whose header is the other ports of its head.
import type { Diagnostic, Location } from '../../base/errors/diagnostic.js';
import type { Problems } from '../../base/errors/problems.js';
import { nearName } from '../../base/util/suggest.js';
import { AgentNet } from '../../core/agents/agent-net.js';
import { sameSide, spell, type Rule, type Side } from '../../core/agents/program.js';
import { isomorphic } from '../../core/net/isomorphism.js';
import { headerScope, ruleTemplate } from './agents.js';
import { agentNamed, type Module, type Template } from './library.js';
import { allowanceFor, checkProgramSize, MAX_PORTS_IN_RULES, MAX_RULE_PORTS } from './limits.js';
import { PathTable } from './path-table.js';
import { fitsAgent, groupSizes, wrongAgentPorts } from './port-counts.js';
import { Meter, Scope } from './scope.js';
import { locateName, type Port, type RuleSide } from './tree.js';
import { headerNames } from './wire-paths.js';

/** A rule whose head has been checked. */
export interface RuleDraft extends Pick<Rule, 'left' | 'right' | 'label'> {
  readonly template: Template;
  readonly location: Location;
}

/** Checks the head of each rule, and that no pair of ports has two. The first file is the one that imports the rest. */
export function draftRules(files: readonly Module[], problems: Problems): RuleDraft[] {
  const meter = new Meter(allowanceFor());
  const drafts = new Map<string, RuleDraft>();
  const labels = new Set<string>();
  for (const module of files) {
    for (const rule of module.rules) {
      const [left, right] = [rule.left, rule.right].map((side) => sideOf(side, module, meter, problems));
      if (!left || !right) continue;
      const location = locateName(module.source, rule);
      const template = ruleTemplate(
        rule,
        [...namedPorts(rule.left), ...namedPorts(rule.right)],
        rule.body,
        module,
      );
      const pair = [left, right]
        .map(({ agent, port }) => `${agent.name}.${port}`)
        .sort()
        .join();
      const earlier = drafts.get(pair);
      const fault = earlier
        ? secondRule(earlier, location)
        : repeatedPort(new Scope(template, [], meter), location);
      if (fault) {
        problems.add(fault);
        continue;
      }
      const file = module === files[0] ? '' : ` of ${module.source.name.replace(/^.*[/\\]/, '')}`;
      let label = `${left.agent.name} >< ${right.agent.name}, line ${location.line}${file}`;
      if (labels.has(label)) label += ` (rule ${drafts.size + 1})`;
      labels.add(label);
      drafts.set(pair, { left, right, label, template, location });
    }
  }
  return [...drafts.values()];
}

/** Expands the bodies, and checks that each rule of a port with itself is symmetric. */
export function defineRules(
  drafts: readonly RuleDraft[],
  expand: (template: Template) => AgentNet | undefined,
  problems: Problems,
): Rule[] {
  let ports = 0;
  const rules = drafts.flatMap(({ template, ...draft }) => {
    const body = problems.attempt(() => expand(template));
    if (!body) return [];
    checkProgramSize(body.portCount, MAX_RULE_PORTS, 'ports in one rule', draft.location);
    checkProgramSize((ports += body.portCount), MAX_PORTS_IN_RULES, 'ports in all rules', draft.location);
    return { ...draft, body };
  });
  for (const rule of rules)
    if (sameSide(rule.left, rule.right) && !isSymmetric(rule.body)) problems.add(asymmetry(rule));
  return rules;
}

function namedPorts({ ports }: RuleSide): Port[] {
  return ports.filter((port) => port.kind !== 'star');
}

function sideOf(side: RuleSide, module: Module, meter: Meter, problems: Problems): Side | undefined {
  const { name } = side;
  const location = locateName(module.source, side);
  const agent = agentNamed(module, name);
  if (!agent) {
    const near = nearName(
      name,
      [module, ...module.imports].flatMap(({ agents }) => [...agents.keys()]),
    );
    const hint = near
      ? `Did you mean \`${near}\`?`
      : `Declare it, \`agent ${name}(…)\`, or import the file that does.`;
    return void problems.add({
      code: 'unknown-agent',
      message: `There is no agent called \`${name}\`.`,
      location,
      hint,
    });
  }
  const hint = `Mark the principal port by which it meets the other agent: \`${spell(agent, agent.ports.with(0, '*'))}\`.`;
  const stars = side.ports.filter((port) => port.kind === 'star');
  if (stars.length !== 1) {
    const message = `\`${name}\` has ${stars.length === 0 ? 'no' : 'more than one'} \`*\` in this rule.`;
    return void problems.add({ code: 'bad-rule', message, location, hint });
  }

  // To count the ports, a plain name takes the place of the star.
  const ports = side.ports.map((port): Port =>
    port.kind === 'star' ? { ...port, kind: 'reference', indices: [] } : port,
  );
  const scope = headerScope(side, ports, module, meter, problems);
  if (!scope) return undefined;
  const sizes = groupSizes(scope);
  if (!fitsAgent(agent, sizes, false))
    return void problems.add(wrongAgentPorts(agent, side, sizes, false, scope));
  const port = groupSizes(scope, ports.slice(0, side.ports.indexOf(stars[0]))).reduce(
    (sum, size) => sum + size,
  );
  if (port < agent.principals) return { agent, port };
  const message = `The port \`${agent.ports[port]}\` of \`${name}\` is auxiliary, and only principal ports interact.`;
  return void problems.add({
    code: 'bad-rule',
    message,
    location: locateName(module.source, stars[0]),
    hint,
  });
}

function secondRule({ left, right, location: first }: RuleDraft, location: Location): Diagnostic {
  return {
    code: 'duplicate-rule',
    message: `These ports of \`${left.agent.name}\` and \`${right.agent.name}\` already have a rule.`,
    location,
    related: [{ message: 'The first rule is here.', location: first }],
    hint: 'Remove one: a rule holds both ways round. For a choice, give an agent a second principal port.',
  };
}

function repeatedPort(scope: Scope, location: Location): Diagnostic | undefined {
  const seen = new Set<string>();
  const name = headerNames(scope, new PathTable()).find((port) => seen.size === seen.add(port).size);
  if (name === undefined) return undefined;
  return {
    code: 'bad-rule',
    message: `Two ports in the head of this rule are called \`${name}\`.`,
    location,
    hint: 'Give each port a name of its own. To wire two together, write `x = y` in the body.',
  };
}

function isSymmetric(body: AgentNet): boolean {
  const half = body.freeNames.length / 2;
  const freeNames = [...body.freeNames.slice(half), ...body.freeNames.slice(0, half)];
  return isomorphic(body, new AgentNet({ ...body.data, freeNames }));
}

function asymmetry({ left, body: { freeNames }, location }: Rule): Diagnostic {
  const half = freeNames.length / 2;
  const swaps = freeNames.slice(0, half).map((name, i) => `\`${name}\` with \`${freeNames[half + i]}\``);
  return {
    code: 'asymmetric-rule',
    message: `This rule of \`${left.agent.name}\` with itself is not symmetric, and nothing says which of the two is the left one.`,
    location,
    hint: `Write a body that stays the same when you swap ${swaps.join(', ')}. Or use two different agents.`,
  };
}
