// A compiled file is a few lines over and over, with other names in them. Only the first line of each shape goes
// through the grammar; the others, its echoes, reuse its syntax tree with their own names.
import { NAME } from '../../base/parsing/lexer.js';
import { MAX_TOKEN_LENGTH } from '../../base/parsing/limits.js';
import type { Shortcut } from '../../base/parsing/parser.js';
import { KEYWORDS } from './spelling.js';
import type { Word } from './tree.js';

/** A line that is the one at `model` but for its slots: the quoted texts and the names of charged species. */
export interface Echo {
  readonly kind: 'echo';
  readonly start: number;
  readonly end: number;
  readonly model: Model;
}

/** The first line of a shape. */
interface Model {
  readonly start: number;
  /** The number of the slot at each offset in the file. */
  readonly slots: ReadonlyMap<number, number>;
}

/** A line that starts a statement, and the blank lines and comments from there to the next statement. */
const LINE = /((?:rule|solution) [^\r\n]*)(?:\r?\n(?:#[^\r\n]*)?){1,100}(?=(?:rule|solution|end)\s)/y;
const SLOT = new RegExp(`"[^"]*"|(?<= )${NAME.source}[+-](?=\\()`, 'gu');
const STATEMENT_KEYWORD = /\b(?:symbols|opposites|bound|rule|solution|end)\b/g;

/** Below this size a file is parsed line by line, so that every mistake is reported on every line that has it. */
const WORTHWHILE_SIZE = 10_000;

/** Keeps progress reports and interrupts coming. */
const ECHOES_PER_RUN = 1000;

/** A shortcut for one file. Its value is a run of echoes. */
export function echoShortcut(): Shortcut {
  const models = new Map<string, Model>();

  const echoAt = (start: number, line: string): Echo | undefined => {
    const shape = line.replace(SLOT, blankOut);
    const model = models.get(shape);
    if (model)
      return model.start === start ? undefined : { kind: 'echo', start, end: start + line.length, model };
    if (shape.match(STATEMENT_KEYWORD)?.length === 1) {
      const slots = new Map([...line.matchAll(SLOT)].map(({ index }, slot) => [start + index, slot]));
      models.set(shape, { start, slots });
    }
    return undefined;
  };

  return {
    rule: 'echoes',
    read(text, start) {
      if (text.length < WORTHWHILE_SIZE) return undefined;
      const echoes: Echo[] = [];
      let end = start;
      while (echoes.length < ECHOES_PER_RUN) {
        LINE.lastIndex = end;
        const found = LINE.exec(text);
        const echo = found && echoAt(end, found[1]);
        if (!echo) break;
        echoes.push(echo);
        end += found[0].length;
      }
      return echoes.length > 0 ? { value: echoes, end } : undefined;
    },
  };
}

/** Gives, for each word of the model's tree, the word that the echo has in its place. */
export function respeller({ start, end, model }: Echo, text: string): (word: Word) => Word {
  const slots = [...text.slice(start, end).matchAll(SLOT)];
  return (word) => {
    const slot = model.slots.get(word.start);
    if (slot === undefined) return word;
    const { 0: written, index } = slots[slot];
    const value = word.kind === 'string' ? written.slice(1, -1) : written.normalize();
    return { kind: word.kind, value, start: start + index, end: start + index + written.length };
  };
}

/** What the lexer would refuse stays in the shape, so that it gets to see it. No line holds a line break. */
function blankOut(slot: string): string {
  if (slot.length > MAX_TOKEN_LENGTH) return slot;
  if (slot.startsWith('"')) return '\r';
  return KEYWORDS.includes(slot.slice(0, -1)) ? slot : '\n';
}
