import type { Diagnostic } from '../../base/errors/diagnostic.js';
import type { Source } from '../../base/errors/source.js';
import type { Token } from '../../base/parsing/lexer.js';
import { nearName } from '../../base/util/suggest.js';

const MOST_WARNINGS = 10;

/** Finds the restricted channels on which nothing can ever happen, which is how a misspelt action shows. */
export class ChannelUses {
  readonly inputs = new Set<string>();
  readonly outputs = new Set<string>();
  /** What a relabelling leads to may have either side. */
  readonly relabelled = new Set<string>();
  private readonly restricted = new Map<string, Token>();

  restrict(name: Token): void {
    if (!this.restricted.has(name.value)) this.restricted.set(name.value, name);
  }

  warnings(source: Source): Diagnostic[] {
    const { inputs, outputs, relabelled, restricted } = this;
    const idle = [...restricted].filter(
      ([name]) => !relabelled.has(name) && !(inputs.has(name) && outputs.has(name)),
    );
    return idle.slice(0, MOST_WARNINGS).map(([name, { offset, text }]) => {
      const isUsed = inputs.has(name) || outputs.has(name);
      const others = [...inputs, ...outputs].filter((other) => !restricted.has(other));
      const near = nearName(name, others);
      return {
        code: isUsed ? 'one-sided-channel' : 'unused-name',
        message: isUsed
          ? `\`${name}\` is restricted, and nothing ever ${inputs.has(name) ? 'sends' : 'receives'} on it.`
          : `\`${name}\` is restricted, and no action is called so.`,
        location: source.locate(offset, offset + text.length),
        ...(near && { hint: `Is \`${near}\` meant to be the same channel?` }),
      };
    });
  }
}
