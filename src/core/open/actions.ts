import type { ActionSet } from './locative/label.js';
import { conjugate, spellConfiguration, type Configuration } from './configuration.js';

const DUAL_KINDS = {
  in: 'out',
  out: 'in',
  kill: 'cokill',
  cokill: 'kill',
  ma_δδ: 'ma_δδ',
  ma_δγ: 'ma_γδ',
  ma_γδ: 'ma_δγ',
  ma_δε: 'ma_εδ',
  ma_εδ: 'ma_δε',
} as const;

/** What a machine can do at a free port. In `ma_cd`, c is the cell on this side and d the one beyond. */
export interface Action {
  readonly kind: keyof typeof DUAL_KINDS;
  readonly stacks: Configuration;
}

/** The external actions of token machines. */
export const ACTIONS: ActionSet<Action> = {
  dual: ({ kind, stacks }) => ({
    kind: DUAL_KINDS[kind],
    stacks: kind.startsWith('ma') ? conjugate(stacks) : stacks,
  }),
  spell: ({ kind, stacks }) => `${kind}(${spellConfiguration(stacks)})`,
};
