// The actions of grammar/cham.ne. Each takes the parts of one grammar rule.
import type { Token } from '../../base/parsing/lexer.js';
import { unlink, type Links } from '../../base/parsing/links.js';
import type { Relation } from '../../core/cham.js';
import type * as tree from './tree.js';

type Parts = Links<tree.PartNode>;
type Pieces = Links<tree.TermNode[number]>;
type Conditions = Links<Later<tree.ConditionNode>>;

/** What ends in a list is complete after each item of it. Building it there and then would take quadratic time. */
type Later<Node> = () => Node;

const built = <Node>(nodes: Links<Later<Node>>): Node[] => unlink(nodes).map((build) => build());

const endOf = ({ offset, text }: Token): number => offset + text.length;
const words = (names: Links<Token>): tree.Word[] => unlink(names).map((name) => word([name]));

export function absent(): undefined {
  return undefined;
}

export function file([, , statements]: [
  Token,
  Token,
  Links<Later<tree.Statement | tree.Statement[]>>,
]): tree.Statement[] {
  // A statement with a syntax error has no action, and the tree is not used.
  return unlink(statements).flatMap((build) => (typeof build === 'function' ? build() : []));
}

export function symbols([, names]: [Token, Links<Token>]): Later<tree.Statement> {
  return () => ({ kind: 'symbols', names: words(names) });
}

export function opposites([, one, , other]: Token[]): Later<tree.Statement> {
  return () => ({ kind: 'opposites', names: [word([one]), word([other])] });
}

export function bound([, name, , names]: [Token, Token, Token, Links<Token>]): Later<tree.Statement> {
  return () => ({ kind: 'bound', bound: word([name]), names: words(names) });
}

export function solution([keyword, parts]: [Token, Parts]): Later<tree.SolutionNode> {
  return () => ({ kind: 'solution', start: keyword.offset, parts: unlink(parts) });
}

export function constant([, name, , value]: [Token, Token, Token, tree.PieceNode]): Later<tree.LetNode> {
  return () => ({ kind: 'let', name: word([name]), value });
}

export function cachedLines([{ value }]: [Token]): Later<unknown> {
  return () => value;
}

export function rule(
  parts: [Token, tree.Word | undefined, Parts, Token, Parts, Parts, Conditions],
): Later<tree.RuleNode> {
  const [keyword, label, reactants, , products, catalysts, conditions] = parts;
  return () => ({
    kind: 'rule',
    start: keyword.offset,
    end: endOf(keyword),
    label,
    reactants: unlink(reactants),
    products: unlink(products),
    catalysts: unlink(catalysts),
    conditions: built(conditions),
  });
}

export function condition([left, relation, right]: [Pieces, Token, Pieces]): Later<tree.ConditionNode> {
  return () => ({ left: unlink(left), relation: relation.text as Relation, right: unlink(right) });
}

export function counted([count, molecule]: [Token, tree.MoleculeNode]): tree.MoleculeNode {
  return { ...molecule, count: word([count]) };
}

export function rest([dots, name]: [Token, Token?]): tree.RestNode {
  return { kind: 'rest', name: name?.value, start: dots.offset, end: endOf(name ?? dots) };
}

export function optional([open, parts, , conditions]: [Token, Parts, Token, Conditions]): tree.OptionalNode {
  const span = { start: open.offset, end: endOf(open) };
  return { kind: 'optional', parts: unlink(parts), conditions: built(conditions), ...span };
}

export function family(
  all: [Token, Token, Token, tree.PieceNode, Token, tree.PieceNode, Token, Parts],
): tree.FamilyNode {
  const [keyword, name, , from, dots, to, , parts] = all;
  const span = { start: keyword.offset, end: endOf(keyword) };
  return {
    kind: 'family',
    name: word([name]),
    from,
    to,
    inclusive: dots.text === '..=',
    parts: unlink(parts),
    ...span,
  };
}

export function calculation([left, sign, right]: [
  tree.PieceNode,
  Token,
  tree.PieceNode,
]): tree.CalculationNode {
  const operator = sign.text as tree.CalculationNode['operator'];
  const height = 1 + Math.max(...[left, right].map((side) => ('height' in side ? side.height : 0)));
  return { kind: 'calculation', operator, left, right, height, start: sign.offset, end: endOf(sign) };
}

export function negative([sign, operand]: [Token, tree.PieceNode]): tree.CalculationNode {
  return calculation([{ kind: 'number', value: '0', start: sign.offset, end: sign.offset }, sign, operand]);
}

export function emptyMembrane([molecule]: [tree.MoleculeNode]): tree.MoleculeNode {
  return { ...molecule, contents: [] };
}

export function membrane([molecule, , contents]: [tree.MoleculeNode, Token, Parts]): tree.MoleculeNode {
  return { ...molecule, contents: unlink(contents) };
}

export function atom([species]: [tree.Word]): tree.MoleculeNode {
  return { kind: 'molecule', species, args: [] };
}

export function head([species, , terms]: [tree.Word, Token, Links<Pieces>]): tree.MoleculeNode {
  return { kind: 'molecule', species, args: unlink(terms).map((pieces) => unlink(pieces)) };
}

export function ion([name, charge, open, terms]: [Token, Token, Token, Links<Pieces>]): tree.MoleculeNode {
  const value = name.value + charge.text;
  return head([{ kind: 'name', value, start: name.offset, end: endOf(charge) }, open, terms]);
}

export function length([open, inner, close]: [Token, Links<tree.Word>, Token]): tree.LengthNode {
  return { kind: 'length', words: unlink(inner), start: open.offset, end: endOf(close) };
}

export function word([token]: [Token]): tree.Word {
  const kind = (token.text === '_' ? '_' : token.type) as tree.Word['kind'];
  return { kind, value: token.value, start: token.offset, end: endOf(token) };
}

export function prefixed([sign, name]: Token[]): tree.Word {
  return { kind: sign.text as '~' | '$', value: name.value, start: sign.offset, end: endOf(name) };
}
