import type { Diagnostic, Location, Setting } from './diagnostic.js';

const EXCERPT_WIDTH = 100;

/** The text that a person reads for these diagnostics. */
export function renderDiagnostics(
  diagnostics: readonly Omit<Diagnostic, 'code'>[],
  severity: 'error' | 'warning' = 'error',
): string {
  return diagnostics.map((diagnostic) => renderDiagnostic(diagnostic, severity)).join('\n\n');
}

/** The flag for one of the library's settings. */
export function flagOf(setting: Setting): string {
  if (setting === 'parameters') return '-D';
  return `--${setting.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

/** The diagnostic with each setting in its hint called as a user interface calls it. */
export function withSettingsNamed(diagnostic: Diagnostic, nameOf: (setting: Setting) => string): Diagnostic {
  const { message, hint, settings = [] } = diagnostic;
  const named = (text: string): string =>
    text.replace(/`(\w+)(?:: ([^`]*))?`/g, (written, name: string, value?: string) => {
      const setting = settings.find((candidate) => candidate === name);
      return setting ? [nameOf(setting), ...(value ? [value] : [])].join(' ') : written;
    });
  // Elsewhere in a message, a word in backquotes is the user's own.
  return { ...diagnostic, message: message.replace(/^`\w+`(?= applies)/, named), hint: hint && named(hint) };
}

function renderDiagnostic(
  { message, location, related = [], hint }: Omit<Diagnostic, 'code'>,
  severity: string,
): string {
  const lines = renderRemark(severity, message, location);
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
