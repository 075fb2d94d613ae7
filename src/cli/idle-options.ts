import type { Command } from 'commander';
import { listOf } from '../base/util/suggest.js';
import type { Input } from './input.js';
import { warn } from './output.js';
import { READERS } from '../analysis/problem/readers.js';
import { flagOf } from '../base/errors/render.js';

/** Names the flags that were given in vain, lest the answer be taken for one under them. */
export function warnOfIdleOptions(command: Command, { name, format }: Input): void {
  const flags = READERS[format].idle.map(flagOf);
  const idle = command.options
    .filter((option) => command.getOptionValueSource(option.attributeName()) === 'cli')
    .flatMap(({ long, short }) =>
      long && (flags.includes(long) || flags.includes(short ?? '')) ? long : [],
    );
  if (idle.length === 0) return;
  const have = idle.length === 1 ? 'has' : 'have';
  warn(`warning: ${listOf(idle, 'and')} ${have} no effect on ${name}, which is a .${format} file.`);
}
