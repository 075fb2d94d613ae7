import type { ErrorCode } from '../../base/errors/codes.js';
import type { Diagnostic } from '../../base/errors/diagnostic.js';
import { InputError } from '../../base/errors/errors.js';
import { Problems } from '../../base/errors/problems.js';
import { Source } from '../../base/errors/source.js';
import type { Token } from '../../base/parsing/lexer.js';
import { checkSourceSize, MAX_NESTING, nestingError } from '../../base/parsing/limits.js';
import { unlink } from '../../base/parsing/links.js';
import { parseText } from '../../base/parsing/parser.js';
import type { Mistake } from '../../base/parsing/syntax-error.js';
import type { Monitor } from '../../base/search/monitor.js';
import { addTo, stored } from '../../base/util/maps.js';
import { listOf, nearName } from '../../base/util/suggest.js';
import type { CcsProgram, CcsTerm, Renaming } from '../../core/ccs/terms.js';
import grammar from '../../generated/ccs-grammar.js';
import type * as Syntax from './actions.js';
import { definitionsIn } from './dialects.js';
import { ChannelUses } from './warnings.js';
import { checkWidths } from './widths.js';

export interface CcsOptions {
  readonly file: string;
  /** The agent to run. By default it is `Main`, or the only one that no other calls. */
  readonly net?: string;
  readonly maxSource?: number;
  readonly monitor?: Monitor;
}

export interface ParsedCcs {
  readonly program: CcsProgram;
  readonly warnings: readonly Diagnostic[];
}

export const MAX_CCS_SOURCE = 2_000_000;

export function parseCcs(
  text: string,
  { file, net, maxSource = MAX_CCS_SOURCE, monitor }: CcsOptions,
): ParsedCcs {
  checkSourceSize(file, text.length, maxSource);
  const definitions = definitionsIn(text, file);
  const source = new Source(file, definitions.text);
  const builder = new Builder(source);
  const program = builder.build(
    parseText<() => Syntax.Statement[]>(source, grammar, { advise, monitor })(),
    net,
  );
  return { program, warnings: [...definitions.warnings, ...builder.uses.warnings(source)] };
}

function advise({ found, previous, expected }: Mistake): string | undefined {
  if (found?.text === '@') return "The Workbench's divergent agent `@` is not supported.";
  if (found?.text === '(' && previous?.type === 'name')
    return 'Parameters and value passing are not CCS. A .pi file has both.';
  if (found?.type === 'stray' && found.text === '#') return 'A comment starts with `*`.';
  if (expected.has(';') && found?.type === 'name') return 'End each definition with `;`.';
  if (expected.has('=') && previous?.type === 'name') return 'An agent is defined as `A = a.A;`.';
  return undefined;
}

/** Resolves names, and reports all that is wrong in one go. */
class Builder {
  readonly uses = new ChannelUses();
  private readonly problems = new Problems();
  private readonly statements = {
    agent: new Map<string, Syntax.Statement>(),
    set: new Map<string, Syntax.Statement>(),
  };
  private readonly channels = new Set(['tau']);
  private readonly called = new Set<string>();
  /** The calls of each agent that no prefix guards. */
  private readonly unguarded = new Map<string, Token[]>();
  private readonly compounds: { term: CcsTerm; owner: string }[] = [];
  private size = 0;

  constructor(private readonly source: Source) {}

  build(statements: readonly Syntax.Statement[], chosen: string | undefined): CcsProgram {
    for (const statement of statements) {
      const { kind, name } = statement;
      if (this.statements[kind].has(name.value))
        this.complain(
          name,
          'duplicate-definition',
          `\`${name.value}\` is defined twice.`,
          'Rename or remove one of them.',
        );
      this.statements[kind].set(name.value, statement);
    }
    const agents = new Map(
      statements.flatMap((one) =>
        one.kind === 'agent' ? [[one.name.value, this.termOf(one.body, one.name.value, false)] as const] : [],
      ),
    );
    this.problems.throwIfAny();
    this.checkGuards();
    checkWidths(this.compounds, agents, (owner) => {
      const { offset, text } = stored(this.statements.agent, owner).name;
      return this.source.locate(offset, offset + text.length);
    });
    return {
      source: this.source,
      agent: this.choose(chosen),
      agents,
      channels: this.channels,
      size: this.size,
    };
  }

  private termOf(tree: Syntax.Tree, owner: string, guarded: boolean): CcsTerm {
    if (tree.kind === 'constant') return this.constant(tree.name, owner, guarded);
    if (tree.kind !== 'sequence') {
      const parts = unlink(tree.parts).map((part) => this.termOf(part, owner, guarded));
      const term: CcsTerm =
        tree.kind === 'choice'
          ? { id: this.size++, kind: 'choice', owner, parts }
          : { id: this.size++, kind: 'parallel', parts };
      this.compounds.push({ term, owner });
      return term;
    }
    const [prefixes, renamings] = [unlink(tree.prefixes), unlink(tree.renamings)];
    if (renamings.length > MAX_NESTING)
      throw nestingError(this.source, this.statements.agent.get(owner)?.name.offset ?? 0);
    const inner = renamings.reduce<CcsTerm>(
      (body, renaming) => ({ id: this.size++, kind: 'renaming', renaming: this.renamingOf(renaming), body }),
      this.termOf(tree.atom, owner, guarded || prefixes.length > 0),
    );
    return prefixes.reduceRight<CcsTerm>(
      (body, prefix) => ({
        id: this.size++,
        kind: 'prefix',
        owner,
        action: this.actionOf(prefix),
        end: prefix.name.offset + prefix.name.text.length,
        body,
      }),
      inner,
    );
  }

