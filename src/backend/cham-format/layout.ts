// Lays statements out in lines. Each takes the first of a few shapes that fits, so that like rules look alike.
import { escapeText, spellMembrane } from './spelling.js';

const LINE_WIDTH = 120;

export interface Membrane {
  readonly head: string;
  readonly contents: readonly string[];
}

type Part = string | Membrane;

const fits = (line: string): boolean => line.length <= LINE_WIDTH;
const flat = (part: Part): string =>
  typeof part === 'string' ? part : spellMembrane(part.head, part.contents);

export function ruleLines(
  label: string,
  reactants: readonly Part[],
  products: readonly Part[],
  {
    catalyst,
    condition,
    isBare,
  }: { readonly catalyst?: string; readonly condition?: string; readonly isBare?: boolean },
): string {
  const start = isBare ? `rule ${label}:` : `rule "${label}":`;
  const [left, right] = [reactants, products].map((parts) => parts.map(flat).join(' + '));
  const provided = (catalyst ? ` with ${catalyst}` : '') + (condition ? ` if ${condition}` : '');
  const equation = `${start} ${left} -> ${right}`;
  if (fits(equation + provided)) return equation + provided;
  const isHeadShort = fits(`${start} ${left}`) && reactants.every((part) => typeof part === 'string');
  const lines = fits(equation)
    ? [equation]
    : [
        ...(isHeadShort ? [`${start} ${left}`] : [start, ...sumLines('     ', reactants)]),
        ...sumLines('  -> ', products),
      ];
  return [...lines, ...(provided ? [` ${provided}`] : [])].flatMap(wrapped).join('\n');
}

export function solutionLines(part: Part): string {
  return partLines('solution ', part, '  ').flatMap(wrapped).join('\n');
}

export function commentLines(text: string): string {
  const lines = ['#'];
  // Only a word that no line can hold is cut.
  for (const word of escapeText(text).match(/[^ ]{1,55}(?:[^ ]{1,55}(?![^ ]))?/gu) ?? []) {
    if (fits(`${lines.at(-1)} ${word}`)) lines[lines.length - 1] += ` ${word}`;
    else lines.push(`#   ${word}`);
  }
  return lines.join('\n');
}

function sumLines(lead: string, parts: readonly Part[]): string[] {
  const line = lead + parts.map(flat).join(' + ');
  return fits(line)
    ? [line]
    : parts.flatMap((part, at) => partLines(at === 0 ? lead : '   + ', part, '       '));
}

function partLines(lead: string, part: Part, indent: string): string[] {
  if (typeof part === 'string' || fits(lead + flat(part))) return [lead + flat(part)];
  const last = part.contents.length - 1;
  const inside = part.contents.map(
    (text, at) => `${indent}${at === 0 ? ' ' : '+'} ${text}${at === last ? ' }' : ''}`,
  );
  return [`${lead}${part.head} {`, ...inside];
}

/** Breaks a line that is still too long: between molecules if it can, and else at any space outside quotes. */
function wrapped(line: string): string[] {
  if (fits(line)) return [line];
  const [indent] = /^ */.exec(line) as RegExpExecArray;
  const molecules = [''];
  for (const word of line.match(WORD) ?? []) {
    if (word === '+' && molecules[0] !== '') molecules.push('');
    molecules[molecules.length - 1] += molecules.at(-1) ? ` ${word}` : word;
  }
  const lines: string[] = [];
  for (const molecule of molecules) {
    for (const piece of fits(`${indent}  ${molecule}`) ? [molecule] : (molecule.match(PIECE) ?? [])) {
      const longer = `${lines.at(-1)}${lines.at(-1)?.endsWith('(') ? '' : ' '}${piece}`;
      if (lines.length > 0 && fits(longer)) lines[lines.length - 1] = longer;
      else lines.push((lines.length === 0 ? indent : `${indent}  `) + piece);
    }
  }
  return lines;
}

const WORD = /(?:"[^"]*"|[^ "])+/g;
/** A word, or its part up to an opening bracket. */
const PIECE = /(?:"[^"]*"|[^ "(])+\(?/g;
