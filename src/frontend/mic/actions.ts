// What the rules of grammar/mic.ne make of their parts.
import type { Token } from '../../base/parsing/lexer.js';
import { MAX_NESTING } from '../../base/parsing/limits.js';
import { unlink, type Links } from '../../base/parsing/links.js';
import type * as Tree from './tree.js';
import { PRIMITIVES } from './tree.js';

type Groups = Links<Links<Tree.Port>>;
type Block = Links<Tree.Statement>;

// Shared, since a flat file may hold millions of each.
export const NONE: readonly never[] = [];
export const PLUG = { kind: 'plug' } as const;
export const SEMICOLON = { kind: 'semicolon' } as const;

/** For a list whose every prefix completes a rule. One this long is refused later, so more is never needed. */
const TOO_MANY = MAX_NESTING + 1;

export function importing([, path]: [Token, Token]): Tree.Import {
  return { kind: 'import', at: path.offset, path: path.value };
}

export function definition(
  parts: [Token, Token, Links<Tree.Parameter>, Token, Groups, Token, Block],
): Tree.Definition {
  const [, name, parameters, , groups, , body] = parts;
  return {
    kind: 'net',
    at: name.offset,
    name: name.value,
    parameters: unlink(parameters),
    ports: portsOf(groups),
    body: unlink(body),
  };
}

export function agent([, name, , groups]: [Token, Token, Token, Groups]): Tree.AgentDeclaration {
  return { kind: 'agent', at: name.offset, name: name.value, ports: portsOf(groups) };
}

export function rule(parts: [Token, Tree.RuleSide, Token, Tree.RuleSide, Block]): Tree.RuleDefinition {
  const [word, left, , right, body] = parts;
  return { kind: 'rule', at: word.offset, name: word.text, left, right, body: unlink(body) };
}

export function side([name, , groups]: [Token, Token, Groups]): Tree.RuleSide {
  return { at: name.offset, name: name.value, ports: portsOf(groups) };
}

export function star([token]: [Token]): Tree.Star {
  return { kind: 'star', at: token.offset, name: token.text };
}

export function parameter([name, , fallback]: [Token, Token?, Tree.Expression?]): Tree.Parameter {
  return { at: name.offset, name: name.value, fallback };
}

export function appendCells([before, run]: [Block, { value: Tree.Statement[] }]): Block {
  return run.value.reduce<Block>((block, item) => ({ before: block, item }), before);
}

export function equation([left, sign, right]: [Tree.Term, Token, Tree.Term]): Tree.Equation {
  return { kind: 'equation', at: sign.offset, left, right };
}

export function binding([, name, , value]: [Token, Token, Token, Tree.Expression]): Tree.Binding {
  return { kind: 'let', at: name.offset, name: name.value, value };
}

export function repetition([loop, body]: [Tree.Loop, Block]): Tree.Repetition {
  return { kind: 'repetition', loop, body: unlink(body) };
}

export function choice([branches, , otherwise]: [Links<Tree.Branch>, Token?, Block?]): Tree.Choice {
  // Every prefix of a chain of `else if` comes here, so only the one that is kept should pay for its list.
  let inOrder: Tree.Branch[] | undefined;
  return {
    kind: 'choice',
    get branches() {
      return (inOrder ??= unlink(branches));
    },
    otherwise: unlink(otherwise ?? null),
  };
}

export function branch([{ condition }, body]: [Tree.Guard, Block]): Tree.Branch {
  return { condition, body: unlink(body) };
}

export function loop([, name, , range]: [Token, Token, Token, Tree.Range]): Tree.Loop {
  return { kind: 'loop', at: name.offset, name: name.value, range };
}

export function guard([, condition]: [Token, Tree.Expression]): Tree.Guard {
  return { kind: 'guard', condition };
}

export function cell([name, , groups]: [Token, Token, Groups]): Tree.Cell {
  return cellOf(name, NONE, groups);
}

export function cellWithArguments(
  parts: [Token, Token, Links<Tree.Expression>, Token, Token, Groups],
): Tree.Cell {
  const [name, , values, , , groups] = parts;
  return cellOf(name, unlink(values), groups);
}

export function labelled([path, , cell]: [Links<Tree.Reference>, Token, Tree.Cell]): Tree.Cell {
  return { ...cell, label: unlink(path) };
}

export function comprehension([term, clauses]: [
  Tree.Term,
  Links<Tree.Loop | Tree.Guard>,
]): Tree.Comprehension {
  return { kind: 'comprehension', term, clauses: unlink(clauses, TOO_MANY) };
}

export function padding([underscore]: [Token]): Tree.Padding {
  return { kind: 'padding', at: underscore.offset };
}

export function plug(): Tree.Term {
  return PLUG;
}

export function reference([name, indices]: [Token, Links<Tree.Expression | Tree.Range>?]): Tree.Reference {
  return {
    kind: 'reference',
    at: name.offset,
    name: name.value,
    indices: indices ? unlink(indices, TOO_MANY) : NONE,
  };
}

export function range([from, dots, to]: [Tree.Expression, Token, Tree.Expression]): Tree.Range {
  return { kind: 'range', at: dots.offset, from, to, inclusive: dots.text === '..=' };
}

export function operation([left, sign, right]: [Tree.Expression, Token, Tree.Expression]): Tree.Operation {
  return { kind: 'operation', at: sign.offset, operator: sign.text as Tree.Operator, left, right };
}

export function negative([sign, operand]: [Token, Tree.Expression]): Tree.Operation {
  return operation([{ kind: 'literal', at: sign.offset, value: 0 }, sign, operand]);
}

export function negation(parts: [Token, Tree.Expression]): Tree.Operation {
  return { ...negative(parts), operator: '==' };
}

export function extremum(parts: [Token, Token, Tree.Expression, Token, Tree.Expression]): Tree.Operation {
  const [name, , left, , right] = parts;
  return operation([left, name, right]);
}

export function literal([digits]: [Token]): Tree.Literal {
  return { kind: 'literal', at: digits.offset, value: Number(digits.text) };
}

export function variable([name]: [Token]): Tree.Variable {
  return { kind: 'variable', at: name.offset, name: name.value };
}

function cellOf(
  { offset: at, value: name }: Token,
  values: readonly Tree.Expression[],
  groups: Groups,
): Tree.Cell {
  return {
    kind: 'cell',
    at,
    name,
    primitive: PRIMITIVES.get(name),
    label: NONE,
    values,
    ports: portsOf(groups),
  };
}

function portsOf(groups: Groups): Tree.Port[] {
  const ports: Tree.Port[] = [];
  for (let group = groups; group; group = group.before) {
    for (let rest = group.item; rest; rest = rest.before) ports.push(rest.item);
    if (group.before) ports.push(SEMICOLON);
  }
  return ports.toReversed();
}
