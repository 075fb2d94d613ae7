// The sorts, constants and variables that a symmetric net declares.
import { LimitError } from '../../base/errors/errors.js';
import { grouped } from '../../base/util/count.js';
import { obtain } from '../../base/util/maps.js';
import type { Field, Sort, Variable } from '../../core/symmetric-net.js';
import { quote } from './labels.js';
import type { XmlElement, XmlReader } from './xml-reader.js';

const MAX_SORT = 1_000_000;
/** The most fields of a token. Products of products would otherwise double it at each step. */
const MAX_FIELDS = 1000;
const DECLARED =
  /^(namedsort|variabledecl|feconstant|partition|partitionelement|namedoperator|arbitrary\w+)$/;

interface Declared {
  readonly element: XmlElement;
  readonly parent: XmlElement;
  /** Among the children of its parent. */
  readonly index: number;
}

export const BOOL: Sort = { name: 'Bool', values: ['false', 'true'] };

export class Declarations {
  private readonly byId = new Map<string, Declared>();
  private readonly sorts = new Map<XmlElement, readonly Sort[] | undefined>();
  private readonly ranges = new Map<string, Sort>();
  private readonly variables = new Map<XmlElement, Variable[]>();
  private readonly names = new Map<XmlElement, string>();

  constructor(private readonly xml: XmlReader) {}

  add(parent: XmlElement): void {
    parent.children.forEach((element, index) => {
      const { id, name } = element.attributes;
      if (parent.name === 'namedsort')
        this.names.set(element, parent.attributes.name ?? parent.attributes.id ?? '');
      if (id !== undefined && DECLARED.test(element.name)) {
        const key = `${element.name} ${id}`;
        if (this.byId.has(key))
          throw this.xml.error(element, 'duplicate-id', `${quote(name ?? id)} is declared twice.`);
        this.byId.set(key, { element, parent, index });
      }
      this.add(element);
    });
  }

  /** The fields of the sort that this element is. */
  sortOf(element: XmlElement): readonly Sort[] {
    if (this.sorts.has(element))
      return this.sorts.get(element) ?? this.fail(element, 'This sort is defined in terms of itself.');
    this.sorts.set(element, undefined);
    const sorts = this.readSort(element);
    if (sorts.length > MAX_FIELDS) throw this.tooLarge(element, `${grouped(MAX_FIELDS)} fields`);
    this.sorts.set(element, sorts);
    return sorts;
  }

  /** A variable of a product is one for each field. */
  variableOf(use: XmlElement): readonly Variable[] {
    const { element } = this.find(use, 'refvariable', 'variable', 'variabledecl');
    return obtain(this.variables, element, () => {
      const name = element.attributes.name ?? element.attributes.id;
      return this.sortOf(this.only(element)).map((sort, at, { length }) => ({
        name: length === 1 ? `${name}` : `${name}.${at + 1}`,
        sort,
      }));
    });
  }

  /** One constant, or those of an element of a partition. */
  constantsOf(use: XmlElement): Field[] {
    const { element, parent, index } = this.find(
      use,
      'declaration',
      'constant',
      'feconstant',
      'partitionelement',
    );
    if (element.name === 'feconstant') return [{ sort: this.sortOf(parent)[0], value: index }];
    return element.children.map((member) => {
      const constant = this.find(member, 'declaration', 'constant', 'feconstant');
      return { sort: this.sortOf(constant.parent)[0], value: constant.index };
    });
  }

  integer(element: XmlElement, attribute: string): number {
    const text = element.attributes[attribute]?.trim() ?? '';
    if (!/^[+-]?\d+$/.test(text))
      throw this.xml.error(element, 'bad-number', `${quote(text)} is not a whole number.`);
    if (Number.isSafeInteger(Number(text))) return Number(text);
    throw this.xml.error(element, 'overflow', `The number ${quote(text)} is too large.`, 'Stay below 2^53.');
  }

  only(element: XmlElement): XmlElement {
    if (element.children.length === 1) return element.children[0];
    return this.fail(
      element,
      `A <${element.name}> holds one element, and this has ${element.children.length}.`,
    );
  }

  fail(element: XmlElement, message: string): never {
    throw this.xml.error(element, 'colour-type', message);
  }

  refuse(element: XmlElement): never {
    const message = `A <${element.name}> belongs to high-level nets that micc does not read.`;
    throw this.xml.error(
      element,
      'coloured-net',
      message,
      'Keep to finite enumerations, ranges and their products.',
    );
  }

  tooLarge(element: XmlElement, limit: string): LimitError {
    const message = `This has more than the limit of ${limit}.`;
    return new LimitError({ code: 'xml-too-large', message, location: this.xml.locate(element) });
  }

  private readSort(element: XmlElement): readonly Sort[] {
    const { children } = element;
    switch (element.name) {
      case 'dot':
        return [];
      case 'bool':
        return [BOOL];
      case 'productsort':
        return children.flatMap((part) => this.sortOf(part));
      case 'usersort':
        return this.sortOf(this.only(this.find(element, 'declaration', 'sort', 'namedsort').element));
      case 'cyclicenumeration':
      case 'finiteenumeration': {
        const values = children.map(({ attributes }) => attributes.name ?? attributes.id ?? '');
        if (values.length === 0) this.fail(element, 'This sort has no value.');
        return [{ name: this.names.get(element) ?? 'enumeration', values }];
      }
      case 'finiteintrange': {
        const [start, end] = [this.integer(element, 'start'), this.integer(element, 'end')];
        if (end < start) this.fail(element, 'This sort has no value.');
        if (end - start >= MAX_SORT) throw this.tooLarge(element, `${grouped(MAX_SORT)} values`);
        // A constant gives its range and not its sort, so equal ranges are one sort.
        const name = `${start}..${end}`;
        const values = (): string[] => Array.from({ length: end - start + 1 }, (_, at) => String(start + at));
        return [obtain(this.ranges, name, () => ({ name, values: values() }))];
      }
      default:
        return this.refuse(element);
    }
  }

  private find(use: XmlElement, attribute: string, noun: string, ...kinds: string[]): Declared {
    const id = use.attributes[attribute] ?? '';
    const lookUp = (names: string[]): Declared | undefined =>
      names.flatMap((kind) => this.byId.get(`${kind} ${id}`) ?? []).at(0);
    const [found, other] = [
      lookUp(kinds),
      lookUp(['partition', 'namedoperator', 'arbitrarysort', 'arbitraryoperator']),
    ];
    if (found) return found;
    return other
      ? this.refuse(other.element)
      : this.fail(use, `No ${noun} is declared with the id ${quote(id)}.`);
  }
}
