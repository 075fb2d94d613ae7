import { Event, Question, type Fact, type Facts } from './facts.js';

/** How many facts one search may look at. Past that it gives the benefit of the doubt, so compiling stays linear. */
const PATIENCE = 400;

/** An event that needs a way, or a copy that needs a split of its parent. */
interface Goal {
  readonly subject: Fact;
  readonly neededBy: Goal | undefined;
}

/**
 * Looks for a history in which some facts hold together: a way for each event that they need, a way for each
 * event that those need, and so on, with no copy married twice and no event among its own causes.
 *
 * It errs only towards yes, and a transition that can never fire is harmless. A no is certain for the ways known now.
 */
export class CauseSearch {
  /** The events and copies whose known ways the search ran out of. A no stands until one of them gains a way. */
  readonly exhausted = new Set<Fact>();
  steps = 0;
  private readonly settled = new Map<Question, Fact>();
  private readonly trail: Question[] = [];
  private readonly goals: Goal[] = [];

  possible(facts: Facts): boolean {
    return this.assumeAll(facts, undefined) && this.justify(0);
  }

  private justify(next: number): boolean {
    const goal = this.goals.at(next);
    if (!goal || ++this.steps > PATIENCE) return true;
    const { subject } = goal;
    const found =
      subject instanceof Event
        ? subject.ways.some((way) => this.attempt(next, () => this.assumeAll(way, goal)))
        : subject.answers.some(
            (event) =>
              event.marriage.kind === 'split' && this.attempt(next, () => this.assumeEvent(event, goal)),
          );
    if (!found) this.exhausted.add(subject);
    return found;
  }

  /** Makes one choice for a goal, goes on to the rest, and takes the choice back if they fail. */
  private attempt(next: number, choose: () => boolean): boolean {
    const trailLength = this.trail.length;
    const goalCount = this.goals.length;
    if (choose() && this.justify(next + 1)) return true;
    for (const question of this.trail.splice(trailLength)) this.settled.delete(question);
    this.goals.length = goalCount;
    return false;
  }

  private assumeAll(facts: Facts, neededBy: Goal | undefined): boolean {
    for (let at: Facts | undefined = facts; at && ++this.steps <= PATIENCE; at = at.earlier) {
      const { fact } = at;
      if (!(fact instanceof Event ? this.assumeEvent(fact, neededBy) : this.assumeNo(fact, neededBy)))
        return false;
    }
    return true;
  }

  private assumeEvent(event: Event, neededBy: Goal | undefined): boolean {
    if (this.settled.get(event.question) === event) {
      for (let goal = neededBy; goal; goal = goal.neededBy) if (goal.subject === event) return false;
      return true;
    }
    this.goals.push({ subject: event, neededBy });
    return (
      this.settle(event.question, event) &&
      (!event.partnerQuestion || this.settle(event.partnerQuestion, event))
    );
  }

  private assumeNo(question: Question, neededBy: Goal | undefined): boolean {
    if (question.parent) this.goals.push({ subject: question.parent, neededBy });
    // A past way's no may have turned to yes since. The ports that a join or a split saw live are the
    // exception: they belong to copies that were married by then, or by that very step.
    const past = neededBy?.subject;
    const lasts =
      !(past instanceof Event) || (question.index !== undefined && past.marriage.kind !== 'erase');
    return !lasts || this.settle(question, question);
  }

  private settle(question: Question, fact: Fact): boolean {
    const known = this.settled.get(question);
    if (known) return known === fact;
    this.settled.set(question, fact);
    this.trail.push(question);
    return true;
  }
}
