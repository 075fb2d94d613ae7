type Child = Node | string;

/** The element of index.html that has this id. */
export function byId<Found extends HTMLElement = HTMLElement>(id: string): Found {
  return document.getElementById(id) as Found;
}

/** A new element. Strings among the children become text, never markup. */
export function element<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  properties: Partial<HTMLElementTagNameMap[Name]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Name] {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}

export function svgElement<Name extends keyof SVGElementTagNameMap>(
  name: Name,
  attributes: Record<string, string | number> = {},
  ...children: Child[]
): SVGElementTagNameMap[Name] {
  const made = document.createElementNS('http://www.w3.org/2000/svg', name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, String(value));
  made.append(...children);
  return made;
}

export function parseSvg(text: string): SVGSVGElement {
  const parsed = new DOMParser().parseFromString(text, 'image/svg+xml');
  return document.adoptNode(parsed.documentElement) as Element as SVGSVGElement;
}

/** A list longer than this is cut short. */
const MOST_ROWS = 500;

/** Fills a list with a row for each item, and says how many were left out. */
export function fillList<Item>(
  list: HTMLElement,
  items: readonly Item[],
  row: (item: Item) => HTMLElement,
): void {
  const rest = items.length - MOST_ROWS;
  list.replaceChildren(...items.slice(0, MOST_ROWS).map(row));
  if (rest > 0) list.append(element('li', { className: 'muted' }, `and ${rest.toLocaleString('en')} more`));
}

export function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/** Hands a file to the browser to save. */
export function save(blob: Blob, name: string): void {
  const href = URL.createObjectURL(blob);
  element('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
