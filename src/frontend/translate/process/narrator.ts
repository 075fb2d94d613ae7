import { addTo, obtain, stored, tally } from '../../../base/util/maps.js';
import type { Ending } from '../../../core/ending.js';
import type { Fact, ThreadNarrator } from '../../../core/model.js';
import { circlesIn } from '../../../core/process/circles.js';
import { DeadlockRule, type Part } from '../../../core/process/deadlock.js';
import type { Program } from '../../../core/process/program.js';
import { runOf, type Thread, type ThreadRun } from '../../../core/process/threads.js';
import { spell } from '../../../core/process/values.js';
import { joined } from '../../../core/process/watch.js';
import { actionsOf, describeStep, identifyStep, withThreads } from '../../../core/process/wording.js';
import type { Encoded } from './encoding.js';
import type { Flow, Meeting } from './flow.js';
import type { ThreadNames } from './thread-names.js';
import { inOneLine, pathOf } from './thread.js';
import type { Component, Guard, Overrun, Sum } from './unfolding.js';

/** Past this many clauses for one circle, its first member alone stands for it. */
const MOST_WAYS = 200;

/** Tells the steps and dead states of an encoded process in the terms of its source. */
export class ProcessNarrator implements ThreadNarrator {
  private readonly rule: DeadlockRule;
  private clauses: { certain: Fact[][]; undecided: Fact[][] } | undefined;

  constructor(
    private readonly program: Program,
    strict: boolean,
    private readonly flow: Flow,
    private readonly encoded: Encoded,
    private readonly names: ThreadNames,
  ) {
    // Parts that cannot take one step between them wait for each other, not for more work.
    this.rule = new DeadlockRule(program, strict || flow.meetings.length === 0);
  }

  tell(label: string): string | undefined {
    const meeting = this.encoded.meetings.get(label);
    if (meeting) {
      const guards = guardsOf(meeting);
      return withThreads(
        guards.map(({ sum }) => this.threadOf(sum)),
        describeStep(this.program, guards),
      );
    }
    const overrun = this.encoded.overruns.get(label.replace(/^cut /, ''));
    return overrun && this.describeOverrun(overrun);
  }

  /** Which threads and prefixes take this step, unless it is administrative. */
  identify(label: string): string | undefined {
    const meeting = this.encoded.meetings.get(label);
    return (
      meeting &&
      identifyStep(
        guardsOf(meeting).map((guard) => [pathOf(guard.sum.place.thread), guard.sum.guards.indexOf(guard)]),
      )
    );
  }

  balanceOf(label?: string): Map<string, number> {
    const sequels = this.encoded.meetings.get(label ?? '') ?? [];
    const started = label === undefined ? this.flow.initial : sequels.flatMap(({ components }) => components);
    const finished = label === undefined ? this.flow.finished : sequels.flatMap((sequel) => sequel.finished);
    const namesOf = ({ term, place: { marks } }: Sum): readonly string[] =>
      joined(joined(marks.own, marks.passed), [stored(this.program.sums, term).definition.word.text]);
    const balance = tally([...started.filter(isSum).flatMap(namesOf), ...finished]);
    for (const name of sequels.flatMap(({ guard }) => namesOf(guard.sum)))
      balance.set(name, (balance.get(name) ?? 0) - 1);
    return balance;
  }

  actionsOf(label: string): string[] {
    const meeting = this.encoded.meetings.get(label);
    return meeting ? actionsOf(guardsOf(meeting)) : [];
  }

  follow(trace: readonly string[]): ThreadRun {
    const threads = new Map<Sum, Thread>();
    const threadAt = (sum: Sum): Thread =>
      obtain(threads, sum, () => ({ ...this.partOf(sum), scope: sum.place.scope }));
    const threadsOf = (components: readonly Component[]): Thread[] => components.filter(isSum).map(threadAt);
    const steps = trace.map((label) =>
      (this.encoded.meetings.get(label) ?? []).map(({ guard, components }) => ({
        thread: threadAt(guard.sum),
        offer: guard,
        next: threadsOf(components),
      })),
    );
    return runOf(
      threadsOf(this.flow.initial),
      steps.filter(({ length }) => length > 0),
    );
  }

