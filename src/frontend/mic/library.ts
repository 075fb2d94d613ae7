import { InputError, LimitError } from '../../base/errors/errors.js';
import { Source } from '../../base/errors/source.js';
import type { Monitor } from '../../base/search/monitor.js';
import type { Agent } from '../../core/agents/agent-net.js';
import grammar from '../../generated/mic-grammar.js';
import { checkSourceSize, MAX_NESTING } from '../../base/parsing/limits.js';
import { unlink, type Links } from '../../base/parsing/links.js';
import { parseText } from '../../base/parsing/parser.js';
import type { PropertyLine } from '../formula/actions.js';
import { WORDING } from './advice.js';
import { checkUnplainSize } from './limits.js';
import { plainCells } from './plain-cells.js';
import type { Problems } from '../../base/errors/problems.js';
import {
  locateName,
  PRIMITIVES,
  type AgentDeclaration,
  type Cell,
  type Definition,
  type Import,
  type Item,
  type RuleDefinition,
} from './tree.js';

/** In a file longer than this, plain lines take the fast path. */
const LARGE_FILE = 20_000;

/** Finds the file that `importer` calls `path`. One file must always get the same `name`. */
export type ImportReader = (path: string, importer: string) => { name: string; text: string };

/** A parsed file. */
export interface Module {
  readonly source: Source;
  readonly nets: Map<string, Template>;
  readonly declarations: AgentDeclaration[];
  /** The agents that those declare, by name. `declareAgents` fills it in. */
  readonly agents: Map<string, Agent>;
  readonly rules: RuleDefinition[];
  readonly properties: PropertyLine[];
  readonly imports: Set<Module>;
}

/** A net's definition, or a rule's body, in its file. */
export interface Template extends Definition {
  readonly module: Module;
  /** The nets that the body uses, by name. `resolve` fills it in. */
  readonly uses: Map<string, Template>;
  /** Likewise, the agents that it uses. */
  readonly agents: Map<string, Agent>;
  readonly isRule?: boolean;
  /** Whether it is a rule, or holds an agent at any depth. `checkMixing` finds out. */
  ofAgents?: boolean;
  /** The labels in the body that look like those made up for a δ without one. `resolve` fills it in. */
  readonly numberedLabels: Set<string>;
  /** The body's only δ, if it has just one and that is outside every `for` and `if`. `resolve` finds it. */
  soleDelta?: Cell;
  /** False once it is known that the body cannot be expanded. */
  sound: boolean;
  /** Whether the body has been expanded, and so checked. */
  expanded?: boolean;
}

export function templateOf(definition: Definition, module: Module): Template {
  return {
    ...definition,
    module,
    uses: new Map(),
    agents: new Map(),
    numberedLabels: new Set(),
    sound: true,
  };
}

/** The agent of this name that a file declares or imports. */
export function agentNamed(module: Module, name: string): Agent | undefined {
  return [module, ...module.imports].find(({ agents }) => agents.has(name))?.agents.get(name);
}

interface LibraryOptions {
  readonly readImport?: ImportReader;
  readonly maxSource?: number;
  readonly monitor?: Monitor;
}

/** A file and all that it imports. */
export class Library {
  readonly root: Module;
  private readonly modules = new Map<string, Module>();
  /** The files being read, each imported by the one before. */
  private readonly chain: string[] = [];
  private size = 0;
  private complete = true;

  /** Throws if any file cannot be read or parsed, since later errors would only be echoes of that. */
  constructor(
    source: Source,
    private readonly problems: Problems,
    private readonly options: LibraryOptions,
  ) {
    this.root = this.load(source);
    if (!this.complete) problems.throwIfAny();
  }

  get files(): Module[] {
    return [...this.modules.values()];
  }

  get templates(): Template[] {
    return this.files.flatMap(({ nets }) => [...nets.values()]);
  }

  private load(source: Source): Module {
    const { maxSource, monitor } = this.options;
    checkSourceSize(source.name, (this.size += source.text.length), maxSource);
    if (maxSource === undefined) checkUnplainSize(source);
    const module: Module = {
      source,
      nets: new Map(),
      declarations: [],
      agents: new Map(),
      rules: [],
      properties: [],
      imports: new Set(),
    };
    this.modules.set(source.name, module);
    this.chain.push(source.name);
    const shortcut = source.text.length > LARGE_FILE ? plainCells : undefined;
    const items = this.needed(() =>
      unlink(parseText<Links<Item>>(source, grammar, { ...WORDING, shortcut, monitor })),
    );
    for (const item of items ?? []) {
      if (item.kind === 'net') this.define(module, item);
      else if (item.kind === 'agent') module.declarations.push(item);
      else if (item.kind === 'rule') module.rules.push(item);
      else if (item.kind === 'property') module.properties.push(item);
      else this.needed(() => module.imports.add(this.follow(source, item)));
    }
    this.chain.pop();
    return module;
  }

  private needed<Result>(work: () => Result): Result | undefined {
    const result = this.problems.attempt(work);
    if (result === undefined) this.complete = false;
    return result;
  }

  private define(module: Module, definition: Definition): void {
    const { name } = definition;
    const earlier = module.nets.get(name);
    if (!earlier && !PRIMITIVES.has(name)) {
      module.nets.set(name, templateOf(definition, module));
      return;
    }
    this.problems.add({
      code: 'duplicate-net',
      message: earlier
        ? `The net \`${name}\` is defined twice.`
        : `\`${name}\` is the name of a built-in cell.`,
      location: locateName(module.source, definition),
      related: earlier && [
        { message: 'It is first defined here.', location: locateName(module.source, earlier) },
      ],
      hint: 'Give this net another name.',
    });
  }

  private follow(importer: Source, { at, path }: Import): Module {
    const location = importer.locate(at, at + path.length + 2);
    let file: ReturnType<ImportReader>;
    try {
      if (!this.options.readImport) throw new Error('no other file can be read from here');
      file = this.options.readImport(path, importer.name);
    } catch (error) {
      if (error instanceof LimitError || !(error instanceof Error)) throw error;
      const cause = error instanceof InputError ? error.diagnostics[0] : undefined;
      throw new InputError({
        code: cause?.code ?? 'import-failed',
        message: cause?.message ?? `Cannot import "${path}": ${error.message}.`,
        location: cause?.location ?? location,
        hint: cause?.hint ?? 'The path is relative to the file that holds the import.',
      });
    }
    if (this.chain.includes(file.name)) {
      const cycle = [...this.chain.slice(this.chain.indexOf(file.name)), file.name];
      throw new InputError({
        code: 'import-cycle',
        message: `The imports form a cycle: ${cycle.join(' → ')}.`,
        location,
        hint: 'Move the nets that these files share to a file of their own.',
      });
    }
    if (this.chain.length > MAX_NESTING) {
      const message = `Imports are nested more than ${MAX_NESTING} deep.`;
      throw new LimitError({ code: 'nesting-too-deep', message, location, hint: 'Merge some of the files.' });
    }
    return this.modules.get(file.name) ?? this.load(new Source(file.name, file.text));
  }
}
