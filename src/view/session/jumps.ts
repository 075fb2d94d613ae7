// A token retraces the whole way to its partner at each joined copy, so the moves before a marriage can be
// exponentially many. The playground then takes the marriage in one jump, which is a step of its own in a trace.
import { isMoveLabel } from '../../core/net/labels.js';

const JUMP = 'jump ';

export function jumpLabel(marriage: string): string {
  return JUMP + marriage;
}

/** The label of the marriage that this step jumps to, if it is a jump. */
export function jumpedTo(label: string): string | undefined {
  return label.startsWith(JUMP) ? label.slice(JUMP.length) : undefined;
}

/** The marriages of a trace, however they came about. */
export function marriagesOf(trace: readonly string[]): string[] {
  return trace.filter((label) => !isMoveLabel(label)).map((label) => jumpedTo(label) ?? label);
}
