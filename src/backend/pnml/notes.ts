// What our own `toolspecific` elements and NUPN's say. An editor may have changed the net since, so a note that no longer fits is dropped.
import { type Origin, type PetriNet, type PlaceLiteral, ENCODINGS } from '../../core/petri-net.js';
import { childOf } from './labels.js';
import { TOOL } from './tool.js';
import { detached, type Treatment, type XmlElement } from './xml-reader.js';

/** The places that a clause of `unfinished` wants marked and empty, as lists of ids. */
interface ClauseNote {
  readonly marked: string;
  readonly empty: string;
  /** The places that it wants two tokens on. */
  readonly twice: string;
}

/** Gathers the notes on a whole net. */
export class NetNotes {
  private origin: Origin | undefined;
  private clauses: ClauseNote[] | undefined;
  /** The ids of the places of each NUPN unit. */
  private readonly units: string[] = [];
  /** The elements whose children are notes. */
  private readonly holders = new WeakSet<XmlElement>();

  /** Whether a child of a net or of a page has notes in it. */
  opens(element: XmlElement, isOfNet: boolean): boolean {
    const isUnits = element.name === 'toolspecific' && element.attributes.tool === 'nupn';
    if (isUnits || (isOfNet && isOurs(element))) this.holders.add(element);
    return this.holders.has(element);
  }

  /** Undefined if the element is no note. */
  visit(element: XmlElement, parent: XmlElement): Treatment | undefined {
    if (!this.holders.has(parent)) return undefined;
    const { name } = element;
    const { marked = '', empty = '', twice = '' } = element.attributes;
    if (name === 'places') return ({ text }) => this.units.push(detached(text));
    if (name === 'origin') this.origin = originOf(element);
    if (name === 'unfinished') this.clauses = [];
    if (name === 'clause')
      this.clauses?.push({ marked: detached(marked), empty: detached(empty), twice: detached(twice) });
    if (name !== 'structure' && name !== 'unit' && name !== 'unfinished') return 'skip';
    this.holders.add(element);
    return 'descend';
  }

  resolve(findPlace: (id: string) => number | undefined): Pick<PetriNet, 'units' | 'origin' | 'unfinished'> {
    const { origin, clauses } = this;
    const unfinished = clauses && resolveClauses(clauses, findPlace);
    const units = this.units.map((ids) => ids.split(/\s+/).flatMap((id) => findPlace(id) ?? []));
    return {
      ...(units.length > 0 && { units }),
      ...(origin && { origin }),
      ...(unfinished && { unfinished }),
    };
  }
}

function isOurs({ name, attributes }: XmlElement): boolean {
  return name === 'toolspecific' && attributes.tool === TOOL.tool && attributes.version === TOOL.version;
}

export function stepNoteOf(transition: XmlElement): { label?: string; visible?: string } {
  const notes = transition.children.find(isOurs);
  const { label, visible } = (notes && childOf(notes, 'step')?.attributes) ?? {};
  return { label, visible };
}

function originOf({ attributes }: XmlElement): Origin | undefined {
  const { source, epsilon, depth = '', stack = '' } = attributes;
  const encoding = ENCODINGS.find((known) => known === attributes.encoding);
  if (source === undefined || !encoding) return undefined;
  if (!/^\d+$/.test(depth) || !/^\d+$/.test(stack)) return undefined;
  const settings = { epsilon: epsilon === 'true', depth: Number(depth), stack: Number(stack) };
  return { source, encoding, ...(attributes.causal === 'true' && { causal: true }), ...settings };
}

function resolveClauses(
  notes: readonly ClauseNote[],
  findPlace: (id: string) => number | undefined,
): PlaceLiteral[][] | undefined {
  const literals = (ids: string, marked: boolean): PlaceLiteral[] =>
    (ids.match(/\S+/g) ?? []).map((id) => ({ place: findPlace(id) ?? -1, marked }));
  const clauses = notes.map(({ marked, empty, twice }) => [
    ...literals(marked, true),
    ...literals(empty, false),
    ...literals(twice, true).map((literal) => ({ ...literal, least: 2 })),
  ]);
  return clauses.every((clause) => clause.every(({ place }) => place >= 0)) ? clauses : undefined;
}
