import { findLasso } from '../../base/search/cycles.js';
import type { Verdicts } from '../../base/search/exploration.js';
import { stateGraph } from '../../base/search/state-graph.js';
import { isDead, type TransitionSystem } from '../../base/search/transition-system.js';
import type { LocativeStep, LocativeSystem } from '../../core/open/locative/system.js';
import { closed } from '../../core/open/closed.js';
import { settled } from '../../core/open/settled.js';
import { reductionSystem } from '../../core/reduction/reduction-system.js';
import { agreement, OBSERVATIONS, type Observation } from './agreement.js';
import type { Finding, Subject } from './law.js';
import { survey } from './survey.js';

const QUESTIONS = [
  ['mayTerminate', 'may terminate'],
  ['mayDiverge', 'may diverge'],
] as const;

/**
 * The net and its machine agree on whether they may terminate and whether they may diverge. Since a bound
 * can leave those open, it also checks the reason for it: the same runs end in the same way on both sides.
 */
export function adequacy(subject: Subject): Finding {
  const reduction = reductionSystem(subject.net, subject.settings);
  const machine = closed(settled(subject.machineOf(subject.net)));
  const [ofNet, ofMachine] = [verdicts(reduction, subject), verdicts(machine, subject)];
  const summary = QUESTIONS.map(([key, question]) => {
    const alike = ofNet[key] === ofMachine[key];
    return `${question}: ${alike ? ofNet[key] : `${ofNet[key]} (net), ${ofMachine[key]} (machine)`}`;
  }).join('; ');

  const claim = {
    left: withEndings(reduction),
    right: withEndings(machine),
    names: { left: 'the net', right: 'the machine' },
    failure: () => 'A run does not end in the same way in the net and in its machine.',
  };
  const { gaps, counterexample } = agreement(claim, subject, subject.maxStates / 3);
  const answers = QUESTIONS.map(([key]) => [ofNet[key], ofMachine[key]]);
  if (answers.some((pair) => pair.includes('yes') && pair.includes('no'))) {
    const message = `The net and its machine disagree (${summary}).`;
    return { instances: 1, summary, gaps, counterexample: { trace: [], ...counterexample, message } };
  }
  // Four definite answers settle the law, however little of the rest was seen.
  return { instances: 1, summary, gaps: answers.flat().includes('unknown') ? gaps : [], counterexample };
}

function verdicts<State>(system: TransitionSystem<State>, subject: Subject): Verdicts {
  const found = { dead: false, vicious: false };
  const counting: TransitionSystem<State> = {
    initial: system.initial,
    key: (state) => system.key(state),
    expand: (state) => {
      const expansion = system.expand(state);
      found.dead ||= isDead(expansion);
      found.vicious ||= expansion.vicious;
      return expansion;
    },
  };
  const { gaps } = survey(counting, {}, subject, subject.maxStates / 6);
  const otherwise = gaps.length === 0 ? 'no' : 'unknown';
  // A sound machine never repeats a state, but this law must not take that on trust.
  const loops =
    !gaps.includes('sampled') && findLasso(stateGraph(system, { maxStates: Infinity })) !== undefined;
  return {
    mayTerminate: found.dead ? 'yes' : otherwise,
    mayDiverge: found.vicious || loops ? 'yes' : otherwise,
  };
}

/** The system with every step seen, and with a loop on each dead or vicious state that says so. */
function withEndings<State>(system: TransitionSystem<State>): LocativeSystem<State, Observation> {
  const steps = (state: State): LocativeStep<State, Observation>[] => {
    const expansion = system.expand(state);
    const seen = (
      location: string,
      action: string,
      fire = (): State => state,
    ): LocativeStep<State, string> => ({
      label: [{ location, action }],
      fire,
    });
    return [
      ...expansion.steps.map((step) => seen('step', step.label, () => step.next())),
      ...(isDead(expansion) ? [seen('state', 'dead')] : []),
      ...(expansion.vicious ? [seen('state', 'vicious')] : []),
      ...(expansion.cut ? [{ label: [], held: true, fire: () => state }] : []),
    ];
  };
  return {
    actions: OBSERVATIONS,
    locations: [],
    initial: system.initial,
    key: (state) => system.key(state),
    steps,
  };
}
