import { Option, type Command } from 'commander';
import { exploreBehaviour, type ModelExploration } from '../../analysis/explore/explore.js';
import { exploreUnbounded } from '../../analysis/explore/unbounded.js';
import { UnboundedError } from '../../analysis/markings/pump.js';
import type { EngineOptions } from '../../analysis/symbolic/engine.js';
import { behaviourOf, type Behaviour } from '../../analysis/problem/behaviour.js';
import { SEMANTICS, type Semantics } from '../../analysis/problem/semantics.js';
import { InputError } from '../../base/errors/errors.js';
import type { StateSort } from '../../base/search/search.js';
import { count } from '../../base/util/count.js';
import type { AnyModel } from '../../core/model.js';
import { roleOf, type PetriNet } from '../../core/petri-net.js';
import { stopOf } from '../channel.js';
import { adviceText } from '../diagnostics.js';
import { startSearch, withEngineFlags, type EngineFlags } from '../engine-flags.js';
import { loadAny } from '../load.js';
import { ANY_FILE, modelCommand, withAction, type JsonOption, type ModelOptions } from '../options.js';
import { printJson, printLines, warn } from '../output.js';
import { statusOf } from '../status.js';
import { deadLines, stateLines, divergenceLines } from '../trace.js';
import { cutAdvice, heading, settingsJson, stopLines, verdictLines } from '../verdict-lines.js';

interface ExploreOptions extends ModelOptions, JsonOption, EngineFlags {
  readonly semantics?: Semantics;
  readonly output?: string;
}

/** Of each sort: dead states, deadlocks and clean finishes. */
const MOST_ENDINGS = 5;

/** Lower than for other commands. One state of a larger net is too much to search, and it is refused before it is built. */
const DEFAULT_MAX_CELLS = 1_000_000;

export const command = withAction(
  withEngineFlags(modelCommand('explore', 'count the states, edges and dead states', ANY_FILE))
    .option('-o, --output <file>', 'also write the state graph, as .aut for mCRL2 and CADP')
    .addOption(
      new Option(
        '--semantics <name>',
        'for a net or a process (default: marriages, or process if it loops)',
      ).choices(SEMANTICS),
    ),
  async (file: string, options: ExploreOptions, self: Command) => {
    if (options.json && options.output === '-')
      throw new InputError({
        code: 'usage',
        message: 'The graph and the JSON cannot both go to standard output.',
      });
    const limits = startSearch(options);
    const maxCells = options.maxCells ?? DEFAULT_MAX_CELLS;
    const model = await loadAny(file, { ...options, maxCells }, self);
    const behaviour = behaviourOf(model, options.semantics);
    if (options.output !== undefined)
      (await import('../graph-output.js')).writeGraph(options.output, behaviour, limits());
    if (options.output === '-') return undefined;
    const { found, unbounded } = exploreAny(behaviour, limits());
    const stopped = stopOf(found.stopped);
    const sorts = model.kind === 'petri' ? { cut: undefined, vicious: undefined } : {};
    const normalForms =
      model.kind === 'program' && options.semantics === 'rules' && found.complete
        ? (await import('../reduce-program.js')).normalFormTexts(model.program)
        : undefined;
    if (options.json)
      printJson({
        semantics: behaviour.semantics,
        ...settingsJson(model),
        ...found,
        ...sorts,
        normalForms,
        reason: found.cut > 0 ? behaviour.growth?.()?.message : undefined,
        stopped,
        ...(unbounded && {
          stopped: 'unbounded-net',
          reason: unbounded.diagnostics[0].message,
          unbounded: { place: unbounded.growth.place },
        }),
      });
    else printLines(reportLines(model, behaviour, found, unbounded));
    if (!options.json)
      normalForms?.forEach((text, at) =>
        printLines(['', `# Normal form ${at + 1} of ${normalForms.length}`, text.trimEnd()]),
      );
    for (const line of unbounded
      ? [`Incomplete: ${adviceText(unbounded.diagnostics[0])}`]
      : stopLines(stopped))
      warn(line);
    return statusOf(stopped);
  },
);

