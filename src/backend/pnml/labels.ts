// The labels of nodes and arcs, in the spellings that editors use.
import type { XmlElement } from './xml-reader.js';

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
