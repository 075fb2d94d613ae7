// The size of a model and what stands out in it, as `micc check` gives them.
import type { Diagnostic } from '../../base/errors/diagnostic.js';
import type { Monitor } from '../../base/search/monitor.js';
import { activePairs } from '../../core/agents/interaction.js';
import { MissingRuleError } from '../../core/agents/missing-rule.js';
import type { Program } from '../../core/agents/program.js';
import type { AnyModel, Model, ProcessModel } from '../../core/model.js';
import { portName } from '../../core/net/labels.js';
import type { CellKind } from '../../core/net/net.js';
import { arcCount } from '../../core/petri-net.js';
import { feedsByCircle, findRedexes, isSilent, stepLabel } from '../../core/reduction/redexes.js';

/** How far it looks ahead in a program: the ports that a search of the nearest states copies, and the steps of one run. */
const SEARCH_PORTS = 300_000;
const RUN_STEPS = 1_000_000;

export type Summary =
  | { readonly of: 'net'; readonly figures: NetSummary }
  | { readonly of: 'program'; readonly figures: ProgramSummary; readonly warnings: readonly Diagnostic[] }
  /** A process of the plain calculus has a net too, which is made only if it is asked for. */
  | { readonly of: 'process'; readonly figures: ProcessSummary; unfolded(): NetSummary | undefined }
  | { readonly of: 'file'; readonly subject: string; readonly figures: Readonly<Record<string, number>> };

export interface NetSummary {
  readonly net: string;
  readonly cells: number;
  readonly deltas: number;
  readonly gammas: number;
  readonly epsilons: number;
  readonly wires: number;
  readonly freePorts: readonly string[];
  readonly redexes: number;
  readonly silentRedexes: number;
  /** The labels of the redexes that are not silent. */
  readonly steps: readonly string[];
  readonly viciousCircles: number;
  /** The principal ports that feed them. */
  readonly feeds: readonly string[];
}

export interface ProgramSummary extends Pick<
  NetSummary,
  'net' | 'cells' | 'wires' | 'freePorts' | 'redexes' | 'steps'
> {
  readonly agents: number;
  readonly rules: number;
}

export type ProcessSummary = Record<'definitions' | 'prefixes' | 'threads' | 'firstSteps', number> & {
  semantics: 'process';
};

/** Throws an `InputError` if a property in the model's file has a name that the model lacks. */
export async function summaryOf(model: AnyModel, monitor?: Monitor): Promise<Summary> {
  if (model.properties?.length)
    (await import('../problem/formulas.js')).checkNamesOf(model, model.properties);
  switch (model.kind) {
    case 'petri': {
      if (model.coloured) {
        const { places, transitions } = model.coloured;
        const arcs = transitions.reduce(
          (sum, { inputs, outputs }) => sum + inputs.length + outputs.length,
          0,
        );
        const figures = { places: places.length, transitions: transitions.length, arcs };
        return { of: 'file', subject: 'the symmetric net', figures };
      }
      const { places, transitions } = model.petri;
      const figures = {
        places: places.length,
        transitions: transitions.length,
        arcs: transitions.reduce((sum, transition) => sum + arcCount(transition), 0),
        tokens: places.reduce((sum, { tokens }) => sum + tokens, 0),
      };
      return { of: 'file', subject: 'the Petri net', figures };
    }
    case 'ccs':
      return {
        of: 'file',
        subject: `agent ${model.program.agent}`,
        figures: { agents: model.program.agents.size },
      };
    case 'cham':
      return { of: 'file', subject: 'the chemical machine', figures: { rules: model.cham.rules.length } };
    case 'process':
      return processSummary(model, monitor);
    case 'program':
      return {
        of: 'program',
        figures: programSummary(model.program),
        warnings: await missingRulesAhead(model.program, monitor),
      };
    default:
      return { of: 'net', figures: netSummary(model) };
  }
}

function netSummary({ net, settings }: Model): NetSummary {
  const nameOf = (port: number): string => portName(net.label(net.cellOf(port)), '', net.indexOf(port));
  const cells: Record<CellKind, number> = { delta: 0, gamma: 0, eps: 0 };
  for (let cell = 0; cell < net.cellCount; cell++) cells[net.kind(cell)]++;
  const redexes = findRedexes(net, settings.epsilon);
  const steps = redexes.filter(({ rule }) => !isSilent(rule)).map((redex) => stepLabel(redex, nameOf));
  const circles = feedsByCircle(net);
  return {
    net: net.name,
    cells: net.cellCount,
    deltas: cells.delta,
    gammas: cells.gamma,
    epsilons: cells.eps,
    wires: net.portCount / 2,
    freePorts: net.freeNames,
    redexes: redexes.length,
    silentRedexes: redexes.length - steps.length,
    steps,
    viciousCircles: circles.length,
    feeds: circles.flat().map(nameOf),
  };
}

async function processSummary(model: ProcessModel, monitor?: Monitor): Promise<Summary> {
  const { open } = await import('../problem/open.js');
  if (open(model, { monitor }).machine) return { of: 'net', figures: netSummary(model) };
  const { foldingOf } = await import('../problem/folding.js');
  const { unlessTooLarge } = await import('../problem/problem.js');
  const { isAction } = await import('../../core/process/syntax.js');
  const { program } = model;
  const { system } = foldingOf(model);
  const figures = {
    semantics: 'process' as const,
    definitions: program.definitions.size,
    prefixes: [...program.sums.keys()].filter(isAction).length,
    threads: system.clusters.initial.reduce((total, { sums }) => total + sums.length, 0),
    firstSteps: system.countSteps(system.initial),
  };
  return {
    of: 'process',
    figures,
    unfolded: () => (program.plain ? unlessTooLarge(() => netSummary(model)) : undefined),
  };
}

/** It does not translate the program. */
function programSummary(program: Program): ProgramSummary {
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
async function missingRulesAhead(program: Program, monitor?: Monitor): Promise<readonly Diagnostic[]> {
  const { requireRules } = await import('../../core/agents/rule-system.js');
  const { reduceProgram } = await import('../../core/agents/reduce.js');
  try {
    requireRules(program, SEARCH_PORTS, monitor);
    reduceProgram(program, { maxSteps: RUN_STEPS, monitor });
    return [];
  } catch (error) {
    if (error instanceof MissingRuleError) return error.diagnostics;
    throw error;
  }
}
