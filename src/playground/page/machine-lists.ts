import type { CopyView, Entry, Frame } from '../../index.js';
import { byId, element, fillList } from './dom.js';
import type { Player } from './player.js';
import type { NetPane } from './net-pane.js';

/** How many rows of a long history are shown on each side of the present one. */
const HISTORY_WINDOW = 200;

/** What a marriage to each sort of cell does. */
const VERBS = { δ: 'joined', γ: 'split', ε: 'erased' } as const;

/** The three lists under the net: what can happen, what has happened, and the status of each copy. */
export function showLists(frame: Frame, player: Player, netPane: NetPane): void {
  showChoices(frame, player, netPane);
  showHistory(player);
  fillList(byId('copies'), frame.copies, copyRow);
}

export function clearLists(): void {
  for (const id of ['choices', 'remarks', 'history', 'copies']) byId(id).replaceChildren();
}

function showChoices({ choices, remarks }: Frame, player: Player, netPane: NetPane): void {
  fillList(byId('choices'), choices, ({ text, steps, tokens }) => {
    const [point, leave] = [(): void => netPane.emphasise(tokens), (): void => netPane.emphasise([])];
    const handlers = { onpointerenter: point, onfocus: point, onpointerleave: leave, onblur: leave };
    return element('li', {}, element('button', { ...handlers, onclick: () => player.choose(steps) }, text));
  });
  fillList(byId('remarks'), remarks, (remark) => element('li', {}, remark));
}

/** A run of moves is one row, and so is each step that is not hidden. */
function showHistory(player: Player): void {
  const { entries, cursor, loop } = player.history;
  const rows = [{ text: 'start', from: -1, to: 0, kind: 'step' as Entry['kind'] }];
  entries.forEach(({ kind, text }, index) => {
    const last = rows[rows.length - 1];
    if (kind === 'step' || last.kind === 'step') {
      rows.push({
        text: kind === 'hidden' ? 'an administrative step' : text,
        from: index,
        to: index + 1,
        kind,
      });
    } else {
      last.to++;
      last.kind = kind === 'hidden' ? kind : last.kind;
      last.text = `${last.to - last.from} ${last.kind === 'hidden' ? 'moves and administrative steps' : 'moves'}`;
    }
  });
  const present = rows.findIndex(({ to }) => cursor <= to);
  const list = byId('history');
  fillList(list, rows.slice(Math.max(0, present - HISTORY_WINDOW), present + HISTORY_WINDOW), (row) => {
    const looping = loop && row.from >= loop.start;
    const className = `${row.kind} ${row.from >= cursor ? 'ahead' : ''} ${looping ? 'looping' : ''}`;
    const button = element('button', { className, onclick: () => player.seek(row.to) }, row.text);
    return element('li', { ariaCurrent: row === rows[present] ? 'step' : null }, button);
  });
  const row = list.querySelector<HTMLElement>('[aria-current]');
  if (row) list.scrollTop = row.offsetTop - list.clientHeight / 2;
}

function copyRow({ name, fate, ports }: CopyView): HTMLElement {
  const married = ports.flatMap((status, index) =>
    status === 'single' ? [] : `${VERBS[status]} at ${index + 1}`,
  );
  return element('li', { className: fate }, name, ' ', element('span', {}, married.join(', ') || 'single'));
}
