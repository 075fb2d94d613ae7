// Writes a symmetric net in the part of the standard that TAPAAL and GreatSPN both read: named sorts only, cyclic
// enumerations, flat products, a `numberof` round every tuple, and connectives with two operands.
import { obtain, stored } from '../../base/util/maps.js';
import type { PetriNet } from '../../core/petri-net.js';
import { variablesOf } from '../../core/symmetric-net.js';
import type { All, Field, Guard, Multiset, Sort, SymmetricNet, Variable } from '../../core/symmetric-net.js';
import { layOut } from '../petri/layout.js';
import { spellGuard, spellMultiset, spellSorts } from '../symmetric/inscriptions.js';
import { skeletonOf } from '../symmetric/skeleton.js';
import { fileIds, nearestValid, type FileIds } from './ids.js';
import { RELATIONS } from './terms.js';
import { TOOL } from './tool.js';
import { annotation, NAMESPACE, originAttributes } from './write.js';
import { escapeXml, fillFrame, rootElement, ROWS } from './xml-writer.js';

const SYMMETRIC_NET = 'http://www.pnml.org/version-2009/grammar/symmetricnet';

/** The text of the file, a piece at a time. */
export function symmetricChunks(net: SymmetricNet): Iterable<string> {
  const skeleton = skeletonOf(net);
  const ids = fileIds(skeleton);
  const terms = new TermWriter(net, ids);
  const root = rootElement(NAMESPACE, 'pnml').ele('net', { id: ids.net, type: SYMMETRIC_NET });
  root.ele('name').ele('text').txt(escapeXml(net.name));
  if (net.origin) root.ele('toolspecific', TOOL).ele('origin', originAttributes(net.origin));
  root.ele('declaration').ele('structure').ele('declarations').ele(ROWS);
  root.ele('page', { id: ids.page }).ele(ROWS);
  return fillFrame(root, [terms.declarations, pageRows(net, skeleton, ids, terms)]);
}

function* pageRows(
  net: SymmetricNet,
  skeleton: PetriNet,
  ids: FileIds,
  terms: TermWriter,
): Generator<string> {
  const { x, y } = layOut(skeleton);
  // Inscriptions need more room than names.
  const labels = (name: string, node: number): string =>
    `${annotation('name', escapeXml(name))}<graphics><position x="${2 * x[node]}" y="${2 * y[node]}"/></graphics>`;
  const label = (name: string, text: string, term: string): string =>
    `<${name}><text>${escapeXml(text)}</text><structure>${term}</structure></${name}>`;
  const tokens = (name: string, sum: Multiset): string =>
    sum.length === 0 ? '' : label(name, spellMultiset(sum), terms.multiset(sum));

  for (const [at, { name, sorts, initial }] of net.places.entries()) {
    const type = label('type', spellSorts(sorts), terms.sort(sorts));
    yield `<place id="${ids.place(at)}">${labels(name, at)}${type}${tokens('hlinitialMarking', initial)}</place>`;
  }
  for (const [at, { name, guard }] of net.transitions.entries()) {
    const condition = guard ? label('condition', spellGuard(guard), terms.guard(guard)) : '';
    yield `<transition id="${ids.transition(at)}">${labels(name, net.places.length + at)}${condition}</transition>`;
  }
  let arcs = 0;
  const arc = (source: string, target: string, sum: Multiset): string =>
    `<arc id="${ids.arc(arcs++)}" source="${source}" target="${target}">${tokens('hlinscription', sum)}</arc>`;
  for (const [at, { inputs, outputs }] of net.transitions.entries()) {
    for (const { place, tokens: sum } of inputs) yield arc(ids.place(place), ids.transition(at), sum);
    for (const { place, tokens: sum } of outputs) yield arc(ids.transition(at), ids.place(place), sum);
  }
}

class TermWriter {
  readonly declarations: string[] = [];
  private readonly taken: Set<string>;
  private readonly enumerations = new Map<Sort, { id: string; constant(at: number): string }>();
  /** The ids and stems with `__` in them. No declaration has that but a constant. */
  private readonly doubled: string[];
  private readonly products = new Map<string, string>();
  private readonly variables = new Map<string, string>();

  constructor({ places, transitions }: SymmetricNet, ids: FileIds) {
    this.taken = new Set([
      ids.net,
      ids.page,
      ...places.map((_, at) => ids.place(at)),
      ...transitions.map((_, at) => ids.transition(at)),
    ]);
    this.doubled = [...this.taken].filter((id) => id.includes('__'));
    const variables = transitions.flatMap(variablesOf);
    for (const sorts of [...places, ...variables.map(({ sort }) => ({ sorts: [sort] }))])
      this.sort(sorts.sorts);
    for (const variable of variables) this.variable(variable);
  }

