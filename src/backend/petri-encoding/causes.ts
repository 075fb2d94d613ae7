import { Event, Question, type Fact, type Facts } from './facts.js';

/** The search answers yes at a history this long, so that compiling stays linear however deep the causes go. */
const LONGEST_HISTORY = 100;
/** It also answers yes once it has looked at this many facts. */
const PATIENCE = 20_000;

/** An event that needs a way, or a copy that needs a split. */
interface Goal {
  readonly subject: Fact;
  readonly neededBy: Goal | undefined;
  /** The choices that are still open. */
  readonly options: readonly Facts[];
}

/**
 * Looks for a history in which some facts hold together: a way for each event that they need, a way for each
 * event that those need, and so on, with no copy married twice and no event among its own causes.
 *
 * It errs only towards yes, and a transition that can never fire is harmless. A no is certain for the ways known now.
 */
export class CauseSearch {
  /** The events and copies whose known ways were not enough. A no stands until one of them gains a way. */
  readonly exhausted = new Set<Fact>();
  steps = 0;
  private readonly settled = new Map<Question, Fact>();
  private readonly trail: Question[] = [];

  possible(facts: Facts): boolean {
    const goals: Goal[] = [];
    return this.assumeAll(facts, undefined, goals) && this.justify(goals, 0);
  }

  /** Takes the goal with the fewest choices first, so that a conflict shows before the search has spread. */
  private justify(pending: readonly Goal[], length: number): boolean {
    if (pending.length === 0 || length >= LONGEST_HISTORY || this.steps > PATIENCE) return true;
    const goals = [...pending];
    let best = 0;
    for (let at = 0; at < goals.length && goals[best].options.length > 1; at++) {
      const goal = goals[at];
      if (goal.options.length > 1)
        goals[at] = { ...goal, options: goal.options.filter((way) => this.fits(way, goal)) };
      if (goals[at].options.length < goal.options.length) this.exhausted.add(goal.subject);
      if (goals[at].options.length < goals[best].options.length) best = at;
    }
    const [goal] = goals.splice(best, 1);
    for (const way of goal.options) {
      const trailLength = this.trail.length;
      const rest = [...goals];
      if (this.assumeAll(way, goal, rest) && this.justify(rest, length + 1)) return true;
      for (const question of this.trail.splice(trailLength)) this.settled.delete(question);
    }
    this.exhausted.add(goal.subject);
    return false;
  }

  private fits(way: Facts, goal: Goal): boolean {
    for (let at: Facts | undefined = way; at; at = at.earlier)
      if (this.conflicts(at.fact, goal)) return false;
    return true;
  }

  private conflicts(fact: Fact, neededBy: Goal | undefined): boolean {
    this.steps++;
    if (fact instanceof Question) return lasts(fact, neededBy) && this.settled.get(fact) instanceof Event;
    const known =
      this.settled.get(fact.question) ?? (fact.partnerQuestion && this.settled.get(fact.partnerQuestion));
    if (known !== fact) return known !== undefined;
    for (let goal = neededBy; goal; goal = goal.neededBy) if (goal.subject === fact) return true;
    return false;
  }

  private assumeAll(facts: Facts, neededBy: Goal | undefined, goals: Goal[]): boolean {
    for (let at: Facts | undefined = facts; at && goals.length < LONGEST_HISTORY; at = at.earlier) {
      const { fact } = at;
      if (this.conflicts(fact, neededBy)) return false;
      if (fact instanceof Question) {
        if (lasts(fact, neededBy)) this.settle(fact, fact);
        if (fact.parent) goals.push({ subject: fact.parent, neededBy, options: splitsOf(fact.parent) });
      } else if (this.settle(fact.question, fact)) {
        if (fact.partnerQuestion) this.settle(fact.partnerQuestion, fact);
        goals.push({ subject: fact, neededBy, options: fact.ways });
      }
    }
    return true;
  }

  /** Records the answer. Returns false if the question already had one. */
  private settle(question: Question, fact: Fact): boolean {
    if (this.settled.has(question)) return false;
    this.settled.set(question, fact);
    this.trail.push(question);
    return true;
  }
}

/**
 * Whether an answer "no" that an earlier marriage relied on must still hold. In general it need not, since statuses
 * are only added. But a port that a join or a split saw live stays live, because its copy is married from then on.
 */
function lasts(question: Question, neededBy: Goal | undefined): boolean {
  const past = neededBy?.subject;
  return !(past instanceof Event) || (question.index !== undefined && past.marriage.kind !== 'erase');
}

function splitsOf(copy: Question): Facts[] {
  return copy.answers
    .filter((event) => event.marriage.kind === 'split')
    .map((fact) => ({ fact, earlier: undefined }));
}
