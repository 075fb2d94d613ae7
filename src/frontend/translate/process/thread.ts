/**
 * A sequential strand of a process. It ends at a `|`, whose parts go on as its children. Alternative
 * branches of one thread have the same children, so that what follows them can be shared.
 */
export interface Thread {
  readonly id: number;
  readonly parent?: Thread;
  /** Which part of its parent's `|` it runs. */
  readonly index: number;
  readonly depth: number;
}

/** Whether one thread is the other or comes from it, so that the two never run side by side. */
export function inOneLine(one: Thread, other: Thread): boolean {
  const elder = one.depth < other.depth ? one : other;
  let younger = elder === one ? other : one;
  while (younger.parent && younger.depth > elder.depth) younger = younger.parent;
  return younger === elder;
}

/** The parts taken at each `|` on the way to this thread, as in `.0.2`. */
export function pathOf(thread: Thread): string {
  let path = '';
  for (let at = thread; at.parent; at = at.parent) path = `.${at.index}${path}`;
  return path;
}
