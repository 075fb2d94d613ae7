// The `rules` semantics: a state is a net of agents up to isomorphism, and a step is one interaction.
import { Budget } from '../../base/search/budget.js';
import type { Monitor } from '../../base/search/monitor.js';
import { search } from '../../base/search/search.js';
import type { Step, TransitionSystem } from '../../base/search/transition-system.js';
import { canonicalForm } from '../net/isomorphism.js';
import type { AgentNet } from './agent-net.js';
import { activePairs, interact, type Redex } from './interaction.js';
import { extended, missingRule, MissingRuleError, NO_HISTORY, type History } from './missing-rule.js';
import { sideAt, type Program, type Rule } from './program.js';
import { statementsOf } from './terms.js';

/** A net that interactions have reached. The way there is no part of its key. */
export interface RuleState {
  readonly net: AgentNet;
  /** @internal */
  readonly history: History;
}

/** Applies a program's rules directly. Expanding a state with a pair that has no rule throws a `MissingRuleError`. */
export function ruleSystem(program: Program): TransitionSystem<RuleState> {
  return {
    initial: { net: program.net, history: NO_HISTORY },
    key: ({ net }) => canonicalForm(net),
    expand: (state) => ({
      steps: redexesOf(program, state).map((redex) => stepAt(state, redex)),
      cut: false,
      vicious: false,
    }),
    show: ({ net }) => [...statementsOf(net)],
    count: ({ net }, name) => net.count(name),
  };
}

/** The active pairs of a state. Throws a `MissingRuleError` if one of them has no rule. */
export function redexesOf(program: Program, { net, history }: RuleState): Redex[] {
  return activePairs(program, net).map(({ left, right, rule }) => {
    if (rule) return { left, right, rule };
    const location = net.data.notes?.locate(net.cellOf(left));
    throw new MissingRuleError(missingRule(sideAt(net, left), sideAt(net, right), history, location));
  });
}

export function stepAt({ net, history }: RuleState, redex: Redex): Step<RuleState> {
  const { label } = redex.rule;
  return {
    label,
    actions: actionsOf(redex.rule),
    next: () => ({ net: interact(net, redex), history: extended(history, { length: 1, recent: [label] }) }),
  };
}

/** The names `x` for which a step of this rule makes `enabled(x)` hold. */
export function actionsOf({ left, right }: Rule): string[] {
  return [...new Set([left.agent.name, right.agent.name])];
}

/** Searches until it has copied `maxPorts` ports, and says whether it saw every state. A pair with no rule throws a `MissingRuleError`. */
export function requireRules(program: Program, maxPorts: number, monitor?: Monitor): boolean {
  const system = ruleSystem(program);
  const budget = new Budget(maxPorts, { monitor, reportEvery: maxPorts / 100 });
  const key = (state: RuleState): string => {
    budget.spend(state.net.portCount);
    return system.key(state);
  };
  system.expand(system.initial);
  return budget.attempt(() => search({ ...system, key }).complete) ?? false;
}
