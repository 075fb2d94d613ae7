// The questions that the Model Checking Contest asks of every net. Each is a batch of formulas over its nodes.
import {
  compare,
  constantSum,
  countOf,
  type Formula,
  type Property,
  type Question,
} from '../../core/formula.js';
import type { PetriNet, Place } from '../../core/petri-net.js';
import { open } from '../problem/open.js';
import type { Problem } from '../problem/problem.js';
import type { Answer } from '../questions/inquiry.js';
import { ask, type AskOptions, type Finding } from './ask.js';

export const EXAMINATIONS = [
  'ReachabilityDeadlock',
  'Liveness',
  'QuasiLiveness',
  'StableMarking',
  'OneSafe',
  'StateSpace',
] as const;

export type Examination = (typeof EXAMINATIONS)[number];

/** A question, and the answer to it that settles its examination. */
interface Part extends Property {
  readonly decisive: 'yes' | 'no';
}

/** The answer is `decided` if some part gets its decisive answer, and else the opposite. */
interface Batch {
  readonly parts: readonly Part[];
  readonly decided: 'yes' | 'no';
}

const DEADLOCK: Part = {
  id: 'a dead marking',
  question: { kind: 'EF', operand: { kind: 'dead' } },
  decisive: 'yes',
};

const BATCHES: Record<Exclude<Examination, 'StateSpace'>, (petri: PetriNet) => Batch> = {
  ReachabilityDeadlock: () => ({ parts: [DEADLOCK], decided: 'yes' }),
  QuasiLiveness: (petri) => ({
    parts: eachTransition(petri, (operand) => ({ kind: 'EF', operand })),
    decided: 'no',
  }),
  // A dead marking or a dead transition is far easier to find than the answer to the whole.
  Liveness: (petri) => ({
    parts: [
      ...((petri.families ?? petri).transitions.length > 0 ? [DEADLOCK] : []),
      ...BATCHES.QuasiLiveness(petri).parts,
      ...eachTransition(petri, (operand) => ({ kind: 'AG', operand: { kind: 'EF', operand } })),
    ],
    decided: 'no',
  }),
  StableMarking: (petri) => ({
    parts: placesOf(petri).map(({ id, name, tokens }) => ({
      id: name,
      question: { kind: 'AG', operand: compare(countOf([{ text: id }]), '==', constantSum(tokens)) },
      decisive: 'yes',
    })),
    decided: 'yes',
  }),
  OneSafe(petri) {
    const operands = placesOf(petri).map(({ id }) => compare(countOf([{ text: id }]), '<=', constantSum(1)));
    return {
      parts: [
        { id: 'every place', question: { kind: 'AG', operand: { kind: 'and', operands } }, decisive: 'no' },
      ],
      decided: 'no',
    };
  },
};

/**
 * One finding, or for `StateSpace` four: STATES, TRANSITIONS, MAX_TOKEN_IN_PLACE and MAX_TOKEN_PER_MARKING. They are about
 * the problem's Petri net. Where one place or transition settles it, `proof` names that.
 */
export async function examine(
  problem: Problem,
  examination: Examination,
  options: AskOptions = {},
): Promise<Finding[]> {
  const { model } = problem;
  const net =
    model.kind === 'petri'
      ? problem
      : open({ kind: 'petri', source: model.source, petri: problem.petri(options) });
  if (examination === 'StateSpace') return stateSpace(net, options);
  const { parts, decided } = BATCHES[examination](net.petri());
  const isDecisive = ({ answer }: Answer, at: number): boolean => answer === parts[at].decisive;
  const findings = await ask(net, parts, {
    ...options,
    witnesses: parts.length === 1 && options.witnesses,
    until: (answers) => answers.some(isDecisive),
  });
  const decider = findings.find(isDecisive);
  const unanswered = findings.find(({ answer }) => answer === 'unknown');
  if (decider)
    return [
      {
        ...decider,
        id: examination,
        answer: decided,
        ...(parts.length > 1 && {
          proof: `It is settled by ${decider.id === DEADLOCK.id ? decider.id : `\`${decider.id}\``}.`,
        }),
      },
    ];
  if (unanswered) return [{ ...unanswered, id: examination }];
  const last = parts.length === 1 ? findings[0] : { technique: findings.at(-1)?.technique ?? 'structure' };
  return [{ ...last, id: examination, answer: decided === 'yes' ? 'no' : 'yes' }];
}

/** Of a symmetric net the contest asks about the coloured nodes, each with all its colours together. */
function placesOf({ places, families }: PetriNet): readonly Place[] {
  return (
    families?.places.map(({ id, name, members }) => ({
      id,
      name,
      tokens: members.reduce((sum, place) => sum + places[place].tokens, 0),
    })) ?? places
  );
}

function eachTransition(petri: PetriNet, wrap: (enabled: Formula) => Question): Part[] {
  return (petri.families ?? petri).transitions.map(({ id, name }) => ({
    id: name,
    question: wrap({ kind: 'enabled', names: [{ text: id }] }),
    decisive: 'no',
  }));
}

async function stateSpace(net: Problem, options: AskOptions): Promise<Finding[]> {
  const names = net.petri().places.map(({ id }) => ({ text: id }));
  const bounds = [names, ...names.map((name) => [name])].map((those): Property => ({
    id: '',
    question: { kind: 'max', sum: countOf(those) },
  }));
  const [states, total, ...each] = await ask(net, ['states', ...bounds], { ...options, witnesses: false });
  const largest =
    each.find(({ answer }) => answer === 'unknown') ??
    each.reduce((most, one) => (Number(one.answer) > Number(most.answer) ? one : most), each.at(0) ?? total);
  const { census, ...counted } = states;
  return [
    { ...counted, id: 'STATES' },
    { ...counted, id: 'TRANSITIONS', answer: census?.exact?.edges ?? 'unknown' },
    { ...largest, id: 'MAX_TOKEN_IN_PLACE' },
    { ...total, id: 'MAX_TOKEN_PER_MARKING' },
  ];
}
