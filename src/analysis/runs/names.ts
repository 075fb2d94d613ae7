import type { Diagnostic } from '../../base/errors/diagnostic.js';
import { InputError } from '../../base/errors/errors.js';
import { addTo } from '../../base/util/maps.js';
import { joinLabel } from '../../core/net/labels.js';
import { nearName } from '../../base/util/suggest.js';
import { effectOf, labelOf, roleOf, type PetriNet, type Transition } from '../../core/petri-net.js';
import { fileIds } from '../../backend/pnml/ids.js';
import { quote } from '../../backend/pnml/labels.js';
import type { TraceEntry } from './entries.js';

/** For each entry of a trace, the transitions that it may mean. An id comes before a name. */
export function candidatesFor(petri: PetriNet, entries: readonly TraceEntry[]): (readonly Transition[])[] {
  const ids = fileIds(petri);
  const byId = new Map<string, Transition[]>();
  const byName = new Map<string, Transition[]>();
  // Only what the trace asks for is indexed, since the net may be far larger.
  const wantedIds = new Set(entries.flatMap(({ name }) => [name, unnumbered(name), idInBrackets(name)]));
  const wantedNames = new Set(entries.flatMap(({ name }) => [name, unnumbered(name)].map(plainSpelling)));
  petri.transitions.forEach((transition, index) => {
    for (const id of [transition.id, ids.transition(index)])
      if (wantedIds.has(id)) byId.set(id, [transition]);
    for (const name of new Set([transition.name, labelOf(transition)].map(plainSpelling))) {
      if (wantedNames.has(name)) addTo(byName, name, transition);
    }
  });
  return entries.map(
    (entry) =>
      byId.get(entry.name) ??
      byName.get(plainSpelling(entry.name)) ??
      byId.get(unnumbered(entry.name)) ??
      byName.get(plainSpelling(unnumbered(entry.name))) ??
      byId.get(idInBrackets(entry.name)) ??
      refuse(petri, entry),
  );
}

/** The traces that micc prints have numbered lines. */
export function unnumbered(name: string): string {
  return name.replace(/^\d+\.\s+/, '');
}

/** Where a name will not do, micc prints `pay (t2)`. */
function idInBrackets(name: string): string {
  return /\((\w+)\)$/.exec(name)?.[1] ?? name;
}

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

/** Ids mean something else in any other compilation, which is the likeliest reason for a trace to fail. */
export function compilationHint({ origin }: PetriNet): Pick<Diagnostic, 'hint' | 'settings'> {
  if (!origin) return {};
  const { encoding, depth, stack, epsilon } = origin;
  const options = `\`encoding: ${encoding}\` \`depth: ${depth}\` \`stack: ${stack}\`${epsilon ? ' `epsilon`' : ''}`;
  return {
    hint: `Replay with the options that the trace's net was compiled with. This one has ${options}.`,
    settings: ['encoding', 'depth', 'stack', 'epsilon'],
  };
}

function refuse(petri: PetriNet, entry: TraceEntry): never {
  const near = nearName(
    entry.name,
    petri.transitions.map(({ name }) => name),
  );
  throw new InputError({
    code: 'unknown-transition',
    message: `No transition has the id or name ${quote(entry.name)}.`,
    location: entry.locate(),
    ...(near === undefined ? compilationHint(petri) : { hint: `The nearest is ${quote(near)}.` }),
  });
}
