// The labels of nodes and arcs, in the spellings that editors use.
import type { Location } from '../../base/errors/diagnostic.js';
import { LimitError } from '../../base/errors/errors.js';
import type { XmlElement, XmlReader } from './xml-reader.js';

/** The largest initial marking and arc weight. */
export const MAX_COUNT = 2 ** 31 - 1;

export function childOf(element: XmlElement, name: string): XmlElement | undefined {
  return element.children.find((child) => child.name === name);
}

/** The text of a label: in `<text>` or `<value>`, in a `value` attribute, or bare. */
export function textOf(label: XmlElement): string {
  const holder = childOf(label, 'text') ?? childOf(label, 'value');
  return (holder ? textOf(holder) : (label.attributes.value ?? label.text)).trim();
}

/** The text of a node's label, which is a child element or an attribute. */
export function labelText(node: XmlElement, name: string): string | undefined {
  const label = childOf(node, name);
  return label ? textOf(label) : node.attributes[name]?.trim();
}

/** A user's text as a message quotes it. */
export function quote(text: string): string {
  return `'${text.length > 100 ? `${text.slice(0, 99)}…` : text}'`;
}

const COUNT_PARTS = new Set(['text', 'value', 'graphics', 'toolspecific']);

/** Reads the markings and weights of one net. */
export class CountReader {
  /** PIPE names a class of token with each count. A net that uses just one is plain. */
  private tokenClass: string | undefined;

  constructor(private readonly xml: XmlReader) {}

  marking(place: XmlElement): number {
    const labels = place.children.filter(({ name }) => name === 'initialmarking' || name === 'marking');
    return this.count(place, labels, place.attributes.initialMarking, 'initial marking') ?? 0;
  }

  weight(arc: XmlElement): number {
    const labels = arc.children.filter(({ name }) => name === 'inscription' || name === 'weight');
    const { weight, inscription } = arc.attributes;
    // In TAPAAL's files the attribute may be a time interval instead.
    const attribute = weight ?? (inscription?.startsWith('[') ? undefined : inscription);
    const value = this.count(arc, labels, attribute, 'arc weight') ?? 1;
    if (value > 0) return value;
    throw this.xml.error(
      labels[0] ?? arc,
      'bad-number',
      'An arc weight must be 1 or more.',
      'Remove the arc.',
    );
  }

  private count(
    owner: XmlElement,
    labels: readonly XmlElement[],
    attribute: string | undefined,
    what: string,
  ): number | undefined {
    if (labels.length > 1) throw this.xml.error(labels[1], 'duplicate-label', `This is a second ${what}.`);
    const label = labels.at(0);
    const text = (label && textOf(label)) || attribute?.trim();
    if (text) return this.parse(text, label ?? owner, what);
    const structure = label?.children.find(({ name }) => !COUNT_PARTS.has(name));
    if (!structure) return undefined;
    throw this.xml.error(
      structure,
      'bad-number',
      `This ${what} is a <${structure.name}>, not a whole number.`,
    );
  }

  private parse(text: string, at: XmlElement, what: string): number {
    const fields = text.split(',').map((field) => field.trim());
    if (fields.length % 2 === 1 || !/^\p{L}/u.test(text)) return this.integer(text, at, what);
    let total = 0;
    for (let index = 0; index < fields.length; index += 2) {
      const count = this.integer(fields[index + 1], at, what);
      if (count > 0 && (this.tokenClass ??= fields[index]) !== fields[index]) {
        const classes = `${quote(this.tokenClass)} and ${quote(fields[index])}`;
        throw this.xml.error(
          at,
          'coloured-net',
          `This is a coloured net: it has the token classes ${classes}.`,
        );
      }
      total += count;
    }
    return this.integer(String(total), at, what);
  }

  private integer(text: string, at: XmlElement, what: string): number {
    if (!/^\+?\d+(\.0)?$/.test(text)) {
      const message = `The ${what} ${quote(text)} is not a natural number.`;
      throw this.xml.error(at, 'bad-number', message, 'Write it in digits alone.');
    }
    if (Number(text) <= MAX_COUNT) return Number(text);
    throw tooLarge(what, text, this.xml.locate(at));
  }
}

export function tooLarge(what: string, digits: string, location: Location): LimitError {
  const message = `The ${what} ${quote(digits)} is above the limit of ${MAX_COUNT.toLocaleString('en')}.`;
  return new LimitError({ code: 'number-too-large', message, location });
}
