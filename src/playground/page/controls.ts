import { byId } from './dom.js';
import type { Pace } from './history.js';
import type { Player } from './player.js';

/** Connects the buttons and the keys that run the model. */
export function connectControls(player: Player): void {
  byId('reset').onclick = () => player.seek(0);
  byId('back').onclick = () => player.back();
  byId('step').onclick = () => player.step();
  byId('play').onclick = () => player.togglePlay();
  const pace = byId<HTMLSelectElement>('pace');
  pace.onchange = () => (player.pace = pace.value as Pace);

  const buttonFor = new Map([
    ['Home', 'reset'],
    ['r', 'reset'],
    ['ArrowLeft', 'back'],
    ['ArrowRight', 'step'],
    [' ', 'play'],
    ['p', 'play'],
  ]);
  addEventListener('keydown', (event) => {
    const { key } = event;
    const target = event.target as Element;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (keepsKey(target, key)) return;
    const button = /^[1-9]$/.test(key)
      ? document.querySelectorAll<HTMLElement>('#choices button')[Number(key) - 1]
      : document.getElementById(buttonFor.get(key) ?? '');
    if (!button) return;
    event.preventDefault();
    if (!(event.repeat && key === ' ')) button.click();
  });
  // Firefox presses the button that has the focus when the space bar comes up.
  addEventListener('keyup', (event) => {
    if (event.key === ' ' && !keepsKey(event.target as Element, ' ')) event.preventDefault();
  });
}

/** Fields keep their keys. A button is pressed by Enter, so that the space bar can always pause. */
function keepsKey(target: Element, key: string): boolean {
  const inputs = key === ' ' ? 'input' : 'input:not([type=checkbox])';
  return target.closest(`${inputs}, select, dialog, .cm-editor`) !== null;
}

/** Brings the buttons up to date with the player. */
export function showControls({ playing, busy, history }: Player): void {
  byId('play').textContent = playing ? 'Pause' : 'Play';
  byId('controls').ariaBusy = String(busy);
  byId('position').textContent = `step ${history.cursor.toLocaleString('en')}`;
}

export function setPace(player: Player, pace: Pace): void {
  byId<HTMLSelectElement>('pace').value = player.pace = pace;
}
