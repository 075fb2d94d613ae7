import { roleOf, type PetriNet, type PlaceLiteral, type TransitionRole } from '../../core/petri-net.js';
import { fileIds, type FileIds } from './ids.js';
import { fillFrame, rootElement, ROWS, type XmlBuilder } from './xml-writer.js';

const NAMESPACE = 'http://mcc.lip6.fr/';

/** The Model Checking Contest's property file for the net's PNML file. Each property asks what is reachable. */
export function writeProperties(petri: PetriNet): string {
  const ids = fileIds(petri);
  const root = rootElement(NAMESPACE, 'property-set');
  const runs: Iterable<string>[] = [];

  const reachable = (id: string, description: string): XmlBuilder => {
    const property = root.ele('property');
    property.ele('id').txt(id);
    property.ele('description').txt(description);
    return property.ele('formula').ele('exists-path').ele('finally');
  };
  const addRows = (parent: XmlBuilder, rows: readonly string[]): void => {
    parent.ele(ROWS);
    runs.push(rows);
  };
  const addFireable = (parent: XmlBuilder, role: TransitionRole): void => {
    const rows = petri.transitions.flatMap((transition, index) =>
      roleOf(transition) === role ? `<transition>${ids.transition(index)}</transition>` : [],
    );
    if (rows.length > 0) addRows(parent.ele('is-fireable'), rows);
    else addRows(parent, [constant(false)]);
  };

  reachable('MayTerminate', 'The net may terminate: a dead marking is reachable.').ele('deadlock');
  addFireable(reachable('ViciousCircle', 'A vicious circle is reachable.'), 'vicious');
  addFireable(reachable('BoundReached', 'The depth or stack bound is reached.'), 'cut');
  if (petri.unfinished) {
    const both = reachable('ProcessDeadlock', 'A deadlock that is no clean finish is reachable.').ele(
      'conjunction',
    );
    const clauses = petri.unfinished.map((clause) => clauseFormula(clause, ids));
    both.ele('deadlock');
    if (clauses.length > 1) addRows(both.ele('disjunction'), clauses);
    else addRows(both, [clauses.at(0) ?? constant(false)]);
  }
  return [...fillFrame(root, runs)].join('');
}

/** The contest's connectives take two operands or more. */
function clauseFormula(clause: readonly PlaceLiteral[], ids: FileIds): string {
  const literals = clause.map(({ place, marked }) => {
    const tokens = `<tokens-count><place>${ids.place(place)}</place></tokens-count>`;
    return marked ? atMost(integer(1), tokens) : atMost(tokens, integer(0));
  });
  return literals.length > 1
    ? `<conjunction>${literals.join('')}</conjunction>`
    : (literals.at(0) ?? constant(true));
}

/** A truth value as a comparison, since `is-fireable` may not be empty and every checker reads comparisons. */
function constant(value: boolean): string {
  return atMost(integer(value ? 0 : 1), integer(0));
}

function atMost(left: string, right: string): string {
  return `<integer-le>${left}${right}</integer-le>`;
}

function integer(value: number): string {
  return `<integer-constant>${value}</integer-constant>`;
}
