// Finds which cells a step on variables or a queue needs, by trying it with those that it has so far.
import { MiccError } from '../../base/errors/errors.js';
import { effectsOf } from './effects.js';
import { isHolding, type Holding } from './members.js';
import type { Program } from './program.js';
import type { Cluster, Probe } from './reaction.js';
import type { Value } from './values.js';

/** Thrown by a read of a cell that a probe lacks. One object serves, as an error is slow to make. */
const UNREAD = new Error('A cell is still to be read.');

/** The probe that has also read the cluster which holds the cell that this one needs. */
export function extend(probe: Probe, holder: Cluster): Probe {
  let next = probe.further?.get(holder);
  if (!next)
    (probe.further ??= new Map()).set(
      holder,
      (next = { party: probe.party, inputs: [...probe.inputs, holder] }),
    );
  return next;
}

/** Gives the probe its outcome, or else names the cell that it lacks. */
export function settle(program: Program, probe: Probe): string | undefined {
  const holdings = probe.inputs.flatMap(({ members }) => members.filter(isHolding));
  const seen: Holding[] = [];
  let lacking: string | undefined;
  const read = (cell: string): Value => {
    const holding = holdings.find((one) => one.cell === cell);
    if (holding && !seen.includes(holding)) seen.push(holding);
    if (holding) return holding.value;
    lacking = cell;
    throw UNREAD;
  };
  try {
    probe.outcome = { effects: effectsOf(program, probe.party.offer, read), seen };
  } catch (error) {
    if (error instanceof MiccError) probe.outcome = { effects: [], seen, fault: error };
    else if (error !== UNREAD) throw error;
  }
  return lacking;
}
