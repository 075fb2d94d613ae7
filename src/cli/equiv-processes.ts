// `equiv` on models with visible steps.
import {
  compareProcesses,
  EQUIVALENCES,
  isPlain,
  playLines,
  type AnyModel,
  type ProcessEquivalence,
  type Relation,
  type Verdict,
} from '../index.js';
import { count } from '../base/util/count.js';
import { monitor } from './channel.js';
import { adviceText } from './diagnostics.js';
import type { JsonOption } from './options.js';
import { printJson, printLines, warn } from './output.js';
import { Status, statusOf } from './status.js';
import { stopLines } from './verdict-lines.js';

const NAMES = { left: 'A', right: 'B' };

export const RELATION_FLAGS = ['traces', 'refines', 'steps', 'causal', 'all'] as const;

export interface RelationFlags
  extends JsonOption, Partial<Record<(typeof RELATION_FLAGS)[number] | 'strong', boolean>> {
  readonly maxStates?: number;
  readonly hide?: readonly string[];
  readonly showSilent?: boolean;
}

const QUESTIONS: Readonly<Record<Relation, string>> = {
  traces: 'The same weak traces',
  refines: 'A refines B',
  weak: 'Weakly bisimilar',
  strong: 'Strongly bisimilar',
  steps: 'Weakly step bisimilar',
  'strong-steps': 'Strongly step bisimilar',
  causal: 'Weakly history-preserving bisimilar',
  'strong-causal': 'Strongly history-preserving bisimilar',
};

function relationsFor({ all, traces, refines, steps, causal, strong }: RelationFlags): readonly Relation[] {
  if (all) return EQUIVALENCES;
  if (traces || refines) return [traces ? 'traces' : 'refines'];
  if (steps || causal) return [`${strong ? 'strong-' : ''}${steps ? 'steps' : 'causal'}`];
  return [strong ? 'strong' : 'weak'];
}

export function equivProcesses(models: readonly AnyModel[], flags: RelationFlags): Status {
  const { maxStates, hide, showSilent } = flags;
  const hasCauses = models.every((model) => model.kind !== 'petri' || isPlain(model.petri));
  if (flags.all && !hasCauses)
    warn('warning: Only a plain Petri net has causes, so the table ends at bisimilarity.');
  const relations = relationsFor(flags).filter(
    (relation) => hasCauses || !flags.all || !/steps|causal/.test(relation),
  );
  const results = relations.map((relation) =>
    compareProcesses(models[0], models[1], { relation, maxStates, hide, showSilent, monitor }),
  );
  const result = results.find(({ equivalent }) => equivalent === 'no') ?? results[0];
  for (const model of models) {
    if (model.kind === 'process' && model.program.open.size === 0)
      warn(`warning: ${model.source} has no open channel, so the environment sees none of its steps.`);
  }
  for (const name of results[0].hiddenInVain)
    warn(`warning: No step is called \`${name}\`, so --hide does nothing for it.`);
  if (flags.json) printJson(flags.all ? tableJson(results, result) : toJson(result));
  else printLines([...titles(models, results[0]), '', ...answerLines(results), ...evidence(result)]);
  if (flags.all) return Status.done;
  if (result.equivalent !== 'unknown') return result.equivalent === 'no' ? Status.failed : Status.done;
  const stopped = result.sizes.find((size) => size.stopped)?.stopped;
  for (const line of stopLines(stopped)) warn(line);
  return stopped || result.sizes.some(({ cut }) => cut > 0) ? statusOf(stopped) : Status.limit;
}

function truthOf(verdict: Verdict): boolean | null {
  return verdict === 'unknown' ? null : verdict === 'yes';
}

function toJson(result: ProcessEquivalence): object {
  const { relation, equivalent, leftSimulatesRight, rightSimulatesLeft, sizes } = result;
  const verdicts = Object.entries({
    [relation === 'refines' ? 'refines' : 'bisimilar']: equivalent,
    leftSimulatesRight,
    rightSimulatesLeft,
  });
  const byQuestion = (pick: (verdict: Verdict) => unknown): object =>
    Object.fromEntries(verdicts.map(([key, verdict]) => [key, pick(verdict)]));
  return {
    relation,
    ...byQuestion(truthOf),
    exhaustive: equivalent !== 'unknown' && sizes.every(({ cut, stopped }) => cut === 0 && !stopped),
    ...evidenceJson(result),
    details: byQuestion((verdict) => ({ verdict })),
    sizes,
  };
}

function tableJson(results: readonly ProcessEquivalence[], shown: ProcessEquivalence): object {
  return {
    relations: Object.fromEntries(results.map(({ relation, equivalent }) => [relation, truthOf(equivalent)])),
    exhaustive: results.every(({ equivalent }) => equivalent !== 'unknown'),
    ...evidenceJson(shown),
    sizes: results[0].sizes,
  };
}

function evidenceJson({ play, isTrace, formula }: ProcessEquivalence): object {
  return play ? { counterexample: { trace: playLines(play, NAMES), play, isTrace, formula } } : {};
}

function titles(models: readonly AnyModel[], { sizes }: ProcessEquivalence): string[] {
  return models.map((model, side) => {
    const { states, edges, cut, stopped } = sizes[side];
    const size = `${count(states, 'state')}, ${count(edges, 'edge')}${cut > 0 ? `, ${count(cut, 'cut', 'cut')}` : ''}${stopped ? ', incomplete' : ''}`;
    return `${'AB'[side]}: ${model.source}${model.kind === 'ccs' ? `, agent ${model.program.agent}` : ''} (${size})`;
  });
}

function answerLines(results: readonly ProcessEquivalence[]): string[] {
  const rows = results.map(({ relation, equivalent }) => [QUESTIONS[relation], equivalent]);
  const [{ relation, leftSimulatesRight, rightSimulatesLeft }] = results;
  if (results.length === 1 && relation !== 'refines') {
    const verb = relation === 'traces' ? 'has all those of' : 'simulates';
    rows.push([`A ${verb} B`, leftSimulatesRight], [`B ${verb} A`, rightSimulatesLeft]);
  }
  const width = Math.max(22, ...rows.map(([question]) => question.length + 2));
  return rows.map(([question, verdict]) => `${question}:`.padEnd(width) + verdict);
}

function evidence({ equivalent, play, isTrace, formula, growth }: ProcessEquivalence): string[] {
  if (equivalent === 'unknown')
    return ['', 'No difference was found, but the search is incomplete.', ...growth.map(adviceText)];
  if (!play) return [];
  return [
    '',
    `A ${isTrace ? 'trace' : 'play'} that tells them apart:`,
    ...playLines(play, NAMES).map((line) => `  ${line}`),
    '',
    formula
      ? `A satisfies this, and B does not: ${formula}`
      : 'A formula that tells them apart would be too long to show.',
  ];
}
