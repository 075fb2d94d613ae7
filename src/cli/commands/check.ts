import { count } from '../../base/util/count.js';
import { summaryOf, type NetSummary, type Summary } from '../../index.js';
import { monitor } from '../channel.js';
import { diagnosticsText } from '../diagnostics.js';
import { loadAny } from '../load.js';
import { modelCommand, withAction, type JsonOption, type ModelOptions, ANY_FILE } from '../options.js';
import { printJson, printLines, warn } from '../output.js';
import { Status } from '../status.js';
import { describeSizes } from '../wording.js';

/** How many steps or ports the text names. The JSON has them all. */
const MOST_LISTED = 10;

export const command = withAction(
  modelCommand(
    'check',
    'validate a file and report its size; for a net, its redexes and vicious circles',
    ANY_FILE,
  ),
  async (file: string, options: ModelOptions & JsonOption) => {
    const model = await loadAny(file, options);
    const summary = await summaryOf(model, monitor);
    const warnings = summary.of === 'program' ? summary.warnings : [];
    if (warnings.length > 0) warn(diagnosticsText(warnings, 'warning'));
    if (options.json) {
      const figures = { ...(summary.of === 'process' && summary.unfolded()), ...summary.figures };
      printJson({ kind: model.kind, ...figures, warnings: [...(model.warnings ?? []), ...warnings] });
    } else printLines(reportLines(model.source, summary));
    return Status.done;
  },
);

function reportLines(source: string, summary: Summary): string[] {
  if (summary.of === 'net') return describe(source, summary.figures);
  if (summary.of === 'file')
    return [`${source}: ${summary.subject} is well formed`, describeSizes(summary.figures)];
  if (summary.of === 'process') {
    const { definitions, prefixes, threads, firstSteps } = summary.figures;
    return [
      `${source} (folded): the process is well formed`,
      `${count(definitions, 'definition')}, ${count(prefixes, 'prefix', 'prefixes')}`,
      `${count(threads, 'thread')} at the start, with ${count(firstSteps, 'step')} to take`,
    ];
  }
  const { net, agents, rules, cells, wires, freePorts, redexes, steps } = summary.figures;
  return [
    `${source}: net ${net} is well formed`,
    describeSizes({ agents, rules }),
    describeSizes({ cells, wires, 'free ports': freePorts.length }),
    count(redexes, 'redex', 'redexes'),
    ...listed(steps),
  ];
}

function describe(source: string, summary: NetSummary): string[] {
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
