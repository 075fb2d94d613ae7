import type { CopyView, Entry, Frame } from '../../index.js';
import { byId, element, fillList } from './dom.js';
import type { Player } from './player.js';

/** How many rows of a long history are shown on each side of the present one. */
const HISTORY_WINDOW = 200;

/** What a marriage to each sort of cell does. */
const VERBS = { δ: 'joined', γ: 'split', ε: 'erased' } as const;

/** What the rows of the lists act on. */
export interface ListActions {
  readonly player: Player;
  /** Makes the tokens with these origins stand out. */
  emphasise(origins: readonly string[]): void;
  /** Shows where in the source a step comes from. */
  showOrigin(step: string): void;
}

/** The three lists under the net: what can happen, what has happened, and the status of each copy. */
export function showLists(frame: Frame, actions: ListActions): void {
  const focused = document.activeElement?.closest('#choices, #history');
  showChoices(frame, actions);
  showHistory(actions);
  fillList(byId('copies'), frame.copies, copyRow);
  // The button that had the focus has been replaced.
  const heir = (focused?.id === 'choices' && focused.querySelector('button')) || undefined;
  if (focused) (heir ?? byId('history').querySelector<HTMLElement>('[aria-current] button'))?.focus();
}

export function clearLists(): void {
  for (const id of ['choices', 'remarks', 'history', 'copies']) byId(id).replaceChildren();
}

function showChoices({ choices, remarks }: Frame, { player, emphasise, showOrigin }: ListActions): void {
  fillList(byId('choices'), choices, ({ text, steps, tokens }) => {
    const [point, leave] = [(): void => emphasise(tokens), (): void => emphasise([])];
    const handlers = { onpointerenter: point, onfocus: point, onpointerleave: leave, onblur: leave };
    const onclick = ({ detail }: MouseEvent): void => {
      // The second click of a double click would land on whichever step has come in this one's place.
      if (detail > 1) return;
      showOrigin(text);
      player.choose(steps);
    };
    return element('li', {}, element('button', { ...handlers, onclick }, text));
  });
  fillList(byId('remarks'), remarks, (remark) => element('li', {}, remark));
}

/** A run of moves is one row, and so is each step that is not hidden. */
function showHistory({ player, showOrigin }: ListActions): void {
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
    const onclick = ({ detail }: MouseEvent): void => {
      if (detail > 1) return;
      showOrigin(row.kind === 'hidden' || row.to === 0 ? '' : row.text);
      player.seek(row.to);
    };
    const button = element('button', { className, onclick }, row.text);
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