  sort(sorts: readonly Sort[]): string {
    const parts = sorts.map((sort) => this.enumeration(sort).id);
    if (parts.length === 1) return userSort(parts[0]);
    const body = parts.length === 0 ? '<dot/>' : `<productsort>${parts.map(userSort).join('')}</productsort>`;
    return userSort(
      obtain(this.products, parts.join(), () => this.declare('namedsort', parts.join('_x_') || 'dot', body)),
    );
  }

  multiset(sum: Multiset): string {
    const parts = sum.map((part) => {
      if ('from' in part) return operator('subtract', [this.multiset(part.from), this.multiset(part.less)]);
      const fields = part.fields.map((field) => this.field(field));
      const colour = fields.length > 1 ? operator('tuple', fields) : (fields.at(0) ?? '<dotconstant/>');
      return operator('numberof', [
        `<numberconstant value="${part.weight}"><positive/></numberconstant>`,
        colour,
      ]);
    });
    return parts.length === 1 ? parts[0] : operator('add', parts);
  }

  /** A long list becomes a balanced tree, since readers recurse. */
  guard(guard: Guard): string {
    if (guard.kind === 'compare')
      return operator(RELATIONS[guard.relation], [this.field(guard.left), this.field(guard.right)]);
    const { kind, operands } = guard;
    if (operands.length === 0) return `<booleanconstant value="${kind === 'and'}"/>`;
    if (operands.length === 1) return this.guard(operands[0]);
    const half = Math.ceil(operands.length / 2);
    return operator(
      kind,
      [operands.slice(0, half), operands.slice(half)].map((some) => this.guard({ kind, operands: some })),
    );
  }

  private field(field: Field | All): string {
    if ('all' in field) return `<all>${this.sort([field.sort])}</all>`;
    if (!field.variable)
      return `<useroperator declaration="${stored(this.enumerations, field.sort).constant(field.value)}"/>`;
    let term = `<variable refvariable="${this.variable(field.variable)}"/>`;
    for (let left = Math.abs(field.shift); left > 0; left--)
      term = operator(field.shift > 0 ? 'successor' : 'predecessor', [term]);
    return term;
  }

  /** Transitions share the declaration of a name with one sort. */
  private variable({ name, sort }: Variable): string {
    const body = this.sort([sort]);
    return obtain(this.variables, name + body, () => this.declare('variabledecl', name, body));
  }

  private enumeration(sort: Sort): { id: string; constant(at: number): string } {
    return obtain(this.enumerations, sort, () => {
      const stem = this.constantStem(sort.name);
      const isSpelled = sort.values.every((value) => /^\w{1,30}$/.test(value));
      const constant = (at: number): string => stem + (isSpelled ? sort.values[at] : at);
      const body = sort.values.map(
        (value, at) => `<feconstant id="${constant(at)}" name="${isSpelled ? value : escapeXml(value)}"/>`,
      );
      return {
        id: this.declare('namedsort', sort.name, `<cyclicenumeration>${body.join('')}</cyclicenumeration>`),
        constant,
      };
    });
  }

  /** A start for ids that no other id has, so that a sort's constants need no look-up each. */
  private constantStem(name: string): string {
    let stem = `${nearestValid(name)}__`;
    while (this.doubled.some((id) => id.startsWith(stem))) stem = `c${stem}`;
    this.doubled.push(stem);
    return stem;
  }

  /** GreatSPN goes by names, so each declaration has its id for one. */
  private declare(element: string, name: string, body: string): string {
    const id = this.freshId(name);
    this.declarations.push(`<${element} id="${id}" name="${id}">${body}</${element}>`);
    return id;
  }

  private freshId(name: string): string {
    const stem = nearestValid(name)
      .replace(/__+/g, '_')
      .replace(/_$/, '')
      .replace(/^arc(?=_*\d*$)/, 'an_arc');
    let id = stem;
    for (let number = 2; this.taken.has(id); number++) id = `${stem}_${number}`;
    this.taken.add(id);
    return id;
  }
}

function userSort(id: string): string {
  return `<usersort declaration="${id}"/>`;
}

function operator(name: string, operands: readonly string[]): string {
  return `<${name}>${operands.map((operand) => `<subterm>${operand}</subterm>`).join('')}</${name}>`;
}
