// Builds the expressions that processes and formulas have in common, from the symbols of their rules.
import type { Token } from '../../base/parsing/lexer.js';
import { unlink, type Links } from '../../base/parsing/links.js';
import type { Application, Expression, Operation, Word } from '../../core/process/syntax.js';

export function wordOf({ value, text, offset }: Token): Word {
  return { text: value, start: offset, end: offset + text.length };
}

export function wordsOf(tokens: Links<Token>): Word[] {
  return unlink(tokens).map(wordOf);
}

export function name([token]: [Token]): Expression {
  return { kind: 'name', word: wordOf(token) };
}

export function literal([token]: [Token]): Expression {
  return { kind: 'number', word: wordOf(token), value: Number(token.text) };
}

export function operation([left, sign, right]: [Expression, Token, Expression]): Expression {
  return combined(sign, sign.text as Operation['operator'], left, right);
}

export function negation([keyword, condition]: [Token, Expression]): Expression {
  return combined(keyword, '==', condition, literal([{ ...keyword, text: '0' }]));
}

export function negative([minus, operand]: [Token, Expression]): Expression {
  return combined(minus, '-', literal([{ ...minus, text: '0' }]), operand);
}

export function list([bracket, items]: [Token, Links<Expression>]): Expression {
  return applied(bracket, unlink(items));
}

/** The operands stand between the brackets and commas. */
export function application([[keyword], ...rest]: [[Token], ...(Token | Expression)[]]): Expression {
  return applied(
    keyword,
    rest.filter((part) => 'kind' in part),
  );
}

export function applied(token: Token, operands: readonly Expression[]): Application {
  const operator = token.text === '[' ? 'list' : (token.text as Application['operator']);
  return { kind: 'application', word: wordOf(token), operator, operands, height: heightAbove(operands) };
}

/** An indexed name keeps the word of its family. */
export function combined(
  sign: Token,
  operator: Operation['operator'],
  left: Expression,
  right: Expression,
): Operation {
  const word = operator === '[' ? left.word : wordOf(sign);
  return { kind: 'operation', word, operator, left, right, height: heightAbove([left, right]) };
}

function heightAbove(operands: readonly Expression[]): number {
  return 1 + operands.reduce((most, operand) => Math.max(most, 'height' in operand ? operand.height : 0), 0);
}
