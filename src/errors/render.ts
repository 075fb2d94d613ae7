import type { Diagnostic, Location } from './diagnostic.js';

const EXCERPT_WIDTH = 100;

/** The text that a person reads for these diagnostics. */
export function renderDiagnostics(diagnostics: readonly Diagnostic[]): string {
  return diagnostics.map(renderDiagnostic).join('\n\n');
}

function renderDiagnostic({ message, location, related = [], hint }: Diagnostic): string {
  const lines = renderRemark('error', message, location);
  for (const note of related) lines.push(...renderRemark('note', note.message, note.location));
  if (hint !== undefined) lines.push(`  hint: ${hint}`);
  return withoutControls(lines.join('\n'));
}

function renderRemark(severity: string, message: string, location: Location | undefined): string[] {
  if (!location) return [`${severity}: ${message}`];
  return [
    `${location.file}:${location.line}:${location.column}: ${severity}: ${message}`,
    ...excerpt(location),
  ];
}

function excerpt({ line, column, length = 1, lineText }: Location): string[] {
  if (lineText === undefined) return [];
  const from = column > EXCERPT_WIDTH ? column - EXCERPT_WIDTH / 2 : 0;
  const to = from + EXCERPT_WIDTH + 20;
  const before = (from > 0 ? '…' : '') + lineText.slice(from, column - 1);
  const rest = lineText.slice(column - 1, to) + (to < lineText.length ? '…' : '');
  const indent = before.replace(/\p{M}/gu, '').replace(/[^\t]/gu, ' ');
  const underline = '^'.repeat(Math.max(1, Math.min(length, rest.length)));
  return [`  ${line} | ${before}${rest}`, `  ${' '.repeat(String(line).length)} | ${indent}${underline}`];
}

/** A damaged file must not be able to drive the terminal. */
function withoutControls(text: string): string {
  return text.replace(/[^\P{Cc}\t\n]/gu, '\uFFFD');
}
