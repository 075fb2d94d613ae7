// The rows of a process: its `process` semantics against the folded net and the folded chemical machine, and its
// direct interpreter, which stops at the unfolding bound, against that semantics and against the interaction net.
import { causalEncoding } from '../../backend/petri-encoding/replication.js';
import { ruleNames } from '../../backend/petri-folding/chemistry.js';
import { readPnml } from '../../backend/pnml/read.js';
import { writePnml } from '../../backend/pnml/write.js';
import { LimitError } from '../../base/errors/errors.js';
import { NO_CYCLE, verdictsOf } from '../../base/search/exploration.js';
import { count } from '../../base/util/count.js';
import { writtenLabel, type Cham } from '../../core/cham.js';
import type { ProcessModel } from '../../core/model.js';
import type { PetriNet } from '../../core/petri-net.js';
import type { Sum } from '../../core/process/members.js';
import type { Reaction } from '../../core/process/reaction.js';
import { isAction } from '../../core/process/syntax.js';
import { chemistryOf } from '../problem/chemistry.js';
import { foldingOf } from '../problem/folding.js';
import { isFolded } from '../problem/route.js';
import { colouredChemistry, colouredProcess, type ColouredOptions } from './coloured-rows.js';
import type { Comparison } from './comparison.js';
import type { Reference } from './concurrency.js';
import { lacking } from './difference.js';
import { chamParticipant, checked, groundPetri, petriParticipant, type RuleBased } from './participants.js';
import { compareProcess } from './process-agreement.js';
import { compareSystems, type Absentee, type Participant, type WalkOptions } from './systems.js';
import { compareUpToCut } from './unfolding-agreement.js';

export interface ProcessRowOptions extends WalkOptions, ColouredOptions {
  readonly petri?: PetriNet;
  readonly cham?: Cham;
}

/** The row that is called `process` is that of the route which the process takes by default. */
function rowNames(model: ProcessModel): { folded: string; unfolded: string } {
  return isFolded(model)
    ? { folded: 'process', unfolded: 'unfolded process' }
    : { folded: 'folded process', unfolded: 'process' };
}

function sizeOf({ program }: ProcessModel): string {
  return count([...program.sums.keys()].filter(isAction).length, 'prefix', 'prefixes');
}

export function compareFolded(model: ProcessModel, options: ProcessRowOptions): Comparison | undefined {
  if (model.program.endless) return undefined;
  const { system } = foldingOf(model);
  const process = { name: rowNames(model).folded, size: sizeOf(model), system };
  const listed = [process, ...foldedExports(model, options)];
  return compareSystems(process, listed, options, { stepCost: 10 + system.initial.clusters.length });
}

function foldedExports(model: ProcessModel, options: ProcessRowOptions): (Participant | Absentee)[] {
  const folding = foldingOf(model);
  try {
    const ours = folding.petri(options);
    const reference = referenceOf(model, ours);
    const petriRow = (name: string, made: PetriNet, isFor: boolean): Participant => {
      const given = isFor ? options.petri : undefined;
      return checked<RuleBased>(
        petriParticipant(name, given ?? readPnml(writePnml(made), options)),
        given !== undefined,
        options,
        reference,
      );
    };
    const hasCausalRow = isFolded(model);
    const isCausal = hasCausalRow && options.petri?.origin?.causal === true;
    const schemas = (options.cham?.version ?? 1) > 1 ? options.cham : undefined;
    const given = isFoldedCham(model, options) && !schemas ? options.cham : undefined;
    const chemistry = chamParticipant(
      'folded CHAM',
      given ?? chemistryOf(model, 'folded', { ...options, coloured: false }),
      model.settings,
    );
    const labels = new Map(
      Array.from(ruleNames(folding.net(options)), ([reaction, name]) => [
        name,
        folding.system.names.labelOf(reaction),
      ]),
    );
    const expand: typeof chemistry.system.expand = (solution) => {
      const expansion = chemistry.system.expand(solution);
      return {
        ...expansion,
        steps: expansion.steps.map((step) => ({
          label: labels.get(step.label) ?? step.label,
          next: () => step.next(),
        })),
      };
    };
    const symmetric = options.symmetric?.origin?.encoding === 'tokens' ? undefined : options.symmetric;
    const spell = (label: string): string => labels.get(label) ?? label;
    return [
      petriRow('folded Petri net', ours, !isCausal),
      ...(hasCausalRow ? [petriRow('causal Petri net', causalEncoding(ours), isCausal)] : []),
      checked<RuleBased>(
        { ...chemistry, system: { ...chemistry.system, expand } },
        given !== undefined,
        options,
        reference,
        spell,
      ),
      ...(options.coloured || symmetric
        ? [checked(colouredProcess(model, options, symmetric), symmetric !== undefined, options, reference)]
        : []),
      ...(options.coloured || schemas
        ? [
            checked(
              colouredChemistry(model, schemas ?? chemistryOf(model, 'folded', options), options),
              schemas !== undefined,
              options,
              reference,
            ),
          ]
        : []),
    ];
  } catch (error) {
    if (!(error instanceof LimitError) || options.petri || options.symmetric || options.cham) throw error;
    return ['folded Petri net', 'folded CHAM'].map((name) => ({
      name,
      leftOut: error.diagnostics[0].message,
    }));
  }
}

