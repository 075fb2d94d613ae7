// Extensions of place/transition nets that change which firings are possible. To ignore one would give wrong figures.
import type { ErrorCode } from '../../base/errors/codes.js';
import { labelText, quote, textOf } from './labels.js';
import type { XmlElement } from './xml-reader.js';

/** Something that a plain net cannot have. */
export interface Extension {
  readonly code: ErrorCode;
  readonly message: string;
}

const COLOURED: Extension = {
  code: 'coloured-net',
  message: 'This is a coloured (high-level) net, which must be unfolded first.',
};
const COLOURED_TYPE = /symmetric|high-?level|hlpn|colou?red/i;
const COLOURED_LABELS = new Set([
  'hlinitialmarking',
  'hlinscription',
  'hlmarking',
  'condition',
  'declaration',
]);
const PLAIN_ARC = /^(normal|regular|plain|standard|ordinary|default|input|output|)(arc)?$/i;
const SPECIAL_ARC = /^(?:tapn|is)?(inhibitor|inhibit|reset|read|test|transport)[-_ ]?(?:arc)?$/i;
const NO_CAPACITY = /^(0|-1|inf(inity|inite)?|unbounded|unlimited|∞|)$/i;

/** What the net's own tag, or that of a child which is no node, gives away. */
export function netExtension({ name, attributes }: XmlElement): Extension | undefined {
  if (name === 'module' || name === 'instance')
    return unsupported('modular-net', 'This net is built from modules');
  const coloured = name === 'net' ? COLOURED_TYPE.test(attributes.type ?? '') : COLOURED_LABELS.has(name);
  return coloured ? COLOURED : undefined;
}

export function placeExtension(place: XmlElement): Extension | undefined {
  const capacity = labelText(place, 'capacity') ?? '';
  if (!NO_CAPACITY.test(capacity))
    return unsupported('capacity', `This place has a capacity of ${quote(capacity)}`);
  const invariant = labelText(place, 'invariant');
  if (invariant && !invariant.endsWith('inf'))
    return unsupported('timed-net', 'This place has a time invariant');
  return colouring(place);
}

export function transitionExtension(transition: XmlElement): Extension | undefined {
  if (labelText(transition, 'delay') !== undefined || transition.attributes.urgent === 'true') {
    return unsupported('timed-net', 'This transition has a time constraint');
  }
  if (!/^(true|)$/i.test(labelText(transition, 'guard') ?? ''))
    return unsupported('guard', 'This transition has a guard');
  if (/^xor$/i.test(labelText(transition, 'type') ?? ''))
    return unsupported('xor', 'This is an XOR transition');
  return colouring(transition);
}

export function arcExtension(arc: XmlElement): Extension | undefined {
  const { type = '', inscription = '' } = arc.attributes;
  // TAPAAL calls every input arc timed, but one with this interval waits for nothing.
  const untimed = /^\[\s*0\s*,\s*inf\s*\)$/.test(inscription);
  if (!untimed && /^[[(].*,.*[\])]$/.test(inscription))
    return unsupported('timed-net', 'This is a timed arc');
  const labels = arc.children.filter(({ name }) => name === 'type' || name === 'arctype' || name === 'kind');
  const kinds = [arc.name, untimed && type === 'timed' ? '' : type.trim(), ...labels.map(textOf)];
  const kind = kinds.find((text) => !PLAIN_ARC.test(text)) ?? markOfSpecialArc(arc);
  if (kind === undefined) return colouring(arc);
  const word = SPECIAL_ARC.exec(kind)?.[1].toLowerCase();
  if (word?.startsWith('inhibit')) return unsupported('inhibitor-arc', 'This is an inhibitor arc');
  if (word === 'reset') return unsupported('reset-arc', 'This is a reset arc');
  return unsupported('special-arc', word ? `This is a ${word} arc` : `This is an arc of type ${quote(kind)}`);
}

/** Some tools say what an arc is in a flag of their own, at any depth. */
function markOfSpecialArc(element: XmlElement): string | undefined {
  const { name, attributes, children } = element;
  if (name === 'name' || name === 'graphics') return undefined;
  let mark = markIn(name, textOf(element));
  for (const key in attributes) mark ??= markIn(key, attributes[key] ?? '');
  for (const child of children) mark ??= markOfSpecialArc(child);
  return mark;
}

function markIn(key: string, value: string): string | undefined {
  if (SPECIAL_ARC.test(key) && !/^(false|no|0)$/i.test(value)) return key;
  return /type|kind/i.test(key) && SPECIAL_ARC.test(value) ? value : undefined;
}

function colouring({ children }: XmlElement): Extension | undefined {
  return children.some(({ name }) => COLOURED_LABELS.has(name)) ? COLOURED : undefined;
}

export function unsupported(code: ErrorCode, finding: string): Extension {
  return { code, message: `${finding}, which a plain place/transition net cannot express.` };
}
