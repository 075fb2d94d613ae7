import { InvalidArgumentError, Option } from 'commander';
import { sharedNames, type Injection } from '../../core/open/locative/injection.js';
import { composeNets } from '../../core/net/compose.js';
import { netChunks, printNet } from '../../frontend/mic/print-net.js';
import { withAction, type JsonOption } from '../options.js';
import { warn, writeOutputs } from '../output.js';
import { loadBoth, twoNetCommand, type TwoNetOptions } from '../two-nets.js';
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
    const [{ net: left }, { net: right }] = models;
    const links = options.link ?? sharedNames(left.freeNames, right.freeNames);
    const net = composeNets(left, right, links);
    const json = (): string =>
      JSON.stringify({ net: printNet(net), links, freePorts: net.freeNames }, null, 2);
    writeOutputs({ path: options.output, chunks: options.json ? [json(), '\n'] : netChunks(net) });
    return undefined;
  },
);

function addLink(text: string, earlier: Injection = []): Injection {
  const ends = text.split('=').map((name) => name.trim().normalize());
  if (ends.length > 2 || ends.includes('')) {
    throw new InvalidArgumentError(
      'It must be two free ports, as in --link out=in, or a name that both nets have.',
    );
  }
  return [...earlier, [ends[0], ends[1] ?? ends[0]]];
}
