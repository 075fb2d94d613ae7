// How near the loaded marking is to each part of a formula, and so which rule a depth-first search tries next. Each
// search draws a manner, as a walk does.
import { seededRandom } from '../../base/search/random.js';
import { stored } from '../../base/util/maps.js';
import { operandsOf } from '../../core/formula.js';
import { conditionOf, junction, negationOf, type Condition } from '../markings/conditions.js';
import type { LiveMarking } from '../markings/live-marking.js';
import type { RuleAtoms } from '../markings/rule-atoms.js';
import { isTemporal, type Existential } from '../questions/existential.js';
import { Gauge } from './gauge.js';
import { MANNERS, type Manner } from './walker.js';

export interface Course {
  readonly manner: Manner;
  /** The gauge's node for where the search is likely to end. */
  readonly root: number;
  readonly salt: number;
}

export class Compass {
  private readonly random = seededRandom(1);
  private readonly gauge: Gauge;
  /** The gauge's node for each search, and for each largest part that is about one marking. */
  private readonly roots: ReadonlyMap<Existential, number>;

  constructor(formula: Existential, net: RuleAtoms, live: LiveMarking) {
    const parts = [...new Set(partsOf(formula))];
    this.gauge = new Gauge(
      parts.map((part) => hintFor(part, true, net)),
      live,
    );
    this.roots = new Map(parts.map((part, at) => [part, this.gauge.roots[at]]));
  }

  /** Whether it is a part that `holds` can tell. */
  watches(formula: Existential): boolean {
    return formula.kind !== 'EU' && formula.kind !== 'EG' && this.roots.has(formula);
  }

  holds(formula: Existential): boolean {
    this.gauge.settle();
    return this.gauge.distances[stored(this.roots, formula)] === 0;
  }

  courseFor(search: Existential): Course {
    const { random, roots } = this;
    return {
      manner: MANNERS[random(MANNERS.length)],
      root: stored(roots, search),
      salt: 2 * random(2 ** 30) + 1,
    };
  }

  /** Takes a rule out of those that the loaded marking has not tried. */
  take(rules: number[], { manner, root, salt }: Course, previous = -1): number {
    const { random, gauge } = this;
    const { again = 0, latest = 0, greedy = 1, ranked } = manner;
    const same = random(64) < again ? rules.indexOf(previous) : -1;
    if (same >= 0 && gauge.after(root, previous) <= gauge.distances[root]) return takeAt(rules, same);
    if (random(64) < latest) return takeAt(rules, rules.length - 1);
    let [best, least] = [0, Infinity];
    for (let draws = Math.min(greedy, 2 * rules.length - 1); draws > 0; draws--) {
      const at = random(rules.length);
      const rank = ranked ? (Math.imul(rules[at] + 1, salt) >>> 0) / 2 ** 32 : 0;
      const score = greedy > 1 ? gauge.after(root, rules[at]) + rank : 0;
      if (score < least) [best, least] = [at, score];
    }
    gauge.work += 8 * greedy;
    return takeAt(rules, best);
  }

  takeAny(rules: number[]): number {
    return takeAt(rules, this.random(rules.length));
  }

  /** The work since the last call. */
  takeWork(): number {
    const { gauge } = this;
    const { work } = gauge;
    gauge.work = gauge.lowered.length = 0;
    return work;
  }
}

function takeAt(rules: number[], at: number): number {
  const rule = rules[at];
  rules[at] = rules[rules.length - 1];
  rules.pop();
  return rule;
}

function partsOf(formula: Existential): Existential[] {
  if (!isTemporal(formula)) return [formula];
  const inner = (operandsOf(formula) as Existential[]).flatMap(partsOf);
  return formula.kind === 'EU' || formula.kind === 'EG' ? [formula, ...inner] : inner;
}

/** The formula as if its operators spoke of the present marking. */
function hintFor(formula: Existential, truth: boolean, net: RuleAtoms): Condition {
  if (!isTemporal(formula)) {
    const condition = conditionOf(formula, net, 'must');
    return truth ? condition : negationOf(condition);
  }
  if (formula.kind === 'EU') return hintFor(formula.goal, truth, net);
  const hints = (operandsOf(formula) as Existential[]).map((operand) =>
    hintFor(operand, formula.kind === 'not' ? !truth : truth, net),
  );
  return junction((formula.kind === 'or') === truth ? 'or' : 'and', hints);
}
