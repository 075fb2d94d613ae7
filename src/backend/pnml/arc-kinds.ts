// What sort an arc is, in the spellings of PIPE, TAPAAL, ProM, Yasper and others.
import type { Arc, Transition } from '../../core/petri-net.js';
import { textOf } from './labels.js';
import type { XmlElement } from './xml-reader.js';

export const ARC_KINDS = ['normal', 'inhibitor', 'read', 'reset'] as const;

export type ArcKind = (typeof ARC_KINDS)[number];

export interface SpecialArc extends Arc {
  readonly kind: ArcKind;
}

/** TAPAAL calls every input arc timed. Without an interval, that and a transport arc are normal ones. */
const NORMAL =
  /^(normal|regular|plain|standard|ordinary|default|input|output|timed|transport|)[-_ ]?(arc)?$/i;
const SPECIAL = /^(?:tapn|is)?(inhibitor|inhibit|reset|read|test|biflow)[-_ ]?(?:arc)?$/i;

/** The arc's kind or, if that is none that micc knows, the file's word for it. */
export function kindOf(arc: XmlElement): ArcKind | { readonly unknown: string } {
  const labels = arc.children.filter(({ name }) => name === 'type' || name === 'arctype' || name === 'kind');
  const words = [arc.name, arc.attributes.type?.trim() ?? '', ...labels.map(textOf)];
  const word = words.find((text) => !NORMAL.test(text)) ?? specialMarkIn(arc);
  if (word === undefined) return 'normal';
  const special = SPECIAL.exec(word)?.[1].toLowerCase();
  if (special === undefined) return { unknown: word };
  return special === 'reset' ? 'reset' : special.startsWith('inhibit') ? 'inhibitor' : 'read';
}

/** Some tools say what an arc is in a flag of their own, at any depth. */
function specialMarkIn(element: XmlElement): string | undefined {
  const { name, attributes, children } = element;
  if (name === 'name' || name === 'graphics') return undefined;
  let mark = markIn(name, textOf(element));
  for (const key in attributes) mark ??= markIn(key, attributes[key] ?? '');
  for (const child of children) mark ??= specialMarkIn(child);
  return mark;
}

function markIn(key: string, value: string): string | undefined {
  if (SPECIAL.test(key) && !/^(false|no|0)$/i.test(value)) return key;
  return /type|kind/i.test(key) && SPECIAL.test(value) ? value : undefined;
}

/** A read arc is a test for as many tokens as the transition does not take anyway. It gives none to a place that is reset. */
export function withSpecialArcs(transition: Transition, special: readonly SpecialArc[]): Transition {
  const weightsOf = (arcs: readonly Arc[]): Map<number, number> =>
    new Map(arcs.map(({ place, weight }) => [place, weight]));
  const arcsOf = (weights: Map<number, number>): Arc[] =>
    Array.from(weights, ([place, weight]) => ({ place, weight }));
  const [inputs, outputs, inhibitors] = [
    weightsOf(transition.inputs),
    weightsOf(transition.outputs),
    weightsOf([]),
  ];
  const resets = new Set(special.flatMap(({ kind, place }) => (kind === 'reset' ? place : [])));
  const reads = weightsOf([]);
  for (const { kind, place, weight } of special) {
    if (kind === 'inhibitor') inhibitors.set(place, Math.min(weight, inhibitors.get(place) ?? weight));
    const lacking = kind === 'read' ? weight - (inputs.get(place) ?? 0) : 0;
    if (lacking <= 0) continue;
    inputs.set(place, weight);
    if (resets.has(place)) continue;
    outputs.set(place, (outputs.get(place) ?? 0) + lacking);
    reads.set(place, (reads.get(place) ?? 0) + lacking);
  }
  return {
    ...transition,
    inputs: arcsOf(inputs),
    outputs: arcsOf(outputs),
    ...(reads.size > 0 && { reads: arcsOf(reads) }),
    ...(inhibitors.size > 0 && { inhibitors: arcsOf(inhibitors) }),
    ...(resets.size > 0 && { resets: [...resets] }),
  };
}
