// What CAAL and the Concurrency Workbench keep in a file beside the agents.
import type { Diagnostic } from '../../base/errors/diagnostic.js';
import { InputError } from '../../base/errors/errors.js';
import { Source } from '../../base/errors/source.js';
import { count } from '../../base/util/count.js';

/** A statement that opens with a word in lower case, and defines no agent or set. */
const COMMAND = /^(?!(agent|set)\s)[a-z]\w*(?![\w'?!#^-]|\s*[=.])[^=]*$|^(prop|relabel)\s/;

/** The definitions in a file. Commands are blanked, so that all else keeps its line and column. */
export function definitionsIn(whole: string, file: string): { text: string; warnings: Diagnostic[] } {
  const text = whole.trimStart().startsWith('{') ? agentsOfProject(whole, file) : whole;
  const commands: { offset: number; word: string }[] = [];
  const kept = text.replace(
    /\*[^\r\n]*|[^\s;*](?:\*[^\r\n]*|"[^"\r\n]*"|[^;*])*;?/g,
    (statement, offset: number) => {
      const bare = statement.replace(/\*[^\r\n]*|"[^"\r\n]*"/g, '');
      if (!bare.endsWith(';') || !COMMAND.test(bare)) return statement;
      commands.push({ offset, word: statement.split(/\W/)[0] });
      return statement.replace(/[^\r\n]/g, ' ');
    },
  );
  if (commands.length === 0) return { text, warnings: [] };
  const [{ offset, word }] = commands;
  const warning: Diagnostic = {
    code: 'ignored-annotation',
    message: `Skipped ${count(commands.length, 'command')} for the Workbench, from \`${word}\` on.`,
    location: new Source(file, text).locate(offset, offset + word.length),
  };
  return { text: kept, warnings: [warning] };
}

/** CAAL saves a project as JSON. */
function agentsOfProject(text: string, file: string): string {
  try {
    const { ccs } = JSON.parse(text);
    if (typeof ccs === 'string') return ccs;
  } catch {
    // Refused below.
  }
  throw new InputError({
    code: 'foreign-format',
    message: 'This is not a project of CAAL, which is JSON with the agents under the key `ccs`.',
    location: { file, line: 1, column: 1 },
  });
}
