// What the states of a process must keep for some formulas.
import { InputError } from '../../base/errors/errors.js';
import { count } from '../../base/util/count.js';
import { addTo, stored } from '../../base/util/maps.js';
import { namesIn, type AtomName, type Question } from '../formula.js';
import type { Program } from './program.js';
import { isAction, subterms, type Definition, type Term } from './syntax.js';
import type { CallPattern, Reading, Watch } from './watch.js';

/** Undefined if the sums alone tell all that they ask. Throws an `InputError` for a count that would always be 0. */
export function watchFor(program: Program, questions: readonly Question[]): Watch | undefined {
  const [calls, readings] = [new Map<Definition, CallPattern[]>(), new Map<string, Reading>()];
  for (const name of new Map(namesIn(questions).counts.map((it) => [it.text, it])).values()) {
    const { text, call, reading } = name;
    if (reading) readings.set(text, reading);
    const definition = program.definitions.get(call?.definition ?? text);
    if (!definition) continue;
    checkCount(program, definition, name);
    if (call || program.branches.has(definition) || !waitsInOwnText(definition.body))
      addTo(calls, definition, { text, values: call?.values });
  }
  return calls.size + readings.size === 0 ? undefined : { calls, readings, ties: tiesOf(readings) };
}

/** Equal for watches that keep the same. */
export function keyOfWatch({ calls, readings }: Watch): string {
  return [...[...calls.values()].flat().map(({ text }) => text), ...readings.keys()].sort().join('\n');
}

function waitsInOwnText(term: Term): boolean {
  if (term.kind === 'if') return term.otherwise !== undefined && subterms(term).every(waitsInOwnText);
  if (term.kind === 'choice') return term.parts.some(isAction);
  if (term.kind === 'new' || term.kind === 'let') return waitsInOwnText(term.body);
  return isAction(term) || term.kind === 'parallel' || term.kind === 'for';
}

function checkCount(program: Program, definition: Definition, { call, location }: AtomName): void {
  const { word, parameters } = definition;
  if (call && call.values.length !== parameters.length) {
    throw new InputError({
      code: 'wrong-argument-count',
      message: `\`${word.text}\` takes ${count(parameters.length, 'argument')}, and this has ${call.values.length}.`,
      location,
      hint: 'Write `_` for an argument that does not matter.',
    });
  }
  if (canHoldThread(program, definition)) return;
  throw new InputError({
    code: 'unknown-name',
    message: `No thread can be in \`${word.text}\`: it only starts others.`,
    location,
    hint: 'Count the definitions that it calls.',
  });
}

/** Whether a sum is written in it, or a call of it can come to one thread or to `0`. */
function canHoldThread({ sums, definitions }: Program, definition: Definition): boolean {
  if ([...sums.values()].some((facts) => facts.definition === definition)) return true;
  const reached = new Set([definition.body]);
  for (const term of reached) {
    if (term.kind === 'call') reached.add(stored(definitions, term.word.text).body);
    else if (term.kind === 'new' || term.kind === 'let' || (term.kind === 'if' && term.otherwise))
      for (const inner of subterms(term)) reached.add(inner);
    else if (term.kind !== 'parallel' && term.kind !== 'for') return true;
  }
  return false;
}

function tiesOf(readings: ReadonlyMap<string, Reading>): Map<string, string> {
  const ties = new Map<string, string>();
  for (const [text, { cells }] of readings) {
    if (cells.length === 1) continue;
    const merged = new Set(cells.map((cell) => ties.get(cell)));
    for (const [cell, tie] of ties) if (merged.has(tie)) ties.set(cell, text);
    for (const cell of cells) ties.set(cell, text);
  }
  return ties;
}
