import { childAddresses, marriageLabel, nameOf } from '../../core/machine/marriage.js';
import { copyName, moveLabel, portName, splitLabel } from '../../core/net/labels.js';
import type { Model } from '../../core/model.js';
import type { Net } from '../../core/net/net.js';
import type { Arc, PetriNet } from '../../core/petri-net.js';
import { Draft } from './draft.js';
import { Event, listFacts, type Fact, type Question } from './facts.js';
import type { Impasse, Possibilities } from './saturation.js';

/** A place for each fact that a token can test, and a transition for each way that a marriage can come about. */
export function encodeMarriages(
  { net }: Model,
  { questions, events, impasses }: Possibilities,
): Pick<PetriNet, 'places' | 'transitions'> {
  const draft = new Draft();
  // A port that nothing can erase needs no place, and no test.
  const questionPlaces = questions.all.map((question) =>
    question.index !== undefined && question.answers.length === 0
      ? undefined
      : draft.addPlace(questionName(net, question), question.parent === undefined),
  );
  const labels = events.map((event) => marriageLabel(net, event.marriage));
  const eventPlaces = labels.map((label) => draft.addPlace(`done ${label}`, false));
  const placesOf = (facts: readonly Fact[]): Arc[] =>
    facts
      .map((fact) => (fact instanceof Event ? eventPlaces : questionPlaces)[fact.id])
      .filter((arc) => arc !== undefined);

  for (const event of events) {
    const { question, partnerQuestion, marriage } = event;
    const takes = placesOf(partnerQuestion ? [question, partnerQuestion] : [question]);
    const children = marriage.kind === 'split' ? childAddresses(question.address) : [];
    const gives = placesOf([event, ...children.map((address) => questions.copy(question.cell, address))]);
    for (const way of event.ways) {
      const tests = placesOf(listFacts(way)).filter((arc) => !takes.includes(arc));
      draft.addTransition(labels[event.id], { takes, tests, gives });
    }
  }
  for (const impasse of impasses) {
    draft.addTransition(impasseLabel(net, impasse), { tests: placesOf(listFacts(impasse.facts)) });
  }
  const { places, transitions } = draft;
  return { places, transitions };
}

function questionName(net: Net, { cell, address, index }: Question): string {
  const label = net.label(cell);
  return index === undefined
    ? `${copyName(label, address)} unmarried`
    : `${portName(label, address, index)} not erased`;
}

export function impasseLabel(net: Net, { origin, outcome }: Omit<Impasse, 'facts'>): string {
  const name = nameOf(net, origin);
  if (outcome.kind === 'vicious') return `vicious ${name}`;
  return `cut ${outcome.bound === 'depth' ? splitLabel(name) : moveLabel(name)}`;
}
