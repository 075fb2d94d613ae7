// Cross-simulates the semantics of a net, in two groups: those whose steps are marriages, which are searched in
// lockstep (systems.ts), and those that also show each move, which are compared in factored form (token-rows.ts).
import { chamOf } from '../../backend/cham-encoding/round-trip.js';
import { readPnml } from '../../backend/pnml/read.js';
import { writePnml } from '../../backend/pnml/write.js';
import { InterruptedError, LimitError } from '../../base/errors/errors.js';
import { count } from '../../base/util/count.js';
import type { Cham } from '../../core/cham.js';
import { marriageSystem, outcomesIn } from '../../core/machine/marriage-machine.js';
import type { StatusSet } from '../../core/machine/statuses.js';
import { tokenSystem } from '../../core/machine/token-machine.js';
import type { Model, AnyModel, ProcessModel } from '../../core/model.js';
import { isMoveLabel } from '../../core/net/labels.js';
import { labelOf, type PetriEncoding, type PetriNet } from '../../core/petri-net.js';
import { reductionSystem } from '../../core/reduction/reduction-system.js';
import { compilePetri } from '../problem/petri.js';
import { colouredTokens, type ColouredOptions } from './coloured-rows.js';
import { mergeComparisons, type Comparison } from './comparison.js';
import { chamParticipant, checked } from './participants.js';
import { compareEvents } from './events-agreement.js';
import { unlessTooLarge } from '../problem/problem.js';
import { givenPetri, safePetri } from './petri-audits.js';
import { compareFolded, compareUnfolded, isFoldedCham } from './process-row.js';
import { compareProgram } from './rules-row.js';
import { projectionAudit } from './projection.js';
import { compareSystems, type Absentee, type Participant, absentRow, comparisonOf } from './systems.js';
import { compareWithTokens, type Provable, type TokenOptions } from './token-rows.js';
import { isFolded } from '../problem/route.js';

export interface CompareOptions extends TokenOptions, ColouredOptions {
  /** Check this Petri net in place of the one that micc would write. */
  readonly petri?: PetriNet;
  /** Check this chemical machine in place of the one that micc would write. */
  readonly cham?: Cham;
  /** Let it count towards `agree` whether the given files and the causal encoding keep concurrency. */
  readonly causal?: boolean;
}

/** The PNML is written and read back in memory, so the limit is lower than for `compile`. */
const MOST_TOKEN_TRANSITIONS = 50_000;
const CAUSAL_ROW = 'causal Petri net';
const MOST_STATES_FOR_EVENTS = 10_000;

/** Runs every semantics of a model side by side, through the PNML and CHAM text that micc writes. */
export function compare(model: Model, options: CompareOptions = {}): Comparison {
  let result: Comparison = { agree: true, exhaustive: true, rows: [] };
  for (const part of partsFor(model as AnyModel, options)) {
    try {
      const next = result.stopped ? undefined : part(model, options, result);
      if (next) result = mergeComparisons(result, next);
    } catch (error) {
      if (!(error instanceof InterruptedError) || result.rows.length === 0) throw error;
      return { ...result, exhaustive: false, stopped: 'interrupted' };
    }
  }
  return withConcurrency(result, options);
}

function withConcurrency(result: Comparison, { causal, petri, symmetric, cham }: CompareOptions): Comparison {
  // The semantics that are no encodings are what concurrency is defined by.
  const rows = result.rows.map((row) => ({ concurrent: true, ...row }));
  // The other rows keep the positions that callers know them by.
  rows.sort((one, other) => Number(one.semantics === CAUSAL_ROW) - Number(other.semantics === CAUSAL_ROW));
  const given = rows.filter((row) => row.given).map((row) => row.concurrent);
  const concurrent = given.includes(false) ? false : given.length > 0 && !given.includes(null) ? true : null;
  const whole = { ...result, rows, ...((petri ?? symmetric ?? cham) && { concurrent }) };
  const held = causal ? rows.filter((row) => row.given || row.semantics === CAUSAL_ROW) : [];
  const { needlessOrder, semantics: lacks = '' } = held.find((row) => row.needlessOrder) ?? {};
  if (!needlessOrder || !result.agree)
    return { ...whole, exhaustive: result.exhaustive && held.every((row) => row.concurrent !== null) };
  const { steps, trace } = needlessOrder;
  const message = `"${steps[0]}" and "${steps[1]}" are concurrent, but ${lacks} cannot take them together.`;
  return {
    ...whole,
    agree: false,
    counterexample: { trace, step: steps.join(' with '), has: 'the model', lacks, message, shortest: false },
  };
}

type Part = (model: Model, options: CompareOptions, soFar: Comparison) => Comparison | undefined;

function partsFor(model: AnyModel, given: CompareOptions): Part[] {
  if (model.kind !== 'process') return [compareProgram, compareMarriages, compareEventsOf, compareTokens];
  const isOfNet = given.petri !== undefined && encodingOf(given.petri, model) !== 'folded';
  const folded: Part = (_, options) =>
    compareFolded(model, isOfNet ? { ...options, petri: undefined } : options);
  // The net of a process that loops ends at a cut, and is far larger than its folding.
  const needsNet =
    isOfNet ||
    given.symmetric?.origin?.encoding === 'tokens' ||
    (given.cham !== undefined && !isFoldedCham(model, given));
  if (isFolded(model) && model.program.loops && !model.program.endless && !needsNet) return [folded];
  try {
    void model.net;
  } catch (error) {
    if (!(error instanceof LimitError) || model.unfolded) throw error;
    return [
      folded,
      () =>
        comparisonOf([absentRow({ name: 'unfolded process', leftOut: error.diagnostics[0].message })], {}),
    ];
  }
  const ofNet: Part[] = [
    (_, options) => compareUnfolded(model, options),
    compareMarriages,
    (_, options, soFar) =>
      compareTokens(model, isFoldedCham(model, options) ? { ...options, cham: undefined } : options, soFar),
  ];
  return isFolded(model) ? [folded, ...ofNet] : [...ofNet, folded];
}

