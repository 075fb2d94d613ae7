// Reads the terms of a symmetric net, and checks their sorts.
import { grouped } from '../../base/util/count.js';
import type { Comparator } from '../../core/integers.js';
import { fieldOf, wrapped } from '../../core/symmetric-net.js';
import type { Field, Guard, Multiset, Sort, Tokens } from '../../core/symmetric-net.js';
import { spellSorts } from '../symmetric/inscriptions.js';
import { BOOL, type Declarations } from './declarations.js';
import type { XmlElement } from './xml-reader.js';

export const RELATIONS: Readonly<Record<Comparator, string>> = {
  '==': 'equality',
  '!=': 'inequality',
  '<': 'lessthan',
  '<=': 'lessthanorequal',
  '>': 'greaterthan',
  '>=': 'greaterthanorequal',
};

const NEGATIONS = { '==': '!=', '!=': '==', '<': '>=', '<=': '>', '>': '<=', '>=': '<' } as const;

/** The most tokens that a tuple of sums may be multiplied out to. */
const MAX_TOKENS = 200_000;

export class TermReader {
  constructor(private readonly declarations: Declarations) {}

  /** A term that must have tokens of these sorts. */
  multiset(term: XmlElement, sorts: readonly Sort[]): Multiset {
    const sum = this.sum(term);
    const check = (parts: Multiset): void => {
      for (const part of parts) {
        if ('from' in part) check([...part.from, ...part.less]);
        else this.checkSorts(term, part.fields, sorts);
      }
    };
    check(sum);
    return sum;
  }

  guard(term: XmlElement, holds = true): Guard {
    const operands = this.operands(term);
    const [all, some] = holds ? (['and', 'or'] as const) : (['or', 'and'] as const);
    switch (term.name) {
      case 'and':
      case 'or':
        return {
          kind: term.name === 'and' ? all : some,
          operands: operands.map((one) => this.guard(one, holds)),
        };
      case 'not':
        return this.guard(this.operands(term, 1)[0], !holds);
      case 'imply':
        return {
          kind: some,
          operands: this.operands(term, 2).map((one, at) => this.guard(one, holds === (at === 1))),
        };
      case 'booleanconstant':
        return { kind: term.attributes.value === 'true' ? all : some, operands: [] };
    }
    const written = (Object.keys(RELATIONS) as Comparator[]).find((key) => RELATIONS[key] === term.name);
    const [left, right] = written
      ? this.operands(term, 2).map((one) => this.colour(one))
      : [this.colour(term), [{ sort: BOOL, value: 1 }]];
    this.checkSorts(
      term,
      written ? right : left,
      (written ? left : right).map(({ sort }) => sort),
    );
    const relation = holds ? (written ?? '==') : NEGATIONS[written ?? '=='];
    const fields = left.map((field, at): Guard => ({
      kind: 'compare',
      left: field,
      relation,
      right: right[at],
    }));
    if (fields.length === 1) return fields[0];
    if (relation !== '==' && relation !== '!=')
      this.declarations.fail(term, 'Tuples and dots have no order.');
    return { kind: relation === '==' ? 'and' : 'or', operands: fields };
  }

