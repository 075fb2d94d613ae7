// Assembles a symmetric net. Its declarations may come last, so its nodes are kept whole until the file has ended.
import { obtain } from '../../base/util/maps.js';
import { variablesOf } from '../../core/symmetric-net.js';
import type { ColouredArc, ColouredPlace, Multiset, SymmetricNet } from '../../core/symmetric-net.js';
import { Declarations } from './declarations.js';
import { transitionExtension } from './extensions.js';
import { childOf, labelText, quote } from './labels.js';
import { TermReader } from './terms.js';
import type { XmlElement, XmlReader } from './xml-reader.js';

export const SYMMETRIC_PART = /^((reference)?(place|transition)|\w*arc|declaration)$/;

export function assembleSymmetric(xml: XmlReader, parts: readonly XmlElement[]): Omit<SymmetricNet, 'name'> {
  const declarations = new Declarations(xml);
  const terms = new TermReader(declarations);
  const named = (name: RegExp): XmlElement[] => parts.filter((part) => name.test(part.name));
  const termOf = (node: XmlElement, name: string): XmlElement | undefined => {
    const label = childOf(node, name);
    const structure = label && childOf(label, 'structure');
    if (label && !structure)
      declarations.fail(label, 'This label has no <structure>, and its text alone has no meaning.');
    return structure && declarations.only(structure);
  };
  /** A plain count is so many dots. */
  const tokensOf = (
    node: XmlElement,
    name: string,
    { sorts }: Pick<ColouredPlace, 'sorts'>,
    usual: number,
  ): Multiset => {
    const term = termOf(node, `hl${name}`);
    if (term) return terms.multiset(term, sorts);
    const value = labelText(node, name) ?? String(usual);
    const weight = declarations.integer({ ...node, attributes: { value } }, 'value');
    if (weight !== 0 && (weight < 0 || sorts.length > 0))
      declarations.fail(node, `This needs an <hl${name}> to say which tokens it means.`);
    return weight === 0 ? [] : [{ weight, fields: [] }];
  };
  for (const declaration of named(/^declaration$/)) declarations.add(declaration);

  const nodes = new Map<string, XmlElement>();
  for (const node of named(/(place|transition)$/)) {
    const { id } = node.attributes;
    if (id === undefined) throw xml.error(node, 'missing-attribute', `This <${node.name}> has no id.`);
    if (nodes.has(id)) throw xml.error(node, 'duplicate-id', `The id ${quote(id)} is used twice.`);
    nodes.set(id, node);
  }
  const identity = (node: XmlElement): { id: string; name: string } => {
    const id = node.attributes.id as string;
    return { id, name: labelText(node, 'name') || id };
  };
  const refuseExtras = (node: XmlElement, what: string | undefined): void => {
    if (what)
      throw xml.error(
        node,
        'coloured-net',
        `A symmetric net has no ${what}.`,
        'Unfold the net in the tool that wrote it.',
      );
  };
  const places = named(/^place$/).map((node): ColouredPlace => {
    refuseExtras(node, Number(labelText(node, 'capacity')) > 0 ? 'capacities' : undefined);
    const type = termOf(node, 'type');
    const sorts = type ? declarations.sortOf(type) : [];
    const initial = tokensOf(node, 'initialmarking', { sorts }, 0);
    const [free] = variablesOf({ id: '', name: '', inputs: [{ place: 0, tokens: initial }], outputs: [] });
    if (free)
      declarations.fail(node, `The initial marking of this place has the variable ${quote(free.name)}.`);
    return { ...identity(node), sorts, initial };
  });
  const numbers = new Map(named(/^place$/).map((node, at) => [node, at]));

  const endOf = (arc: XmlElement, end: 'source' | 'target'): XmlElement => {
    let id = arc.attributes[end] ?? '';
    for (let hops = 0; hops <= nodes.size && nodes.has(id); hops++) {
      const node = nodes.get(id) as XmlElement;
      if (!node.name.startsWith('reference')) return node;
      id = node.attributes.ref ?? '';
    }
    throw xml.error(arc, 'unknown-node', `The ${end} of this arc, ${quote(id)}, is no place or transition.`);
  };
  const [inputs, outputs] = [0, 1].map(() => new Map<XmlElement, Map<number, Multiset>>());
  for (const arc of named(/arc$/)) {
    const kind =
      arc.name === 'arc' ? (labelText(arc, 'type') ?? labelText(arc, 'arctype') ?? 'normal') : arc.name;
    refuseExtras(arc, /^normal$/i.test(kind) ? undefined : `arcs of the kind ${quote(kind)}`);
    const [source, target] = [endOf(arc, 'source'), endOf(arc, 'target')];
    if (source.name === target.name) throw xml.error(arc, 'bad-arc', `This arc joins two ${source.name}s.`);
    const [side, node, transition] =
      source.name === 'place' ? [inputs, source, target] : [outputs, target, source];
    const [arcs, place] = [
      obtain(side, transition, () => new Map<number, Multiset>()),
      numbers.get(node) as number,
    ];
    arcs.set(place, [...(arcs.get(place) ?? []), ...tokensOf(arc, 'inscription', places[place], 1)]);
  }
  const transitions = named(/^transition$/).map((node) => {
    const extension = transitionExtension({
      ...node,
      children: node.children.filter(({ name }) => name !== 'condition'),
    });
    if (extension) throw xml.error(node, extension.code, extension.message, extension.hint);
    refuseExtras(node, labelText(node, 'priority') && 'priorities');
    const arcsOf = (side: typeof inputs): ColouredArc[] =>
      Array.from(side.get(node) ?? [], ([place, tokens]) => ({ place, tokens }));
    const condition = termOf(node, 'condition');
    return {
      ...identity(node),
      guard: condition && terms.guard(condition),
      inputs: arcsOf(inputs),
      outputs: arcsOf(outputs),
    };
  });
  return { places, transitions };
}
