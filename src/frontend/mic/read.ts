import type { Diagnostic } from '../../base/errors/diagnostic.js';
import { InputError } from '../../base/errors/errors.js';
import { Program } from '../../core/agents/program.js';
import { modelOf, type NetModel, type ProgramModel } from '../../core/model.js';
import type { Settings } from '../../core/net/settings.js';
import { programModel, type ProgramOptions } from '../translate/agents/model.js';
import { parseMic, type ParseNetOptions } from './parse-net.js';

/** The model that a .mic text stands for: a net, or a program of agents. */
export function readMic(
  text: string,
  options: ParseNetOptions & ProgramOptions & Partial<Settings> & { file: string },
): NetModel | ProgramModel {
  const { file } = options;
  const { result, warnings, ...stated } = parseMic(text, options);
  if (result instanceof Program) {
    if (!options.epsilon)
      return Object.assign(programModel(result, { ...options, source: file }), { warnings, ...stated });
    const message = `\`epsilon\` applies to nets of combinators, and ${file} is a program of agents.`;
    throw new InputError({ code: 'option-does-not-apply', message, settings: ['epsilon'] });
  }
  const idle = (['unfold', 'library'] as const)
    .filter((setting) => options[setting] !== undefined)
    .map((setting): Diagnostic => ({
      code: 'option-does-not-apply',
      message: `${file} is a net of combinators, which has no rules to translate.`,
      hint: `\`${setting}\` has no effect on it.`,
      settings: [setting],
    }));
  return { ...modelOf(result, options, file), ...stated, warnings: [...warnings, ...idle] };
}
