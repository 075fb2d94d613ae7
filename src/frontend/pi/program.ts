import type { Diagnostic } from '../../base/errors/diagnostic.js';
import { Problems } from '../../base/errors/problems.js';
import type { Source } from '../../base/errors/source.js';
import type { Budget } from '../../base/search/budget.js';
import { addTo, stored } from '../../base/util/maps.js';
import { nearName } from '../../base/util/suggest.js';
import { openReceiveError } from '../../core/process/offers.js';
import type { Program } from '../../core/process/program.js';
import {
  expressionsOf,
  isAction,
  type Action,
  type Definition,
  type Expression,
  type Word,
} from '../../core/process/syntax.js';
import { namesIn } from '../../core/process/values.js';
import type { Item } from './actions.js';
import { checkCalls } from './calls.js';
import { constantsOf } from './constants.js';
import { CallGraph, type Site } from './recursion.js';
import { checkNotBlank, Resolver } from './scopes.js';
import { checkStoreUses, storesOf } from './stores.js';
import { fairnessOf } from './fairness.js';
import type { Fairness } from '../../core/fairness.js';
import { warningsOf } from './warnings.js';

/** Checks definitions, calls, choices, binders and arities, and reports all that is wrong in one go. */
export function checkProgram(
  items: readonly Item[],
  source: Source,
  parameters: Readonly<Record<string, number>>,
  budget: Budget,
): { program: Program; fairness: Fairness; warnings: Diagnostic[] } {
  const problems = new Problems();
  const written = items.flatMap((item) => (item.kind === 'definition' ? item.definition : []));
  const definitions = indexDefinitions(written, source, problems);
  const constants = constantsOf(items, parameters, source, problems);
  const graph = new CallGraph(written, definitions);
  const stores = storesOf(items, { source, constants }, problems);
  const branches = checkCalls(graph, definitions, source, problems);

  const groups = graph.groups();
  const resolver = new Resolver(source, problems, budget);
  for (const definition of written) {
    resolver.resolve(
      definition,
      (term) => groups.get(graph.calleeOf({ term }) as Definition) === groups.get(definition),
    );
  }
  const { sums, uses } = resolver;
  const opened = items.flatMap((item) => (item.kind === 'open' ? item.names : []));
  for (const { text } of opened) {
    const receiver = uses.get(text)?.find(({ action }) => action && action.names.length > 0)?.action;
    if (receiver) problems.add(openReceiveError({ source }, receiver, text).diagnostics[0]);
  }
  const sites = [...graph.sites.values()].flat();
  const actions = sites.map(({ term }) => term).filter(isAction);
  checkStoreUses({ source, constants, stores }, uses, actions, opened, problems);
  const main = definitions.get('main');
  if (!main) problems.add(missingMain(source, definitions));
  problems.throwIfAny();

  for (const definition of graph.closure(
    written.filter(({ idle }) => idle),
    ({ afterPrefix }) => !afterPrefix,
  )) {
    for (const { term, afterPrefix } of stored(graph.sites, definition))
      if (!afterPrefix && isAction(term)) stored(sums, term).idle = true;
  }
  const isVariable = (name: string): boolean => stores.has(name) && stores.get(name)?.capacity === undefined;
  const free = [...uses.keys()]
    .filter((name) => typeof name === 'string')
    .filter((name) => !constants.has(name) && !isVariable(name));
  const restricted = sites.flatMap(({ term }) => (term.kind === 'new' ? term.names : []));
  const firstValues = namesIn([...stores.values()].map(({ initial }) => initial));
  const titles = actions.flatMap(({ title }) => title?.word ?? []);
  const program: Program = {
    source,
    main: main as Definition,
    definitions,
    constants,
    stores,
    branches,
    spawns:
      actions.some(({ replicated }) => replicated) ||
      graph.lateTerms(main as Definition, ['parallel', 'for']).size > 0,
    asserts: sites.some(({ term }) => term.kind === 'assert'),
    free: new Set(free),
    actions: new Set(['tau', ...free, ...[...restricted, ...titles, ...firstValues].map(({ text }) => text)]),
    firstData: firstData(stores, sites),
    open: new Set(opened.map(({ text }) => text)),
    groups,
    sums,
    fresh: graph.lateTerms(main as Definition, ['new']),
    twins: twinsAmong(actions, source),
    loops: actions.some(({ replicated }) => replicated) || graph.recursiveCall(() => true) !== undefined,
    plain:
      items.every(({ kind }) => kind === 'definition') &&
      !written.some(({ idle }) => idle) &&
      sites.every(isPlain),
    endless: graph.endlessRecursion(source),
  };
  const fairness = fairnessOf(items, program, problems);
  problems.throwIfAny();
  return { program, fairness, warnings: warningsOf(program, graph, uses, opened) };
}

function indexDefinitions(
  written: readonly Definition[],
  source: Source,
  problems: Problems,
): Map<string, Definition> {
  const definitions = new Map<string, Definition>();
  for (const definition of written) {
    const { word } = definition;
    checkNotBlank(word, source, problems);
    const earlier = definitions.get(word.text)?.word;
    if (!earlier) definitions.set(word.text, definition);
    else {
      problems.add({
        code: 'duplicate-definition',
        message: `\`${word.text}\` is defined twice.`,
        location: source.locate(word.start, word.end),
        related: [
          { message: 'This is the first definition.', location: source.locate(earlier.start, earlier.end) },
        ],
        hint: 'Rename or remove one of them.',
      });
    }
  }
  return definitions;
}

/** The prefixes that share their line, their kind and their channel's name with another. */
function twinsAmong(actions: readonly Action[], source: Source): Set<Action> {
  const alike = new Map<string, Action[]>();
  for (const action of actions)
    addTo(alike, `${source.lineOf(action.word.start)} ${action.kind} ${action.word.text}`, action);
  return new Set([...alike.values()].filter((group) => group.length > 1).flat());
}

function firstData(stores: Program['stores'], sites: readonly Site[]): Word | undefined {
  for (const { word, capacity } of stores.values())
    return { ...word, text: capacity === undefined ? 'var' : 'fifo' };
  return sites.find(({ term }) => term.kind === 'assert' || 'access' in term)?.term.word;
}

function isPlain({ term, inChoice }: Site): boolean {
  const isName = ({ kind }: Expression): boolean => kind === 'name';
  if (term.kind === 'if') {
    const { word, condition } = term;
    return (
      word.text === '[' &&
      condition.kind === 'operation' &&
      condition.word.text === '=' &&
      [condition.left, condition.right].every(isName)
    );
  }
  if (
    ['for', 'choose', 'let', 'assert'].includes(term.kind) ||
    'access' in term ||
    (term.kind === 'call' && inChoice) ||
    (isAction(term) && term.replicated)
  )
    return false;
  return expressionsOf(term).every(isName);
}

function missingMain(source: Source, definitions: ReadonlyMap<string, Definition>): Diagnostic {
  const near = nearName('main', definitions.keys());
  return {
    code: 'no-main',
    message: `${source.name} has no \`main\`, so there is no process to run.`,
    location: source.locate(source.text.trimEnd().length),
    hint: near
      ? `Write \`main = …\` in place of \`def ${near}\`.`
      : 'Add a line such as `main = a!().0 | a?().0`.',
  };
}
