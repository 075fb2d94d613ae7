// A model's chemical machine, run by its own interpreter on the steps that the page has taken.
import type { Problem } from '../../analysis/problem/problem.js';
import { chemistryOf } from '../../analysis/problem/chemistry.js';
import { foldingOf } from '../../analysis/problem/folding.js';
import { chamSystem } from '../../backend/cham/interpreter.js';
import { ruleNames } from '../../backend/petri-folding/chemistry.js';
import type { FoldOptions } from '../../backend/petri-folding/fold.js';
import type { InteractionModel } from '../../core/model.js';
import { Replay, stepperOf } from './replay.js';

/** The solution after some steps: a molecule alone, or a membrane's head and then what it holds. */
export type Chemistry = (trace: readonly string[]) => string[][];

/** One molecule, or the head of a membrane, in the text of a solution: all up to a closing bracket. */
const MOLECULE = /(?![\s{}+])(?:"(?:[^"\\]|\\.)*"|[^")])+\)/g;

export function chemistryFor({ model: given, machine }: Problem, options: FoldOptions): Chemistry {
  const model = given as InteractionModel;
  const system = chamSystem(chemistryOf(model, machine ? 'marriages' : 'folded', options), model.settings);
  const replay = new Replay(system.initial, stepperOf(system));
  if (machine)
    return (trace) => system.molecules(replay.after(trace)).map((text) => text.match(MOLECULE) ?? [text]);

  const net = foldingOf(model).net(options);
  const rules = new Map(
    Array.from(ruleNames(net), ([reaction, name]) => [net.system.names.labelOf(reaction), name]),
  );
  return (trace) =>
    system
      .molecules(replay.after(trace.map((label) => rules.get(label) ?? label)))
      .map((text) => [text.replaceAll('"', '')]);
}
