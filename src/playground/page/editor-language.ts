// The language service, as extensions of CodeMirror.
import { autocompletion, type CompletionContext, type CompletionResult } from '@codemirror/autocomplete';
import { StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { EditorView, hoverTooltip, keymap } from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';
import {
  lexemesOf,
  LEXICONS,
  type Destination,
  type Explanation,
  type Language,
  type Lexeme,
  type SourceDocument,
} from '../../index.js';
import { element } from './dom.js';

/** The service runs in the page's own thread, so it leaves a longer text alone. */
const MOST_ANALYSED = 200_000;
const WORD = /[\p{L}_][\p{L}\p{N}_']*$/u;

export function languageSupport(
  language: Language,
  analyse: () => SourceDocument,
  goTo: (destination: Destination) => void,
): Extension {
  const source = ({ state }: Pick<EditorView, 'state'>): SourceDocument | undefined =>
    state.doc.length <= MOST_ANALYSED ? analyse() : undefined;
  const complete = (context: CompletionContext): CompletionResult | null => {
    const word = context.matchBefore(WORD);
    const items = word || context.explicit ? (source(context)?.completions(context.pos) ?? []) : [];
    // A word that is whole needs no list, which would take the Enter that ends its line.
    if (!context.explicit && items.some(({ name }) => name === word?.text)) return null;
    const options = items.map((item) => ({
      label: item.name,
      detail: item.kind,
      info: item.signature || item.description ? () => card(item) : undefined,
    }));
    return { from: word?.from ?? context.pos, options };
  };
  const jump = (view: EditorView, offset: number | null): boolean => {
    const destination = offset === null ? undefined : source(view)?.definition(offset);
    if (destination) goTo(destination);
    return destination !== undefined;
  };
  return [
    highlighter(language),
    syntaxHighlighting(classHighlighter),
    autocompletion({ override: [complete], icons: false }),
    hoverTooltip((view, offset) => {
      const found = source(view)?.hover(offset);
      return found
        ? { pos: found.start, end: found.end, above: true, create: () => ({ dom: card(found) }) }
        : null;
    }),
    keymap.of([{ key: 'F12', run: (view) => jump(view, view.state.selection.main.head) }]),
    EditorView.domEventHandlers({
      mousedown: (event, view) => (event.ctrlKey || event.metaKey) && jump(view, view.posAtCoords(event)),
    }),
  ];
}

function card({ name, kind, signature, description = '' }: Explanation): HTMLElement {
  const heading = signature ?? (kind === 'keyword' ? '' : `${kind} ${name}`);
  const parts = description.split('`').map((part, at) => (at % 2 === 1 ? element('code', {}, part) : part));
  return element('div', { className: 'card' }, element('pre', {}, heading), element('p', {}, ...parts));
}

function highlighter(language: Language): Extension {
  const { comment, keywords, builtins, formulas } = LEXICONS[language];
  const styleOf = ({ kind, text }: Lexeme, following: string, inProperty: boolean): string | null => {
    if (kind !== 'name') return kind === 'symbol' ? null : kind;
    if (language !== 'ccs' && /^([?:]|!(?!=))/.test(following)) return null;
    if (Object.hasOwn(keywords, text) || (inProperty && Object.hasOwn(formulas, text))) return 'keyword';
    return Object.hasOwn(builtins, text) ? 'atom' : /^\p{Lu}/u.test(text) ? 'typeName' : null;
  };
  return StreamLanguage.define({
    languageData: { commentTokens: { line: comment } },
    startState: () => ({ inProperty: false, ahead: [] as Lexeme[] }),
    token(stream, state) {
      if (stream.sol()) state.ahead = lexemesOf(stream.string, language).reverse();
      const next = state.ahead.at(-1);
      if (next?.start !== stream.pos) {
        stream.pos = next?.start ?? stream.string.length;
        return null;
      }
      state.ahead.pop();
      if (next.kind === 'name' && (next.start === 0 || next.text === 'property'))
        state.inProperty = next.text === 'property';
      stream.pos = next.end;
      return styleOf(next, stream.string.slice(next.end, next.end + 2), state.inProperty);
    },
  });
}
