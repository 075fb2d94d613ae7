// Traces in JSON: a list of steps, or what `run`, `explore` and `verify` print.
import { InputError } from '../../base/errors/errors.js';
import type { Source } from '../../base/errors/source.js';
import { listOf } from '../../base/util/suggest.js';
import type { Trace } from './entries.js';

const JSON_STRING = /"[^"\\]*(?:\\.[^"\\]*)*"/g;
/** The keys of `witnesses`, with the one that a user most likely wants first. */
const SORTS = ['deadlock', 'dead', 'terminate', 'diverge', 'vicious', 'cut'];

type Json = Readonly<Record<string, unknown>>;

/** Undefined for any other text, since a transition's name may start with a bracket too. */
export function asJson(text: string): Json | undefined {
  if (!/^\s*(\{|\[\s*["\]])/.test(text)) return undefined;
  try {
    return JSON.parse(text) as Json;
  } catch {
    return undefined;
  }
}

/** A witness's `loop` is taken once. */
export function parseJsonTrace(source: Source, json: Json, wanted: string | undefined): Trace {
  const { trace: stem, loop, loopStart, state } = chooseWitness(source, json, wanted);
  const names: unknown = Array.isArray(stem) ? stem.concat(loop ?? []) : stem;
  if (!isTexts(names)) {
    throw new InputError({
      code: 'not-a-trace',
      message:
        'witnesses' in json
          ? `${source.name} is a result with no witness in it.`
          : `${source.name} is JSON, but neither a list of steps nor a result with a trace.`,
      location: source.locate(source.text.search(/\S/)),
    });
  }
  const loopAt = typeof loopStart === 'number' ? loopStart : (stem as unknown[]).length;
  // JSON.parse keeps no places, so each name is looked for after the one before.
  const strings = source.text.matchAll(JSON_STRING);
  const lineAt = lineCounter(source.text);
  const entries = names.map((name, at) => {
    let found = strings.next();
    while (!found.done && JSON.parse(found.value[0]) !== name) found = strings.next();
    const { 0: text, index } = found.value ?? { 0: '', index: 0 };
    return {
      name,
      line: lineAt(index),
      ...(at >= loopAt && { inLoop: true }),
      locate: () => source.locate(index, index + text.length),
    };
  });
  return { entries, ...(isTexts(state) && { state }) };
}

function chooseWitness(source: Source, json: Json, wanted: string | undefined): Json {
  const witnesses = witnessesIn(json);
  if (wanted === undefined)
    return witnesses.values().next().value ?? (Array.isArray(json) ? { trace: json } : json);
  const witness = witnesses.get(wanted);
  if (witness) return witness;
  const names = [...witnesses.keys()].map((name) => `\`${name}\``);
  throw new InputError({
    code: 'not-a-trace',
    message: `${source.name} has no witness called \`${wanted}\`.`,
    ...(names.length > 0 && { hint: `It has ${listOf(names, 'and')}.` }),
  });
}

function witnessesIn(json: Json): Map<string, Json> {
  const found = new Map<string, Json>();
  for (const { id, witness } of Array.isArray(json.properties) ? json.properties.filter(isObject) : [])
    if (isObject(witness)) found.set(String(id), witness);
  const bySort = isObject(json.witnesses) ? json.witnesses : json;
  for (const sort of SORTS) {
    const [trace, state] = [bySort[sort], sort === 'terminate' ? json.deadState : undefined];
    if (Array.isArray(trace) && !found.has(sort) && !('trace' in json))
      found.set(sort, { trace, state, loop: sort === 'diverge' ? bySort.loop : undefined });
  }
  if (isObject(json.counterexample)) found.set('counterexample', { trace: json.counterexample.trace });
  return found;
}

function isObject(value: unknown): value is Json {
  return typeof value === 'object' && value !== null;
}

function isTexts(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((item) => typeof item === 'string');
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
