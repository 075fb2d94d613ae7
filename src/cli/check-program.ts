// `micc check` for a program of agents. It does not translate the program.
import type { Diagnostic } from '../base/errors/diagnostic.js';
import { activePairs } from '../core/agents/interaction.js';
import { MissingRuleError } from '../core/agents/missing-rule.js';
import type { Program } from '../core/agents/program.js';
import { reduceProgram } from '../core/agents/reduce.js';
import { requireRules } from '../core/agents/rule-system.js';
import { monitor } from './channel.js';

/** How far it looks ahead: the ports that a search of the nearest states copies, and the steps of one run. */
const SEARCH_PORTS = 300_000;
const RUN_STEPS = 1_000_000;

export interface ProgramSummary {
  readonly net: string;
  readonly agents: number;
  readonly rules: number;
  readonly cells: number;
  readonly wires: number;
  readonly freePorts: readonly string[];
  readonly redexes: number;
  readonly steps: readonly string[];
}

export function summariseProgram(program: Program): ProgramSummary {
  const { agents, rules, net } = program;
  const steps = activePairs(program, net).flatMap(({ rule }) => rule?.label ?? []);
  const sizes = {
    agents: agents.length,
    rules: rules.length,
    cells: net.cellCount,
    wires: net.portCount / 2,
  };
  return { net: net.name, ...sizes, freePorts: net.freeNames, redexes: steps.length, steps };
}

/** A pair with no rule that the program really comes to, if a short look ahead finds one. */
export function missingRulesAhead(program: Program): readonly Diagnostic[] {
  try {
    requireRules(program, SEARCH_PORTS, monitor);
    reduceProgram(program, { maxSteps: RUN_STEPS, monitor });
    return [];
  } catch (error) {
    if (error instanceof MissingRuleError) return error.diagnostics;
    throw error;
  }
}
