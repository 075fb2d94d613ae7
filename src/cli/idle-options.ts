// Names the flags that were given in vain, lest the answer be taken for one under them.
import type { Command } from 'commander';
import { listOf } from '../base/util/suggest.js';
import { flagOf, type Setting } from '../index.js';
import { warn } from './output.js';

/** The flags of this command line that have not been warned of. */
let given: (readonly [long: string, short: string | undefined])[] = [];

export function noteGivenOptions(command: Command): void {
  given = command.options.flatMap((option) =>
    option.long && command.getOptionValueSource(option.attributeName()) === 'cli'
      ? [[option.long, option.short] as const]
      : [],
  );
}

export function warnOfIdleOptions(settings: readonly Setting[], subject: string): void {
  const flags = settings.map(flagOf);
  const idle = given.filter(([long, short = '']) => flags.includes(long) || flags.includes(short));
  if (idle.length === 0) return;
  given = given.filter((option) => !idle.includes(option));
  const have = idle.length === 1 ? 'has' : 'have';
  warn(
    `warning: ${listOf(
      idle.map(([long]) => long),
      'and',
    )} ${have} no effect on ${subject}.`,
  );
}
