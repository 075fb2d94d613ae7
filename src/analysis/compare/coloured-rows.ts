// The coloured forms of a model, as they take part in a comparison. Each is read back from its text. A step of a process's
// schema gets the label of the reaction that takes and gives the same; any other keeps its own, and so shows as a difference.
import { entriesOf, pack, sum, unpack, type Bag } from '../../backend/cham-engine/bag.js';
import { groundCham } from '../../backend/cham-engine/grounding.js';
import { Reactor } from '../../backend/cham-engine/reactor.js';
import { spellMolecule } from '../../backend/cham-format/spelling.js';
import { spellHead, spellSubstances } from '../../backend/cham/interpreter.js';
import type { EncodingOptions } from '../../backend/petri-encoding/limits.js';
import { readAnyPnml } from '../../backend/pnml/read.js';
import { symmetricChunks } from '../../backend/pnml/write-symmetric.js';
import { spellDatum } from '../../backend/schemas/as-chemistry.js';
import { spellColour } from '../../backend/schemas/as-symmetric.js';
import type { Specimen } from '../../backend/schemas/species.js';
import { symmetricSystem } from '../../backend/symmetric/firing.js';
import { groundSymmetric } from '../../backend/symmetric/grounding.js';
import { withArguments } from '../../backend/symmetric/instances.js';
import type { Step } from '../../base/search/transition-system.js';
import { count } from '../../base/util/count.js';
import { addTo, stored, tally } from '../../base/util/maps.js';
import { writtenLabel, type Cham } from '../../core/cham.js';
import type { InteractionModel, ProcessModel } from '../../core/model.js';
import type { Arc } from '../../core/petri-net.js';
import type { Cluster } from '../../core/process/reaction.js';
import type { SymmetricNet } from '../../core/symmetric-net.js';
import { compileSymmetric, schemasFor } from '../problem/coloured.js';
import { foldingOf } from '../problem/folding.js';
import { unlessTooLarge } from '../problem/problem.js';
import { petriParticipant, type RuleBased } from './participants.js';
import { safePetri } from './petri-audits.js';
import type { Participant } from './systems.js';
import type { Provable } from './token-rows.js';

export interface ColouredOptions extends EncodingOptions {
  /** Check the coloured forms too. */
  readonly coloured?: boolean;
  /** Check this symmetric net in place of the one that micc would write. */
  readonly symmetric?: SymmetricNet;
}

type Counted = readonly (readonly [name: string, count: number])[];

/** It is grounded, and so proved, only if that is quick. */
const MOST_TOKEN_TRANSITIONS = 50_000;

export function colouredTokens(
  model: InteractionModel,
  options: ColouredOptions,
  given?: SymmetricNet,
): Provable {
  const [name, net] = ['coloured tokens net', given ?? readBack(model, 'tokens', options)];
  const { maxTransitions = MOST_TOKEN_TRANSITIONS, monitor } = options;
  const positions = net.places.reduce((all, { sorts }) => all + (sorts.at(0)?.values.length ?? 0), 0);
  // Nearly every position has a move.
  const petri =
    positions > maxTransitions
      ? undefined
      : unlessTooLarge(() => groundSymmetric(net, { maxTransitions, monitor }));
  // The walks try the firing rule that needs no grounding, and the proof reads the grounded net.
  const ground = petri ? safePetri(name, petri) : { ground: () => undefined };
  return {
    ...ground,
    name,
    parts: undefined,
    audit: undefined,
    system: symmetricSystem(net),
    ...sizesOf(net),
  };
}

export function colouredProcess(
  model: ProcessModel,
  options: ColouredOptions,
  given?: SymmetricNet,
): RuleBased {
  const net = given ?? readBack(model, 'folded', options);
  const petri = groundSymmetric(net, options);
  const labels = labelsOf(model, options, ({ species, tuple }) =>
    withArguments(
      species.name,
      tuple.map((datum, at) => spellColour(datum, species.columns[at])),
    ),
  );
  const named = (arcs: readonly Arc[]): Counted =>
    arcs.map(({ place, weight }) => [petri.places[place].name, weight]);
  const families = petri.families?.transitions ?? [];
  const transitions = families.flatMap(({ name, members }) =>
    members.map((at) => {
      const transition = petri.transitions[at];
      return {
        ...transition,
        label: labels.get(keyOf(name, named(transition.inputs), named(transition.outputs)))?.pop(),
      };
    }),
  );
  return {
    ...petriParticipant('coloured Petri net', { ...petri, transitions }),
    parts: undefined,
    ...sizesOf(net),
  };
}

