/** Exit statuses. */
export const Status = { done: 0, failed: 1, badInput: 2, limit: 3, interrupted: 130 } as const;

export type Status = (typeof Status)[keyof typeof Status];

/** The status of a search that may have ended early. */
export function statusOf(stopped: string | undefined): Status {
  if (stopped === undefined) return Status.done;
  return stopped === 'interrupted' ? Status.interrupted : Status.limit;
}
