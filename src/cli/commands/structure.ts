import { Option } from 'commander';
import { SEMANTICS, structureLines, structureOf, type Semantics } from '../../index.js';
import { monitor } from '../channel.js';
import { loadAny, openModel } from '../load.js';
import {
  ANY_FILE,
  modelCommand,
  positive,
  withAction,
  type JsonOption,
  type ModelOptions,
} from '../options.js';
import { printJson, printLines } from '../output.js';

interface Options extends ModelOptions, JsonOption {
  readonly semantics?: Semantics;
  readonly list?: boolean;
  readonly maxTransitions?: number;
}

/** No more of a list than this is printed unasked. */
const FEW = 12;

export const command = withAction(
  modelCommand('structure', "give a Petri net's class, invariants, bounds, siphons and traps", ANY_FILE)
    .option('--list', 'print each list in full')
    .addOption(
      new Option('--semantics <name>', 'whose Petri net to take, for a net or a process').choices(SEMANTICS),
    )
    .option('--max-transitions <n>', 'refuse a net whose encoding is larger than this', positive),
  async (file: string, options: Options) => {
    const problem = openModel(await loadAny(file, options), options);
    const { title, semantics } = problem;
    const structure = await structureOf(problem, { ...options, monitor });
    if (options.json) printJson({ semantics, ...structure });
    else
      printLines([
        title + (semantics ? `, ${semantics}` : ''),
        ...structureLines(structure, options.list ? Infinity : FEW),
      ]);
    return undefined;
  },
);