function compareMarriages(model: Model, options: CompareOptions): Comparison {
  const { net, settings } = model;
  const machine = {
    name: 'marriages',
    size: count(principalPorts(model), 'token'),
    system: marriageSystem(net, settings),
  };
  const reduction: Participant = {
    name: 'reduction',
    size: count(net.cellCount, 'cell'),
    system: reductionSystem(net, settings),
    // Reduction has no stacks, so it takes the steps that the stack bound holds back.
    mayExceed: (statuses) =>
      outcomesIn(net, settings, statuses as StatusSet).some(
        (end) => end.kind === 'cut' && end.bound === 'stack',
      ),
  };
  const encodings: PetriEncoding[] = isNetUsual(model) ? ['marriages', 'causal'] : ['marriages'];
  const listed = [reduction, machine, ...encodings.map((encoding) => petriFor(model, encoding, options))];
  return compareSystems(machine, listed, options, { stepCost: net.portCount + 1 });
}

/** Reduction is searched once more, so this is left out if its states were many. */
function compareEventsOf(
  model: Model,
  options: CompareOptions,
  { agree, rows }: Comparison,
): Comparison | undefined {
  const { coverage, states = 0 } = rows.find((row) => row.semantics === 'reduction') ?? {};
  const isAffordable = coverage === 'exhaustive' && (options.causal || states <= MOST_STATES_FOR_EVENTS);
  const found = agree && isAffordable ? unlessTooLarge(() => compareEvents(model, options)) : undefined;
  return found && { ...comparisonOf([], found), ...(!found.counterexample && { events: found.events }) };
}

function compareTokens(model: Model, options: CompareOptions, { rows }: Comparison): Comparison {
  const machine = {
    name: 'tokens',
    size: count(principalPorts(model), 'token'),
    system: tokenSystem(model.net, model.settings),
    audit: projectionAudit(model),
  };
  const listed = [
    petriFor(model, 'tokens', options),
    chamFor(model, options),
    ...colouredFor(model, options),
  ];
  const tooManyPhases = rows.some((row) => row.semantics === 'marriages' && row.coverage === 'sampled');
  return compareWithTokens(model, machine, listed, options, tooManyPhases);
}

/** The `causal` encoding is made from the model's usual one. */
function isNetUsual(model: Model): boolean {
  return (model as AnyModel).kind !== 'process' || !isFolded(model as ProcessModel);
}

function principalPorts({ net }: Model): number {
  return [...net.cells('delta')].reduce((sum, cell) => sum + net.arity(cell), 0);
}

function petriFor(model: Model, encoding: PetriEncoding, options: CompareOptions): Provable | Absentee {
  const name = `${encoding} Petri net`;
  const given = options.petri && encodingOf(options.petri, model) === encoding ? options.petri : undefined;
  const most = encoding === 'tokens' && !given ? MOST_TOKEN_TRANSITIONS : undefined;
  try {
    const ours = compilePetri(model, encoding, {
      ...options,
      maxTransitions: options.maxTransitions ?? most,
    });
    const petri = given
      ? givenPetri(name, given, ours)
      : safePetri(name, readPnml(writePnml(ours), { monitor: options.monitor }));
    return checked<Provable>(petri, given !== undefined, options);
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return given
      ? checked<Provable>(safePetri(name, given), true, options)
      : { name, leftOut: error.diagnostics[0].message };
  }
}

function colouredFor(model: Model, options: CompareOptions): (Provable | Absentee)[] {
  const { symmetric, coloured } = options;
  const given =
    (model as AnyModel).kind !== 'process' || symmetric?.origin?.encoding === 'tokens'
      ? symmetric
      : undefined;
  try {
    return coloured || given
      ? [checked(colouredTokens(model, options, given), given !== undefined, options)]
      : [];
  } catch (error) {
    if (!(error instanceof LimitError) || given) throw error;
    return [{ name: 'coloured tokens net', leftOut: error.diagnostics[0].message }];
  }
}

function chamFor(model: Model, options: CompareOptions): Provable | Absentee {
  try {
    const cham = options.cham ?? chamOf(model, { monitor: options.monitor });
    return checked<Provable>(
      chamParticipant('CHAM', cham, model.settings),
      options.cham !== undefined,
      options,
    );
  } catch (error) {
    if (!(error instanceof LimitError) || options.cham) throw error;
    return { name: 'CHAM', leftOut: error.diagnostics[0].message };
  }
}

/** A file of another tool has only its labels to go by. */
function encodingOf({ origin, transitions }: PetriNet, model: Model): PetriEncoding {
  if (origin)
    return origin.causal && origin.encoding !== 'folded' && isNetUsual(model) ? 'causal' : origin.encoding;
  const labels = transitions.map(labelOf);
  if (labels.some(isMoveLabel)) return 'tokens';
  return (model as AnyModel).kind === 'process' && !labels.some((label) => /^(join|split|erase) /.test(label))
    ? 'folded'
    : 'marriages';
}