export function colouredChemistry(
  model: ProcessModel,
  cham: Cham,
  options: EncodingOptions,
): RuleBased<string> {
  const reactor = new Reactor(cham, model.settings);
  const labels = labelsOf(model, options, ({ species, tuple }) =>
    spellMolecule(
      species.name,
      tuple.map((datum) => spellDatum(datum)),
    ),
  );
  const named = (bag: Bag): Counted =>
    entriesOf(bag).map(([id, many]) => [spellSubstances(cham, reactor.substances, [id, 1])[0], many]);
  const [known, fired] = [new Map<string, readonly string[]>(), new Set<number>()];
  return {
    name: 'coloured CHAM',
    size: count(cham.rules.length, 'rule'),
    parts: {
      kind: 'rules',
      names: cham.rules.map((rule) => ({ name: writtenLabel(rule), line: rule.line })),
      fired,
    },
    ground(budget) {
      const ground = groundCham(cham, model.settings, budget);
      if (!ground) return undefined;
      const items = (bag: Bag): Counted =>
        entriesOf(bag).map(([item, many]) => [spellHead(cham, ground.moleculeOf(item)), many]);
      return {
        initial: ground.initial,
        mergesEqualSteps: ground.mergesEqualSteps,
        add: (item) => ground.add(item),
        isUnambiguous: (state) => ground.isUnambiguous(state),
        rulesUnder: (item) =>
          ground.rulesUnder(item).flatMap((rule) => {
            const key = keyOf(rule.label, items(rule.needs), items(sum(rule.needs, rule.change)));
            return (labels.get(key) ?? [rule.label]).map((label) => ({ ...rule, label }));
          }),
      };
    },
    system: {
      initial: reactor.initial,
      key: (solution) => solution,
      expand(packed) {
        const [solution, steps] = [unpack(packed), new Map<string, Step<string>>()];
        const instances = reactor.instancesIn(solution);
        for (const { rule, label, needs, change, fault } of instances) {
          if (fault) throw fault;
          fired.add(cham.rules.indexOf(rule));
          if (!change) continue;
          const key = `${label} ${needs.join()} ${change.join()}`;
          if (!known.has(key))
            known.set(key, labels.get(keyOf(label, named(needs), named(sum(needs, change)))) ?? [label]);
          for (const own of stored(known, key))
            steps.set(own, { label: own, next: () => pack(sum(solution, change)) });
        }
        return { steps: [...steps.values()], cut: instances.some(({ change }) => !change), vicious: false };
      },
    },
  };
}

function readBack(
  model: InteractionModel,
  encoding: 'tokens' | 'folded',
  options: EncodingOptions,
): SymmetricNet {
  const text = [...symmetricChunks(compileSymmetric(model, encoding, options))].join('');
  return readAnyPnml(text, { monitor: options.monitor }).coloured as SymmetricNet;
}

function sizesOf({ places, transitions }: SymmetricNet): Pick<Participant, 'size' | 'netSize'> {
  const arcs = transitions.reduce((all, { inputs, outputs }) => all + inputs.length + outputs.length, 0);
  return {
    size: `${count(places.length, 'place')}, ${count(transitions.length, 'transition')}`,
    netSize: { places: places.length, transitions: transitions.length, arcs },
  };
}

/** The labels of the reactions that each instance of a schema stands for. */
function labelsOf(
  model: ProcessModel,
  options: EncodingOptions,
  spell: (specimen: Specimen) => string,
): Map<string, string[]> {
  const [{ schemas, specimens }, { names }] = [schemasFor(model, options), foldingOf(model).system];
  const named = (clusters: readonly Cluster[]): Counted => [
    ...tally(clusters.map((one) => spell(stored(specimens, one)))),
  ];
  const labels = new Map<string, string[]>();
  for (const { name, reactions } of schemas)
    for (const reaction of reactions)
      if (!reaction.held)
        addTo(labels, keyOf(name, named(reaction.inputs), named(reaction.outputs)), names.labelOf(reaction));
  return labels;
}

function keyOf(name: string, inputs: Counted, outputs: Counted): string {
  return JSON.stringify([name, inputs.toSorted(), outputs.toSorted()]);
}
