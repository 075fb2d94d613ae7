// How names and symbols are written in a .cham file.
import { NAME } from '../../base/parsing/lexer.js';

/** The version of the format that ground machines are written in, and the newest that is read. */
export const VERSION = 1;
export const NEWEST_VERSION = 2;

/** How the first comment of a net's machine starts. */
export const COMPILED_HEADING = 'The token machine of';

/** Whether the text says that micc wrote it from a net. */
export function isCompiled(text: string): boolean {
  return text.slice(0, 100).includes(`# ${COMPILED_HEADING}`);
}

/** How the first comment of a process's machine starts. */
export const PROCESS_HEADING = 'The process';

/** Whether the text says that micc wrote it from a process. */
export function isFromProcess(text: string): boolean {
  return new RegExp(`^# ${PROCESS_HEADING} .*(?:, folded\\.$|\\. A molecule is a thread)`, 'm').test(
    text.slice(0, 500),
  );
}

/** `n(3, _)` in a formula, as its species and arguments. Undefined for a name with no arguments. */
export function moleculePattern(name: string): { species: string; args: string[] } | undefined {
  const [, species, args] = /^(.+?)\((.+)\)$/.exec(name) ?? [];
  return species ? { species, args: args.split(',').map((arg) => arg.trim()) } : undefined;
}

export const KEYWORDS: readonly string[] =
  'cham symbols opposites bound rule solution end with if in nothing empty ε _'.split(' ');

const WHOLE_NAME = new RegExp(`^(?:${NAME.source})$`, 'u');
const NUMERAL = /^(?:0|[1-9][0-9]*)$/;

export function isNumeral(symbol: string): boolean {
  return NUMERAL.test(symbol);
}

/** Whether the lexer reads this text back as the same name. */
export function isName(text: string): boolean {
  return WHOLE_NAME.test(text) && !KEYWORDS.includes(text) && text.normalize() === text;
}

/** Makes text safe between double quotes. */
export function escapeText(text: string): string {
  return text.replace(
    /["\\{}\p{Cc}\p{Cs}\u2028\u2029\uFFFD]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function quote(text: string): string {
  return `"${escapeText(text)}"`;
}

/** A molecule, given its arguments as they are written. */
export function spellMolecule(species: string, args: readonly string[]): string {
  if (args.length === 0) return isName(species) ? species : quote(species);
  return `${isName(species.replace(/[+-]$/, '')) ? species : quote(species)}(${args.join(', ')})`;
}

export function spellMembrane(head: string, contents: readonly string[]): string {
  return contents.length === 0 ? `${head} {}` : `${head} { ${contents.join(' + ')} }`;
}
