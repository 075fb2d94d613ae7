// The properties that a command is about: those of its flags, or else those that the model's file states.
import { Option } from 'commander';
import { InputError } from '../base/errors/errors.js';
import { Problems } from '../base/errors/problems.js';
import { DEFAULT_MAX_SOURCE } from '../base/parsing/limits.js';
import type { Property } from '../core/formula.js';
import type { AnyModel } from '../core/model.js';
import { monitor } from './channel.js';
import { displayName, readChunks } from './files.js';
import type { ModelOptions } from './options.js';

export interface PropertyFlags extends Pick<ModelOptions, 'define' | 'maxSource'> {
  readonly property?: readonly string[];
  readonly questions?: string;
}

export function propertyOption(description: string): Option {
  return new Option('--property <formula>', `${description}; may be repeated`).argParser(
    (text: string, earlier: readonly string[] = []) => [...earlier, text],
  );
}

export async function propertiesAsked(
  model: AnyModel,
  modelPath: string,
  { property: texts, questions, define = {}, maxSource = DEFAULT_MAX_SOURCE }: PropertyFlags,
): Promise<readonly Property[]> {
  const stated = model.properties ?? [];
  if (questions !== undefined) {
    if (questions === '-' && modelPath === '-') {
      throw new InputError({
        code: 'stdin-twice',
        message: 'The model and the questions cannot both be standard input.',
      });
    }
    const { readProperties } = await import('../backend/pnml/read-properties.js');
    return readProperties(
      readChunks(questions, () => maxSource),
      { file: displayName(questions), monitor },
    );
  }
  if (!texts) return stated;
  const { parseFormula } = await import('../frontend/formula/parse.js');
  const constants = model.constants ?? new Map(Object.entries(define));
  const problems = new Problems();
  const properties = texts.flatMap((text, at) => {
    const id = text.trim();
    const file = texts.length > 1 ? `<formula ${at + 1}>` : '<formula>';
    const read = (): Property => ({ id, question: parseFormula(text, { file, constants }) });
    return stated.find((property) => property.id === id) ?? problems.attempt(read) ?? [];
  });
  problems.throwIfAny();
  return properties;
}
