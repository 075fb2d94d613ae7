import type { Property } from '../../core/formula.js';
import type { AnyModel } from '../../core/model.js';
import type { PetriAtoms } from '../../core/petri-atoms.js';
import type { PetriNet } from '../../core/petri-net.js';
import { behaviourOf } from '../problem/behaviour.js';
import { type Semantics, semanticsOf } from '../problem/semantics.js';
import { answerAbout, type AnswerOptions, type Answers } from './answer.js';
import { checkNames } from '../questions/names.js';
import { Subject, semanticsForFormulas } from '../problem/subject.js';

/** How to check properties. */
export interface PropertyOptions extends AnswerOptions {
  readonly semantics?: Semantics;
  /** Search the states plainly if the model's Petri net is larger than this. */
  readonly maxTransitions?: number;
}

/** Answers formulas and bounds about any kind of model. Throws an `InputError` for a name that the model lacks. */
export function checkProperties(
  model: AnyModel,
  properties: readonly Property[],
  options: PropertyOptions = {},
): Answers {
  return answerAbout(subjectFor(model, properties, options), properties, options);
}

/** The model as these properties are to be asked of it, once their names are known to be its own. */
export function subjectFor(
  model: AnyModel,
  properties: readonly Property[],
  options: PropertyOptions,
): Subject {
  const semantics = options.semantics ?? (properties.length > 0 ? semanticsForFormulas(model) : undefined);
  const subject = new Subject(model, behaviourOf(model, semantics), options);
  checkNames(properties, () => subject.vocabulary());
  return subject;
}

/** Throws an `InputError` if a property in the model's file has a name that the model lacks. */
export function checkStatedNames(model: AnyModel): void {
  if (model.properties?.length) subjectFor(model, model.properties, {});
}

/** What the names in some properties stand for in a Petri net that was compiled from the model. */
export function atomsFor(properties: readonly Property[], model: AnyModel, petri: PetriNet): PetriAtoms {
  const subject = new Subject(model, behaviourOf(model, semanticsOf(petri.origin?.encoding)));
  checkNames(properties, () => subject.vocabulary());
  return subject.atomsIn(petri);
}