  private constant(name: Token, owner: string, guarded: boolean): CcsTerm {
    if (!this.statements.agent.has(name.value)) {
      if (/^nil$/i.test(name.value)) return { id: this.size++, kind: 'parallel', parts: [] };
      this.unknown(name, 'agent', `Define it. If it is an action, write \`${name.value}.0\`.`);
    }
    if (name.value !== owner) this.called.add(name.value);
    if (!guarded) addTo(this.unguarded, owner, name);
    return { id: this.size++, kind: 'constant', name: name.value };
  }

  private actionOf({ name, output }: Syntax.Prefix): string {
    if (name.type === 'number')
      this.complain(
        name,
        'timed-ccs',
        `The delay \`${name.text}.\` is timed CCS, which micc does not read.`,
        'Remove the delays, or put `tau.` in their place.',
      );
    if (output) this.channel(name, 'has no complement');
    this.channels.add(name.value);
    this.uses[output ? 'outputs' : 'inputs'].add(name.value);
    return (output ? "'" : '') + name.value;
  }

  private renamingOf(written: Syntax.Renaming): Renaming {
    if (written.kind === 'relabelling') {
      for (const [to] of unlink(written.pairs)) {
        this.channels.add(to.value);
        this.uses.relabelled.add(to.value);
      }
      return new Map(
        unlink(written.pairs).map(([to, , from]) => [this.channel(from, 'cannot be relabelled'), to.value]),
      );
    }
    const set = written.kind === 'set' ? this.statements.set.get(written.name.value) : undefined;
    // The Workbench lets one action stand for the set of it.
    const names =
      written.kind === 'restriction'
        ? unlink(written.names)
        : set?.kind === 'set'
          ? unlink(set.names)
          : [written.name];
    if (written.kind === 'set' && !set && /^\p{Lu}/u.test(written.name.value))
      this.unknown(written.name, 'set', `Define it: \`set ${written.name.value} = {a, b};\`.`);
    for (const name of names) this.uses.restrict(name);
    return new Map(names.map((name) => [this.channel(name, 'cannot be restricted'), null]));
  }

  private channel(name: Token, fault: string): string {
    if (name.value === 'tau')
      this.complain(
        name,
        'not-a-name',
        `\`tau\` is the silent action, and ${fault}.`,
        'Name a channel here.',
      );
    return name.value;
  }

  /** Calls that take no step are followed by recursion, so they must neither circle nor go too deep. */
  private checkGuards(): void {
    const heights = new Map<string, number>();
    const heightOf = (agent: string, depth: number): number => {
      if (heights.has(agent)) return heights.get(agent) as number;
      heights.set(agent, -1);
      let height = 0;
      for (const call of this.unguarded.get(agent) ?? []) {
        if (heights.get(call.value) === -1) {
          this.complain(
            call,
            'unguarded-recursion',
            `\`${call.value}\` comes back to itself with no action in between.`,
            'Put an action before it.',
          );
          this.problems.throwIfAny();
        }
        height = Math.max(height, depth > MAX_NESTING ? Infinity : 1 + heightOf(call.value, depth + 1));
        if (height > MAX_NESTING) throw nestingError(this.source, call.offset);
      }
      heights.set(agent, height);
      return height;
    };
    for (const agent of this.unguarded.keys()) heightOf(agent, 0);
  }

  private choose(chosen: string | undefined): string {
    const all = [...this.statements.agent.keys()];
    const roots = all.filter((name) => !this.called.has(name));
    const agent =
      chosen ??
      all.find((name) => /^main$/i.test(name)) ??
      (roots.length === 1 ? roots[0] : roots.length === 0 ? all[0] : undefined);
    if (agent !== undefined && all.includes(agent)) return agent;
    const near = chosen && nearName(chosen, all);
    const choices = listOf(
      (chosen ? all : roots).slice(0, 10).map((name) => `\`${name}\``),
      'or',
    );
    throw new InputError({
      code: chosen || all.length === 0 ? 'unknown-net' : 'ambiguous-net',
      message: `${this.source.name} has ${chosen ? `no agent called \`${chosen}\`` : all.length === 0 ? 'no agent' : 'several agents that could be the one to run'}.`,
      location: all.length === 0 ? this.source.locate(0) : undefined,
      hint: near
        ? `Did you mean \`${near}\`?`
        : choices
          ? `Choose ${choices} with \`net\`.`
          : 'Define one, as in `Clock = tick.Clock;`.',
      settings: ['net'],
    });
  }

  private unknown(name: Token, kind: 'agent' | 'set', cure: string): void {
    const near = nearName(name.value, this.statements[kind].keys());
    this.complain(
      name,
      'unknown-definition',
      `There is no ${kind} called \`${name.value}\`.`,
      near ? `Did you mean \`${near}\`?` : cure,
    );
  }

  private complain({ offset, text }: Token, code: ErrorCode, message: string, hint: string): void {
    this.problems.add({ code, message, hint, location: this.source.locate(offset, offset + text.length) });
  }
}
