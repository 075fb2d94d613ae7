// Cross-simulates the semantics of a net, in two groups: those whose steps are marriages, which are searched in
// lockstep (systems.ts), and those that also show each move, which are compared in factored form (token-rows.ts).
import { chamOf } from '../../backend/cham-encoding/round-trip.js';
import type { EncodingOptions } from '../../backend/petri-encoding/limits.js';
import { readPnml } from '../../backend/pnml/read.js';
import { writePnml } from '../../backend/pnml/write.js';
import { InterruptedError, LimitError } from '../../base/errors/errors.js';
import { count } from '../../base/util/count.js';
import type { Cham } from '../../core/cham.js';
import { marriageSystem, outcomesIn } from '../../core/machine/marriage-machine.js';
import type { StatusSet } from '../../core/machine/statuses.js';
import { tokenSystem } from '../../core/machine/token-machine.js';
import type { Model, AnyModel } from '../../core/model.js';
import { isMoveLabel } from '../../core/net/labels.js';
import { labelOf, type Encoding, type PetriNet } from '../../core/petri-net.js';
import { reductionSystem } from '../../core/reduction/reduction-system.js';
import { compilePetri } from '../problem/petri.js';
import { mergeComparisons, type Comparison } from './comparison.js';
import { chamParticipant } from './participants.js';
import { givenPetri, safePetri } from './petri-audits.js';
import { compareFolded, compareUnfolded, isFoldedCham } from './process-row.js';
import { compareProgram } from './rules-row.js';
import { projectionAudit } from './projection.js';
import { compareSystems, type Absentee, type Participant, absentRow, comparisonOf } from './systems.js';
import { compareWithTokens, type Provable, type TokenOptions } from './token-rows.js';
import { isFolded } from '../problem/route.js';

export interface CompareOptions extends TokenOptions, EncodingOptions {
  /** Check this Petri net in place of the one that micc would write. */
  readonly petri?: PetriNet;
  /** Check this chemical machine in place of the one that micc would write. */
  readonly cham?: Cham;
}

/** The PNML is written and read back in memory, so the limit is lower than for `compile`. */
const MOST_TOKEN_TRANSITIONS = 50_000;

/** Runs every semantics of a model side by side, through the PNML and CHAM text that micc writes. */
export function compare(model: Model, options: CompareOptions = {}): Comparison {
  let result: Comparison = { agree: true, exhaustive: true, rows: [] };
  for (const part of partsFor(model as AnyModel)) {
    try {
      const next = result.stopped ? undefined : part(model, options, result);
      if (next) result = mergeComparisons(result, next);
    } catch (error) {
      if (!(error instanceof InterruptedError) || result.rows.length === 0) throw error;
      return { ...result, exhaustive: false, stopped: 'interrupted' };
    }
  }
  return result;
}

type Part = (model: Model, options: CompareOptions, soFar: Comparison) => Comparison | undefined;

function partsFor(model: AnyModel): Part[] {
  if (model.kind !== 'process') return [compareProgram, compareMarriages, compareTokens];
  const folded: Part = (_, options) => compareFolded(model, options);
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
  const listed = [reduction, machine, petriFor(model, 'marriages', options)];
  return compareSystems(machine, listed, options, { stepCost: net.portCount + 1 });
}

function compareTokens(model: Model, options: CompareOptions, { rows }: Comparison): Comparison {
  const machine = {
    name: 'tokens',
    size: count(principalPorts(model), 'token'),
    system: tokenSystem(model.net, model.settings),
    audit: projectionAudit(model),
  };
  const listed = [petriFor(model, 'tokens', options), chamFor(model, options)];
  const tooManyPhases = rows.some((row) => row.semantics === 'marriages' && row.coverage === 'sampled');
  return compareWithTokens(model, machine, listed, options, tooManyPhases);
}

function principalPorts({ net }: Model): number {
  return [...net.cells('delta')].reduce((sum, cell) => sum + net.arity(cell), 0);
}

function petriFor(model: Model, encoding: Encoding, options: CompareOptions): Provable | Absentee {
  const name = `${encoding} Petri net`;
  const given = options.petri && encodingOf(options.petri) === encoding ? options.petri : undefined;
  const most = encoding === 'tokens' && !given ? MOST_TOKEN_TRANSITIONS : undefined;
  try {
    const ours = compilePetri(model, encoding, {
      ...options,
      maxTransitions: options.maxTransitions ?? most,
    });
    if (given) return givenPetri(name, given, ours);
    return safePetri(name, readPnml(writePnml(ours), { monitor: options.monitor }));
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return given ? safePetri(name, given) : { name, leftOut: error.diagnostics[0].message };
  }
}

function chamFor(model: Model, options: CompareOptions): Provable | Absentee {
  try {
    return chamParticipant(
      'CHAM',
      options.cham ?? chamOf(model, { monitor: options.monitor }),
      model.settings,
    );
  } catch (error) {
    if (!(error instanceof LimitError) || options.cham) throw error;
    return { name: 'CHAM', leftOut: error.diagnostics[0].message };
  }
}

/** A file of another tool has only its labels to go by. */
function encodingOf({ origin, transitions }: PetriNet): Encoding {
  return (
    origin?.encoding ??
    (transitions.some((transition) => isMoveLabel(labelOf(transition))) ? 'tokens' : 'marriages')
  );
}
