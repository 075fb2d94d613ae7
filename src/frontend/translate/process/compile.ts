import { InputError } from '../../../base/errors/errors.js';
import { Source } from '../../../base/errors/source.js';
import type { Monitor } from '../../../base/search/monitor.js';
import type { ProcessModel } from '../../../core/model.js';
import type { Net } from '../../../core/net/net.js';
import { settingsOf } from '../../../core/net/settings.js';
import { DEFAULT_CLUSTER } from '../../../core/process/clusters.js';
import type { ProcessSettings } from '../../../core/process/process-system.js';
import type { Program } from '../../../core/process/program.js';
import { keyOfWatch, watchFor } from '../../../core/process/watching.js';
import { obtain } from '../../../base/util/maps.js';
import { FAILED } from '../../../core/process/watch.js';
import {
  asBranching,
  compare,
  constantSum,
  countOf,
  namesIn,
  type Property,
  type Question,
} from '../../../core/formula.js';
import { parseItems } from '../../pi/parse.js';
import { checkProgram } from '../../pi/program.js';
import { encode } from './encoding.js';
import { analyseFlow } from './flow.js';
import { translationBudgets, type TranslationBudgets } from './limits.js';
import { ProcessNarrator } from './narrator.js';
import { ThreadNames } from './thread-names.js';
import { declaredProperties } from '../../formula/parse.js';

/** How many times a definition may be called from within itself, unless the caller says otherwise. */
const DEFAULT_UNFOLD = 3;

/** How to read a process. */
export interface ProcessOptions extends Partial<ProcessSettings> {
  /** The name that errors call the text by. */
  readonly file?: string;
  /** Values for its `let` constants. */
  readonly parameters?: Readonly<Record<string, number>>;
  /** Asks for its net, in which a definition may be called this many times from within itself. The next call is a cut. */
  readonly unfold?: number;
  /** The most cells that the net may have. */
  readonly maxCells?: number;
  /** The longest stack that a move in its net may make. */
  readonly stack?: number;
  readonly monitor?: Monitor;
}

interface Translation {
  readonly net: Net;
  readonly narrator: ProcessNarrator;
}

/** Reads the text of a `.pi` file. Unless it may be folded instead, it is translated to a net at once. */
export function compileProcess(text: string, options: ProcessOptions = {}): ProcessModel {
  const model = readProcess(text, options);
  const { plain, loops } = model.program;
  if (model.unfolded || options.maxCells !== undefined || (plain && !loops)) void model.net;
  return model;
}

/** A process whose net is made when it is first asked for. */
export function readProcess(text: string, options: ProcessOptions): ProcessModel {
  const { file = '<input>', unfold = DEFAULT_UNFOLD, parameters = {}, maxCells, stack, monitor } = options;
  const { strict = false, cluster = DEFAULT_CLUSTER, maxClusters } = options;
  if (!Number.isInteger(unfold) || unfold < 0) {
    throw new InputError({
      code: 'bad-unfold',
      message: `The unfolding bound must be a whole number, 0 or more, and ${unfold} is not.`,
    });
  }
  const source = new Source(file, text);
  const budgets = (): TranslationBudgets => translationBudgets(file, maxCells, monitor);
  budgets().characters.spend(text.length);
  const items = parseItems(source, monitor);
  const {
    program: plain,
    fairness,
    warnings: doubts,
  } = checkProgram(items, source, parameters, budgets().steps);
  const { constants, stores, actions } = plain;
  const data = { stores, actions };
  const stated = declaredProperties(
    items.filter((item) => item.kind === 'property'),
    { source, constants, data },
  );
  const properties = [...stated, ...unaskedAssertions(plain, stated)];
  // A parameter that only a property looks at is not there by mistake.
  const watched = namesIn(properties.map(({ question }) => question)).counts.flatMap(({ call }) =>
    (call ? (plain.definitions.get(call.definition)?.parameters ?? []) : []).filter(
      (_, at) => call?.values[at] !== undefined,
    ),
  );
  const excused = new Set(
    watched.map(({ start }) => source.locate(start)).map(({ line, column }) => `${line}:${column}`),
  );
  const warnings = doubts.filter(({ location }) => !excused.has(`${location?.line}:${location?.column}`));
  const observed = new Map<string, ProcessModel>();
  const modelOf = (program: Program): ProcessModel => {
    let made: Translation | undefined;
    const translation = (): Translation => (made ??= translate(program, unfold, strict, budgets));
    return {
      kind: 'process',
      source: file,
      warnings,
      constants,
      data,
      properties,
      fairness,
      settings: settingsOf({ epsilon: false, depth: 0, stack }),
      unfold,
      unfolded: options.unfold !== undefined,
      program,
      folding: { strict, cluster, maxClusters, monitor },
      get net() {
        return translation().net;
      },
      get narrator() {
        return translation().narrator;
      },
      identify: (label) => translation().narrator.identify(label),
      observing(questions) {
        const watch = watchFor(plain, questions);
        return watch ? obtain(observed, keyOfWatch(watch), () => modelOf({ ...plain, watch })) : this;
      },
    };
  };
  return modelOf(plain);
}

/** `verify` reports a false assertion, unless the file has its own question about that. */
function unaskedAssertions({ asserts }: Program, stated: readonly Property[]): Property[] {
  const never: Question = { kind: 'AG', operand: compare(countOf([{ text: FAILED }]), '<=', constantSum(0)) };
  const isAsked = stated.some(({ question }) => {
    const { counts, actions } = namesIn([question]);
    return (
      asBranching(question).kind === 'AG' &&
      actions.length === 0 &&
      counts.length === 1 &&
      counts[0].text === FAILED
    );
  });
  const id = stated.some((property) => property.id === 'assertions') ? 'all assertions' : 'assertions';
  return asserts && !isAsked ? [{ id, question: never }] : [];
}

function translate(
  program: Program,
  unfold: number,
  strict: boolean,
  budgets: () => TranslationBudgets,
): Translation {
  const flow = analyseFlow(program, unfold, budgets());
  const names = new ThreadNames([...flow.sums.keys()].map(({ place }) => place));
  const encoded = encode(flow, names);
  budgets().cells.spend(encoded.net.cellCount);
  return { net: encoded.net, narrator: new ProcessNarrator(program, strict, flow, encoded, names) };
}
