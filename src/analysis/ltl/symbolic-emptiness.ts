// Looks for a fair run that an automaton accepts, on decision diagrams.
import { obtain } from '../../base/util/maps.js';
import { Duties } from '../../core/fairness.js';
import type { Formula, PathFormula } from '../../core/formula.js';
import type { RuleAtoms } from '../markings/rule-atoms.js';
import { Checker } from '../questions/checker.js';
import { existential } from '../questions/existential.js';
import { endingIn, type Witness } from '../questions/witness.js';
import type { GuardedEdge, Nodes } from '../symbolic/fair-sets.js';
import { EMPTY } from '../symbolic/forest.js';
import type { SymbolicSpace } from '../symbolic/symbolic-space.js';
import type { Inquiry } from '../questions/inquiry.js';
import { onConstantRun, refuters, type Automaton, type Edge } from './automaton.js';
import type { Outcome } from './emptiness.js';

export function askLtl(space: SymbolicSpace, net: RuleAtoms, inquiry: Inquiry, formula: PathFormula): void {
  const duties = new Duties(inquiry.fairness);
  let isCut = false;
  for (const automaton of refuters(formula)) {
    automaton.budget = space.budget;
    const outcome = findRun(space, net, automaton, duties);
    if (typeof outcome === 'function') return inquiry.settle('no', 'symbolic', outcome);
    isCut ||= outcome === 'cut';
  }
  if (isCut) inquiry.isCut = true;
  else inquiry.settle('yes', 'symbolic');
}

function findRun(space: SymbolicSpace, net: RuleAtoms, automaton: Automaton, duties: Duties): Outcome {
  const { propositions, asksEnabled } = automaton.terms;
  const { all, open } = space;
  const checker = new Checker(space);
  const known = asksEnabled ? space.difference(all, open) : all;
  const truths = new Map<number, number>();
  const propositionOf = (bit: number): (typeof propositions)[number] => propositions[31 - Math.clz32(bit)];
  /** In a run that stays, no step is taken. */
  const literal = (bit: number, truth: boolean): number => {
    const proposition = propositionOf(bit);
    const set = obtain(truths, bit, () =>
      proposition.kind === 'does' ? EMPTY : checker.states(existential(proposition as Formula), 'must'),
    );
    return truth ? set : space.difference(all, set);
  };
  const guarded = ({ needs, forbids, delays, target }: Edge): GuardedEdge => {
    let [guard, rules]: [number, number[] | undefined] = [known, undefined];
    for (let bits = needs | forbids; bits !== 0; bits &= bits - 1) {
      const [proposition, truth] = [propositionOf(bits & -bits), (needs & bits & -bits) !== 0];
      if (proposition.kind !== 'does') guard = space.intersection(guard, literal(bits & -bits, truth));
      else {
        const named = new Set(net.rulesOf(proposition.names.map(({ text }) => text)));
        rules = (rules ?? space.steps).filter((rule) => named.has(rule) === truth);
      }
    }
    return { guard, rules, delays, target };
  };
  const edges = automaton.whole().map((own) => own.map(guarded).filter(({ guard }) => guard !== EMPTY));
  const sets = space.fairSets(duties, edges);
  const everywhere = edges.map(() => all);
  const start = { marking: space.initial, phase: 0 };
  const leadsTo = (goal: Nodes): boolean =>
    sets.has(goal, start) || sets.has(sets.until(everywhere, goal), start);
  const runTo = (goal: Nodes): { trace: string[]; end: typeof start } => {
    const hops = sets.wayTo(start, everywhere, goal) ?? [];
    return { trace: hops.map(({ label }) => label), end: hops.at(-1)?.end ?? start };
  };

  const doomed = edges.map((own, phase) =>
    own.reduce(
      (set, { guard, rules, target }) =>
        !rules && automaton.acceptsAll(target) ? space.union(set, guard) : set,
      automaton.acceptsAll(phase) ? all : EMPTY,
    ),
  );
  if (leadsTo(doomed)) return () => ({ trace: runTo(doomed).trace });

  const stays = space.staysIn(sets);
  const join = (kind: 'and' | 'or', parts: number[]): number =>
    parts.reduce(
      (one, other) => (kind === 'and' ? space.intersection(one, other) : space.union(one, other)),
      kind === 'and' ? all : EMPTY,
    );
  const staying = automaton.states.map((state) =>
    stays === EMPTY ? EMPTY : space.intersection(stays, onConstantRun(state, literal, join)),
  );
  if (leadsTo(staying)) {
    return (): Witness => {
      const {
        trace,
        end: { marking },
      } = runTo(staying);
      return { trace, ending: endingIn(space, marking) };
    };
  }

  // A step that is held back may bring a duty.
  const certain = duties.all.length > 0 ? space.difference(all, open) : all;
  const core = sets.core(edges.map((_, phase) => (automaton.acceptsAll(phase) ? EMPTY : certain)));
  if (!leadsTo(core)) return open !== EMPTY && leadsTo(edges.map(() => open)) ? 'cut' : 'none';
  return () => {
    const { trace, end } = runTo(core);
    const { stem, loop } = sets.lassoFrom(end, core);
    return { trace: [...trace, ...stem], loop };
  };
}
