// A compiled file is a few lines over and over, with other names in them. Only the first line of each shape goes
// through the grammar; the others, the cached lines, reuse its syntax tree with their own names.
import { NAME } from '../../base/parsing/lexer.js';
import { MAX_TOKEN_LENGTH } from '../../base/parsing/limits.js';
import type { Shortcut } from '../../base/parsing/parser.js';
import { KEYWORDS } from './spelling.js';
import type { CachedLine, Template, Word } from './tree.js';

/** A statement with its indented lines, and the blank lines and comments from there to the next statement. */
const LINE =
  /((?:rule|solution) [^\r\n]*(?:\r?\n[ \t][^\r\n]*){0,100})(?:\r?\n(?:#[^\r\n]*)?){1,100}(?=(?:rule|solution|end)\s)/y;
const SLOT = new RegExp(`"[^"\\r\\n]*"|(?<= )${NAME.source}[+-](?=\\()`, 'gu');
const STATEMENT_KEYWORD = /\b(?:symbols|opposites|bound|rule|solution|end)\b/g;

/** Below this size a file is parsed line by line, so that every mistake is reported on every line that has it. */
const WORTHWHILE_SIZE = 10_000;

/** Keeps progress reports and interrupts coming. */
const LINES_PER_RUN = 1000;

/** A file with more shapes than this gains nothing from remembering them. */
const MOST_TEMPLATES = 20_000;

/** What a cached statement costs, in characters that go through the grammar. */
const CACHED_COST = 4;

/** Whether reading the text would take more than this many characters through the grammar. It stops as soon as it knows. */
export function exceedsUncached(text: string, limit: number): boolean {
  if (text.length <= limit) return false;
  const shapes = new Set<string>();
  const anyLine = /[^\S\r\n]*(?:#[^\r\n]*|([^\r\n]*))[\r\n]*/y;
  let cost = 0;
  for (let at = 0; at < text.length && cost <= limit;) {
    LINE.lastIndex = anyLine.lastIndex = at;
    const statement = LINE.exec(text);
    const [whole, line = ''] = statement ?? (anyLine.exec(text) as RegExpExecArray);
    const shape = statement && line.length <= limit ? line.replace(SLOT, blankOut) : undefined;
    cost += shape !== undefined && shapes.has(shape) ? CACHED_COST : line.length;
    if (shape !== undefined && shapes.size < MOST_TEMPLATES) shapes.add(shape);
    at += whole.length;
  }
  return cost > limit;
}

/** A shortcut for one file. Its value is a run of cached lines. */
export function lineCache(): Shortcut {
  const templates = new Map<string, Template>();

  const cachedAt = (start: number, line: string): CachedLine | undefined => {
    const shape = line.replace(SLOT, blankOut);
    const template = templates.get(shape);
    if (template)
      return template.start === start
        ? undefined
        : { kind: 'cached', start, end: start + line.length, template };
    if (templates.size < MOST_TEMPLATES && shape.match(STATEMENT_KEYWORD)?.length === 1) {
      const slots = new Map([...line.matchAll(SLOT)].map(({ index }, slot) => [start + index, slot]));
      templates.set(shape, { start, slots });
    }
    return undefined;
  };

  return {
    rule: 'cachedLines',
    read(text, start) {
      if (text.length < WORTHWHILE_SIZE) return undefined;
      const lines: CachedLine[] = [];
      let end = start;
      while (lines.length < LINES_PER_RUN) {
        LINE.lastIndex = end;
        const found = LINE.exec(text);
        const cached = found && cachedAt(end, found[1]);
        if (!cached) break;
        lines.push(cached);
        end += found[0].length;
      }
      return lines.length > 0 ? { value: lines, end } : undefined;
    },
  };
}

/** Gives, for each word of the template's tree, the word that the cached line has in its place. */
export function respeller({ start, end, template }: CachedLine, text: string): (word: Word) => Word {
  const slots = [...text.slice(start, end).matchAll(SLOT)];
  return (word) => {
    const slot = template.slots.get(word.start);
    if (slot === undefined) return word;
    const { 0: written, index } = slots[slot];
    const value = word.kind === 'string' ? written.slice(1, -1) : written.normalize();
    return { kind: word.kind, value, start: start + index, end: start + index + written.length };
  };
}

/** What the lexer would refuse stays in the shape, so that it gets to see it. A real line break is followed by a space. */
function blankOut(slot: string): string {
  if (slot.length > MAX_TOKEN_LENGTH) return slot;
  if (slot.startsWith('"')) return '\n"';
  return KEYWORDS.includes(slot.slice(0, -1)) ? slot : '\n+';
}