/** A transition of the folded net moves a whole cluster, though sums of it that take no part could take a step of their own. */
function referenceOf(model: ProcessModel, petri: PetriNet): Reference {
  const { names } = foldingOf(model).system;
  const takenBy = ({ parties }: Reaction): Sum[] =>
    parties.flatMap(({ sum, offer }) => (offer.action.replicated ? [] : sum));
  const disturbs = ({ effect }: Reaction, { seen = [] }: Reaction): boolean =>
    seen.some(({ cell }) => effect?.writes.has(cell));
  const areApart = (one: Reaction, other: Reaction): boolean =>
    takenBy(other).some((sum) => one.bystanders.includes(sum)) &&
    !takenBy(other).some((sum) => takenBy(one).includes(sum)) &&
    !disturbs(one, other) &&
    !disturbs(other, one);
  return {
    ground: groundPetri(petri),
    areApart: (one, other) =>
      names
        .reactionsWith(one)
        .some((mine) => names.reactionsWith(other).some((theirs) => areApart(mine, theirs))),
  };
}

/** The rules of a folded machine are called by prefixes, which those of a token machine never are. */
export function isFoldedCham(model: ProcessModel, { cham }: ProcessRowOptions): boolean {
  if (!cham) return false;
  if (cham.version > 1) return true;
  return cham.rules.length === 0
    ? isFolded(model)
    : cham.rules.some((rule) => /[!?]\(|^"?!?tau\b/.test(writtenLabel(rule)));
}

export function compareUnfolded(model: ProcessModel, options: ProcessRowOptions): Comparison {
  const { folded, unfolded } = rowNames(model);
  const withNet = compareProcess(model, options);
  const withFolding = model.program.endless
    ? undefined
    : compareUpToCut(model, foldingOf(model).system, options);
  const exhaustive = withNet.exhaustive && withFolding?.exhaustive !== false;
  const agree = withNet.agree && !withFolding?.difference;
  const { exploration, counterexample } = withNet;
  const coverage = !agree ? 'stopped' : exhaustive ? 'exhaustive' : 'sampled';
  const rows = [
    {
      semantics: unfolded,
      size: sizeOf(model),
      coverage,
      ...exploration,
      ...verdictsOf(exploration, NO_CYCLE),
    } as const,
  ];
  const difference = counterexample ?? withFolding?.difference;
  if (!difference) return { agree, exhaustive, rows };
  const { trace, step, lackedBy } = difference;
  const other = counterexample ? 'marriages' : folded;
  const lack = lackedBy === 'process' ? lacking(step, other, unfolded) : lacking(step, unfolded, other);
  return {
    agree,
    exhaustive: false,
    rows,
    counterexample: { trace, shortest: counterexample !== undefined && withNet.exhaustive, ...lack },
  };
}