  ending(trace: readonly string[]): Ending {
    const sequels = trace.flatMap((label) => this.encoded.meetings.get(label) ?? []);
    const gone = new Set(sequels.map(({ guard }) => guard.sum));
    const left = [...this.flow.initial, ...sequels.flatMap(({ components }) => components)]
      .filter(isSum)
      .filter((sum) => !gone.has(sum))
      .sort((one, other) => one.place.thread.id - other.place.thread.id);
    return this.rule.ending(left.map((sum) => this.partOf(sum)));
  }

  get unfinished(): readonly (readonly Fact[])[] {
    const { certain, undecided } = (this.clauses ??= this.findClauses());
    return [...certain, ...undecided];
  }

  get undecidedFrom(): number | undefined {
    const { certain, undecided } = (this.clauses ??= this.findClauses());
    return undecided.length > 0 ? certain.length : undefined;
  }

  /** A sum is there if it was started in some one way, and has not moved. */
  private findClauses(): { certain: Fact[][]; undecided: Fact[][] } {
    const ways = new Map<Sum, Fact[][]>();
    const start = (components: readonly Component[], started: Fact[]): void => {
      for (const sum of components.filter(isSum)) {
        const married = this.encoded.cells.get(sum);
        addTo(ways, sum, married === undefined ? started : [...started, { married, holds: false }]);
      }
    };
    start(this.flow.initial, []);
    for (const [step, meeting] of this.encoded.meetings)
      for (const { components } of meeting) start(components, [{ step, holds: true }]);

    const those = (standing: string): Sum[] =>
      [...ways.keys()].filter((sum) => this.rule.standingOf(this.partOf(sum)) === standing);
    const servers = those('server');
    const canMeet = (one: Sum, other: Sum): boolean =>
      stored(this.flow.sums, one).some(({ meetings }) =>
        meetings.some((meeting) => meeting.length === 1 || meeting.some(({ guard }) => guard.sum === other)),
      );
    const circles = circlesIn(
      this.rule.suppliers(servers.map((sum) => this.partOf(sum))),
      (one, other) =>
        !inOneLine(servers[one].place.thread, servers[other].place.thread) &&
        !canMeet(servers[one], servers[other]),
    );
    const together = (circle: number[]): Fact[][] => {
      const each = circle.map((at) => stored(ways, servers[at]));
      if (each.reduce((size, { length }) => size * length, 1) > MOST_WAYS) return each[0];
      return each.reduce((clauses, more) =>
        clauses.flatMap((clause) => more.map((way) => [...clause, ...way])),
      );
    };
    return {
      certain: those('blocked').flatMap((sum) => stored(ways, sum)),
      undecided: circles.flatMap(together),
    };
  }

  private partOf(sum: Sum): Part {
    return { term: sum.term, offers: sum.guards, home: sum.place.home, name: () => this.threadOf(sum) };
  }

  /** Copies of a `for` in one definition differ only in their integers. */
  private threadOf({ place, term }: Sum): string {
    const { live, definition } = stored(this.program.sums, term);
    const locals = [...place.scope].filter(
      ([text, value]) => typeof value === 'number' && !definition.parameters.includes(stored(live, text)),
    );
    return (
      this.names.nameOf(place) +
      (locals.length > 0
        ? ` with ${locals.map(([text, value]) => `${text} = ${spell(value)}`).join(', ')}`
        : '')
    );
  }

  private describeOverrun({ term }: Overrun): string {
    const { word } = term;
    const what =
      term.kind === 'call'
        ? `${word.text}(${term.values.map((value) => (value.kind === 'operation' ? '…' : value.word.text)).join(', ')})`
        : `What follows ${word.text}`;
    return `${what}, line ${this.program.source.lineOf(word.start)}, reaches the unfolding bound`;
  }
}

function guardsOf(meeting: Meeting): Guard[] {
  return meeting.map(({ guard }) => guard);
}

function isSum(component: Component): component is Sum {
  return component.kind === 'sum';
}
