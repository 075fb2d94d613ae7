import { PALETTE } from './palette.js';

export const FONTS = 'Helvetica, Arial, sans-serif';

/** Attribute values. Those that are undefined are left out. */
export type Attributes = Readonly<Record<string, string | number | undefined>>;

/** Replaces what XML cannot hold at all. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]|[\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD');
}

/** Makes text safe in the content and the attributes of SVG and HTML. */
export function escapeText(text: string): string {
  return printable(text).replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function rounded(value: number): string {
  return String(Math.round(value * 10) / 10);
}

/** An element. Attributes are escaped; the content is markup already. */
export function tag(name: string, attributes: Attributes, content = ''): string {
  const written = Object.entries(attributes).map(([key, value]) => {
    if (value === undefined) return '';
    return ` ${key}="${typeof value === 'number' ? rounded(value) : escapeText(value)}"`;
  });
  return `<${name}${written.join('')}${content === '' ? '/>' : `>${content}</${name}>`}`;
}

/** A whole drawing on a sheet of paper. Its looks are plain attributes, and its parts have classes for a page to restyle. */
export function svgDocument(
  className: string,
  title: string,
  across: number,
  down: number,
  parts: readonly string[],
): string {
  const [width, height] = [Math.ceil(across), Math.ceil(down)];
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    class: className,
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    fill: PALETTE.ink,
    'font-family': FONTS,
    'text-anchor': 'middle',
  };
  const paper = tag('rect', { class: 'paper', width, height, rx: 8, fill: PALETTE.paper });
  return `${tag('svg', attributes, ['', tag('title', {}, escapeText(title)), paper, ...parts, ''].join('\n'))}\n`;
}

/** About how wide a text is, with no font to measure. It errs on the wide side. */
export function textWidth(text: string, size: number): number {
  let ems = 0;
  for (const character of text) {
    if (/[iljtfr.,:;!'/()[\] ]/.test(character)) ems += 0.34;
    else if (/[mwMW\u1100-\u{10FFFF}]/u.test(character)) ems += 1;
    else ems += /\p{Lu}/u.test(character) ? 0.74 : 0.6;
  }
  return ems * size;
}
