import type { Source } from '../../../base/errors/source.js';
import type { Ending, Fact, Narrator } from '../../../core/model.js';
import type { Cast } from './thread-names.js';
import type { Encoded } from './encoding.js';
import type { Flow, Meeting } from './flow.js';
import { pathOf } from './thread.js';
import type { Component, Guard, Sum } from './unfolding.js';
import {
  describeOffer,
  describeOutcome,
  describeStep,
  identifyStep,
  isFreeOutput,
} from '../../../core/process/wording.js';

/** What it means for a sum to be left over in a dead state. Only a `blocked` one makes that a deadlock. */
type Standing = 'finished' | 'idle' | 'blocked';

/** Tells the steps and dead states of an encoded process in the terms of its source. */
export class ProcessNarrator implements Narrator {
  private clauses: Fact[][] | undefined;

  constructor(
    private readonly source: Source,
    private readonly flow: Flow,
    private readonly encoded: Encoded,
    private readonly cast: Cast,
  ) {}

  tell(label: string): string | undefined {
    const meeting = this.encoded.meetings.get(label);
    if (meeting) return describeStep(guardsOf(meeting), this.source);
    const overrun = this.encoded.overruns.get(label.replace(/^cut /, ''));
    if (!overrun) return undefined;
    const { word, names } = overrun.call;
    const call = `${word.text}(${names.map(({ text }) => text).join(', ')})`;
    return `${call}, line ${this.source.locate(word.start).line}, reaches the unfolding bound`;
  }

  /** Which threads and prefixes take this step, unless it is administrative. */
  identify(label: string): string | undefined {
    const meeting = this.encoded.meetings.get(label);
    return (
      meeting && identifyStep(guardsOf(meeting).map(({ sum, action }) => [pathOf(sum.place.thread), action]))
    );
  }

  ending(trace: readonly string[]): Ending {
    const sequels = trace.flatMap((label) => this.encoded.meetings.get(label) ?? []);
    const gone = new Set(sequels.map(({ guard }) => guard.sum));
    const left = [...this.flow.initial, ...sequels.flatMap(({ components }) => components)]
      .filter(isSum)
      .filter((sum) => !gone.has(sum))
      .sort((one, other) => one.place.thread.id - other.place.thread.id);
    const lines = (standing: Standing, verb: string): string[] =>
      left
        .filter((sum) => this.standingOf(sum) === standing)
        .map(({ place, guards }) => {
          const offers = guards.map((guard) => describeOffer(guard, this.source));
          return `${this.cast.nameOf(place)} ${verb} ${offers.join(', or ')}`;
        });
    const blocked = lines('blocked', 'waits at');
    return {
      clean: blocked.length === 0,
      offers: describeOutcome(left.flatMap(({ guards }) => guards)),
      waiting: [...blocked, ...lines('idle', 'is idle at')],
    };
  }

  /** A clause for each way to start a sum that would be blocked: it was started so, and has not moved. */
  get unfinished(): readonly (readonly Fact[])[] {
    return (this.clauses ??= [
      ...this.clausesFor(this.flow.initial, []),
      ...[...this.encoded.meetings].flatMap(([step, meeting]) =>
        meeting.flatMap(({ components }) => this.clausesFor(components, [{ step, holds: true }])),
      ),
    ]);
  }

  private clausesFor(components: readonly Component[], started: Fact[]): Fact[][] {
    return components
      .filter(isSum)
      .filter((sum) => this.standingOf(sum) === 'blocked')
      .map((sum) => {
        const married = this.encoded.cells.get(sum);
        return married === undefined ? started : [...started, { married, holds: false }];
      });
  }

  private standingOf({ guards, server }: Sum): Standing {
    if (guards.some((guard) => isFreeOutput(guard) && guard.action.body.kind === 'nil')) return 'finished';
    // Servers that cannot take one step between them wait for each other, not for more work.
    return server && this.flow.meetings.length > 0 ? 'idle' : 'blocked';
  }
}

function guardsOf(meeting: Meeting): Guard[] {
  return meeting.map(({ guard }) => guard);
}

function isSum(component: Component): component is Sum {
  return component.kind === 'sum';
}
