import { childAddresses, marriageLabel, marriedPorts, nameOf } from '../../core/machine/marriage.js';
import { copyName, moveLabel, portName, splitLabel } from '../../core/net/labels.js';
import type { Model } from '../../core/model.js';
import type { Net } from '../../core/net/net.js';
import type { Arc, PetriNet } from '../../core/petri-net.js';
import { Draft } from './draft.js';
import { Event, listFacts, type Fact, type Question } from './facts.js';
import type { Impasse, Possibilities } from './saturation.js';

/**
 * A place for each fact that a token can test, and a transition for each way that a marriage can come about. With `reads`,
 * tests are marked as such, and only those that the marriage depends on are made.
 */
export function encodeMarriages(
  { net }: Model,
  { questions, events, impasses }: Possibilities,
  reads = false,
): Pick<PetriNet, 'places' | 'transitions'> {
  const draft = new Draft(reads);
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
    const ways = event.ways.map(listFacts);
    for (const way of reads && marriage.kind === 'erase' ? loosened(event, ways) : ways) {
      const tests = placesOf(way).filter((arc) => !takes.includes(arc));
      draft.addTransition(labels[event.id], { takes, tests, gives });
    }
  }
  for (const impasse of impasses) {
    draft.addTransition(impasseLabel(net, impasse), { tests: placesOf(listFacts(impasse.facts)) });
  }
  const { places, transitions } = draft;
  return { places, transitions };
}

/**
 * A token that faces an ε at an unmarried copy still does so when more of that copy's ports are erased, so an erase need
 * not test that they are not. Its ways may then overlap, and one that asks for more than another is dropped.
 */
function loosened(erase: Event, ways: readonly Fact[][]): Fact[][] {
  const loose = ways.map((way) => {
    // The ports of a married copy stay as they are. Any copy that the way names has only married ancestors.
    const married = way.flatMap((fact) =>
      (fact instanceof Event ? marriedPorts(fact.marriage) : [fact]).flatMap(({ cell, address }) => {
        if (fact instanceof Event && fact.marriage.kind !== 'erase') return { cell, address };
        return address === '' ? [] : { cell, address: address.slice(1) };
      }),
    );
    const isSettled = (port: Question): boolean =>
      married.some(({ cell, address }) => cell === port.cell && address.endsWith(port.address));
    return way.filter(
      (fact) =>
        fact instanceof Event || fact.index === undefined || fact === erase.question || isSettled(fact),
    );
  });
  const kept: Fact[][] = [];
  for (const way of loose.sort((one, other) => one.length - other.length)) {
    const facts = new Set(way);
    if (!kept.some((lesser) => lesser.every((fact) => facts.has(fact)))) kept.push(way);
  }
  return kept;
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
