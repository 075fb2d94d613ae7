// Sets drawings and words side by side on one sheet.
import { escapeText, tag, type Attributes } from '../../src/view/draw/markup.js';

export interface Placed {
  readonly markup: string;
  readonly width: number;
  readonly height: number;
}

/** A whole SVG document as a part of another. Graphviz's points count as pixels. */
export function inset(svg: string, x: number, y: number, scale = 1): Placed {
  const [opening, box] = /^<svg[^>]*viewBox="([^"]*)"[^>]*>/.exec(svg) as RegExpExecArray;
  const [, , width, height] = box.split(' ').map((size) => scale * Number(size));
  const content = svg.slice(opening.length, svg.lastIndexOf('</svg>'));
  return {
    markup: tag(
      'svg',
      { x, y, width, height, viewBox: box, 'xmlns:xlink': 'http://www.w3.org/1999/xlink' },
      content,
    ),
    width,
    height,
  };
}

export function words(text: string, x: number, y: number, look: Attributes = {}): string {
  return tag('text', { x, y, 'font-size': 13, ...look }, escapeText(text));
}
