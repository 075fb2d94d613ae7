// Checks the nets that were not expanded, as far as that can be done.
import { LimitError } from '../../base/errors/errors.js';
import type { Agent } from '../../core/agents/agent-net.js';
import { agentAssembler, combinatorAssembler, type Assembler } from './assembly.js';
import { PLUG } from './actions.js';
import { Expansion } from './expand.js';
import type { Template } from './library.js';
import type { Problems } from '../../base/errors/problems.js';
import { Meter, Scope } from './scope.js';
import type { Port, Reference, Statement } from './tree.js';

/** The work that all these checks may take between them. Whatever is left over goes unchecked. */
const STEPS = 1_000_000;

/** Expands each body once with the defaults of its parameters, or else the part of it that needs no integer. */
export function checkSpareNets(
  templates: readonly Template[],
  agents: readonly Agent[],
  problems: Problems,
): void {
  const meter = new Meter({ cells: Infinity, ports: Infinity, steps: STEPS });
  for (const template of templates.filter(({ expanded }) => !expanded)) {
    const unsure = new Set<string>();
    const whole = template.sound && template.parameters.every(({ fallback }) => fallback);
    const scope = (): Scope => new Scope(whole ? template : fixedPart(template, unsure), [], meter);
    const assemble: Assembler<unknown> = template.ofAgents
      ? agentAssembler(agents, problems)
      : combinatorAssembler(problems);
    try {
      problems.attempt(() => new Expansion(scope(), meter, problems, assemble).checkBody(unsure));
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
    }
  }
}

/** The net without what depends on an integer. The names of the wires that lose a use go in `unsure`. */
function fixedPart(template: Template, unsure: Set<string>): Template {
  /** The uses of wires that are made exactly once, whatever the integers are. */
  const sureUses = (node: Port | Statement, certain: boolean): Reference[] => {
    if (node.kind !== 'reference') {
      const always = certain && (node.kind === 'cell' || node.kind === 'equation');
      return partsOf(node).flatMap((part) => sureUses(part, always));
    }
    if (certain && isFixed(node)) return [node];
    unsure.add(node.name);
    return [];
  };
  const plugged = (left: Reference): Statement => ({ kind: 'equation', at: left.at, left, right: PLUG });
  return {
    ...template,
    parameters: [],
    ports: template.ports.flatMap((port) => sureUses(port, true)),
    body: template.body.flatMap((node) => (isFixed(node) ? node : sureUses(node, true).map(plugged))),
  };
}

function isFixed(node: Port | Statement): boolean {
  const isLiteral = ({ kind }: { kind: string }): boolean => kind === 'literal';
  switch (node.kind) {
    case 'reference':
      return node.indices.every(isLiteral);
    case 'cell':
      return node.values.every(isLiteral) && node.label.every(isFixed) && node.ports.every(isFixed);
    case 'equation':
      return isFixed(node.left) && isFixed(node.right);
    default:
      return node.kind === 'plug' || node.kind === 'semicolon';
  }
}

function partsOf(node: Port | Statement): readonly (Port | Statement)[] {
  switch (node.kind) {
    case 'cell':
      return node.ports;
    case 'equation':
      return [node.left, node.right];
    case 'comprehension':
      return [node.term];
    case 'repetition':
      return node.body;
    case 'choice':
      return [...node.branches.flatMap(({ body }) => body), ...node.otherwise];
    default:
      return [];
  }
}
