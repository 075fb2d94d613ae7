import type { Diagnostic } from '../../base/errors/diagnostic.js';
import type { CellKind } from '../../core/net/net.js';
import type { Agent } from '../../core/agents/agent-net.js';
import { spell } from '../../core/agents/program.js';
import { listOf } from '../../base/util/suggest.js';
import { count } from '../../base/util/count.js';
import type { Scope } from './scope.js';
import type { Cell, Named } from './tree.js';

const SHAPES: Record<CellKind, { rule: string; whole: string; nested: string }> = {
  gamma: { rule: 'A γ has 1 principal port and 2 auxiliary ones', whole: '(w; x, y)', nested: '(x, y)' },
  delta: {
    rule: 'A δ has three groups of ports, all of one size',
    whole: '(p1, p2; a1, a2; b1, b2)',
    nested: '(p2; a1, a2; b1, b2)',
  },
  eps: { rule: 'An ε has 1 port', whole: '(w)', nested: '()' },
};

/** Whether groups of these sizes, as they are written, suit the cell. */
export function fits(kind: CellKind, written: readonly number[], nested: boolean): boolean {
  const groups = kind === 'delta' ? 3 : kind === 'gamma' ? 2 : 1;
  // Where the one principal port is left out, so may its semicolon be.
  const sizes = !nested
    ? written
    : written.length < groups
      ? [1, ...written]
      : written.with(0, written[0] + 1);
  if (sizes.length !== groups) return false;
  if (kind === 'delta') return sizes[0] > 0 && sizes[1] === sizes[0] && sizes[2] === sizes[0];
  return sizes[0] === 1 && (kind === 'eps' || sizes[1] === 2);
}

export function wrongGroups(
  kind: CellKind,
  cell: Cell,
  sizes: number[],
  nested: boolean,
  scope: Scope,
): Diagnostic {
  const { rule, ...forms } = SHAPES[kind];
  const found = describeGroups(sizes) + (sizes.length === 1 && kind !== 'eps' ? ' and no `;`' : '');
  return {
    code: 'port-count',
    message: `${rule}, but this one is written with ${found}${scope.circumstances}.`,
    location: scope.locate(cell),
    hint: nested
      ? `A nested cell leaves out its first port: \`${cell.name}${forms.nested}\`.`
      : `Write it as \`${cell.name}${forms.whole}\`, with \`_\` for a port that leads nowhere.`,
  };
}

/** Whether groups of these sizes suit the agent. The `;` may be left out, but not misplaced. */
export function fitsAgent({ ports, principals }: Agent, sizes: readonly number[], nested: boolean): boolean {
  const first = sizes[0] + Number(nested);
  if (sizes.length === 1) return first === ports.length;
  return sizes.length === 2 && first === principals && first + sizes[1] === ports.length;
}

export function wrongAgentPorts(
  agent: Agent,
  place: Named,
  sizes: readonly number[],
  nested: boolean,
  scope: Scope,
): Diagnostic {
  const { name, ports, principals, location } = agent;
  const has = `${count(principals, 'principal port')} and ${count(ports.length - principals, 'auxiliary one')}`;
  return {
    code: 'port-count',
    message: `\`${name}\` has ${has}, but is written with ${describeGroups(sizes)}${scope.circumstances}.`,
    location: scope.locate(place),
    related: location && [{ message: 'It is declared here.', location }],
    hint: nested
      ? `A nested agent leaves out its first port: \`${spell(agent, ports.slice(1), 1)}\`.`
      : `Write it as \`${spell(agent, ports)}\`.`,
  };
}

function describeGroups(sizes: readonly number[]): string {
  if (sizes.length === 1) return count(sizes[0], 'port');
  return sizes.length > 6 ? count(sizes.length, 'group') : `groups of ${listOf(sizes.map(String), 'and')}`;
}

/** `given` includes the port that a nested cell leaves out. */
export function wrongPorts(
  cell: Cell,
  given: number,
  nested: boolean,
  scope: Scope,
  inner: Scope,
): Diagnostic {
  const wanted = count(portCount(inner), 'port');
  return {
    code: 'port-count',
    message: `\`${inner.title}\` has ${wanted}, but is given ${given.toLocaleString('en')}${scope.circumstances}.`,
    location: scope.locate(cell),
    related: [{ message: 'It is defined here.', location: inner.locate(inner.template) }],
    hint: nested
      ? 'A nested net leaves out its first port, which is counted here.'
      : `Give one wire for each port${scope.template.ofAgents ? '' : ', with `_` for a port that leads nowhere'}.`,
  };
}

/** How many ports the net has, with these values of its parameters. */
export function portCount(scope: Scope): number {
  return groupSizes(scope).reduce((sum, size) => sum + size);
}

/** How many ports each group of the net's header has, or of a part of it. */
export function groupSizes(scope: Scope, ports = scope.template.ports): number[] {
  return scope.eachTerm(ports, false, (term) => (term.kind === 'reference' ? scope.width(term) : 1));
}
