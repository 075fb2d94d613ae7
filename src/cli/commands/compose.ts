import { InvalidArgumentError, Option } from 'commander';
import {
  composeNets,
  composePrograms,
  InputError,
  netChunks,
  programChunks,
  programModel,
  sharedNames,
  type Injection,
  type InteractionModel,
} from '../../index.js';
import { withAction, type JsonOption } from '../options.js';
import { warn, writeOutputs } from '../output.js';
import { loadBoth, twoNetCommand, type TwoNetOptions } from '../two-nets.js';
import { warnOfIdleOptions } from '../idle-options.js';
import { needNet } from '../load.js';

interface Options extends TwoNetOptions, JsonOption {
  readonly link?: Injection;
  readonly output?: string;
}

export const command = withAction(
  twoNetCommand('compose', 'put two nets in parallel, and print the result as .mic')
    .addOption(
      new Option(
        '--link <a=b>',
        'wire the free port a of the first net to b of the second; may be repeated (default: equal names)',
      ).argParser(addLink),
    )
    .option('-o, --output <file>', 'write to this file'),
  async (file: string, other: string, options: Options) => {
    const models = (await loadBoth(file, other, options)).map(needNet);
    if (models.some(({ kind }) => kind === 'process')) {
      warn(
        'warning: The net of a process has no free ports, so the two cannot meet. Join processes with `|` in one file.',
      );
    }
    warnOfIdleOptions(
      ['depth', 'stack', 'epsilon', 'strict', 'cluster', 'maxClusters'],
      'a composition, which runs nothing',
    );
    const { chunks, ...composed } = compose(models, options.link);
    const json = (): string => JSON.stringify({ net: [...chunks].join(''), ...composed }, null, 2);
    writeOutputs({ path: options.output, chunks: options.json ? [json(), '\n'] : chunks });
    return undefined;
  },
);

/** Two programs stay a program, unless a translation is asked for. */
function compose(
  [left, right]: readonly InteractionModel[],
  given: Injection | undefined,
): { chunks: Iterable<string>; links: Injection; freePorts: readonly string[] } {
  if (left.kind === 'program' && right.kind === 'program') {
    const links = given ?? sharedNames(left.program.net.freeNames, right.program.net.freeNames);
    const program = composePrograms(left.program, right.program, links);
    // Translated apart, the two would code their agents differently.
    const chunks = left.translated
      ? netChunks(programModel(program, { unfold: left.unfold, library: left.unfold === undefined }).net)
      : programChunks(program, program.net);
    return { chunks, links, freePorts: program.net.freeNames };
  }
  if ([left, right].some((model) => model.kind === 'program' && !model.translated)) {
    throw new InputError({
      code: 'option-does-not-apply',
      message: 'Only one of the two has agents and rules, which the composition would lose.',
      hint: 'To compose its translation, give --library.',
    });
  }
  const links = given ?? sharedNames(left.net.freeNames, right.net.freeNames);
  const net = composeNets(left.net, right.net, links);
  return { chunks: netChunks(net), links, freePorts: net.freeNames };
}

function addLink(text: string, earlier: Injection = []): Injection {
  const ends = text.split('=').map((name) => name.trim().normalize());
  if (ends.length > 2 || ends.includes('')) {
    throw new InvalidArgumentError(
      'It must be two free ports, as in --link out=in, or a name that both nets have.',
    );
  }
  return [...earlier, [ends[0], ends[1] ?? ends[0]]];
}
