import { InputError } from '../../base/errors/errors.js';
import type { SearchOptions } from '../../base/search/exploration.js';
import { bisimilar, DEFAULT_GAME_STATES, simulates, type Judgement } from './relations.js';
import { cutNet, observableCells } from '../../core/net/compose-cut.js';
import type { Net } from '../../core/net/net.js';
import type { PortGraph } from '../../core/net/port-graph.js';
import type { Settings } from '../../core/net/settings.js';
import { environmentOf, withEnvironment, type Environment } from '../../core/open/environment.js';
import { OpenMachine, type OpenSystem } from '../../core/open/machine.js';
import { settled } from '../../core/open/settled.js';

export interface EquivalenceOptions extends SearchOptions {
  readonly environment?: Partial<Environment>;
}

/** A judgement within the environment's bounds. */
export interface BoundedJudgement extends Judgement {
  /** No play with this many visible steps, or fewer, was found to refute the relation. */
  readonly visibleStepsChecked: number;
}

/** How the machines of two nets compare, up to internal steps. */
export interface Equivalence {
  readonly environment: Environment;
  readonly bisimilar: BoundedJudgement;
  readonly leftSimulatesRight: BoundedJudgement;
  readonly rightSimulatesLeft: BoundedJudgement;
}

/** It takes four visible steps to marry a δ and then see a guest through it. */
export const EQUIVALENCE_STEPS = 4;

/** Up to this many inputs to choose from, the pairs of them are few enough to try by default. */
const FEW_INPUTS = 40;

/** Compares the open machines of two nets that have the same free ports. */
export function compareMachines(
  left: Net,
  right: Net,
  settings: Settings,
  options: EquivalenceOptions = {},
): Equivalence {
  checkSamePorts(left, right);
  const given = environmentOf(options.environment);
  const few = given.offers.length * left.freeNames.length <= FEW_INPUTS;
  const { guests = few ? 2 : 1, visibleSteps = EQUIVALENCE_STEPS } = options.environment ?? {};
  const environment = { ...given, guests, visibleSteps };
  const [one, other] = [left, right].map((net) => settled(new OpenMachine(observablePart(net), settings)));

  const both = deepen(bisimilar, one, other, environment, options);
  if (both.verdict === 'yes') {
    return { environment, bisimilar: both, leftSimulatesRight: both, rightSimulatesLeft: both };
  }
  const backwards = deepen(simulates, other, one, environment, options);
  // In a play, `left` always means the left net.
  const play = backwards.play?.map((round) => ({ ...round, attacker: 'left' as const }));
  const leftSimulatesRight = deepen(simulates, one, other, environment, options);
  const rightSimulatesLeft = { ...backwards, ...(play && { play }) };
  // A play against either simulation refutes bisimilarity too, and may be the shorter or the only one found.
  const [refuted = both] = [both, leftSimulatesRight, rightSimulatesLeft]
    .filter(({ play }) => play)
    .sort((one, other) => (one.play?.length ?? 0) - (other.play?.length ?? 0));
  return { environment, bisimilar: refuted, leftSimulatesRight, rightSimulatesLeft };
}

/** Allows one more visible step at a time, so that a play has as few as it can. */
function deepen(
  relation: typeof bisimilar,
  left: OpenSystem,
  right: OpenSystem,
  environment: Environment,
  { maxStates = DEFAULT_GAME_STATES, monitor }: SearchOptions,
): BoundedJudgement {
  let work = 0;
  for (let visibleSteps = Math.min(1, environment.visibleSteps), before = 0; ; visibleSteps++) {
    const [one, other] = [left, right].map((side) => withEnvironment(side, { ...environment, visibleSteps }));
    const judgement = relation(one, other, { weak: true, maxStates: maxStates - work, monitor });
    work += judgement.work;
    if (judgement.verdict === 'no' || judgement.reason === 'max-states') {
      return { ...judgement, work, visibleStepsChecked: before };
    }
    before = visibleSteps;
    if (visibleSteps === environment.visibleSteps) return { ...judgement, work, visibleStepsChecked: before };
  }
}

/** What no wire links to a free port can never be seen, however long it runs. */
function observablePart(net: Net): Net {
  const observable = observableCells(net);
  return cutNet(net, (port) => port < net.freeNames.length || observable.has(net.cellOf(port))).left;
}

export function checkSamePorts(left: PortGraph, right: PortGraph): void {
  const onlyIn = (net: PortGraph, other: PortGraph, which: string): string[] => {
    const shared = new Set(other.freeNames);
    const names = net.freeNames.filter((name) => !shared.has(name));
    const shown = names.slice(0, 8).map((name) => `\`${name}\``);
    if (names.length > shown.length) shown.push(`and ${names.length - shown.length} more`);
    return names.length > 0 ? [`only the ${which} has ${shown.join(', ')}`] : [];
  };
  const differences = [...onlyIn(left, right, 'first'), ...onlyIn(right, left, 'second')];
  if (differences.length === 0) return;
  throw new InputError({
    code: 'ports-differ',
    message: `The two nets have different free ports: ${differences.join('; ')}.`,
    hint: 'Machines are compared by what they do at their free ports, so give both nets the same names.',
  });
}
