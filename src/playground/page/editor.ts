import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { setDiagnostics, type Diagnostic as Mark } from '@codemirror/lint';
import { EditorState, StateEffect, StateField, type Extension, type Range } from '@codemirror/state';
import { Decoration, EditorView, keymap, lineNumbers, placeholder, tooltips } from '@codemirror/view';
import {
  importReaderOf,
  isLanguage,
  SourceDocument,
  type Destination,
  type Diagnosis,
  type Diagnostic,
  type Format,
  type Language,
  type Location,
  type SourceFile,
} from '../../index.js';
import { byId, element } from './dom.js';
import { languageSupport } from './editor-language.js';

/** Decorations that are set from outside, and go at the next edit. */
function overlay(): { field: Extension; set(ranges: Range<Decoration>[]): StateEffect<unknown> } {
  const effect = StateEffect.define<Range<Decoration>[]>();
  const field = StateField.define({
    create: () => Decoration.none,
    update(value, { effects, docChanged }) {
      const ranges = effects.find((one) => one.is(effect))?.value;
      return ranges ? Decoration.set(ranges, true) : docChanged ? Decoration.none : value;
    },
    provide: (own) => EditorView.decorations.from(own),
  });
  return { field, set: (ranges) => effect.of(ranges) };
}

const [WAITING, POINTED] = [overlay(), overlay()];
const CLEAN: Diagnosis = { errors: [], warnings: [] };

/** The files of a project in CodeMirror, and the list of their problems. */
export class Editor {
  private readonly view = new EditorView({ parent: byId('sheet') });
  private files: readonly SourceFile[] = [];
  private format: Format = 'mic';
  /** By file, so that each has its own cursor and undo. */
  private states: EditorState[] = [];
  private current = 0;
  private diagnosis = CLEAN;
  private readonly analysed = new Map<number, SourceDocument>();

  constructor(private readonly onChange: (files: readonly SourceFile[]) => void) {}

  load(files: readonly SourceFile[], format: Format): void {
    [this.files, this.format, this.states, this.current] = [files, format, [], -1];
    this.analysed.clear();
    this.diagnosis = CLEAN;
    this.switchTo(0);
    this.showDiagnosis(CLEAN);
  }

  /** Takes the same text for another language. */
  setFormat(format: Format): void {
    this.format = format;
    this.analysed.clear();
    this.view.dispatch({ effects: StateEffect.reconfigure.of(this.extensions()) });
  }

  /** Marks each problem in the text, and lists them under it. */
  showDiagnosis(diagnosis = CLEAN): void {
    const { errors, warnings } = (this.diagnosis = diagnosis);
    byId('problems').replaceChildren(
      ...errors.map((error) => this.problem(error, 'error')),
      ...warnings.map((warning) => this.problem(warning, 'warning')),
    );
    this.underline();
  }

  /** Marks the prefixes that threads wait at. */
  showWaiting(places: readonly Location[]): void {
    const mark = Decoration.mark({ class: 'waiting' });
    const ranges = places.map((place) => this.rangeOf(place)).filter(({ from, to }) => from < to);
    this.view.dispatch({ effects: WAITING.set(ranges.map(({ from, to }) => mark.range(from, to))) });
  }

  /** Brings the lines that a step comes from into view, and leaves the focus where it is. */
  showOrigin(step: string): void {
    const lines = this.linesOf(step);
    const starts = lines.map((line) => this.rangeOf({ line, column: 1 }).from);
    const mark = Decoration.line({ class: 'pointed' });
    const scroll = starts.slice(0, 1).map((start) => EditorView.scrollIntoView(start, { yMargin: 40 }));
    this.view.dispatch({ effects: [POINTED.set(starts.map((start) => mark.range(start))), ...scroll] });
  }

