import { checkNamesOf } from '../../index.js';
import { portName } from '../../core/net/labels.js';
import type { Model, AnyModel } from '../../core/model.js';
import { arcCount } from '../../core/petri-net.js';
import type { CellKind } from '../../core/net/net.js';
import { feedsByCircle, findRedexes, isSilent, stepLabel } from '../../core/reduction/redexes.js';
import { count } from '../../base/util/count.js';
import type { Diagnostic } from '../../base/errors/diagnostic.js';
import { diagnosticsText } from '../diagnostics.js';
import { loadAny } from '../load.js';
import { modelCommand, withAction, type JsonOption, type ModelOptions, ANY_FILE } from '../options.js';
import { printJson, printLines, warn } from '../output.js';
import { Status } from '../status.js';
import { describeSizes } from '../wording.js';

/** How many steps or ports the text names. The JSON has them all. */
const MOST_LISTED = 10;

interface Summary {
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

/** What to print, in either form. */
interface Report {
  readonly json: object;
  readonly lines: readonly string[];
  /** What only this command looks for. */
  readonly warnings?: readonly Diagnostic[];
}

export const command = withAction(
  modelCommand(
    'check',
    'validate a file and report its size; for a net, its redexes and vicious circles',
    ANY_FILE,
  ),
  async (file: string, options: ModelOptions & JsonOption) => {
    const model = await loadAny(file, options);
    if (model.properties?.length) checkNamesOf(model, model.properties);
    const report = await reportOn(model);
    const { lines, warnings = [] } = report;
    if (warnings.length > 0) warn(diagnosticsText(warnings, 'warning'));
    if (options.json)
      printJson({ kind: model.kind, ...report.json, warnings: [...(model.warnings ?? []), ...warnings] });
    else printLines(lines);
    return Status.done;
  },
);

async function reportOn(model: AnyModel): Promise<Report> {
  switch (model.kind) {
    case 'petri': {
      const { places, transitions } = model.petri;
      return sizeReport(`${model.source}: the Petri net`, {
        places: places.length,
        transitions: transitions.length,
        arcs: transitions.reduce((sum, transition) => sum + arcCount(transition), 0),
        tokens: places.reduce((sum, { tokens }) => sum + tokens, 0),
      });
    }
    case 'ccs':
      return sizeReport(`${model.source}: agent ${model.program.agent}`, {
        agents: model.program.agents.size,
      });
    case 'cham':
      return sizeReport(`${model.source}: the chemical machine`, { rules: model.cham.rules.length });
    case 'process': {
      const { isFolded } = await import('../../analysis/problem/route.js');
      if (!isFolded(model)) return netReport(model);
      return (await import('../check-process.js')).processReport(model, () => summarise(model));
    }
    case 'program': {
      const { missingRulesAhead, summariseProgram } = await import('../check-program.js');
      const json = summariseProgram(model.program);
      const { agents, rules, cells, wires, freePorts, redexes, steps } = json;
      const lines = [
        `${model.source}: net ${json.net} is well formed`,
        describeSizes({ agents, rules }),
        describeSizes({ cells, wires, 'free ports': freePorts.length }),
        count(redexes, 'redex', 'redexes'),
        ...listed(steps),
      ];
      return { json, lines, warnings: missingRulesAhead(model.program) };
    }
    default:
      return netReport(model);
  }
}

function netReport(model: Model): Report {
  const summary = summarise(model);
  return { json: summary, lines: describe(model.source, summary) };
}

function sizeReport(subject: string, sizes: Readonly<Record<string, number>>): Report {
  return { json: sizes, lines: [`${subject} is well formed`, describeSizes(sizes)] };
}

function summarise({ net, settings }: Model): Summary {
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

function describe(source: string, summary: Summary): string[] {
  const { redexes, silentRedexes, viciousCircles } = summary;
  const kinds = [
    count(summary.deltas, 'δ', 'δ'),
    count(summary.gammas, 'γ', 'γ'),
    count(summary.epsilons, 'ε', 'ε'),
  ];
  const size = [
    `${count(summary.cells, 'cell')} (${kinds.join(', ')})`,
    count(summary.wires, 'wire'),
    count(summary.freePorts.length, 'free port'),
  ];
  return [
    `${source}: net ${summary.net} is well formed`,
    size.join(', '),
    count(redexes, 'redex', 'redexes') +
      (silentRedexes > 0 ? ` (${count(silentRedexes, 'silent', 'silent')})` : ''),
    ...listed(summary.steps),
    viciousCircles > 0 ? `${count(viciousCircles, 'vicious circle')}, fed by` : 'no vicious circle',
    ...listed(summary.feeds),
  ];
}

function listed(items: readonly string[]): string[] {
  const rest = items.length > MOST_LISTED ? [`and ${count(items.length - MOST_LISTED, 'more', 'more')}`] : [];
  return [...items.slice(0, MOST_LISTED), ...rest].map((item) => `  ${item}`);
}
