import type { Diagnostic, Setting } from '../base/errors/diagnostic.js';
import { renderDiagnostics, withSettingsNamed } from '../base/errors/render.js';

/** The flag for one of the library's settings. */
export function flagOf(setting: Setting): string {
  if (setting === 'parameters') return '-D';
  return `--${setting.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

/** The text of diagnostics, with flags in place of the library's settings. */
export function diagnosticsText(diagnostics: readonly Diagnostic[], severity?: 'warning'): string {
  return renderDiagnostics(
    diagnostics.map((diagnostic) => withSettingsNamed(diagnostic, flagOf)),
    severity,
  );
}

/** The cause and the cure, as a sentence of a report. */
export function adviceText(diagnostic: Diagnostic): string {
  const { message, hint } = withSettingsNamed(diagnostic, flagOf);
  return hint ? `${message} ${hint}` : message;
}
