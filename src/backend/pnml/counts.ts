import type { Location } from '../../base/errors/diagnostic.js';
import { LimitError } from '../../base/errors/errors.js';
import type { ArcKind } from './arc-kinds.js';
import { dotsIn } from './dots.js';
import { childOf, labelText, quote, textOf } from './labels.js';
import type { XmlElement, XmlReader } from './xml-reader.js';

/** The largest initial marking and arc weight. */
export const MAX_COUNT = 2 ** 31 - 1;

const NO_CAPACITY = /^(0(\.0)?|-1|inf(inity|inite)?|unbounded|unlimited|∞|)$/i;
const COUNT_PARTS = new Set(['text', 'value', 'graphics', 'toolspecific']);

/** Reads the markings, capacities and weights of one net. */
export class CountReader {
  /** PIPE names a class of token with each count. A net that uses just one is plain. */
  private tokenClass: string | undefined;

  /** TAPAAL's, which a weight may name. */
  private readonly constants = new Map<string, string>();

  constructor(private readonly xml: XmlReader) {}

  define(constant: string, value: string): void {
    this.constants.set(constant, value);
  }

  marking(place: XmlElement): number {
    const labels = place.children.filter(({ name }) => name === 'initialmarking' || name === 'marking');
    if (labels.length > 1 && labels.every((label) => textOf(label).startsWith('[]')))
      return labels.reduce((sum, label) => sum + this.parse(textOf(label), label, 'initial marking'), 0);
    const plain = this.count(place, labels, place.attributes.initialMarking, 'initial marking');
    const multiset = childOf(place, 'hlinitialmarking') ?? childOf(place, 'hlmarking');
    // The text of a high-level label is only a comment on its structure.
    if (!multiset || (plain !== undefined && !childOf(multiset, 'structure'))) return plain ?? 0;
    return this.integer(String(dotsIn(multiset)), multiset, 'initial marking');
  }

  capacity(place: XmlElement, tokens: number): number | undefined {
    const text = labelText(place, 'capacity') ?? labelText(place, 'initialcapacity') ?? '';
    if (NO_CAPACITY.test(text) || text === String(MAX_COUNT)) return undefined;
    const at = childOf(place, 'capacity') ?? place;
    const capacity = this.integer(text, at, 'capacity');
    if (tokens <= capacity) return capacity;
    throw this.xml.error(
      at,
      'capacity',
      `This place starts with ${tokens} tokens, above its capacity of ${capacity}.`,
    );
  }

  /** TAPAAL may write both a weight and a multiset of `dots`. It goes by the second only in a coloured net. */
  weights(arc: XmlElement, kind: ArcKind): { weight: number; dots?: number } {
    if (kind === 'reset') return { weight: 1 };
    // ReConNet keeps the weight among its own notes, and the arc's name in the inscription.
    const noted = arc.children.flatMap((notes) => (isReconnets(notes) && childOf(notes, 'weight')) || []);
    const labels =
      noted.length > 0
        ? noted
        : arc.children.filter(({ name }) => name === 'inscription' || name === 'weight');
    const { weight: named, inscription } = arc.attributes;
    // In TAPAAL's files the attribute may be a time interval instead.
    const attribute = named ?? (/^[[(]/.test(inscription ?? '') ? undefined : inscription);
    const plain = this.count(arc, labels, this.constants.get(attribute ?? '') ?? attribute, 'arc weight');
    const multiset = childOf(arc, 'hlinscription');
    const dots = multiset && this.integer(String(dotsIn(multiset)), multiset, 'arc weight');
    const weight = plain ?? dots ?? 1;
    if (weight > 0 && dots !== 0) return { weight, dots: kind === 'inhibitor' ? undefined : dots };
    // PIPE gives an inhibitor arc no weight, and may write that as none of each class.
    if (kind === 'inhibitor' && labels.some((label) => textOf(label).includes(','))) return { weight: 1 };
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
    if (what === 'arc weight' && /#\(|cap\(/.test(text)) {
      const message = `The weight ${quote(text)} depends on the marking, which a place/transition net cannot express.`;
      throw this.xml.error(at, 'variable-weight', message);
    }
    // Renew writes each plain token.
    if (/^\[]([\s;,]*\[])*;?$/.test(text)) return text.split('[').length - 1;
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

function isReconnets({ name, attributes }: XmlElement): boolean {
  return name === 'toolspecific' && /^(reconnet|)$/i.test(attributes.tool ?? '');
}

export function tooLarge(what: string, digits: string, location: Location): LimitError {
  const message = `The ${what} ${quote(digits)} is above the limit of ${MAX_COUNT.toLocaleString('en')}.`;
  return new LimitError({ code: 'number-too-large', message, location });
}
