// Reads the property files of the Model Checking Contest (mcc.lip6.fr): reachability, CTL, LTL and upper bounds.
import type { Location } from '../../base/errors/diagnostic.js';
import { obtain } from '../../base/util/maps.js';
import type { ErrorCode } from '../../base/errors/codes.js';
import type { Monitor } from '../../base/search/monitor.js';
import * as tree from '../../core/formula.js';
import type {
  AtomName,
  Comparison,
  Formula,
  MixedFormula,
  Property,
  Question,
  Sum,
} from '../../core/formula.js';
import { detached, XmlReader, type XmlElement, type Position } from './xml-reader.js';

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
  if (properties.length > 0) return withLinearNext(properties);
  throw xml.error({ line: 1, column: 1 }, 'not-properties', 'The file has no <property>.');
}

/** `all-paths` over `next` is in both logics, which differ on it in a dead marking. So the rest of the file decides. */
function withLinearNext(properties: Property[]): Property[] {
  const isUniversal = ({ question }: Property): boolean =>
    question.kind === 'ltl' ||
    (question.kind.startsWith('A') && tree.operandsOf(question).every((it) => !tree.outlineOf(it).branching));
  const isLinear =
    properties.every(isUniversal) && properties.some(({ question }) => question.kind === 'ltl');
  return properties.map((property) => {
    const { id, question } = property;
    if (question.kind !== 'AX' || !isUniversal(property) || !(isLinear || id.includes('LTL')))
      return property;
    return { id, question: tree.questionOf({ kind: 'X', operand: question.operand }) as Question };
  });
}

/** The formula of CTL that a path quantifier makes of a temporal operator, unless more of those are inside it. */
function quantified(paths: 'E' | 'A', path: MixedFormula): Formula | undefined {
  if (!/^[XFGUW]$/.test(path.kind) || tree.operandsOf(path).some((it) => tree.outlineOf(it).linear))
    return undefined;
  if (path.kind !== 'W') return { ...path, kind: paths + path.kind } as Formula;
  const [hold, goal] = [path.hold, path.goal].map((it) => tree.not(it as Formula));
  return tree.not<Formula>({
    kind: paths === 'E' ? 'AU' : 'EU',
    hold: goal,
    goal: { kind: 'and', operands: [hold, goal] },
  });
}

/** To find a line takes time, and few are ever shown. */
class PlacedName implements AtomName {
  readonly #place: [XmlReader, Position];

  constructor(
    readonly text: string,
    position: Position,
    xml: XmlReader,
  ) {
    this.#place = [xml, position];
  }

  get location(): Location {
    const [xml, position] = this.#place;
    return xml.locate(position);
  }
}

class PropertyReader {
  private readonly named = new Map<string, AtomName>();

  constructor(private readonly xml: XmlReader) {}

  property(element: XmlElement): Property {
    const root = this.only(this.part(element, 'formula'));
    const question: Question =
      root.name === 'place-bound'
        ? { kind: 'max', sum: tree.countOf(this.names(root, 'place')) }
        : this.question(root);
    return { id: this.part(element, 'id').text.trim(), question };
  }

  private question(root: XmlElement): Question {
    const inside = root.name === 'all-paths' ? this.formula(this.only(root)) : undefined;
    const isLinear = inside && !tree.outlineOf(inside).branching && !quantified('A', inside);
    const formula = isLinear ? inside : this.formula(root);
    if (tree.outlineOf(formula).size > tree.MAX_FORMULA_SIZE)
      this.fail(root, 'bad-property', 'This formula is too large.');
    return tree.questionOf(formula) ?? this.refuseMixture(root);
  }

  private formula(element: XmlElement): MixedFormula {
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
      case 'is-deadlock':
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
      case 'implication':
      case 'equivalence': {
        const [one, other] = this.operands(element, 2).map((it) => this.formula(it));
        return name === 'equivalence'
          ? tree.equivalent(one, other)
          : { kind: 'or', operands: [tree.not(one), other] };
      }
      case 'exclusive-disjunction':
        return children.reduce<MixedFormula>(
          (odd, it) => tree.not(tree.equivalent(odd, this.formula(it))),
          tree.FALSE,
        );
      case 'possibility':
        return { kind: 'EF', operand: this.formula(this.only(element)) };
      case 'invariant':
        return { kind: 'AG', operand: this.formula(this.only(element)) };
      case 'impossibility':
        return { kind: 'AG', operand: tree.not(this.formula(this.only(element))) };
      case 'until': {
        const [hold, goal] = ['before', 'reach'].map((part) =>
          this.formula(this.only(this.part(element, part))),
        );
        const isWeak = children.some((child) => child.name === 'strength' && child.text.trim() === 'weak');
        return { kind: isWeak ? 'W' : 'U', hold, goal };
      }
      case 'exists-path':
      case 'all-paths': {
        const inside = this.formula(this.only(element));
        if (!tree.outlineOf(inside).linear) return inside;
        return quantified(name === 'exists-path' ? 'E' : 'A', inside) ?? this.refuseMixture(element);
      }
    }
    const operator = PATH_OPERATORS.get(name);
    if (operator) return { kind: operator, operand: this.formula(this.only(element)) };
    return this.fail(element, 'bad-property', `A <${name}> is no formula that micc knows.`);
  }

  private sum(element: XmlElement): Sum {
    const { name, children } = element;
    if (name === 'tokens-count') return tree.countOf(this.names(element, 'place'));
    if (name === 'integer-sum') return tree.added(children.map((operand) => this.sum(operand)));
    if (name === 'integer-difference') {
      const [left, right] = this.operands(element, 2).map((operand) => this.sum(operand));
      return tree.excessOf({ left, right });
    }
    if (name === 'integer-product') return this.product(element);
    if (name === 'integer-division') {
      const [left, right] = this.operands(element, 2).map((operand) => this.sum(operand));
      if (left.terms.length + right.terms.length === 0 && right.constant !== 0)
        return tree.constantSum(Math.floor(left.constant / right.constant));
      this.fail(element, 'not-linear', 'Only a constant can be divided, and only by one that is not 0.');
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

  private product(element: XmlElement): Sum {
    return element.children.reduce((left, operand) => {
      const [factor, sum] = [left, this.sum(operand)].sort(
        (one, other) => one.terms.length - other.terms.length,
      );
      if (factor.terms.length > 0)
        this.fail(element, 'not-linear', 'Counts can only be multiplied by integers.');
      const product = tree.scaled(sum, factor.constant);
      return tree.isInRange(product)
        ? product
        : this.fail(element, 'overflow', 'This is too large for a formula.');
    }, tree.constantSum(1));
  }

  private names({ name: parent, children }: XmlElement, kind: 'place' | 'transition'): AtomName[] {
    const { xml } = this;
    return children.map((child) => {
      if (child.name !== kind)
        this.fail(child, 'bad-property', `A <${parent}> holds only <${kind}> elements.`);
      const text = child.text.trim();
      // A file may name one node a million times. It is placed where it first stands.
      return obtain(
        this.named,
        text,
        () => new PlacedName(detached(text), { line: child.line, column: child.column }, xml),
      );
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

  private refuseMixture(element: XmlElement): never {
    const hint =
      'In CTL each temporal operator is the one child of a path quantifier. In LTL one <all-paths> stands before all.';
    return this.fail(element, 'not-ctl', 'This is neither CTL nor LTL.', hint);
  }

  private fail(element: XmlElement, code: ErrorCode, message: string, hint?: string): never {
    throw this.xml.error(element, code, message, hint);
  }
}
