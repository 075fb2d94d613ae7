// The properties that a command is about: those of its flags, or else those that the model's file states.
import { Option, type Command } from 'commander';
import {
  DEFAULT_MAX_SOURCE,
  InputError,
  propertiesOf,
  readProperties,
  type AnyModel,
  type Property,
} from '../index.js';
import { monitor } from './channel.js';
import { displayName, readChunks } from './files.js';
import type { ModelOptions } from './options.js';

export interface PropertyFlags extends Pick<ModelOptions, 'define' | 'maxSource'> {
  readonly property?: readonly string[];
  readonly questions?: string;
  readonly fair?: boolean;
}

export function withFairness(command: Command): Command {
  return command
    .option('--fair', 'assume weak fairness of each thread, transition or rule')
    .option('--no-fair', "drop the file's `fair` and `strong fair`");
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
    return readProperties(
      readChunks(questions, () => maxSource),
      { file: displayName(questions), monitor },
    );
  }
  if (!texts) return stated;
  return propertiesOf(model, texts, define);
}
