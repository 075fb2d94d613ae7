import type { Diagnostic, Location, Project, SourceFile } from '../../index.js';
import { byId, element } from './dom.js';

const WORDS = `(?<![\\p{L}\\p{N}_])(?:(?<keyword>net|agent|rule|for|in|if|else|import|def|new|tau|let|open|idle|property)|(?<cell>gamma|delta|eps|[γδε]))(?![\\p{L}\\p{N}_'])`;
const LEXEMES = {
  usual: new RegExp(`(?<comment>#.*)|${WORDS}`, 'gu'),
  ccs: /(?<comment>\*.*)|\b(?<keyword>agent|set|tau)\b/g,
};
/** A longer text is shown without colours or marks, to keep typing quick. */
const MOST_DECORATED = 200_000;

/**
 * A plain text area, whose own letters are invisible, over a copy of its text that carries the colours, the line
 * numbers and the marks of errors.
 */
export class Editor {
  private readonly input = byId<HTMLTextAreaElement>('source');
  private readonly backdrop = byId('backdrop');
  private files: readonly SourceFile[] = [];
  private current = 0;
  private diagnostics: readonly Diagnostic[] = [];
  private waiting: readonly Location[] = [];
  private lexeme = LEXEMES.usual;

  constructor(onChange: (files: readonly SourceFile[]) => void) {
    this.input.oninput = () => {
      this.files = this.files.with(this.current, { ...this.files[this.current], text: this.input.value });
      this.diagnostics = this.waiting = [];
      this.decorate();
      onChange(this.files);
    };
    this.input.onkeydown = ({ key }) => void (key === 'Escape' && this.input.blur());
  }

  load(files: readonly SourceFile[], format: Project['format']): void {
    this.files = files;
    this.lexeme = format === 'ccs' ? LEXEMES.ccs : LEXEMES.usual;
    this.diagnostics = this.waiting = [];
    this.switchTo(0);
  }

  /** Marks each problem in the text, and lists them under it. */
  showProblems(diagnostics: readonly Diagnostic[]): void {
    this.diagnostics = diagnostics;
    this.input.ariaInvalid = String(diagnostics.length > 0);
    this.list(diagnostics, '');
    this.decorate();
  }

  showWarnings(warnings: readonly Diagnostic[]): void {
    this.showProblems([]);
    this.list(warnings, 'warnings');
  }

  /** Marks the prefixes that threads wait at. */
  showWaiting(places: readonly Location[]): void {
    if (places.length + this.waiting.length === 0) return;
    this.waiting = places;
    this.decorate();
  }

  private list(diagnostics: readonly Diagnostic[], className: string): void {
    const list = Object.assign(byId('problems'), { className });
    list.replaceChildren(...diagnostics.map((diagnostic) => this.problem(diagnostic)));
  }

  private switchTo(index: number): void {
    this.current = index;
    this.input.value = this.files[index].text;
    const tabs = this.files.map(({ name }, at) =>
      element(
        'button',
        { title: name, ariaPressed: String(at === index), onclick: () => this.switchTo(at) },
        name,
      ),
    );
    byId('files').replaceChildren(...tabs);
    this.decorate();
    byId('sheet').scrollTop = 0;
  }

  private problem({ message, location, related = [], hint }: Diagnostic): HTMLElement {
    const remark = (text: string, place?: Location): HTMLElement => {
      if (!place) return element('p', {}, text);
      const file = this.files.length > 1 ? `${place.file}:` : '';
      const link = element('button', { className: 'link', onclick: () => this.goTo(place) });
      link.append(`${file}${place.line}:${place.column}`);
      return element('p', {}, link, ' ', text);
    };
    return element(
      'li',
      {},
      remark(message, location),
      ...related.map((note) => remark(note.message, note.location)),
      ...(hint === undefined ? [] : [element('p', { className: 'muted' }, hint)]),
    );
  }

  private goTo({ file, line, column, length = 1 }: Location): void {
    const index = this.files.findIndex(({ name }) => name === file);
    if (index < 0) return;
    this.switchTo(index);
    const lineStart = this.input.value.split('\n', line - 1).reduce((sum, text) => sum + text.length + 1, 0);
    this.input.focus({ preventScroll: true });
    this.input.setSelectionRange(lineStart + column - 1, lineStart + column - 1 + length);
    this.backdrop.children[line - 1]?.scrollIntoView({ block: 'center' });
  }

  private decorate(): void {
    const text = this.input.value;
    if (text.length > MOST_DECORATED) {
      this.backdrop.textContent = `${text}\n`;
      return;
    }
    const places = this.diagnostics
      .flatMap(({ location, related = [] }) => [location, ...related.map((note) => note.location)])
      .filter((place): place is Location => place?.file === this.files[this.current].name);
    const lines = document.createDocumentFragment();
    text.split('\n').forEach((line, index) => {
      const marks = places.filter((place) => place.line === index + 1);
      const waiting = this.waiting.filter((place) => place.line === index + 1);
      lines.append(decoratedLine(line, this.lexeme, marks, waiting));
    });
    this.backdrop.replaceChildren(lines);
  }
}

function decoratedLine(
  line: string,
  lexemes: RegExp,
  marks: readonly Location[],
  waiting: readonly Location[],
): HTMLElement {
  // A mark may lie just past the end of the line.
  const text = marks.length > 0 ? `${line} ` : line;
  const classes = new Array<string>(text.length).fill('');
  for (const { index, 0: lexeme, groups = {} } of text.matchAll(lexemes)) {
    classes.fill(Object.keys(groups).find((name) => groups[name]) ?? '', index, index + lexeme.length);
  }
  for (const { column, length = 1 } of waiting) classes.fill('waiting', column - 1, column - 1 + length);
  for (const { column, length = 1 } of marks)
    classes.fill('wrong', column - 1, column - 1 + Math.max(1, length));

  const row = element('div', { className: marks.length > 0 ? 'line flawed' : 'line' });
  for (let start = 0, end = 1; start < text.length; end++) {
    if (classes[end] === classes[start]) continue;
    const piece = text.slice(start, end);
    row.append(classes[start] ? element('span', { className: classes[start] }, piece) : piece);
    start = end;
  }
  return row;
}
