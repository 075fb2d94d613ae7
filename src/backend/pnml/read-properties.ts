// Reads the property files of the Model Checking Contest (mcc.lip6.fr): reachability, CTL and upper bounds.
import type { ErrorCode } from '../../base/errors/codes.js';
import type { Monitor } from '../../base/search/monitor.js';
import * as tree from '../../core/formula.js';
import type { AtomName, Comparison, Formula, Property, Question, Sum } from '../../core/formula.js';
import { XmlReader, type XmlElement } from './xml-reader.js';

/** How to read a property file. */
export interface PropertyFileOptions {
  /** What errors call the file. */
  readonly file?: string;
  readonly monitor?: Monitor;
}

const COMPARISONS = new Map<string, Comparison>([
  ['integer-le', '<='],
  ['integer-lt', '<'],
  ['integer-ge', '>='],
  ['integer-gt', '>'],
  ['integer-eq', '=='],
  ['integer-ne', '!='],
]);
const PATH_OPERATORS = new Map<string, 'X' | 'F' | 'G'>([
  ['next', 'X'],
  ['finally', 'F'],
  ['globally', 'G'],
]);

/** The properties of a file, in its order. Places and transitions are named by their ids. */
export function readProperties(
  input: string | Iterable<Uint8Array>,
  { file = '<properties>', monitor }: PropertyFileOptions = {},
): Property[] {
  const xml = new XmlReader(file, 'A property file is the XML of the Model Checking Contest.');
  const reader = new PropertyReader(xml);
  const properties: Property[] = [];
  xml.read(
    input,
    (element, parent) => {
      if (parent)
        return element.name === 'property' ? (whole) => properties.push(reader.property(whole)) : 'skip';
      if (element.name === 'property-set') return 'descend';
      throw xml.error(
        element,
        'not-properties',
        `This is no property file: its root is <${element.name}>, not <property-set>.`,
      );
    },
    monitor,
  );
  if (properties.length > 0) return properties;
  throw xml.error({ line: 1, column: 1 }, 'not-properties', 'The file has no <property>.');
}

class PropertyReader {
  constructor(private readonly xml: XmlReader) {}

  property(element: XmlElement): Property {
    const root = this.only(this.part(element, 'formula'));
    const question: Question =
      root.name === 'place-bound'
        ? { kind: 'max', sum: tree.countOf(this.names(root, 'place')) }
        : this.formula(root);
    return { id: this.part(element, 'id').text.trim(), question };
  }

  private formula(element: XmlElement): Formula {
    const { name, children } = element;
    const comparison = COMPARISONS.get(name);
    if (comparison) {
      const [left, right] = this.operands(element, 2).map((operand) => this.sum(operand));
      return tree.compare(left, comparison, right);
    }
    switch (name) {
      case 'true':
        return tree.TRUE;
      case 'false':
        return tree.FALSE;
      case 'deadlock':
        return { kind: 'dead' };
      case 'is-fireable':
        return { kind: 'enabled', names: this.names(element, 'transition') };
      case 'negation':
        return tree.not(this.formula(this.only(element)));
      case 'conjunction':
      case 'disjunction':
        return {
          kind: name === 'conjunction' ? 'and' : 'or',
          operands: children.map((it) => this.formula(it)),
        };
      case 'exists-path':
      case 'all-paths':
        return this.temporal(name === 'exists-path' ? 'E' : 'A', this.only(element));
    }
    if (PATH_OPERATORS.has(name) || name === 'until') this.refuseLinearTime(element);
    return this.fail(element, 'bad-property', `A <${name}> is no formula that micc knows.`);
  }

  private temporal(paths: 'E' | 'A', element: XmlElement): Formula {
    const operator = PATH_OPERATORS.get(element.name);
    if (operator) return { kind: `${paths}${operator}`, operand: this.formula(this.only(element)) };
    if (element.name !== 'until') this.refuseLinearTime(element);
    const [hold, goal] = ['before', 'reach'].map((name) => this.formula(this.only(this.part(element, name))));
    return { kind: `${paths}U`, hold, goal };
  }

  private sum(element: XmlElement): Sum {
    const { name, children } = element;
    if (name === 'tokens-count') return tree.countOf(this.names(element, 'place'));
    if (name === 'integer-sum') return tree.added(children.map((operand) => this.sum(operand)));
    if (name === 'integer-difference') {
      const [left, right] = this.operands(element, 2).map((operand) => this.sum(operand));
      return tree.excessOf({ left, right });
    }
    if (name !== 'integer-constant')
      this.fail(element, 'bad-property', `A <${name}> is no integer that micc knows.`);
    const text = element.text.trim();
    if (/^[-+]?\d+$/.test(text) && Math.abs(Number(text)) <= tree.MAX_FORMULA_INTEGER)
      return tree.constantSum(Number(text));
    return this.fail(
      element,
      'bad-property',
      `This must be an integer of at most ${tree.MAX_FORMULA_INTEGER}.`,
    );
  }

  private names({ name: parent, children }: XmlElement, kind: 'place' | 'transition'): AtomName[] {
    const { xml } = this;
    return children.map((child) => {
      if (child.name !== kind)
        this.fail(child, 'bad-property', `A <${parent}> holds only <${kind}> elements.`);
      return {
        text: child.text.trim(),
        // To find a line takes time, and few are ever shown.
        get location() {
          return xml.locate(child);
        },
      };
    });
  }

  private part(element: XmlElement, name: string): XmlElement {
    const part = element.children.find((child) => child.name === name);
    return part ?? this.fail(element, 'bad-property', `This <${element.name}> has no <${name}>.`);
  }

  private only(element: XmlElement): XmlElement {
    return this.operands(element, 1)[0];
  }

  private operands(element: XmlElement, wanted: number): XmlElement[] {
    const { name, children } = element;
    if (children.length === wanted) return children;
    return this.fail(
      element,
      'bad-property',
      `A <${name}> holds ${wanted === 1 ? 'one element' : 'two elements'}, and this has ${children.length}.`,
    );
  }

  private refuseLinearTime(element: XmlElement): never {
    const hint =
      'In CTL each <next>, <finally>, <globally> and <until> is the one child of a path quantifier.';
    return this.fail(element, 'not-ctl', 'This is a formula of LTL, and micc checks only CTL.', hint);
  }

  private fail(element: XmlElement, code: ErrorCode, message: string, hint?: string): never {
    throw this.xml.error(element, code, message, hint);
  }
}
