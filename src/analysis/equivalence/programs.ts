// Programs of agents and rules. Their results lie deeper in their translations than the environment of a machine looks,
// so they are compared by their rules, and only by what is sure.
import { InputError } from '../../base/errors/errors.js';
import type { SearchOptions, Verdict } from '../../base/search/exploration.js';
import type { AgentNet } from '../../core/agents/agent-net.js';
import { inOneSystem } from '../../core/agents/compose.js';
import { findProgramNormalForms } from '../../core/agents/normal-forms.js';
import type { Program } from '../../core/agents/program.js';
import { isomorphic } from '../../core/net/isomorphism.js';
import { checkSamePorts } from './machines.js';

export interface ProgramEquivalence {
  readonly equivalent: Verdict;
  /** A sentence that says why. */
  readonly reason: string;
}

/** `no` if one program can end in a result that the other cannot, and `yes` if they are one net under the same rules. */
export function comparePrograms(
  left: Program,
  right: Program,
  options: SearchOptions = {},
): ProgramEquivalence {
  checkSamePorts(left.net, right.net);
  if (areOneNet(left, right))
    return { equivalent: 'yes', reason: 'They are the same net, under the same rules.' };
  const found = [left, right].map((program) => findProgramNormalForms(program, options));
  const results = found.map(({ normalForms }) => normalForms.map(resultOf));
  for (const side of [0, 1]) {
    const missing = results[side].find((mine) => results[1 - side].every((theirs) => differ(mine, theirs)));
    if (missing && found[1 - side].complete) {
      const result = [...missing]
        .map(([path, agent]) => `${path} = ${agent}`)
        .slice(0, 8)
        .join(', ');
      return {
        equivalent: 'no',
        reason: `${'AB'[side]} can end${result && ` with ${result}`}, and ${'BA'[side]} cannot.`,
      };
    }
  }
  const reason = found.every(({ complete }) => complete)
    ? 'No result tells them apart, but other agents at their free ports might.'
    : 'Not all their results could be found.';
  return { equivalent: 'unknown', reason };
}

function areOneNet(left: Program, right: Program): boolean {
  try {
    const { nets, rules } = inOneSystem(left, right);
    return (
      rules.length === left.rules.length &&
      rules.length === right.rules.length &&
      isomorphic(nets[0], nets[1])
    );
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

const DEEPEST_PATH = 1000;

/** The agents that can be read from outside, by the way to each: `out`, `out.1`. They have one principal port. */
function resultOf(net: AgentNet): Map<string, string> {
  const result = new Map<string, string>();
  const waiting = net.freeNames.map((path, port) => ({ path, port }));
  for (const { path, port } of waiting) {
    const mate = net.mate(port);
    if (!net.isPrincipal(mate) || path.length > DEEPEST_PATH) continue;
    const { name, ports, principals } = net.agent(net.cellOf(mate));
    if (principals > 1) continue;
    result.set(path, name);
    for (let at = 1; at < ports.length; at++) waiting.push({ path: `${path}.${at}`, port: mate + at });
  }
  return result;
}

function differ(one: ReadonlyMap<string, string>, other: ReadonlyMap<string, string>): boolean {
  return [...one].some(([path, agent]) => (other.get(path) ?? agent) !== agent);
}
