import { layOut } from '../petri/layout.js';
import { needPlain } from '../../core/petri-extensions.js';
import type { Origin, PetriNet } from '../../core/petri-net.js';
import { fileIds, type FileIds } from './ids.js';
import { TOOL } from './tool.js';
import { escapeXml, fillFrame, rootElement, ROWS } from './xml-writer.js';

export const NAMESPACE = 'http://www.pnml.org/version-2009/grammar/pnml';
const PT_NET = 'http://www.pnml.org/version-2009/grammar/ptnet';

/** The net as ISO/IEC 15909-2 PNML, laid out on one flat page. */
export function writePnml(petri: PetriNet): string {
  return [...pnmlChunks(petri)].join('');
}

/** The text of `writePnml`, a piece at a time. */
export function pnmlChunks(petri: PetriNet): Iterable<string> {
  needPlain(petri, 'the place/transition nets of standard PNML cannot express', { hint: 'Promela can.' });
  const ids = fileIds(petri);
  const runs = [pageRows(petri, ids)];
  const net = rootElement(NAMESPACE, 'pnml').ele('net', { id: ids.net, type: PT_NET });
  net.ele('name').ele('text').txt(escapeXml(petri.name));
  if (petri.origin || petri.unfinished) {
    const notes = net.ele('toolspecific', TOOL);
    if (petri.origin) notes.ele('origin', originAttributes(petri.origin));
    if (petri.unfinished) {
      notes.ele('unfinished').ele(ROWS);
      runs.unshift(clauseRows(petri.unfinished, ids));
    }
  }
  net.ele('page', { id: ids.page }).ele(ROWS);
  return fillFrame(net, runs);
}

export function originAttributes({ source, encoding, causal, epsilon, depth, stack }: Origin): object {
  return { source: escapeXml(source), encoding, causal, epsilon, depth, stack };
}

function* clauseRows(clauses: NonNullable<PetriNet['unfinished']>, ids: FileIds): Generator<string> {
  for (const clause of clauses) {
    const list = (marked: boolean): string =>
      clause
        .flatMap((literal) => (literal.marked === marked && !literal.least ? ids.place(literal.place) : []))
        .join(' ');
    const twice = clause.flatMap(({ place, least }) => (least ? ids.place(place) : [])).join(' ');
    yield `<clause marked="${list(true)}" empty="${list(false)}"${twice && ` twice="${twice}"`}/>`;
  }
}

function* pageRows(petri: PetriNet, ids: FileIds): Generator<string> {
  const { places, transitions } = petri;
  const { x, y } = layOut(petri);
  const labels = (name: string, node: number): string =>
    `${annotation('name', escapeXml(name))}<graphics><position x="${x[node]}" y="${y[node]}"/></graphics>`;

  for (const [index, { name, tokens }] of places.entries()) {
    const marking = tokens > 0 ? annotation('initialMarking', tokens) : '';
    yield `<place id="${ids.place(index)}">${labels(name, index)}${marking}</place>`;
  }
  for (const [index, { name, label = name, visible }] of transitions.entries()) {
    const note = stepNote(label === name ? undefined : label, visible);
    yield `<transition id="${ids.transition(index)}">${labels(name, places.length + index)}${note}</transition>`;
  }
  let arcs = 0;
  for (const [index, { inputs, outputs }] of transitions.entries()) {
    const id = ids.transition(index);
    for (const { place, weight } of inputs) yield arcRow(ids.arc(arcs++), ids.place(place), id, weight);
    for (const { place, weight } of outputs) yield arcRow(ids.arc(arcs++), id, ids.place(place), weight);
  }
}

function stepNote(label: string | undefined, visible: string | undefined): string {
  if (label === undefined && visible === undefined) return '';
  const attribute = (key: string, text?: string): string =>
    text === undefined ? '' : ` ${key}="${escapeXml(text)}"`;
  const content = `<step${attribute('label', label)}${attribute('visible', visible)}/>`;
  return `<toolspecific tool="${TOOL.tool}" version="${TOOL.version}">${content}</toolspecific>`;
}

function arcRow(id: string, source: string, target: string, weight: number): string {
  const start = `<arc id="${id}" source="${source}" target="${target}"`;
  return weight === 1 ? `${start}/>` : `${start}>${annotation('inscription', weight)}</arc>`;
}

export function annotation(element: string, text: string | number): string {
  return `<${element}><text>${text}</text></${element}>`;
}
