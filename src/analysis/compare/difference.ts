import type { Expansion, Step } from '../../base/search/transition-system.js';

/** How two systems differ at one point. */
export interface Difference {
  /** The step that one side has and the other lacks, where that is the difference. */
  readonly step?: string;
  /** The semantics that has the step or the property. */
  readonly has: string;
  readonly lacks: string;
  readonly message: string;
}

/** A difference, and the steps that both sides take to get there. */
export interface Counterexample extends Difference {
  readonly trace: readonly string[];
  /** False unless a breadth-first search found it, so a shorter trace may exist. */
  readonly shortest: boolean;
}

export function lacking(step: string, has: string, lacks: string): Difference {
  return { step, has, lacks, message: `${has} can take the step "${step}", which ${lacks} lacks.` };
}

/** Adds a system's steps to the rows, as column `column`. If it may repeat a label, `onRepeat` is given each repeat. */
export function matchSteps(
  rows: Map<string, Step<unknown>[]>,
  column: number,
  { steps }: Expansion<unknown>,
  reference: string,
  name: string,
  mayExceed: () => boolean,
  onRepeat?: (step: Step<unknown>) => void,
): Difference | undefined {
  for (const step of steps) {
    const row = rows.get(step.label);
    if (!row && !mayExceed()) return lacking(step.label, name, reference);
    if (row && row.length > column && onRepeat) onRepeat(step);
    else if (row && row.push(step) > column + 1) {
      return {
        ...lacking(step.label, name, reference),
        message: `${name} has the step "${step.label}" twice.`,
      };
    }
  }
  for (const [label, row] of rows) if (row.length === column) return lacking(label, reference, name);
  return undefined;
}

export function matchSorts(
  expected: Expansion<unknown>,
  found: Expansion<unknown>,
  reference: string,
  name: string,
  mayExceed: () => boolean,
): Difference | undefined {
  const sort =
    expected.vicious !== found.vicious ? 'vicious' : expected.cut !== found.cut ? 'cut' : undefined;
  if (!sort || (sort === 'cut' && mayExceed())) return undefined;
  const [has, lacks] = expected[sort] ? [reference, name] : [name, reference];
  const what = sort === 'cut' ? 'a step that a bound holds back' : 'a vicious circle';
  return { step: sort, has, lacks, message: `${has} has ${what}, which ${lacks} lacks.` };
}
