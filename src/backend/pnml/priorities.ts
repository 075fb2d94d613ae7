// Which transitions pre-empt which, as the tools for generalised stochastic nets write it. A higher number wins.
import { labelText, quote } from './labels.js';
import type { XmlElement, XmlReader } from './xml-reader.js';

/** Compared by its first number, and then by its second. */
export type Urgency = readonly [number, number];

const USUAL: Urgency = [0, 0];
const LEAST: Urgency = [-Infinity, 0];

/**
 * In PIPE a timed transition yields to every immediate one, and its own priority counts for nothing. In ProM's
 * stochastic nets the priority comes first, and among equals an immediate transition wins the race.
 */
export function urgencyOf(transition: XmlElement, xml: XmlReader): Urgency {
  if (/^true$/i.test(labelText(transition, 'timed') ?? '')) return LEAST;
  const priority = labelText(transition, 'priority') ?? stochasticProperty(transition, 'priority');
  const isImmediate = stochasticProperty(transition, 'distributionType') === 'IMMEDIATE';
  if (!priority) return isImmediate ? [0, 1] : USUAL;
  if (/^[+-]?\d{1,15}(\.0)?$/.test(priority)) return [Number(priority), Number(isImmediate)];
  throw xml.error(transition, 'bad-number', `The priority ${quote(priority)} is not a whole number.`);
}

export function stochasticProperty({ children }: XmlElement, key: string): string | undefined {
  const notes = children.find(({ attributes }) => attributes.tool === 'StochasticPetriNet');
  return notes?.children.find(({ attributes }) => attributes.key === key)?.text.trim();
}

/** Gives a function that numbers these urgencies from 0 up. */
export function ranking(urgencies: Iterable<Urgency>): (urgency: Urgency) => number {
  const distinct = new Map(Array.from(new Set(urgencies), (urgency) => [urgency.join(), urgency]));
  const sorted = [...distinct.values()].sort((one, other) => one[0] - other[0] || one[1] - other[1]);
  const ranks = new Map(sorted.map((urgency, rank) => [urgency.join(), rank]));
  return (urgency) => (ranks.size > 1 ? (ranks.get(urgency.join()) as number) : 0);
}
