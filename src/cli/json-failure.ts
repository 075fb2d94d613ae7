// Under --json standard output always gets one object. This is the object of a command that has no result.
import type { Diagnostic } from '../index.js';
import { Status } from './status.js';

/** A diagnostic, or one of the faults that only the command line can have. */
export type Failure = Omit<Diagnostic, 'code'> & {
  readonly code: Diagnostic['code'] | 'timeout' | 'memory' | 'bug';
};

/** The command line may not have parsed, so the flag is looked for by itself. */
export function wantsJson(args: readonly string[]): boolean {
  return (args.includes('--') ? args.slice(0, args.indexOf('--')) : args).includes('--json');
}

export function failureJson(status: Status, failures: readonly Failure[]): object {
  const errors = failures.map(({ code, message, location, related, hint }) => ({
    code,
    message,
    location,
    related,
    hint,
  }));
  const stopped = status === Status.limit || status === Status.interrupted ? errors[0].code : undefined;
  return { complete: false, status, stopped, error: errors[0], errors };
}
