// High-level labels over the sort `dot`, which has one value. They say no more than a count does.
import { childOf, textOf } from './labels.js';
import type { XmlElement } from './xml-reader.js';

const DOTS = /^\(?\s*(\d+)\s*'\s*dot(?:\.all)?\s*\)?$/i;

/** How many dots a marking or an inscription stands for. NaN if it is about any other value. */
export function dotsIn(label: XmlElement): number {
  const term = childOf(label, 'structure')?.children.at(0);
  if (term) return valueOf(term);
  return textOf(label)
    .split('+')
    .reduce((sum, text) => sum + Number(DOTS.exec(text.trim())?.[1]), 0);
}

function valueOf(term: XmlElement): number {
  const operands = (): number[] => term.children.map(valueOf);
  switch (term.name) {
    case 'subterm':
    case 'add':
      return operands().reduce((sum, value) => sum + value, 0);
    case 'numberof':
      return operands().reduce((product, value) => product * value, 1);
    case 'numberconstant':
      return /^\d+$/.test(term.attributes.value ?? '') ? Number(term.attributes.value) : NaN;
    case 'all':
      return term.children.length === 1 ? operands()[0] : NaN;
    default:
      return isDot(term) ? 1 : NaN;
  }
}

/** Whether a `type` or a `declaration` names the sort `dot`, and nothing else. */
export function isDotSort(label: XmlElement): boolean {
  const leaves = ({ children }: XmlElement): XmlElement[] =>
    children.flatMap((child) => (child.children.length > 0 ? leaves(child) : child));
  const structure = childOf(label, 'structure');
  const sorts = structure ? leaves(structure) : [];
  return sorts.length > 0 && sorts.every(isDot);
}

function isDot({ name, attributes }: XmlElement): boolean {
  if (name === 'usersort' || name === 'useroperator') return attributes.declaration?.toLowerCase() === 'dot';
  return name === 'dot' || name === 'dotconstant';
}
