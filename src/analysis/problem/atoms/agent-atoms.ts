// In a program, `count(X)` is the number of agents X, and `enabled(x)` says that a rule of x can be applied.
import { InputError } from '../../../base/errors/errors.js';
import { addTo } from '../../../base/util/maps.js';
import { actionsOf } from '../../../core/agents/rule-system.js';
import type { Vocabulary } from '../../../core/formula.js';
import type { ProgramModel } from '../../../core/model.js';
import { PetriAtoms } from '../../../core/petri-atoms.js';
import { labelOf, type PetriNet } from '../../../core/petri-net.js';

const DONE = 'done ';

export function agentNames({ program }: ProgramModel): Vocabulary {
  const agents = { noun: 'agent', names: new Set(program.agents.map(({ name }) => name)) };
  return { counts: agents, actions: agents };
}

/** An agent's count is what the net starts with, and for each interaction that is done, what its rule makes less what it takes. */
export function agentAtoms(
  { places, transitions, origin }: PetriNet,
  { program, narrator, unfold }: ProgramModel,
): PetriAtoms {
  if (unfold === undefined || origin?.encoding !== 'marriages') {
    throw new InputError({
      code: 'no-petri-net',
      message: 'Formulas about agents need a Petri net in which each transition is one interaction.',
      hint: 'Use `encoding: marriages`, without `library`.',
      settings: ['encoding', 'library'],
    });
  }
  const atoms = new PetriAtoms();
  for (let cell = 0; cell < program.net.cellCount; cell++)
    atoms.countOf(program.net.agent(cell).name).constant++;
  places.forEach(({ name }, place) => {
    const rule = name.startsWith(DONE) && narrator.ruleOf(name.slice(DONE.length));
    if (!rule) return;
    const add = (agent: string, change: number): void => {
      const { weights } = atoms.countOf(agent);
      weights.set(place, (weights.get(place) ?? 0) + change);
    };
    for (const { agent } of [rule.left, rule.right]) add(agent.name, -1);
    for (let cell = 0; cell < rule.body.cellCount; cell++) add(rule.body.agent(cell).name, 1);
  });
  transitions.forEach((transition, at) => {
    const rule = narrator.ruleOf(labelOf(transition));
    for (const name of rule ? actionsOf(rule) : []) addTo(atoms.actions, name, at);
  });
  return atoms;
}
