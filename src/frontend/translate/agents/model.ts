import { requireRules } from '../../../core/agents/rule-system.js';
import type { Program } from '../../../core/agents/program.js';
import type { ProgramModel } from '../../../core/model.js';
import { LIBRARY_SETTINGS, settingsOf } from '../../../core/net/settings.js';
import { translateProgram, unfoldOf, type TranslateOptions, type Translation } from './translate.js';

/** How many ports a search for a missing rule may copy. */
const SEARCH_PORTS = 2_000_000;

/** How to translate a program, and the bounds to run a library under. */
export interface ProgramOptions extends TranslateOptions {
  readonly depth?: number;
  readonly stack?: number;
}

/**
 * A program as a model. It is translated when its net is first asked for, so the rules can run where the translation
 * would be too large. That throws a `MissingRuleError` if it finds that two ports with no rule can meet.
 */
export function programModel(program: Program, options: ProgramOptions = {}): ProgramModel {
  const { source = program.net.name, library, monitor } = options;
  const bounds = library
    ? { depth: options.depth ?? LIBRARY_SETTINGS.depth, stack: options.stack ?? LIBRARY_SETTINGS.stack }
    : { depth: 0, stack: options.stack };
  let made: Translation | undefined;
  const translation = (): Translation => {
    if (made) return made;
    const translated = translateProgram(program, options);
    // Past this search, such a pair is still a cut in the net.
    if (translated.narrator.mayMissRule) requireRules(program, SEARCH_PORTS, monitor);
    return (made = translated);
  };
  return {
    kind: 'program',
    source,
    program,
    unfold: unfoldOf(options),
    translated: options.unfold !== undefined || library === true,
    settings: settingsOf(bounds),
    get net() {
      return translation().net;
    },
    get narrator() {
      return translation().narrator;
    },
  };
}
