import type { AgentNet } from '../../core/agents/agent-net.js';
import { spell, spellHead, type Program } from '../../core/agents/program.js';
import { statementsOf } from '../../core/agents/terms.js';
import { chunksOf } from './print-net.js';

/** The longest rule that is written on one line. */
const LINE_LENGTH = 110;

/** A program as .mic text that parses to the same program. `net` takes the place of its own, as a normal form does. */
export function printProgram(program: Program, net: AgentNet = program.net): string {
  return [...programChunks(program, net)].join('');
}

/** The text of `printProgram`, a piece at a time. */
export function programChunks(program: Program, net: AgentNet): Iterable<string> {
  return chunksOf(programLines(program, net));
}

function* programLines({ agents, rules }: Program, net: AgentNet): Iterable<string> {
  for (const agent of agents) yield `agent ${spell(agent, agent.ports)}`;
  yield '';
  for (const { left, right, body } of rules) {
    const head = `rule ${spellHead(left, right, body.freeNames)}`;
    const statements = [...statementsOf(body)];
    const line = `${head} { ${statements.map((statement) => `${statement} `).join(' ')}}`;
    yield* line.length <= LINE_LENGTH ? [line] : block(head, statements);
  }
  if (rules.length > 0) yield '';
  const name = agents.some((agent) => agent.name === net.name) ? 'main' : net.name;
  yield* block(`net ${name}(${net.freeNames.join(', ')})`, statementsOf(net));
}

function* block(head: string, statements: Iterable<string>): Iterable<string> {
  yield `${head} {`;
  for (const statement of statements) yield `  ${statement}`;
  yield '}';
}
