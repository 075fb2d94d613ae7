// Gives the transitions of a file labels that a trace can name them by.
import { fileIds } from '../../backend/pnml/ids.js';
import { addTo } from '../../base/util/maps.js';
import { joinLabel } from '../../core/net/labels.js';
import { effectOf, labelOf, roleOf, type PetriNet, type Transition } from '../../core/petri-net.js';

/** A name that a trace of one step a line would lose, or take for something else. */
const UNFIT_NAME = /^[#[{]|^\s|\s$|^$|[\p{Cc}\uFEFF\uFFFD]|<trace|^(spin|pan): /u;

const MACHINE_STEP = /^(join|split|erase|move) \S+\[[pq]*]\.\d/;

/**
 * The same net, in which a trace has one meaning. A transition goes by its id if its label might be read as that of
 * another with a different effect, or not be read at all.
 */
export function withDistinctLabels(petri: PetriNet): PetriNet {
  const { transitions } = petri;
  const ids = fileIds(petri);
  const readings = new Map<string, Transition[]>();
  transitions.forEach((transition, index) => {
    const label = labelOf(transition);
    const names = [transition.id, ids.transition(index), transition.name, label];
    for (const name of new Set([...new Set(names)].map(plainSpelling))) addTo(readings, name, transition);
  });
  const ambiguous = new Set<string>();
  // The ways to take one step of a machine share its label, and no marking enables two of them.
  const meaningOf = (transition: Transition): string =>
    petri.origin && MACHINE_STEP.test(labelOf(transition)) ? labelOf(transition) : spellEffect(transition);
  for (const [name, group] of readings)
    if (group.length > 1 && new Set(group.map(meaningOf)).size > 1) ambiguous.add(name);
  const relabelled = transitions.map((transition, index) => {
    const label = labelOf(transition);
    const isUnfit = UNFIT_NAME.test(label) || (ambiguous.size > 0 && ambiguous.has(plainSpelling(label)));
    // The label of a cut or a vicious circle is what makes it one.
    const isKept = !isUnfit || (petri.origin !== undefined && roleOf(transition) !== 'step');
    return isKept ? transition : { ...transition, label: ids.transition(index) };
  });
  return relabelled.some((transition, index) => transition !== transitions[index])
    ? { ...petri, transitions: relabelled }
    : petri;
}

function spellEffect(transition: Transition): string {
  const { resets, outputs } = transition;
  return JSON.stringify([effectOf(transition).sort(), resets && [resets, outputs]]);
}

/** Spacing, the composition of letters and the order of a join's two ends make no difference. */
export function plainSpelling(name: string): string {
  const plain = name.normalize().replace(/\s+/g, ' ');
  const join = /^join (\S+\.\d+) (\S+\.\d+)$/.exec(plain);
  return join ? joinLabel(join[1], join[2]) : plain;
}
