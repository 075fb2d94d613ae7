import { outcomesIn } from '../../core/machine/marriage-machine.js';
import { marriageLabel, marriedPorts, nameOf, type Marriage } from '../../core/machine/marriage.js';
import type { StatusSet } from '../../core/machine/statuses.js';
import type { Model } from '../../core/model.js';
import type { Choice } from './protocol.js';

/** The marriages that the tokens can get to, by label. */
export function marriagesIn({ net, settings }: Model, statuses: StatusSet): Map<string, Marriage> {
  const marriages = outcomesIn(net, settings, statuses).filter(
    (outcome): outcome is Marriage => 'port' in outcome,
  );
  return new Map(marriages.map((marriage) => [marriageLabel(net, marriage), marriage]));
}

/** The words for a marriage, or undefined if it is administrative. */
export function tell({ narrator }: Model, label: string): string | undefined {
  return narrator ? narrator.tell(label) : label;
}

/** The steps that can come next in a state, once the administrative steps before them are taken. */
export interface Lookahead {
  readonly choices: readonly Choice[];
  /** The administrative steps that can be taken one after another, and the statuses that they lead to. */
  readonly hidden: readonly string[];
  readonly settled: StatusSet;
}

export function lookAhead(model: Model, statuses: StatusSet): Lookahead {
  const choices = new Map<string, Choice>();
  const hidden: string[] = [];
  for (let settled = statuses; ;) {
    let next: Marriage | undefined;
    for (const [label, marriage] of marriagesIn(model, settled)) {
      const text = tell(model, label);
      if (text === undefined) next ??= marriage;
      else if (!choices.has(label)) {
        const tokens = marriedPorts(marriage).map((port) => nameOf(model.net, port));
        choices.set(label, { text, steps: [...hidden, label], tokens });
      }
    }
    if (!next) return { choices: [...choices.values()], hidden, settled };
    hidden.push(marriageLabel(model.net, next));
    settled = settled.with(next);
  }
}
