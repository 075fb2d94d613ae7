import type { Viz } from '@viz-js/viz';
import { LimitError } from '../../base/errors/errors.js';
import { FONTS, printable, type Attributes } from './markup.js';
import { PALETTE } from './palette.js';

/** Graph attributes for a layout by springs. */
export const SPRINGS: Attributes = {
  layout: 'neato',
  mode: 'sgd',
  overlap: 'vpsc',
  sep: '+2',
  pack: 12,
  outputorder: 'edgesfirst',
};

/** Graph attributes for a graph with more edges than any other engine gets through. */
export const VAST = {
  edges: 3000,
  layout: { layout: 'sfdp', overlap: 'true', outputorder: 'edgesfirst' },
} as const;

/** With more edges than this, layers take long to find and are no help to the eye. */
const MOST_LAYERED_EDGES = 120;

/** Graph attributes for layers from left to right, `ranksep` inches apart, if the graph is small enough. */
export function layoutFor(edges: number, ranksep: number): Attributes {
  if (edges > VAST.edges) return VAST.layout;
  return edges > MOST_LAYERED_EDGES
    ? SPRINGS
    : { rankdir: 'LR', nodesep: 0.2, ranksep, nslimit: 4, mclimit: 0.5 };
}

let loading: Promise<Viz> | undefined;

/** Graphviz, which is loaded when first needed. */
export function graphviz(): Promise<Viz> {
  return (loading ??= import('@viz-js/viz').then(({ instance }) => instance()));
}

/** Lays out a graph in DOT, with the engine that the graph names. */
export async function dotToSvg(dot: string): Promise<string> {
  const svg = await render(dot, 'svg');
  // Where there is no Helvetica, Arial has the same widths, and the default font may not.
  return svg
    .slice(svg.indexOf('<svg'))
    .replaceAll('font-family="Helvetica,sans-Serif"', `font-family="${FONTS}"`);
}

export async function render(dot: string, format: 'svg' | 'json0'): Promise<string> {
  const viz = await graphviz();
  try {
    return viz.renderString(dot, { format });
  } catch (error) {
    // A failed instance may have lost its memory.
    loading = undefined;
    throw new LimitError({
      code: 'layout-failed',
      message: `Graphviz could not lay this graph out (${(error as Error).message}).`,
      hint: 'Draw a smaller one, or write DOT with `format: dot` and try another layout engine.',
      settings: ['format'],
    });
  }
}

/** A DOT string. Graphviz would otherwise expand backslashes and HTML entities in it. */
function quoted(text: string): string {
  const escaped = (piece: string): string =>
    `"${piece.replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;').replaceAll('\n', '\\n')}"`;
  // Its scanner takes 16,384 bytes in one string, so a longer one is written as a sum.
  return (printable(text).match(/[^]{1,2000}/gu) ?? ['']).map(escaped).join(' + ');
}

/** One statement of DOT: `subject` is a node, an edge, or one of `graph`, `node` and `edge`. */
export function statement(subject: string, attributes: Attributes): string {
  const written = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined ? [] : `${key}=${typeof value === 'number' ? value : quoted(value)}`,
  );
  return written.length === 0 ? `  ${subject};` : `  ${subject} [${written.join(', ')}];`;
}

/** A whole DOT file in micc's style. */
export function dotFile(
  kind: 'graph' | 'digraph',
  name: string,
  attributes: Attributes,
  statements: readonly string[],
): string {
  // Graphviz knows the widths of this font's letters.
  const style = { fontname: 'Helvetica', fontsize: 11, fontcolor: PALETTE.ink, color: PALETTE.ink };
  return [
    `${kind} ${quoted(name)} {`,
    statement('graph', { bgcolor: PALETTE.paper, pad: 0.2, ...attributes }),
    statement('node', style),
    statement('edge', { ...style, fontsize: 10, arrowsize: 0.7 }),
    ...statements,
    '}\n',
  ].join('\n');
}

/** Breaks a long label between words. */
export function wrapped(text: string, width: number): string {
  const lines: string[] = [];
  // Graphviz cannot lay out a node that is tens of thousands of points wide.
  for (const word of text.split(' ').flatMap((whole) => whole.match(/[^]{1,200}/gu) ?? '')) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + word.length < width) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines.join('\n');
}
