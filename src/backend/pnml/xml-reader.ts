import { SaxesParser, type SaxesTagPlain } from 'saxes';
import type { ErrorCode } from '../../base/errors/codes.js';
import type { Diagnostic, Location, Setting } from '../../base/errors/diagnostic.js';
import { InputError, LimitError } from '../../base/errors/errors.js';
import { Source } from '../../base/errors/source.js';
import { reportOrThrow, type Monitor } from '../../base/search/monitor.js';
import { decodeXml } from './xml-decoder.js';

/** A place in the file that is being read. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** An element, placed at its `<`. Only one that is collected has its text and children. */
export interface XmlElement extends Position {
  /** Without a namespace prefix, and in lower case. */
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: XmlElement[];
  text: string;
}

/** What to do with an element: ask about each child, ignore it all, or hand it over whole when it ends. */
export type Treatment = 'descend' | 'skip' | ((element: XmlElement) => void);

export type XmlVisitor = (element: XmlElement, parent: XmlElement | undefined) => Treatment;

const MAX_NESTING = 1000;
const MAX_COLLECTED = 500_000;
/** The start of a file is kept, so that errors there can show their line. */
const KEPT_LENGTH = 1 << 20;
const PIECE_LENGTH = 1 << 16;
const BARE_AMPERSAND = /&(?![#\w.:-]+;|[#\w.:-]*$)/g;

/** Streams one XML file. It reads no DTD, so it neither fetches nor expands an entity. */
export class XmlReader {
  private readonly parser = new SaxesParser();
  private readonly open: XmlElement[] = [];
  private lastClosed: XmlElement | undefined;
  /** The first bare `&` since the last tag. In a comment it is harmless, and a tag follows. */
  private ampersand: Position | undefined;
  private kept = '';
  private piece = '';
  private length = 0;
  private ended = false;

  /** `notXmlHint` is for a file that is no model, and so has no other format to be read as. */
  constructor(
    private readonly file: string,
    private readonly notXmlHint?: string,
  ) {}

  read(input: string | Iterable<Uint8Array>, visitor: XmlVisitor, monitor?: Monitor): void {
    this.listen(visitor);
    const undecodable = (message: string, hint: string): never => {
      const { line, column } = this.parser;
      throw new InputError({
        code: 'bad-encoding',
        message,
        hint,
        location: this.locate({ line, column: column + 1 }),
      });
    };
    for (const piece of typeof input === 'string' ? piecesOf(input) : decodeXml(input, undecodable)) {
      if (this.length < KEPT_LENGTH) this.kept += piece;
      this.piece = piece;
      this.length += piece.length;
      this.write(piece);
      reportOrThrow(monitor, { unit: 'characters', done: this.length });
    }
    this.ended = true;
    this.parser.close();
  }

  locate({ line, column }: Position): Location {
    const lineText = this.kept.split(/\r\n?|\n/, line)[line - 1];
    const shown = lineText !== undefined && column <= lineText.length + 1;
    return { file: this.file, line, column: Math.max(1, column), ...(shown && { lineText }) };
  }

  /** The error for a fault at this position. */
  error(
    at: Position,
    code: ErrorCode,
    message: string,
    hint?: string,
    settings?: readonly Setting[],
  ): InputError {
    return new InputError({ code, message, hint, settings, location: this.locate(at) });
  }

  /** The parser takes all up to the next `;` for the name of an entity, and so complains far from a bare `&`. */
  private write(piece: string): void {
    let from = 0;
    for (const { index } of piece.matchAll(BARE_AMPERSAND)) {
      this.parser.write(piece.slice(from, (from = index + 1)));
      this.ampersand ??= { line: this.parser.line, column: this.parser.column };
    }
    this.parser.write(piece.slice(from));
  }

  private listen(visitor: XmlVisitor): void {
    const { parser, open } = this;
    // The depth and treatment of the element that is being skipped or collected.
    let heldDepth = -1;
    let held: Treatment = 'descend';
    let collected = 0;
    let line = 1;
    let column = 1;

    const addText = (text: string): void => {
      if (typeof held === 'function') open[open.length - 1].text += text;
    };
    parser.on('cdata', addText);
    parser.on('text', (text) => {
      column = parser.column;
      addText(text);
    });
    parser.on('opentagstart', ({ name }) => {
      this.ampersand = undefined;
      // The parser is one character past the name, and that may have been a line break.
      line = parser.column === 0 ? parser.line - 1 : parser.line;
      if (parser.column > 0) column = parser.column - name.length - 1;
    });
    parser.on('opentag', ({ name, attributes }: SaxesTagPlain) => {
      const element = { name: localName(name), attributes, children: [], text: '', line, column };
      const parent = open.at(-1);
      column = parser.column + 1;
      if (open.length >= MAX_NESTING)
        throw this.pastLimit(element, `This is nested more than ${MAX_NESTING} deep.`);
      if (held === 'descend') {
        held = visitor(element, parent);
        heldDepth = open.length;
        collected = 0;
      } else if (held !== 'skip') {
        if (++collected > MAX_COLLECTED)
          throw this.pastLimit(element, `One node holds more than ${MAX_COLLECTED} elements.`);
        parent?.children.push(element);
      }
      open.push(element);
    });
    parser.on('closetag', () => {
      const element = open.pop() as XmlElement;
      this.lastClosed = element;
      this.ampersand = undefined;
      column = parser.column + 1;
      if (open.length !== heldDepth) return;
      if (typeof held === 'function') held(element);
      held = 'descend';
    });
    parser.on('error', ({ message }) => {
      const cause = message.replace(/^\d+:\d+: |\.$/g, '');
      // Blank lines before the declaration do no harm.
      if (cause.includes('declaration must be at the start') && open.length === 0 && !this.lastClosed) return;
      if (this.ampersand && (this.ended || cause.includes('entity'))) {
        throw this.error(this.ampersand, 'bad-xml', 'A plain & may not stand in XML.', 'Write it as &amp;.');
      }
      throw new InputError({ location: this.locate(parser), ...this.explain(cause) });
    });
  }

  private pastLimit(at: Position, message: string): LimitError {
    return new LimitError({
      code: 'xml-too-large',
      message,
      location: this.locate(at),
    });
  }

  /** The parser's complaint in a user's terms. */
  private explain(cause: string): Diagnostic {
    const innermost = this.open.at(-1);
    if (this.ended && innermost) {
      const message = `The file stops short, inside the <${innermost.name}> of line ${innermost.line}.`;
      return { code: 'truncated-xml', message, hint: 'Save or copy it again.' };
    }
    if (cause.startsWith('document must contain') || (cause.startsWith('text data') && !this.lastClosed)) {
      const start = this.kept.search(/\S/);
      if (start < 0) return { code: 'not-xml', message: 'The file is empty.' };
      // The parser complains only where the text ends, which may be far on.
      return {
        code: 'not-xml',
        message: 'The file does not start with an XML element.',
        location: new Source(this.file, this.kept).locate(start),
        hint: this.notXmlHint ?? 'If it is not PNML, give its format with `from`.',
        settings: ['from'],
      };
    }
    if (cause === 'undefined entity') {
      const hint = 'Write the text itself, or a character reference such as &#233;.';
      return {
        code: 'xml-entity',
        message: 'This refers to an entity, and micc never fetches or expands one.',
        hint,
      };
    }
    if (cause === 'unexpected close tag' && this.lastClosed) {
      const { name, line } = this.lastClosed;
      return { code: 'bad-xml', message: `The <${name}> of line ${line} must be closed before this tag.` };
    }
    return { code: 'bad-xml', message: `This is not well-formed XML: ${cause}${this.oddCharacter()}.` };
  }

  /** Names the character just read, if it is one that is hard to see. */
  private oddCharacter(): string {
    const code = this.piece.charCodeAt(this.parser.position - (this.length - this.piece.length) - 1);
    if (!(code > 0x7e || code < 0x09 || (code > 0x0d && code < 0x20))) return '';
    return ` (${code === 0xa0 ? 'a no-break space, ' : ''}U+${code.toString(16).toUpperCase().padStart(4, '0')})`;
  }
}

/** A copy of text from the parser that is to be kept. A slice would keep its whole piece of the file alive. */
export function detached(text: string): string {
  return ` ${text}`.slice(1);
}

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1).toLowerCase();
}

function* piecesOf(text: string): Generator<string> {
  for (let at = 0; at < text.length; at += PIECE_LENGTH) yield text.slice(at, at + PIECE_LENGTH);
}