  private sum(term: XmlElement): Multiset {
    const { declarations } = this;
    const one = (...fields: Tokens['fields']): Tokens[] => [{ weight: 1, fields }];
    switch (term.name) {
      case 'add':
        return this.operands(term).flatMap((operand) => this.sum(operand));
      case 'subtract': {
        const [from = [], ...less] = this.operands(term).map((operand) => this.sum(operand));
        return [{ from, less: less.flat() }];
      }
      case 'numberof':
      case 'scalarproduct': {
        const operands = this.operands(term);
        const count = operands.at(0)?.name === 'numberconstant' ? operands.shift() : undefined;
        const factor = count ? declarations.integer(count, 'value') : 1;
        if (factor < 0) declarations.fail(term, 'A number of tokens cannot be negative.');
        return scaled(
          operands.flatMap((operand) => this.sum(operand)),
          factor,
        );
      }
      case 'tuple':
        return this.operands(term).reduce<Multiset>(
          (front, operand) => this.product(term, front, this.sum(operand)),
          one(),
        );
      case 'empty':
        return [];
      case 'all':
        return one(
          ...declarations.sortOf(declarations.only(term)).map((sort) => ({ sort, all: true as const })),
        );
      case 'dotconstant':
        return one();
      case 'booleanconstant':
        return one({ sort: BOOL, value: Number(term.attributes.value === 'true') });
      case 'variable':
        return one(...declarations.variableOf(term).map((variable) => fieldOf(variable)));
      case 'useroperator':
        return declarations.constantsOf(term).flatMap((constant) => one(constant));
      case 'finiteintrangeconstant': {
        const [sort] = declarations.sortOf(declarations.only(term));
        const value = declarations.integer(term, 'value') - Number(sort?.values[0]);
        if (!(value >= 0 && value < sort.values.length))
          declarations.fail(term, 'This number is outside its range.');
        return one({ sort, value });
      }
      case 'successor':
      case 'predecessor': {
        const [fields, by] = [this.colour(this.operands(term, 1)[0]), term.name === 'successor' ? 1 : -1];
        if (fields.length !== 1) declarations.fail(term, `Tuples and dots have no ${term.name}.`);
        const [field] = fields;
        return one(
          field.variable
            ? fieldOf(field.variable, field.shift + by)
            : { ...field, value: wrapped(field.value + by, field.sort) },
        );
      }
      case 'numberconstant':
        return declarations.fail(term, 'This is a number of tokens, where a colour is needed.');
      default:
        return declarations.refuse(term);
    }
  }

  private product(term: XmlElement, front: Multiset, back: Multiset): Multiset {
    if (front.length * back.length > MAX_TOKENS)
      throw this.declarations.tooLarge(term, `${grouped(MAX_TOKENS)} tuples`);
    return front.flatMap((left) =>
      back.map((right) => {
        if ('fields' in left && 'fields' in right)
          return { weight: left.weight * right.weight, fields: [...left.fields, ...right.fields] };
        const side = (key: 'from' | 'less'): Multiset =>
          'from' in left
            ? this.product(term, left[key], [right])
            : this.product(term, [left], 'from' in right ? right[key] : []);
        return { from: side('from'), less: side('less') };
      }),
    );
  }

  private colour(term: XmlElement): readonly Field[] {
    const [first, ...others] = this.sum(term);
    if (first && others.length === 0 && 'fields' in first && first.weight === 1)
      if (first.fields.every((field) => !('all' in field))) return first.fields as readonly Field[];
    return this.declarations.fail(term, 'This is a multiset, where one colour is needed.');
  }

  private operands(term: XmlElement, wanted?: number): XmlElement[] {
    const operands = term.children.flatMap((child) =>
      child.name === 'subterm' ? this.declarations.only(child) : [],
    );
    if (wanted === undefined || operands.length === wanted) return operands;
    return this.declarations.fail(
      term,
      `A <${term.name}> has ${wanted} of <subterm>, and this has ${operands.length}.`,
    );
  }

  private checkSorts(term: XmlElement, fields: Tokens['fields'], sorts: readonly Sort[]): void {
    if (fields.length === sorts.length && fields.every(({ sort }, at) => sort === sorts[at])) return;
    const found = spellSorts(fields.map(({ sort }) => sort));
    this.declarations.fail(
      term,
      `This has a colour of the sort ${found}, where ${spellSorts(sorts)} is needed.`,
    );
  }
}

function scaled(sum: Multiset, factor: number): Multiset {
  return sum.map((part) =>
    'from' in part
      ? { from: scaled(part.from, factor), less: scaled(part.less, factor) }
      : { ...part, weight: part.weight * factor },
  );
}
