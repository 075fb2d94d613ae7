// Features of other classes of nets that micc does not have. To ignore one would give wrong figures, so it is refused.
import type { ErrorCode } from '../../base/errors/codes.js';
import { dotsIn, isDotSort } from './dots.js';
import { childOf, labelText, quote } from './labels.js';
import type { XmlElement } from './xml-reader.js';

/** Why a file is refused. */
export interface Extension {
  readonly code: ErrorCode;
  readonly message: string;
  readonly hint?: string;
}

export const COLOURED: Extension = {
  code: 'coloured-net',
  message:
    'This is a coloured (high-level) net, but not of the type `symmetricnet`, the one that micc reads.',
  hint: 'Export it as a symmetric net, or unfold it in the tool that wrote it.',
};

export const STOCHASTIC: Extension = {
  code: 'stochastic-net',
  message: 'This is a stochastic timed net: its delays decide what can fire, and micc has no time.',
};

/** `pt-hlpng` is the high-level spelling of a place/transition net. */
const COLOURED_TYPE = /high-?level|(?<!pt-)hlpn|colou?red/i;
const MULTISETS = new Set(['hlinitialmarking', 'hlinscription', 'hlmarking']);
/** TAPAAL's interval that waits for nothing. On a transport arc the number of the pair follows. */
const ANY_AGE = /^\[\s*0\s*,\s*inf\s*\)(:\d+)?$/;

/** What the net's own tag, or that of a child which is no node, gives away. */
export function netExtension({ name, attributes }: XmlElement): Extension | undefined {
  if (name === 'module' || name === 'instance')
    return unsupported('modular-net', 'This net is built from modules');
  const coloured = name === 'net' ? COLOURED_TYPE.test(attributes.type ?? '') : MULTISETS.has(name);
  return coloured ? COLOURED : undefined;
}

export function placeExtension(place: XmlElement): Extension | undefined {
  const type = childOf(place, 'type');
  if (hasColours(place) || (type && childOf(type, 'structure') && !isDotSort(type))) return COLOURED;
  if (labelText(place, 'type') === 'store') return unsupported('data-store', 'This place is a data store');
  const invariant = labelText(place, 'invariant');
  if ((invariant && !invariant.endsWith('inf')) || childOf(place, 'colorinvariant'))
    return unsupported('timed-net', 'This place has a time invariant');
  return undefined;
}

export function transitionExtension(transition: XmlElement): Extension | undefined {
  if (childOf(transition, 'condition')) return COLOURED;
  if (labelText(transition, 'delay') !== undefined || transition.attributes.urgent === 'true') {
    return unsupported('timed-net', 'This transition has a time constraint');
  }
  if (!/^(true|)$/i.test(labelText(transition, 'guard') ?? ''))
    return unsupported('guard', 'This transition has a guard');
  if (/^xor$/i.test(labelText(transition, 'type') ?? ''))
    return unsupported('xor', 'This is an XOR transition');
  for (const label of ['splitType', 'joinType', 'split', 'join']) {
    const type = labelText(transition, label.toLowerCase()) ?? transition.attributes[label] ?? '';
    if (!/^(and|none|)$/i.test(type))
      return unsupported('xor', `This transition has the \`${label}\` ${quote(type)}`);
  }
  return undefined;
}

export function arcExtension(arc: XmlElement): Extension | undefined {
  if (hasColours(arc)) return COLOURED;
  const { inscription = '' } = arc.attributes;
  const isTimed =
    (/^[[(].*,/.test(inscription) && !ANY_AGE.test(inscription)) || childOf(arc, 'colorinterval');
  return isTimed ? unsupported('timed-net', 'This is a timed arc') : undefined;
}

function hasColours({ children }: XmlElement): boolean {
  return children.some((label) => MULTISETS.has(label.name) && Number.isNaN(dotsIn(label)));
}

export function unsupported(code: ErrorCode, finding: string): Extension {
  return { code, message: `${finding}, which a place/transition net cannot express.` };
}
