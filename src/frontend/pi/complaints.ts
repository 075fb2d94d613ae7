import type { Diagnostic, Location } from '../../base/errors/diagnostic.js';
import type { Source } from '../../base/errors/source.js';
import { MAX_ERRORS } from '../../base/errors/problems.js';
import type { Action, Word } from '../../core/process/syntax.js';
import { countNames } from '../../core/process/wording.js';

/** Gathers what is wrong with a file, up to as much as anyone will read. */
export class Complaints {
  private readonly found: { readonly word: Word; readonly diagnostic: Diagnostic }[] = [];

  constructor(private readonly source: Source) {}

  /** The diagnostic is made only if there is room for it, since a suggestion can be costly. */
  add(word: Word, describe: () => Diagnostic): void {
    if (this.found.length === MAX_ERRORS) return;
    this.found.push({
      word,
      diagnostic: { ...describe(), location: this.source.locate(word.start, word.end) },
    });
  }

  /** That one channel is used with two different numbers of names. */
  addArityClash(channel: string, use: Action, earlier: Action): void {
    const describe = ({ kind, word, names }: Action): string => {
      const alias = word.text === channel ? '' : `, as \`${word.text}\`,`;
      return `${alias} ${kind === 'send' ? 'sends' : 'receives'} ${countNames(names.length)}`;
    };
    this.add(use.word, () => ({
      code: 'arity-clash',
      message: `The channel \`${channel}\`${describe(use)} here, but carries ${countNames(earlier.names.length)} elsewhere.`,
      related: [this.note(earlier.word, `Here it${describe(earlier)}.`)],
      hint: 'Give every use of a channel the same number of names, or use two channels.',
    }));
  }

  addBlank(word: Word): void {
    this.add(word, () => ({
      code: 'blank-used',
      message: '`_` stands for a name that is thrown away, so it cannot be used.',
      hint: 'Give it a real name.',
    }));
  }

  note({ start, end }: Word, message: string): { message: string; location: Location } {
    return { message, location: this.source.locate(start, end) };
  }

  /** In the order of the text. */
  all(): Diagnostic[] {
    return this.found
      .toSorted((one, other) => one.word.start - other.word.start)
      .map(({ diagnostic }) => diagnostic);
  }
}
