import { Option } from 'commander';
import { count } from '../../base/util/count.js';
import {
  ask,
  autChunks,
  InputError,
  roleOf,
  Run,
  runLines,
  SEMANTICS,
  type Census,
  type Problem,
  type Semantics,
} from '../../index.js';
import { stopOf } from '../channel.js';
import { adviceText } from '../diagnostics.js';
import { startSearch, withEngineFlags, type EngineFlags } from '../engine-flags.js';
import { loadAny, openModel } from '../load.js';
import { ANY_FILE, modelCommand, withAction, type JsonOption, type ModelOptions } from '../options.js';
import { printJson, printLines, warn, writeOutputs } from '../output.js';
import { statusOf } from '../status.js';
import { settingsJson, stopLines, verdictLines } from '../verdict-lines.js';

interface ExploreOptions extends ModelOptions, JsonOption, EngineFlags {
  readonly semantics?: Semantics;
  readonly output?: string;
  readonly silent?: 'tau' | 'i';
}

/** Of each sort: dead states, deadlocks and clean finishes. */
const MOST_ENDINGS = 5;

/** Lower than for other commands. One state of a larger net is too much to search, and it is refused before it is built. */
const DEFAULT_MAX_CELLS = 1_000_000;

export const command = withAction(
  withEngineFlags(modelCommand('explore', 'count the states, edges and dead states', ANY_FILE))
    .option('-o, --output <file>', 'also write the state graph, as .aut for mCRL2 and CADP')
    .addOption(
      new Option('--silent <label>', 'of silent steps there: tau for mCRL2, i for CADP').choices([
        'tau',
        'i',
      ]),
    )
    .addOption(
      new Option(
        '--semantics <name>',
        'for a net or a process (default: marriages, or process if it loops)',
      ).choices(SEMANTICS),
    ),
  async (file: string, options: ExploreOptions) => {
    const { output, silent } = options;
    checkOutput(options);
    const limits = startSearch(options);
    const model = await loadAny(file, { ...options, maxCells: options.maxCells ?? DEFAULT_MAX_CELLS });
    const problem = openModel(model, options);
    if (output !== undefined)
      writeOutputs({
        path: output,
        chunks: autChunks(problem.system(), (id) => problem.tell(id), { ...limits(), silent }),
      });
    if (output === '-') return undefined;
    const [{ census, reason }] = await ask(problem, ['states'], limits());
    const found = census as Census;
    const stopped = stopOf(found.stopped);
    const normalForms =
      model.kind === 'program' && options.semantics === 'rules' && found.complete
        ? (await import('../reduce-program.js')).normalFormTexts(model.program)
        : undefined;
    if (options.json) {
      printJson({
        semantics: problem.semantics,
        ...settingsJson(model),
        ...found,
        ...(model.kind === 'petri' && { cut: undefined, vicious: undefined }),
        normalForms,
        reason: (reason ?? (found.cut > 0 ? problem.growth() : undefined))?.message,
        stopped: found.unbounded ? 'unbounded-net' : stopped,
      });
    } else {
      printLines(reportLines(problem, found));
      normalForms?.forEach((text, at) =>
        printLines(['', `# Normal form ${at + 1} of ${normalForms.length}`, text.trimEnd()]),
      );
    }
    for (const line of reason ? [`Incomplete: ${adviceText(reason)}`] : stopLines(stopped)) warn(line);
    return statusOf(stopped);
  },
);

function checkOutput({ output, json, silent }: ExploreOptions): void {
  const refuse = (message: string, hint?: string): never => {
    throw new InputError({ code: 'usage', message, hint });
  };
  if (json && output === '-') refuse('The graph and the JSON cannot both go to standard output.');
  if (silent && output === undefined) refuse('--silent is for the state graph: give -o too.');
  if (output !== undefined && output !== '-' && !output.toLowerCase().endsWith('.aut'))
    refuse(
      `explore writes a state graph as .aut, and ${output} is not named so.`,
      'For a picture, use `micc draw --states`.',
    );
}

function reportLines(problem: Problem, found: Census): string[] {
  const { unbounded, witnesses } = found;
  const { model, semantics } = problem;
  const counts = problem.sorts.map((sort) => count(exactly(found, sort), sort, sort)).join(', ');
  const [trace, loop] = [witnesses.vicious ?? witnesses.diverge, witnesses.loop];
  // In a PNML file a held-back step is an edge like any other, so the figures alone would pass for the whole net's.
  const cutFrom =
    model.kind === 'petri' &&
    model.petri.transitions.some((one) => roleOf(one) === 'cut') &&
    model.petri.origin;
  return [
    problem.title + (semantics ? `, ${semantics}` : ''),
    unbounded
      ? `Infinitely many states: it is unbounded in \`${unbounded.place}\`.`
      : `${count(exactly(found, 'states'), 'state')}, ${count(exactly(found, 'edges'), 'edge')}; ${counts}${found.complete ? '' : ' (incomplete)'}`,
    ...verdictLines(found),
    ...(found.cut > 0 ? [adviceText(problem.cutAdvice())] : []),
    ...(cutFrom
      ? [
          `The file has cut transitions: it shows ${cutFrom.source} only within the bounds that it was compiled with.`,
        ]
      : []),
    ...deadLines(problem, found),
    ...(trace ? runLines(new Run(problem, loop ? { trace, loop } : { trace, ending: 'vicious' })) : []),
  ];
}

/** Past 2^53 a number is only near to the figure. */
function exactly(found: Census, figure: 'states' | 'edges' | Problem['sorts'][number]): bigint {
  return BigInt(
    figure === 'cut' || figure === 'vicious' ? found[figure] : (found.exact?.[figure] ?? found[figure]),
  );
}

/** A net that grows may have any number of dead states, so only the nearest are shown, and none are counted. */
function deadLines(problem: Problem, found: Census): string[] {
  const { endings, deadStates, witnesses, unbounded } = found;
  const listed = (
    ends: readonly { trace: readonly string[] }[],
    all: bigint,
    rest: (more: bigint) => string,
  ): string[] => {
    const shown = ends.slice(0, unbounded ? 1 : MOST_ENDINGS);
    const more = unbounded || shown.length === 0 ? 0n : all - BigInt(shown.length);
    const lines = shown.flatMap((end) => runLines(new Run(problem, { ...end, ending: 'dead' })));
    return more > 0 ? [...lines, '', `… and ${rest(more)}.`] : lines;
  };
  if (deadStates) return listed(deadStates, exactly(found, 'dead'), (more) => count(more, 'more dead state'));
  if (!endings) return listed(witnesses.dead ? [{ trace: witnesses.dead }] : [], 0n, String);
  return [false, true].flatMap((clean) => {
    const sort = endings.filter((ending) => ending.clean === clean);
    const nouns = clean ? ['more clean finish', 'more clean finishes'] : ['more deadlock', 'more deadlocks'];
    return listed(
      sort,
      BigInt(sort.length),
      (more) => `${count(more, nouns[0], nouns[1])}, which --json lists`,
    );
  });
}
