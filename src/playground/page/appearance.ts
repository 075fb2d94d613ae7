import { byId, element } from './dom.js';
import { addSplitters, arrangePanes } from './splitters.js';

/** Connects the controls that change only how the page looks. */
export function connectAppearance(): void {
  const root = document.documentElement;
  byId('theme').onclick = () => {
    const system = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
    root.style.colorScheme = (root.style.colorScheme || system) === 'dark' ? 'light' : 'dark';
  };

  for (const pane of document.querySelectorAll('.pane')) {
    const header = pane.querySelector('header');
    if (pane.classList.contains('has-text')) header?.append(toggle(pane, 'as-text', 'text', 'Show as text'));
    if (pane.classList.contains('growable'))
      header?.append(toggle(pane, 'enlarged', '⤢', 'Enlarge this pane'));
    header?.prepend(folder(pane));
  }
  addSplitters();
  // After a pick with the mouse, the arrow keys should run the machine and not go on down the menu.
  for (const menu of document.querySelectorAll('select')) {
    let byPointer = false;
    menu.addEventListener('pointerdown', () => (byPointer = true));
    menu.addEventListener('keydown', () => (byPointer = false));
    menu.addEventListener('change', () => byPointer && menu.blur());
  }
  addEventListener('keydown', ({ key }) => {
    if (key === 'Escape') document.querySelector<HTMLElement>('.enlarged > header > :last-child')?.click();
  });
}

/** The pane is told by a `toggle` event, since a collapsed one does no work. */
function folder(pane: Element): HTMLElement {
  const title = 'Collapse or expand this pane';
  const button = element('button', { className: 'quiet fold', title, ariaLabel: title });
  const show = (isCollapsed: boolean): void => {
    button.ariaExpanded = String(!isCollapsed);
    button.textContent = isCollapsed ? '▸' : '▾';
  };
  show(pane.classList.contains('collapsed'));
  button.onclick = () => {
    show(pane.classList.toggle('collapsed'));
    arrangePanes();
    pane.dispatchEvent(new Event('toggle'));
  };
  return button;
}

function toggle(pane: Element, className: string, text: string, title: string): HTMLElement {
  const button = element(
    'button',
    { className: 'quiet', title, ariaLabel: title, ariaPressed: 'false' },
    text,
  );
  button.onclick = () => {
    if (pane.classList.contains('collapsed')) pane.querySelector<HTMLElement>('.fold')?.click();
    button.ariaPressed = String(pane.classList.toggle(className));
  };
  return button;
}
