import { assumesAnything, NO_FAIRNESS, type Fairness } from '../../core/fairness.js';
import { dependsOnFairness, hasPart, type Property } from '../../core/formula.js';
import { nodeAtoms, PetriAtoms } from '../../core/petri-atoms.js';
import { roleOf, type PetriNet, type TransitionRole } from '../../core/petri-net.js';
import { FormulaXml } from './formula-xml.js';
import { fileIds } from './ids.js';
import { escapeXml, fillFrame, rootElement, ROWS, type XmlBuilder } from './xml-writer.js';

const NAMESPACE = 'http://mcc.lip6.fr/';

/** Why a property file cannot ask this, if it cannot. It is then left out, since it would mean something else there. */
export function obstacleToXml({ question }: Property, fairness: Fairness): string | undefined {
  if (hasPart(question, ({ kind }) => kind === 'does')) return 'a property file cannot say `does`';
  return assumesAnything(fairness) && dependsOnFairness(question)
    ? 'a property file cannot assume fairness'
    : undefined;
}

/**
 * The Model Checking Contest's property file for the net's PNML file: what micc asks of every net, and then these
 * properties. Their names are those of the net's places and transitions, unless `atoms` says otherwise.
 */
export function writeProperties(
  petri: PetriNet,
  properties: readonly Property[] = [],
  atoms?: PetriAtoms,
  fairness = NO_FAIRNESS,
): string {
  const xml = new FormulaXml(
    petri,
    fileIds(petri),
    atoms ?? (properties.length > 0 ? nodeAtoms(petri) : new PetriAtoms()),
  );
  const root = rootElement(NAMESPACE, 'property-set');
  const runs: string[][] = [];

  const formulaOf = (id: string, description: string): XmlBuilder => {
    const property = root.ele('property');
    property.ele('id').txt(escapeXml(id));
    property.ele('description').txt(description);
    return property.ele('formula');
  };
  const fill = (parent: XmlBuilder, row: string): void => {
    parent.ele(ROWS);
    runs.push([row]);
  };
  const reachable = (id: string, description: string, goal: string): void =>
    fill(formulaOf(id, description).ele('exists-path').ele('finally'), goal);
  const someFireable = (role: TransitionRole): string =>
    xml.fireable(
      petri.transitions.flatMap((transition, index) => (roleOf(transition) === role ? index : [])),
    );

  reachable('MayTerminate', 'The net may terminate: a dead marking is reachable.', '<deadlock/>');
  reachable('ViciousCircle', 'A vicious circle is reachable.', someFireable('vicious'));
  reachable('BoundReached', 'The depth or stack bound is reached.', someFireable('cut'));
  if (petri.unfinished) {
    reachable('ProcessDeadlock', 'A deadlock that is no clean finish is reachable.', xml.deadlock());
  }
  for (const property of properties.filter((one) => !obstacleToXml(one, fairness)))
    fill(formulaOf(property.id, 'Asked of the source.'), xml.question(property));
  return [...fillFrame(root, runs)].join('');
}
