// The term that a process or a CCS agent has come to, and the prefixes of the source that it waits at.
import type { Location } from '../../base/errors/diagnostic.js';
import type { CcsSystem } from '../../core/ccs/system.js';
import { spellTerm, type CcsProgram, type CcsTerm } from '../../core/ccs/terms.js';
import type { Program } from '../../core/process/program.js';
import type { Action } from '../../core/process/syntax.js';
import { TermPrinter } from '../../core/process/term-text.js';
import type { ThreadRun } from '../../core/process/threads.js';
import { namesIn, type Value } from '../../core/process/values.js';
import { spellerOf } from '../chart/process-lines.js';
import type { TermLine, TermView } from './protocol.js';
import type { Session } from './session.js';

const CCS_DEPTH = 8;

/** Undefined for a net and for a program, which are drawn instead. */
export function termOf(session: Session, trace: readonly string[], loopStart?: number): TermView | undefined {
  const { model, problem } = session;
  if (model.kind === 'process')
    return processTerm(model.program, problem.threads?.(trace, loopStart) as ThreadRun);
  if (model.kind === 'ccs')
    return ccsTerm(model.program, problem.system() as CcsSystem, session.direct.after(trace) as CcsTerm);
  if (model.kind !== 'cham') return undefined;
  const molecules = problem.system().show?.(session.direct.after(trace)) ?? [];
  return { lines: molecules.map((text, at) => ({ parts: [`${at > 0 ? '+' : ' '} ${text}`] })), waiting: [] };
}

function processTerm(program: Program, run: ThreadRun): TermView {
  const [spell, bound] = [spellerOf(run), new Set<string>()];
  const printer = new TermPrinter(program, (value: Value) => {
    for (const name of namesIn([value])) if (!name.free) bound.add(spell({ ...name, index: '' }));
    return spell(value);
  });
  const moved = new Set(run.steps.at(-1)?.flatMap(({ next }) => next));
  const lines = run.last.map((thread, at): TermLine => {
    const parts = [at > 0 ? '| ' : '  '];
    for (const [index, offer] of thread.offers.entries()) {
      const { prefix, rest } = printer.branch(offer);
      parts.push(prefix, index < thread.offers.length - 1 ? `${rest} + ` : rest);
    }
    return { parts, moved: moved.has(thread) };
  });
  const actions = new Set(run.last.flatMap(({ offers }) => offers.map(({ action }) => action)));
  const binder = bound.size > 0 ? [{ parts: [`new ${[...bound].join(', ')} in`] }] : [];
  return {
    lines: lines.length > 0 ? [...binder, ...lines] : [{ parts: ['0'] }],
    waiting: Array.from(actions, (action) => locatePrefix(program, action)),
  };
}

/** The syntax tree has only a prefix's first word. It ends with the bracket that closes its values. */
function locatePrefix({ source }: Program, { word, channel }: Action): Location {
  let end = word.end;
  for (let depth = 0; channel && end < source.text.length;) {
    const character = source.text[end++];
    depth += '(['.includes(character) ? 1 : ')]'.includes(character) ? -1 : 0;
    if (depth === 0 && character === ')') break;
  }
  return source.locate(word.start, end);
}

/** A line for each thread, and one for each side of a restriction. */
function ccsTerm({ source }: CcsProgram, system: CcsSystem, state: CcsTerm): TermView {
  const waiting = new Map<CcsTerm, Location>();
  const partsOf = (term: CcsTerm): string[] => {
    const text = spellTerm(term, CCS_DEPTH);
    if (term.kind === 'prefix') {
      waiting.set(term, source.locate(term.end - term.action.length, term.end));
      return [term.action, text.slice(term.action.length)];
    }
    if (term.kind !== 'choice') {
      // A `|` inside a choice stays on its line, and its prefixes are marked in the source only.
      return ['', linesOf(term, '', '').length > 0 ? `(${text})` : text];
    }
    return term.parts.flatMap((part, at) => {
      const own = partsOf(system.normal(part));
      return at < term.parts.length - 1 ? own.with(-1, `${own.at(-1)} + `) : own;
    });
  };
  const linesOf = (term: CcsTerm, indent: string, lead: string): TermLine[] => {
    if (term.kind === 'parallel')
      return term.parts.flatMap((part, at) => linesOf(part, indent, at > 0 ? '| ' : lead));
    if (term.kind !== 'renaming') return [{ parts: [indent + lead, ...partsOf(term)] }];
    const renaming = spellTerm({ ...term, body: { id: -1, kind: 'constant', name: '' } }).slice(1);
    return [
      { parts: [`${indent}${lead}(`] },
      ...linesOf(term.body, `${indent}  `, '  '),
      { parts: [`${indent}  ${renaming}`] },
    ];
  };
  const lines = linesOf(state, '', '  ');
  return { lines: lines.length > 0 ? lines : [{ parts: ['0'] }], waiting: [...waiting.values()] };
}
