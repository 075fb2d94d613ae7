import type { TermView } from '../../index.js';
import { byId, element, fillList } from './dom.js';

/** Shows the variables and queues. Those that have just changed stand out. */
export function showVariables(cells: readonly string[] = []): void {
  const list = byId('variables');
  const before = new Set(Array.from(list.children, (cell) => cell.textContent));
  const hasChanged = (cell: string): boolean => before.size === cells.length && !before.has(cell);
  fillList(list, cells, (cell) => element('li', { className: hasChanged(cell) ? 'moved' : '' }, cell));
}

/** Shows a term a thread a line, with the prefixes that wait marked, and the threads that have just moved. */
export function showTerm(term: TermView | undefined): void {
  const list = byId('term-lines');
  fillList(list, term?.lines ?? [], ({ parts, moved }) =>
    element(
      'li',
      { className: moved ? 'moved' : '' },
      ...parts.map((part, at) => (at % 2 === 1 ? element('mark', {}, part) : part)),
    ),
  );
  const moved = list.querySelector<HTMLElement>('.moved');
  if (moved) list.scrollTop = moved.offsetTop - list.clientHeight / 2;
}
