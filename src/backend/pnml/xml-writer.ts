import { create } from 'xmlbuilder2';

/** A document under construction, or one of its elements. */
export type XmlBuilder = ReturnType<typeof create>;

/** An empty element of this name marks where `fillFrame` puts a run of rows. */
export const ROWS = 'rows';

// White space is written as references, since a parser would normalise it.
const ESCAPES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': '&#9;',
  '\n': '&#10;',
  '\r': '&#13;',
};

/**
 * Text as it may stand in an element or an attribute. Characters that XML cannot hold become U+FFFD.
 * xmlbuilder2 lets whatever looks like a reference through, so text that it is given needs this too.
 */
export function escapeXml(text: string): string {
  return text.replace(/[&<>"]|[^ -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu, (c) => ESCAPES[c] ?? '\uFFFD');
}

/** The root element of a new UTF-8 document. */
export function rootElement(namespace: string, name: string): XmlBuilder {
  return create({ version: '1.0', encoding: 'UTF-8' }).ele(namespace, name);
}

/**
 * Writes a document with one run of rows, a line each, in place of each `ROWS` element. A builder takes
 * kilobytes for an element, so only the frame is built, and what repeats is streamed as text.
 */
export function* fillFrame(frame: XmlBuilder, runs: readonly Iterable<string>[]): Generator<string> {
  const pieces = frame.end({ prettyPrint: true }).split(new RegExp(`^( *)<${ROWS}/>\n`, 'm'));
  for (const [index, rows] of runs.entries()) {
    yield pieces[2 * index];
    const indent = pieces[2 * index + 1];
    for (const row of rows) yield `${indent}${row}\n`;
  }
  yield `${pieces[2 * runs.length]}\n`;
}
