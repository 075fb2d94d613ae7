// What the commands that take two nets have in common.
import type { Command } from 'commander';
import { InputError } from '../errors/errors.js';
import type { Model } from '../net/model.js';
import { loadModel } from './load.js';
import { modelCommand, type ModelOptions } from './options.js';

export interface TwoNetOptions extends ModelOptions {
  readonly otherNet?: string;
}

export function twoNetCommand(name: string, description: string): Command {
  return modelCommand(name, description)
    .argument('<other>', 'the second file, which may be the first again')
    .option('--other-net <name>', 'the net to take from the second file (--net is for the first)');
}

export async function loadBoth(file: string, other: string, options: TwoNetOptions): Promise<[Model, Model]> {
  if (file === '-' && other === '-') {
    throw new InputError({
      code: 'stdin-twice',
      message: 'Only one of the two nets can come from standard input.',
    });
  }
  return [await loadModel(file, options), await loadModel(other, { ...options, net: options.otherNet })];
}
