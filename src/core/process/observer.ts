// What formulas and people see of the clusters of a process.
import { InputError } from '../../base/errors/errors.js';
import { obtain, stored, tally } from '../../base/util/maps.js';
import { spellerWith, type ClusterNames } from './cluster-names.js';
import { evaluate, holds, integerOf } from './evaluate.js';
import { isHolding, isSum, type Member, type Sum } from './members.js';
import type { ProcessState } from './process-state.js';
import type { Program } from './program.js';
import type { Cluster } from './reaction.js';
import { cellsOf, contentsOf, isList, keyOf, type Speller, type Value } from './values.js';
import { joined, type Reading } from './watch.js';
import { spellPrefix } from './wording.js';

/** An integer, a name as it is spelled, or a list. */
export type Datum = number | string | readonly Datum[];

/** A state of a process. */
export interface Snapshot {
  /** Each with what it waits at. */
  readonly threads: readonly string[];
  /** The sends that nothing follows, by their channels and values. */
  readonly messages: readonly string[];
  /** By cell, as `flag[1]`, in the order of their declarations. */
  readonly variables: Readonly<Record<string, Datum>>;
  /** The oldest message comes first. One of several values is a list. */
  readonly queues: Readonly<Record<string, readonly Datum[]>>;
}

const UNDEFINED = new Set<string>(['empty-list', 'index-out-of-range', 'division-by-zero']);

export class Observer {
  private readonly counts: Map<string, number>[] = [];
  private readonly identities = new Map<string, number>();

  constructor(
    private readonly program: Program,
    private readonly names: ClusterNames,
  ) {}

  /** What a cluster adds to each count. */
  countsOf(cluster: Cluster): ReadonlyMap<string, number> {
    return (this.counts[cluster.id] ??= this.findCounts(cluster));
  }

  snapshot({ clusters, counts }: ProcessState): Snapshot {
    const [threads, messages, cells] = [[] as string[], [] as string[], new Map<string, Datum>()];
    const show = spellerWith(new Map());
    clusters.forEach(({ members }, at) => {
      const times = counts[at] > 1 ? `${counts[at]} × ` : '';
      for (const member of members) {
        if (isHolding(member)) cells.set(member.cell, datumOf(contentsOf(member.store, member.value), show));
        else if (isSum(member) && isMessage(member))
          messages.push(times + spellPrefix(member.offers[0], show));
        else threads.push(times + this.names.describe(member, show));
      }
    });
    const those = (areQueues: boolean): [string, Datum][] =>
      [...this.program.stores.values()]
        .filter(({ capacity }) => (capacity !== undefined) === areQueues)
        .flatMap((store) => cellsOf(store).map((cell): [string, Datum] => [cell, stored(cells, cell)]));
    return {
      threads,
      messages,
      variables: Object.fromEntries(those(false)),
      queues: Object.fromEntries(those(true)) as Snapshot['queues'],
    };
  }

  private findCounts({ members }: Cluster): Map<string, number> {
    const counts = tally(members.flatMap((member) => this.countedAs(member)));
    const values = new Map(members.filter(isHolding).map(({ cell, value }) => [cell, value]));
    for (const [name, reading] of values.size > 0 ? (this.program.watch?.readings ?? []) : []) {
      const value = values.has(reading.cells[0]) ? this.take(reading, values) : 0;
      if (value !== 0) counts.set(name, value);
    }
    return counts;
  }

  private countedAs(member: Member): readonly string[] {
    if (member.kind !== 'sum') return member.kind === 'stopped' ? member.counted : [];
    const { own, passed } = member.marks;
    return joined(joined(own, passed), [stored(this.program.sums, member.term).definition.word.text]);
  }

  private take({ as, expression, context: outer }: Reading, values: ReadonlyMap<string, Value>): number {
    const context = { ...outer, read: (cell: string) => stored(values, cell) };
    const scope = new Map<string, Value>();
    if (as === 'integer') return integerOf(context, expression, scope);
    if (as === 'identity')
      return obtain(this.identities, keyOf(evaluate(context, expression, scope)), () => this.identities.size);
    try {
      return Number(holds(context, expression, scope));
    } catch (error) {
      if (error instanceof InputError && UNDEFINED.has(error.diagnostics[0].code)) return 0;
      throw error;
    }
  }
}

function isMessage({ offers: [{ action, queue }, other] }: Sum): boolean {
  return !other && !queue && action.kind === 'send' && !action.replicated && action.body.kind === 'nil';
}

function datumOf(value: Value, show: Speller): Datum {
  return typeof value === 'number'
    ? value
    : isList(value)
      ? value.map((item) => datumOf(item, show))
      : show(value);
}

export function spellDatum(datum: Datum): string {
  return typeof datum === 'object' ? `[${datum.map(spellDatum).join(', ')}]` : String(datum);
}