function exploreAny(
  behaviour: Behaviour,
  options: EngineOptions,
): { found: ModelExploration; unbounded?: UnboundedError } {
  try {
    return { found: exploreBehaviour(behaviour, options) };
  } catch (error) {
    if (!(error instanceof UnboundedError)) throw error;
    return { found: exploreUnbounded(behaviour, error, options), unbounded: error };
  }
}

function reportLines(
  model: AnyModel,
  behaviour: Behaviour,
  found: ModelExploration,
  unbounded?: UnboundedError,
): string[] {
  const sorts = (['dead', 'cut', 'vicious'] as const).slice(
    0,
    behaviour.ofNet ? 3 : model.kind === 'petri' ? 1 : 2,
  );
  const counts = sorts.map((sort) => count(exactly(found, sort), sort, sort)).join(', ');
  return [
    heading(model, behaviour) + (behaviour.semantics ? `, ${behaviour.semantics}` : ''),
    unbounded
      ? `Infinitely many states: it is unbounded in \`${unbounded.growth.place}\`.`
      : `${count(exactly(found, 'states'), 'state')}, ${count(exactly(found, 'edges'), 'edge')}; ${counts}${found.complete ? '' : ' (incomplete)'}`,
    ...verdictLines(found),
    ...(found.cut > 0 ? [cutAdvice(model, behaviour)] : []),
    ...(model.kind === 'petri' ? boundLines(model.petri) : []),
    ...endingsLines(behaviour, unbounded ? nearestOnly(found) : found),
    ...divergenceLines(found.witnesses.vicious ?? found.witnesses.diverge, found.witnesses.loop, behaviour),
  ];
}

/** A net that grows may have any number of dead states, so none are counted. */
function nearestOnly(found: ModelExploration): ModelExploration {
  const { deadStates, endings = [] } = found;
  const firsts = [false, true].flatMap((clean) => endings.find((ending) => ending.clean === clean) ?? []);
  return { ...found, dead: 0, exact: undefined, deadStates: deadStates?.slice(0, 1), endings: firsts };
}

/** Past 2^53 a number is only near to the figure. */
function exactly(found: ModelExploration, figure: 'states' | 'edges' | StateSort): bigint {
  return BigInt(
    figure === 'cut' || figure === 'vicious' ? found[figure] : (found.exact?.[figure] ?? found[figure]),
  );
}

function endingsLines(behaviour: Behaviour, found: ModelExploration): string[] {
  const { endings, deadStates, witnesses } = found;
  if (deadStates) {
    const shown = deadStates
      .slice(0, MOST_ENDINGS)
      .flatMap(({ trace, state }) => [
        ...deadLines(trace, behaviour),
        ...(behaviour.normalForm ? [] : stateLines(state)),
      ]);
    const more = exactly(found, 'dead') - BigInt(Math.min(deadStates.length, MOST_ENDINGS));
    return more > 0 && shown.length > 0 ? [...shown, '', `… and ${count(more, 'more dead state')}.`] : shown;
  }
  if (!endings) return deadLines(witnesses.dead, behaviour);
  return [false, true].flatMap((clean) => {
    const sort = endings.filter((ending) => ending.clean === clean);
    const more = sort.length - MOST_ENDINGS;
    const rest = clean
      ? count(more, 'more clean finish', 'more clean finishes')
      : count(more, 'more deadlock');
    const shown = sort.slice(0, MOST_ENDINGS).flatMap(({ trace }) => deadLines(trace, behaviour));
    return more > 0 ? [...shown, '', `… and ${rest}, which --json lists.`] : shown;
  });
}

/** In a PNML file a held-back step is an edge like any other, so the figures alone would pass for the whole net's. */
function boundLines({ origin, transitions }: PetriNet): string[] {
  if (!origin || !transitions.some((transition) => roleOf(transition) === 'cut')) return [];
  return [
    `The file has cut transitions: it shows ${origin.source} only within the bounds that it was compiled with.`,
  ];
}