  /** Turns to the file that has them. A process's steps give their own lines, and PNML has a step's name as it is. */
  private linesOf(step: string): number[] {
    if (this.format === 'pi') return Array.from(step.matchAll(/\bline (\d+)/g), ([, line]) => Number(line));
    if (!isLanguage(this.format)) {
      const id = / \((\S+)\)$/.exec(step)?.[1] ?? step.replace(/\(.*/, '');
      const text = this.view.state.doc.toString();
      const offset = [`<transition id="${id}"`, `>${step}<`, `"${id}"`]
        .map((form) => text.indexOf(form))
        .find((at) => at >= 0);
      return step && offset ? [this.view.state.doc.lineAt(offset).number] : [];
    }
    const found = this.files.map((_, at) => this.analyse(at).originOf(step)).find(Boolean);
    if (!found) return [];
    this.switchTo(this.indexOf(found.file));
    return [this.view.state.doc.lineAt(found.start).number];
  }

  private extensions(): Extension {
    const { format } = this;
    const leave = ({ contentDOM }: EditorView): boolean => (contentDOM.blur(), true);
    return [
      lineNumbers(),
      history(),
      bracketMatching(),
      EditorView.lineWrapping,
      tooltips({ parent: document.body }),
      placeholder('Write a model here. Or take New, Open, or an example from the menu.'),
      EditorView.contentAttributes.of({ id: 'source', 'aria-label': 'Source' }),
      isLanguage(format)
        ? languageSupport(
            format,
            () => this.analyse(this.current),
            (destination) => this.goTo(destination),
          )
        : [],
      keymap.of([...defaultKeymap, ...historyKeymap, { key: 'Escape', run: leave }]),
      WAITING.field,
      POINTED.field,
      EditorView.updateListener.of(
        ({ docChanged, state }) => docChanged && this.edited(state.doc.toString()),
      ),
    ];
  }

  private edited(text: string): void {
    this.files = this.files.with(this.current, { ...this.files[this.current], text });
    this.analysed.clear();
    this.onChange(this.files);
  }

  /** CodeMirror counts a line break as one code unit, so the service must see it as one. */
  private analyse(index: number): SourceDocument {
    const known = this.analysed.get(index);
    if (known) return known;
    const files = this.files.map((file) => ({ ...file, text: file.text.replace(/\r\n?/g, '\n') }));
    const { name, text } = files[index];
    const source = new SourceDocument(name, text, this.format as Language, importReaderOf(files));
    this.analysed.set(index, source);
    return source;
  }

  private indexOf(file: string): number {
    return this.files.findIndex(({ name }) => name === file);
  }

  private switchTo(index: number): void {
    if (index === this.current || index < 0) return;
    if (this.current >= 0) this.states[this.current] = this.view.state;
    this.current = index;
    const { text: doc } = this.files[index];
    this.view.setState(this.states[index] ?? EditorState.create({ doc, extensions: this.extensions() }));
    this.view.scrollDOM.scrollTop = 0;
    const tabs = this.files.map(({ name }, at) =>
      element(
        'button',
        { title: name, ariaPressed: String(at === index), onclick: () => this.switchTo(at) },
        name,
      ),
    );
    byId('files').replaceChildren(...tabs);
    this.underline();
  }

  private rangeOf({ line, column, length = 1 }: Omit<Location, 'file'>): { from: number; to: number } {
    const { doc } = this.view.state;
    const from = Math.min(doc.line(Math.max(1, Math.min(line, doc.lines))).from + column - 1, doc.length);
    return { from, to: Math.min(from + length, doc.length) };
  }

  private underline(): void {
    const marks = (diagnostics: readonly Diagnostic[], severity: Mark['severity']): Mark[] =>
      diagnostics.flatMap(({ location, message, hint = '' }) =>
        location?.file === this.files[this.current].name
          ? { ...this.rangeOf(location), severity, message: `${message} ${hint}` }
          : [],
      );
    const { errors, warnings } = this.diagnosis;
    this.view.dispatch(
      setDiagnostics(this.view.state, [...marks(errors, 'error'), ...marks(warnings, 'warning')]),
    );
  }

  private problem({ message, location, related = [], hint }: Diagnostic, className: string): HTMLElement {
    const remark = (text: string, place?: Location): HTMLElement => {
      if (!place) return element('p', {}, text);
      const onclick = (): void => {
        this.switchTo(this.indexOf(place.file));
        this.select(this.rangeOf(place));
      };
      const file = this.files.length > 1 ? `${place.file}:` : '';
      const link = element('button', { className: 'link', onclick }, `${file}${place.line}:${place.column}`);
      return element('p', {}, link, ' ', text);
    };
    return element(
      'li',
      { className },
      remark(message, location),
      ...related.map((note) => remark(note.message, note.location)),
      ...(hint === undefined ? [] : [element('p', { className: 'muted' }, hint)]),
    );
  }

  private goTo({ file, start, end }: Destination): void {
    this.switchTo(this.indexOf(file));
    this.select({ from: start, to: end });
  }

  private select({ from, to }: { from: number; to: number }): void {
    this.view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    this.view.focus();
  }
}
