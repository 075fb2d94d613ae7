import type { Command } from 'commander';
import { listOf } from '../base/util/suggest.js';
import type { Format, Input } from './input.js';
import { warn } from './output.js';

const OF_SOURCES = ['--define', '--unfold', '--epsilon', '--semantics', '--encoding'];

/** The flags whose choice a compiled file has made already. A chemical machine leaves the bounds open. */
const IDLE: Partial<Record<Format, readonly string[]>> = {
  pnml: [...OF_SOURCES, '--depth', '--stack'],
  mic: ['--unfold'],
  pi: ['--depth'],
  cham: [...OF_SOURCES, '--net'],
};

/** Names the flags that were given in vain, lest the answer be taken for one under them. */
export function warnOfIdleOptions(command: Command, { name, format }: Input): void {
  const idle = command.options
    .filter((option) => command.getOptionValueSource(option.attributeName()) === 'cli')
    .flatMap(({ long }) => (long && IDLE[format]?.includes(long) ? long : []));
  if (idle.length === 0) return;
  const have = idle.length === 1 ? 'has' : 'have';
  warn(`warning: ${listOf(idle, 'and')} ${have} no effect on ${name}, which is a .${format} file.`);
}
