import { InputError } from '../../base/errors/errors.js';
import { Source } from '../../base/errors/source.js';
import type { Monitor } from '../../base/search/monitor.js';
import type { Net } from '../../core/net/net.js';
import { chooseNet, chooseValues, propertiesAbout, type Values } from './choose.js';
import type { Diagnostic } from '../../base/errors/diagnostic.js';
import { Program } from '../../core/agents/program.js';
import type { Sourced } from '../../core/model.js';
import { declaredProperties } from '../formula/parse.js';
import { declareAgents } from './agents.js';
import { agentAssembler, combinatorAssembler, type Assembler } from './assembly.js';
import { checkMixing } from './mixing.js';
import { defineRules, draftRules } from './rules.js';
import { Expansion } from './expand.js';
import { Library, type ImportReader, type Template } from './library.js';
import { allowanceFor } from './limits.js';
import { measure } from './measure.js';
import { Problems } from '../../base/errors/problems.js';
import { checkRecursion } from './recursion.js';
import { resolve } from './resolve.js';
import { Meter, Scope } from './scope.js';
import { checkSpareNets } from './spare-nets.js';
import { emptyRanges, nearMisses, programWarnings, unusedIntegers } from './warnings.js';

/** How to read a .mic text. */
export interface ParseNetOptions {
  /** What errors call the text. */
  readonly file?: string;
  /** The net to expand. By default it is `main`, or the only one. */
  readonly net?: string;
  /** Values for that net's integer parameters. */
  readonly parameters?: Readonly<Record<string, number>>;
  /** The most cells that it may expand to. */
  readonly maxCells?: number;
  /** The most characters in the text and its imports together. */
  readonly maxSource?: number;
  /** Without it, `import` is an error. */
  readonly readImport?: ImportReader;
  readonly monitor?: Monitor;
}

/** What a .mic text stands for, and what in it is probably a mistake. */
export interface ParsedMic extends Pick<Sourced, 'properties' | 'constants'> {
  readonly result: Net | Program;
  readonly warnings: readonly Diagnostic[];
}

/** The net that a .mic text stands for. Throws an `InputError` with all the errors found, or a `LimitError`. */
export function parseNet(text: string, options: ParseNetOptions = {}): Net {
  const { result } = parseMic(text, options);
  if (!(result instanceof Program)) return result;
  throw new InputError({
    code: 'not-a-net',
    message: `${options.file ?? 'The text'} is a program of agents, not a net of combinators.`,
    hint: 'Read it with `parseProgram`; `programModel` then gives its net.',
  });
}

/** The agents, rules and net that a .mic text stands for. It throws as `parseNet` does. */
export function parseProgram(text: string, options: ParseNetOptions = {}): Program {
  const { result } = parseMic(text, options);
  if (result instanceof Program) return result;
  throw new InputError({
    code: 'not-a-net',
    message: `${options.file ?? 'The text'} is a net of combinators, not a program of agents.`,
    hint: 'Read it with `parseNet`.',
  });
}

export function parseMic(text: string, options: ParseNetOptions = {}): ParsedMic {
  const { monitor } = options;
  const problems = new Problems();
  const { root, files, templates } = new Library(
    new Source(options.file ?? '<input>', text),
    problems,
    options,
  );
  const allowance = allowanceFor(options.maxCells);
  const agents = declareAgents(files, problems);
  const drafts = draftRules(files, problems);
  const bodies = [...templates, ...drafts.map(({ template }) => template)];
  const outlines = new Map(bodies.map((template) => [template, resolve(template, problems)]));
  checkRecursion(outlines, problems);
  const bare = checkMixing(outlines, problems);

  // The net and all the rules take their steps from one allowance.
  let stepsLeft = allowance.steps;
  const expand = <Result>(
    template: Template,
    values: Values,
    assemble: Assembler<Result>,
  ): Result | undefined => {
    if (!template.sound) return undefined;
    const steps = measure(template, values, allowance, monitor, allowance.steps - stepsLeft);
    stepsLeft -= steps;
    const meter = new Meter({ ...allowance, steps: Infinity }, monitor, steps);
    return new Expansion(new Scope(template, values, meter), meter, problems, assemble).run();
  };
  const ofAgents = agentAssembler(agents, problems);
  const rules = defineRules(drafts, (template) => expand(template, [], ofAgents), problems);
  const template = problems.attempt(() => chooseNet(root, options.net?.normalize()));
  const values = template && problems.attempt(() => chooseValues(template, options.parameters ?? {}));
  const result = problems.attempt(() => {
    if (!template || !values) return undefined;
    const isProgram = template.ofAgents || (agents.length > 0 && !bare.has(template));
    if (!isProgram) return expand(template, values, combinatorAssembler(problems));
    const net = expand(template, values, ofAgents);
    return net && new Program(agents, rules, net);
  });
  checkSpareNets(bodies, agents, problems);
  problems.throwIfAny();
  const chosen = template as Template;
  const { constants } = new Scope(chosen, values as Values, new Meter(allowance));
  const used = new Set<string>();
  const properties = declaredProperties(propertiesAbout(chosen, root), {
    source: root.source,
    constants,
    used,
  });
  const warnings = [
    ...unusedIntegers(outlines, root, new Set(chosen.parameters.filter(({ name }) => used.has(name)))),
    ...emptyRanges(outlines, root),
    ...nearMisses(outlines, root, chosen),
    ...(result instanceof Program ? programWarnings(result, outlines, root) : []),
  ];
  return { result: result as Net | Program, warnings, properties, constants };
}
