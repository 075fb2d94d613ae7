import type { Diagnostic } from '../../base/errors/diagnostic.js';
import { InputError } from '../../base/errors/errors.js';
import { addTo } from '../../base/util/maps.js';
import { nearName } from '../../base/util/suggest.js';
import { labelOf, type PetriNet, type Transition } from '../../core/petri-net.js';
import { fileIds } from '../../backend/pnml/ids.js';
import { quote } from '../../backend/pnml/labels.js';
import { plainSpelling } from '../problem/distinct-labels.js';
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
