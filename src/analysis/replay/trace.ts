import type { Location } from '../../base/errors/diagnostic.js';
import { InputError } from '../../base/errors/errors.js';
import { Source } from '../../base/errors/source.js';
import { XmlReader } from '../../backend/pnml/xml-reader.js';

/** One firing, as a trace names it. */
export interface TraceEntry {
  /** The id, name or label of a transition. */
  readonly name: string;
  readonly line: number;
  /** Whether it is part of a witness's loop. */
  readonly inLoop?: boolean;
  locate(): Location;
}

const XML_TRACE = /<trace[\s/>]/g;
const JSON_STRING = /"[^"\\]*(?:\\.[^"\\]*)*"/g;
/** After the steps of a trail, Spin prints its last state. */
const END_OF_TRAIL = /^spin: trail ends/;

/** Reads a firing sequence: verifypn's XML trace, whatever surrounds it, JSON, or else one transition a line. */
export function parseTrace(text: string, file = '<trace>'): TraceEntry[] {
  const source = new Source(file, text);
  const json = asJson(text);
  if (json) return parseJson(source, json);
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

/** Undefined for any other text, since a transition's name may start with a bracket too. */
function asJson(text: string): object | undefined {
  if (!/^\s*(\{|\[\s*["\]])/.test(text)) return undefined;
  try {
    return JSON.parse(text) as object;
  } catch {
    return undefined;
  }
}

/** A list of names, alone or as the `trace` of a run or of a witness. A witness's `loop` is taken once. */
function parseJson(source: Source, json: object): TraceEntry[] {
  const stem: unknown = 'trace' in json ? json.trace : json;
  const names: unknown = Array.isArray(stem) && 'loop' in json ? stem.concat(json.loop ?? []) : stem;
  if (!Array.isArray(names) || !names.every((name) => typeof name === 'string')) {
    throw new InputError({
      code: 'not-a-trace',
      message: `${source.name} is JSON, but neither a list of steps nor an object with one as its \`trace\`.`,
      hint: 'Pick one list out of it, as with `jq .witnesses.dead`.',
    });
  }
  // JSON.parse keeps no places, so each name is looked for after the one before.
  const strings = source.text.matchAll(JSON_STRING);
  const lineAt = lineCounter(source.text);
  return names.map((name, at) => {
    let found = strings.next();
    while (!found.done && JSON.parse(found.value[0]) !== name) found = strings.next();
    const { 0: text, index } = found.value ?? { 0: '', index: 0 };
    const inLoop = at >= (stem as unknown[]).length;
    return {
      name,
      line: lineAt(index),
      ...(inLoop && { inLoop }),
      locate: () => source.locate(index, index + text.length),
    };
  });
}

/** The line of each of a rising series of offsets. To locate them all would be quadratic on one long line. */
function lineCounter(text: string): (offset: number) => number {
  let line = 1;
  let counted = 0;
  return (offset) => {
    line += text.slice(counted, offset).match(/\r\n?|\n/g)?.length ?? 0;
    counted = offset;
    return line;
  };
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
