import { InputError } from '../../base/errors/errors.js';
import { Source } from '../../base/errors/source.js';
import { XmlReader } from '../../backend/pnml/xml-reader.js';
import type { Trace, TraceEntry } from './entries.js';
import { asJson, parseJsonTrace } from './json-trace.js';

/** Not in one of micc's own numbered lines, where it is a name. */
const XML_TRACE = /<trace[\s/>](?<!^ *\d+\. .{0,200})/gm;
const OF_SPIN = /^(spin: trail ends after|[ \t]*\d+:\tproc )/m;
/** Spin says this where it has no trail to follow. */
const NO_TRAIL = /^(spin|pan): (cannot find trail file|cannot open .*trail)|^error: there are 0 trail files/m;
const MANY_TRAILS = /^error: there are [1-9]\d* trail files/m;
/** After the steps of a trail, Spin prints its last state. */
const END_OF_TRAIL = /^spin: trail ends/;

/**
 * Reads verifypn's XML trace, whatever surrounds it, Spin's trail, JSON, or else one step a line.
 * `witness` chooses among those in the JSON.
 */
export function parseTrace(text: string, file = '<trace>', witness?: string): Trace {
  const source = new Source(file, text);
  const json = asJson(text);
  if (json || witness !== undefined) return parseJsonTrace(source, json ?? {}, witness);
  const noTrail = text.search(NO_TRAIL);
  if (noTrail >= 0) {
    throw new InputError({
      code: 'not-a-trace',
      message: 'Spin has no trail to show.',
      location: source.locate(noTrail),
      hint: '`./pan` writes one when it finds an error, unless it is run with `-c0`.',
    });
  }
  const manyTrails = text.search(MANY_TRAILS);
  if (manyTrails >= 0) {
    throw new InputError({
      code: 'several-traces',
      message: 'Spin has several trails, and has shown none.',
      location: source.locate(manyTrails),
      hint: 'Name one, as in `./pan -r net.pml.trail -S`, or remove the others.',
    });
  }
  const [first, second] = Array.from(text.matchAll(XML_TRACE), (match) => match.index);
  if (second !== undefined) {
    throw new InputError({
      code: 'several-traces',
      message: 'This is a second trace.',
      location: source.locate(second),
      hint: 'Ask the checker for one property at a time.',
    });
  }
  return { entries: first === undefined ? parseLines(source) : parseXml(source, first) };
}

function parseLines(source: Source): TraceEntry[] {
  const entries: TraceEntry[] = [];
  const isSpin = OF_SPIN.test(source.text);
  let line = 1;
  let inLoop = false;
  for (const { 0: text, index } of source.text.matchAll(/\r\n?|\n|\S(?:[^\r\n]*\S)?/g)) {
    if (END_OF_TRAIL.test(text)) break;
    if (/^[\r\n]/.test(text)) line++;
    else if (isSpin && text.includes('START OF CYCLE')) inLoop = true;
    // Amid all that Spin says, a firing prints its id on a line of its own.
    else if (isSpin ? /^\w+$/.test(text) : !text.startsWith('#')) {
      entries.push({
        name: text,
        line,
        ...(inLoop && { inLoop }),
        locate: () => source.locate(index, index + text.length),
      });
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
