// The language service, over the Language Server Protocol.
import { dirname, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import {
  CompletionItemKind,
  createConnection,
  DiagnosticSeverity,
  TextDocuments,
  TextDocumentSyncKind,
  type Diagnostic as LspDiagnostic,
  type MarkupContent,
  type Range,
  type TextDocumentPositionParams,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import {
  diagnose,
  flagOf,
  formatByName,
  isLanguage,
  SourceDocument,
  withSettingsNamed,
  type Diagnostic,
  type Explanation,
  type Extent,
  type ImportReader,
  type Language,
  type Location,
} from '../index.js';
import { importReader } from './load.js';

/** Keystrokes that come closer together than this are checked as one. */
const TYPING_MS = 20;
/** No request is answered while a text is read, so a net that takes longer to expand goes unchecked. */
const MOST_READING_MS = 1000;

const ITEM_KINDS: Partial<Record<Explanation['kind'], CompletionItemKind>> = {
  keyword: CompletionItemKind.Keyword,
  net: CompletionItemKind.Function,
  process: CompletionItemKind.Function,
  agent: CompletionItemKind.Class,
  species: CompletionItemKind.Class,
  constant: CompletionItemKind.Constant,
  symbol: CompletionItemKind.Constant,
};

const connection = createConnection(process.stdin, process.stdout);
const documents = new TextDocuments(TextDocument);
const analysed = new Map<string, SourceDocument>();
let timer: NodeJS.Timeout | undefined;

/** Serves until the client says `exit`, or goes away. */
export function serve(): void {
  connection.onInitialize(() => ({
    serverInfo: { name: 'micc' },
    capabilities: {
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
      hoverProvider: true,
      definitionProvider: true,
      completionProvider: {},
    },
  }));
  connection.onHover(
    atPosition((source, offset) => {
      const found = source.hover(offset);
      return found && { contents: markdownOf(found, source.language), range: rangeIn(source.text, found) };
    }),
  );
  connection.onDefinition(
    atPosition((source, offset) => {
      const found = source.definition(offset);
      return found && { uri: uriOf(found.file), range: rangeIn(found.text, found) };
    }),
  );
  connection.onCompletion(
    atPosition((source, offset) =>
      source.completions(offset).map((item) => ({
        label: item.name,
        kind: ITEM_KINDS[item.kind] ?? CompletionItemKind.Variable,
        detail: item.signature ?? item.kind,
        documentation: item.description && { kind: 'markdown' as const, value: item.description },
      })),
    ),
  );
  documents.onDidChangeContent(({ document }) => checkSoon(document));
  documents.onDidSave(({ document }) => checkSoon(document));
  documents.onDidClose(({ document }) => {
    void connection.sendDiagnostics({ uri: document.uri, diagnostics: [] });
    checkSoon(document);
  });
  documents.listen(connection);
  connection.listen();
}

function atPosition<Answer>(
  answer: (source: SourceDocument, offset: number) => Answer | undefined,
): (request: TextDocumentPositionParams) => Answer | null {
  return ({ textDocument: { uri }, position }) => {
    const document = documents.get(uri);
    const language = document && languageOf(document);
    if (!language) return null;
    const source =
      analysed.get(uri) ?? new SourceDocument(fileOf(uri), document.getText(), language, reader());
    analysed.set(uri, source);
    return answer(source, document.offsetAt(position)) ?? null;
  };
}

const unchecked = new Set<string>();

/** A change to one file may mend or break those that import it. */
function checkSoon(changed: TextDocument): void {
  analysed.clear();
  unchecked.add(changed.uri);
  for (const document of documents.all())
    if (/\bimport\s*"/.test(document.getText())) unchecked.add(document.uri);
  clearTimeout(timer);
  timer = setTimeout(() => {
    for (const uri of unchecked) check(uri).catch((error) => connection.console.error(String(error)));
    unchecked.clear();
  }, TYPING_MS);
}

async function check(uri: string): Promise<void> {
  const document = documents.get(uri);
  const from = document && languageOf(document);
  if (!from) return;
  const [file, { version }] = [fileOf(uri), document];
  let deadline: number | undefined;
  const monitor = (): boolean => performance.now() < (deadline ??= performance.now() + MOST_READING_MS);
  const { errors, warnings } = await diagnose(document.getText(), {
    file,
    from,
    readImport: reader(),
    monitor,
  });
  const diagnostics = [
    ...errors.map((error) => lspDiagnostic(error, DiagnosticSeverity.Error, file)),
    ...warnings.map((warning) => lspDiagnostic(warning, DiagnosticSeverity.Warning, file)),
  ];
  if (documents.get(uri)?.version === version)
    await connection.sendDiagnostics({ uri, version, diagnostics });
}

/** One with no place in this file stands at its start, and points to its own place. */
function lspDiagnostic(given: Diagnostic, severity: DiagnosticSeverity, file: string): LspDiagnostic {
  const { code, message, hint, location, related = [] } = withSettingsNamed(given, flagOf);
  const isHere = location?.file === file;
  const notes =
    location && !isHere ? [{ message: 'It is in this imported file.', location }, ...related] : related;
  return {
    source: 'micc',
    code,
    severity,
    message: hint ? `${message}\n${hint}` : message,
    range: rangeOf(isHere ? location : { file, line: 1, column: 1 }),
    relatedInformation: notes.map((note) => ({
      message: note.message,
      location: { uri: uriOf(note.location.file), range: rangeOf(note.location) },
    })),
  };
}

/** An open file is read as the editor has it, saved or not. */
function reader(): ImportReader {
  const fromDisk = importReader();
  return (path, importer) => {
    const name = resolve(dirname(importer), path);
    const text = documents.get(uriOf(name))?.getText();
    return text === undefined ? fromDisk(name, '<stdin>') : { name, text };
  };
}

function languageOf({ uri, languageId }: TextDocument): Language | undefined {
  return [formatByName(uri) ?? languageId].find(isLanguage);
}

function fileOf(uri: string): string {
  return uri.startsWith('file:') ? fileURLToPath(uri) : uri;
}

/** Clients differ in how they spell a path, and know a file by their own spelling only. */
function uriOf(file: string): string {
  return documents.keys().find((uri) => fileOf(uri) === file) ?? pathToFileURL(file).href;
}

function rangeOf({ line, column, length = 1 }: Location): Range {
  const start = { line: line - 1, character: column - 1 };
  return { start, end: { ...start, character: start.character + length } };
}

function rangeIn(text: string, { start, end }: Extent): Range {
  const document = TextDocument.create('', '', 0, text);
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

function markdownOf({ name, kind, signature, description }: Explanation, language: Language): MarkupContent {
  const heading = signature
    ? `\`\`\`${language}\n${signature}\n\`\`\``
    : kind !== 'keyword' && `${kind} \`${name}\``;
  return { kind: 'markdown', value: [heading, description].filter(Boolean).join('\n\n') };
}
