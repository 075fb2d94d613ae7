import { flagOf, renderDiagnostics, withSettingsNamed, type Diagnostic } from '../index.js';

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
