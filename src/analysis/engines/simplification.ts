// Takes out of a formula of CTL or LTL the parts that the state equation shows to be always true, or never. What is left
// is often a constant, or a question of reachability.
import { NO_FAIRNESS } from '../../core/fairness.js';
import { seededRandom } from '../../base/search/random.js';
import { operandsOf, type MixedFormula, type PathFormula } from '../../core/formula.js';
import { conditionOf, holds, negationOf, type Condition } from '../markings/conditions.js';
import { LiveMarking } from '../markings/live-marking.js';
import type { RuleAtoms } from '../markings/rule-atoms.js';
import { initialCounts, type Counts, type Rules } from '../markings/rules.js';
import type { Existential } from '../questions/existential.js';
import { goalOf } from '../questions/goal.js';
import type { Inquiry } from '../questions/inquiry.js';
import { simplified, statePartsOf, truthOf } from '../questions/simplify.js';
import type { Contradiction } from '../structure/linear-program.js';
import { proofText } from '../structure/proof-text.js';
import type { Solver } from '../structure/solver.js';
import { hasStateEquation, stateEquationOf, type StateEquation } from '../structure/state-equation.js';
import type { Engine } from './engine.js';
import { inTurns, taskOf } from './turns.js';

/** The most linear programs for one part. */
const SOLVES = 100;
/** A part that random markings show both ways needs no solver. They may have this many counts in all. */
const SAMPLES = { most: 400, counts: 2_000_000, steps: 25 };

interface Sample {
  readonly marking: Counts;
  readonly isDead: boolean;
}

export const simplifyFormulas: Engine = {
  on: 'petri',
  families: [],
  share: 4,
  isLate: true,
  needsSolver: true,
  isEndless: true,
  accepts: ({ goal, target, verdict, isStandIn }) =>
    (goal.kind === 'ltl' || (goal.kind === 'ctl' && !target)) && !verdict && !isStandIn,
  start(net, { solver, monitor }) {
    const { rules } = net;
    if (!hasStateEquation(rules) || rules.roles.some((role) => role !== 'step')) return () => 'done';
    const [equation, samples] = [stateEquationOf(rules, solver as Solver), samplesOf(rules)];
    const seen = new Set<Inquiry>();
    return inTurns(
      (inquiry) =>
        seen.size === seen.add(inquiry).size
          ? { work: () => 'done' }
          : taskOf(simplify(inquiry, net, equation, samples)),
      monitor,
      'steps of the solver',
    );
  },
};

function* simplify(
  inquiry: Inquiry,
  net: RuleAtoms,
  equation: StateEquation,
  samples: readonly Sample[],
): Generator<number> {
  const { goal } = inquiry;
  if (goal.kind !== 'ctl' && goal.kind !== 'ltl') return;
  const conditionFor = (part: MixedFormula): Condition => conditionOf(part as Existential, net, 'must');
  const known = new Map<MixedFormula, boolean>();
  const proof: Contradiction[] = [];
  const simplest = (): MixedFormula =>
    simplified(goal.formula, {
      always: (part) => known.get(part),
      atFirst: (part) => holds(conditionFor(part), samples[0].marking, samples[0].isDead),
    });
  for (const part of statePartsOf(goal.formula)) {
    const condition = conditionFor(part);
    const truth = holds(condition, samples[0].marking, samples[0].isDead);
    if (samples.some(({ marking, isDead }) => holds(condition, marking, isDead) !== truth)) continue;
    const refutation = equation.refute(truth ? negationOf(condition) : condition, SOLVES);
    let step = refutation.next();
    for (; typeof step.value === 'number'; step = refutation.next()) yield step.value;
    if (!step.done || !step.value) continue;
    known.set(part, truth);
    proof.push(...step.value);
    if (truthOf(simplest()) !== undefined) break;
  }
  const formula = simplest();
  const truth = truthOf(formula);
  // Every run is then a counterexample, and the searches are left to find one.
  if (truth === false && goal.kind === 'ltl' && inquiry.wantsWitness) return;
  if (truth !== undefined)
    inquiry.prove(
      truth ? 'yes' : 'no',
      'state-equation',
      known.size > 0 ? proofText(proof, net.rules) : 'The initial state settles it.',
    );
  else if (JSON.stringify(shapeOf(formula)) === JSON.stringify(shapeOf(goal.formula))) return;
  else if (goal.kind === 'ctl') inquiry.restate({ kind: 'ctl', formula: formula as Existential });
  else inquiry.restate(goalOf({ kind: 'ltl', operand: formula as PathFormula }, NO_FAIRNESS));
}

function shapeOf(formula: MixedFormula): unknown[] {
  return [formula.kind, ...operandsOf(formula).map(shapeOf)];
}

/** The first is the initial marking. */
function samplesOf(rules: Rules): Sample[] {
  const [live, random] = [new LiveMarking(rules), seededRandom(2)];
  const samples: Sample[] = [];
  for (let left = Math.min(SAMPLES.most, 2 + SAMPLES.counts / rules.places.length); left > 0; left--) {
    samples.push({ marking: live.counts.slice(), isDead: live.size === 0 });
    if (live.size === 0 || random(40) === 0) live.moveTo(initialCounts(rules));
    for (let steps = 1 + random(2 * SAMPLES.steps); steps > 0 && live.size > 0; steps--) {
      const firable = live.firable();
      live.fire(firable[random(firable.length)]);
    }
  }
  return samples;
}
