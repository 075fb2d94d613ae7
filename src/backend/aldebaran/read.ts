import { InputError } from '../../base/errors/errors.js';
import { count } from '../../base/util/count.js';
import { obtain } from '../../base/util/maps.js';
import type { Arc, PetriNet, Place, Transition } from '../../core/petri-net.js';

const HEADER = /^\s*des\s*\(\s*(\d+)\s*,\s*(\d+)\s*,\s*(\d+)\s*\)\s*$/;
const EDGE = /^\s*\(\s*(\d+)\s*,(.*),\s*(\d+)\s*\)\s*$/;

/** An .aut file as a Petri net with one token. Both `tau` and CADP's `i` are silent. */
export function readAut(text: string, file = '<aut>'): PetriNet {
  const lines = text.split(/\r\n?|\n/);
  const refuse = (at: number, message: string): never => {
    const location = { file, line: at + 1, column: 1, lineText: lines[at] };
    throw new InputError({ code: 'bad-aut', message, location });
  };
  const top = Math.max(
    0,
    lines.findIndex((line) => line.trim() !== ''),
  );
  const header =
    HEADER.exec(lines[top]) ?? refuse(top, 'An .aut file opens with `des (first state, edges, states)`.');
  const [initial, edges, states] = header.slice(1).map(Number);

  const places: Place[] = [];
  const arcs = new Map<number, Arc[]>();
  const arcsTo = (state: number, at: number): Arc[] => {
    if (state >= states)
      refuse(at, `There is no state ${state}: the first line allows ${count(states, 'state')}, from 0.`);
    return obtain(arcs, state, () => {
      const place =
        places.push({ id: `s${state}`, name: `s${state}`, tokens: Number(state === initial) }) - 1;
      return [{ place, weight: 1 }];
    });
  };
  arcsTo(initial, top);

  const transitions: Transition[] = [];
  for (let at = top + 1; at < lines.length; at++) {
    if (lines[at].trim() === '') continue;
    const [, from, label, to] =
      EDGE.exec(lines[at]) ?? refuse(at, 'An edge is written `(from, "label", to)`.');
    const name = label.trim().replace(/^"(.*)"$/, '$1');
    transitions.push({
      id: `t${transitions.length}`,
      name: name === 'i' ? 'tau' : name,
      inputs: arcsTo(Number(from), at),
      outputs: arcsTo(Number(to), at),
    });
  }
  if (transitions.length !== edges)
    refuse(top, `This line promises ${count(edges, 'edge')}, and the file has ${transitions.length}.`);
  return { name: 'graph', places, transitions };
}
