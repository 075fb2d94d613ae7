import type { Location } from '../errors/diagnostic.js';
import { InputError } from '../errors/errors.js';
import { Source } from '../errors/source.js';
import { XmlReader } from './pnml/xml-reader.js';

/** One firing, as a trace names it. */
export interface TraceEntry {
  /** The id, name or label of a transition. */
  readonly name: string;
  readonly line: number;
  locate(): Location;
}

const XML_TRACE = /<trace[\s/>]/g;
/** After the steps of a trail, Spin prints its last state. */
const END_OF_TRAIL = /^spin: trail ends/;

/** Reads a firing sequence: verifypn's XML trace, whatever surrounds it, or else one transition a line. */
export function parseTrace(text: string, file = '<trace>'): TraceEntry[] {
  const source = new Source(file, text);
  const [first, second] = Array.from(text.matchAll(XML_TRACE), (match) => match.index);
  if (second !== undefined) {
    throw new InputError({
      code: 'several-traces',
      message: 'This is a second trace.',
      location: source.locate(second),
      hint: 'Ask the checker for one property at a time.',
    });
  }
  return first === undefined ? parseLines(source) : parseXml(source, first);
}

function parseLines(source: Source): TraceEntry[] {
  const entries: TraceEntry[] = [];
  let line = 1;
  for (const { 0: text, index } of source.text.matchAll(/\r\n?|\n|\S(?:[^\r\n]*\S)?/g)) {
    if (END_OF_TRAIL.test(text)) break;
    if (/^[\r\n]/.test(text)) line++;
    else if (!text.startsWith('#')) {
      entries.push({ name: text, line, locate: () => source.locate(index, index + text.length) });
    }
  }
  return entries;
}

function parseXml({ name: file, text }: Source, start: number): TraceEntry[] {
  const close = /^<trace[^>]*\/>|<\/trace\s*>/.exec(text.slice(start));
  const end = close ? start + close.index + close[0].length : text.length;
  // What comes before is blanked, not cut, so that lines and columns stay right.
  const document = text.slice(0, start).replace(/[^\r\n]/g, ' ') + text.slice(start, end);
  const xml = new XmlReader(file);
  const entries: TraceEntry[] = [];
  xml.read(document, ({ name, attributes: { id }, line, column }) => {
    if (name !== 'transition') return name === 'trace' ? 'descend' : 'skip';
    if (!id) throw xml.error({ line, column }, 'missing-attribute', 'This <transition> has no id.');
    entries.push({ name: id, line, locate: () => xml.locate({ line, column }) });
    return 'skip';
  });
  return entries;
}
