import type { TermView } from '../../index.js';
import { byId, element, fillList } from './dom.js';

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
