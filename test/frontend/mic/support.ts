import { InputError, MiccError } from '../../../src/base/errors/errors.js';
import { parseNet } from '../../../src/frontend/mic/parse-net.js';
import { printNet } from '../../../src/frontend/mic/print-net.js';

export const main = (body: string, ports = '') => `net main(${ports}) {\n${body}\n}\n`;

/** The statements of the expanded net, as they print. */
export const flat = (text: string, options = {}) =>
  printNet(parseNet(text, options))
    .split('\n')
    .slice(1, -2)
    .map((line) => line.trim());

/** The error that a text is refused with. */
export function refusal(text: string, options = {}) {
  try {
    parseNet(text, { file: 'f.mic', ...options });
  } catch (error) {
    if (error instanceof MiccError) return error;
    throw error;
  }
  throw new Error('The text was accepted.');
}

/** `line:column code` for each error in a text that is wrong. Every one must have a hint. */
export function errorsIn(text: string, options = {}) {
  const error = refusal(text, options);
  if (!(error instanceof InputError) || !error.diagnostics.every(({ hint }) => hint)) throw error;
  return error.diagnostics.map(({ location, code }) =>
    location ? `${location.line}:${location.column} ${code}` : code,
  );
}

/** A `readImport` for files in memory. */
export const importing = (files: Record<string, string>) => ({
  readImport(name: string) {
    if (!Object.hasOwn(files, name)) throw new Error('there is no such file');
    return { name, text: files[name] };
  },
});
