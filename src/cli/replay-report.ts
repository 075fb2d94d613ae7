// What every replay reports, whichever semantics it was in.
import type { SteppedReplay } from '../analysis/runs/model.js';
import { isDead, type Expansion } from '../base/search/transition-system.js';
import { count } from '../base/util/count.js';
import { nameOfEnding, type Ending } from '../core/ending.js';
import { toldSteps, type Wording } from '../core/model.js';
import type { Net } from '../core/net/net.js';
import { endingLines, stateLines, traceLines } from './trace.js';

export interface Prospects {
  readonly dead: boolean;
  readonly cut: boolean;
  readonly vicious: boolean;
  /** The labels of the steps that are possible at the end. */
  readonly enabled: readonly string[];
  readonly ending?: Ending;
  readonly normalForm?: readonly string[];
}

export interface ReplayReport {
  /** As numbered lines. */
  readonly steps: readonly string[];
  readonly prospects: Prospects;
  /** Whether the loop, if there is one, comes back to where it began. */
  readonly closes: boolean;
  /** The bound that may hold a step back, in brackets. */
  readonly bound: string;
  /** The last state, as lines or as a net. */
  state(): readonly string[] | Net;
  json(): object;
}

export function endLines({ prospects, bound }: ReplayReport): string[] {
  const { dead, cut, vicious, enabled, ending, normalForm } = prospects;
  if (normalForm) return ['It ends in a normal form.', ...stateLines(normalForm)];
  if (ending) return [`It ends in ${nameOfEnding(ending).toLowerCase()}.`, ...endingLines(ending)];
  if (dead) return ['It ends in a dead state: no step is possible.'];
  return [
    ...(enabled.length > 0
      ? [`It ends where ${count(enabled.length, 'step is', 'steps are')} possible.`]
      : []),
    ...(vicious ? ['It reaches a vicious circle.'] : []),
    ...(cut ? [`It reaches a bound${bound}, which holds a step back.`] : []),
  ];
}

export function prospectsIn(
  expansion: Expansion<unknown>,
  trace: readonly string[],
  wording?: Wording,
): Prospects {
  const { steps, cut, vicious } = expansion;
  const dead = isDead(expansion);
  const normalForm = dead ? wording?.normalForm?.(trace) : undefined;
  const ending = dead && !normalForm ? wording?.ending?.(trace) : undefined;
  return { dead, cut, vicious, enabled: [...new Set(steps.map(({ label }) => label))], ending, normalForm };
}

/** For steps of a semantics with no Petri net in between. */
export function stepsReport({ behaviour, steps, state, closes, others }: SteppedReplay): ReplayReport {
  const system = behaviour.system();
  const prospects = prospectsIn(system.expand(state), steps, behaviour);
  const shown = system.show?.(state);
  const otherStates = others.flatMap((other) => (system.show ? [system.show(other)] : []));
  return {
    steps: traceLines(steps, behaviour),
    prospects,
    closes,
    bound: '',
    state: () => [
      ...(prospects.ending ? [] : stateLines(shown)),
      ...otherStates.flatMap((other) => [
        '',
        'Other steps of the same names end elsewhere.',
        ...stateLines(other),
      ]),
    ],
    json: () => ({
      semantics: behaviour.semantics,
      steps,
      told: behaviour.ofNet && toldSteps(steps, behaviour),
      state: shown,
      otherStates: otherStates.length > 0 ? otherStates : undefined,
    }),
  };
}
