// The lines of a program are its agents. An interaction uses two up, and agents of the rule's body carry their lines on.
import { followPath, type Path } from '../../base/search/follow.js';
import type { AgentNet } from '../../core/agents/agent-net.js';
import type { Program } from '../../core/agents/program.js';
import { redexesOf, ruleSystem } from '../../core/agents/rule-system.js';
import { hasLabel, withDistinctSteps } from '../../analysis/problem/distinct-steps.js';
import { lifelinesOf, type Lifelines, type PartStep } from './lifelines.js';

interface Cell {
  readonly name: string;
  readonly label?: string;
}

/** The path has the labels of rules, numbered or not. */
export function agentLines(program: Program, path: Path): Lifelines {
  const system = withDistinctSteps(ruleSystem(program));
  const { links } = followPath(system, path, { names: hasLabel });
  const cellsOf = (net: AgentNet): Cell[] =>
    Array.from({ length: net.cellCount }, (_, cell) => ({ name: net.agent(cell).name }));
  const initial = cellsOf(program.net).map((cell, at): Cell => ({
    ...cell,
    label: program.net.data.notes?.label(at),
  }));
  let [state, cells] = [system.initial, initial];
  const steps = links.map(({ step, to }): PartStep<Cell> => {
    const index = system.expand(state).steps.findIndex(({ label }) => label === step.label);
    const { left, right, rule } = redexesOf(program, state)[index];
    const pair = [left, right].map((port) => cells[state.net.cellOf(port)]);
    const made = cellsOf(rule.body);
    // An agent's own sort has the first claim on its line, and then one with as many principal ports.
    const heirs: (Cell | undefined)[] = [];
    const sides = [rule.left.agent, rule.right.agent];
    for (const fits of [
      (side: number, cell: number) => rule.body.agent(cell) === sides[side],
      (side: number, cell: number) => rule.body.agent(cell).ports.length === sides[side].ports.length,
      () => true,
    ]) {
      for (const side of [0, 1])
        heirs[side] ??= made.find((one, cell) => !heirs.includes(one) && fits(side, cell));
    }
    // An interaction keeps the other cells in their order, and puts the body's after them.
    [state, cells] = [to, [...cells.filter((cell) => !pair.includes(cell)), ...made]];
    const changes = [
      { part: pair[0], heir: heirs[0], next: made.filter((cell) => cell !== heirs[1]) },
      { part: pair[1], heir: heirs[1], next: heirs[1] ? [heirs[1]] : [] },
    ];
    return { text: rule.label, title: rule.label, changes };
  });
  return lifelinesOf(initial, steps, {
    name: ({ name, label }) => (label ? `${label}: ${name}` : name),
    state: (cell, { name }) => (name === cell.name ? undefined : name),
  });
}
