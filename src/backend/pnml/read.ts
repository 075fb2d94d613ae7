import type { Monitor } from '../../base/search/monitor.js';
import type { Origin, PetriNet } from '../../core/petri-net.js';
import { NetAssembler } from './assembler.js';
import {
  arcExtension,
  netExtension,
  placeExtension,
  transitionExtension,
  unsupported,
  type Extension,
} from './extensions.js';
import { CountReader, labelText, quote, textOf } from './labels.js';
import { isOurs, originOf, resolveClauses, stepLabelOf, type ClauseNote } from './notes.js';
import { detached, XmlReader, type Treatment, type XmlElement } from './xml-reader.js';

/** How to read a PNML file. */
export interface PnmlOptions {
  /** What errors call the file. */
  readonly file?: string;
  /** The id of the net to read, where the file has several. */
  readonly net?: string;
  readonly monitor?: Monitor;
}

/**
 * Reads a place/transition net from text, or from bytes in any encoding that they declare. It takes PNML as
 * editors save it, and refuses what a plain net cannot express.
 */
export function readPnml(input: string | Iterable<Uint8Array>, options: PnmlOptions = {}): PetriNet {
  const xml = new XmlReader(options.file ?? '<pnml>');
  const reader = new PnmlReader(xml, options.net);
  xml.read(input, (element, parent) => reader.visit(element, parent), options.monitor);
  return reader.finish();
}

const ARC = /arc$/;
const NODE = /^(reference)?(place|transition)$/;

class PnmlReader {
  private readonly assembler: NetAssembler;
  private readonly counts: CountReader;
  private readonly nets: XmlElement[] = [];
  private chosen: XmlElement | undefined;
  private name = '';
  private priority: string | undefined;
  private origin: Origin | undefined;
  /** The ids of the places of each NUPN unit. */
  private readonly units: string[] = [];
  private inUnits = false;
  private clauses: ClauseNote[] | undefined;

  constructor(
    private readonly xml: XmlReader,
    private readonly wanted: string | undefined,
  ) {
    this.assembler = new NetAssembler(xml);
    this.counts = new CountReader(xml);
  }

  visit(element: XmlElement, parent: XmlElement | undefined): Treatment {
    switch (parent?.name) {
      case undefined:
        if (element.name === 'pnml') return 'descend';
        throw this.xml.error(
          element,
          'not-pnml',
          `This is not PNML: its root is <${element.name}>, not <pnml>.`,
        );
      case 'pnml':
        return this.visitTopLevel(element);
      case 'net':
      case 'page':
        return this.visitContent(element, parent);
      case 'toolspecific':
      case 'unfinished':
        return this.visitNote(element);
      case 'structure':
      case 'unit':
        return this.inUnits ? this.visitUnit(element) : this.visitUnknown(element);
      default:
        return this.visitUnknown(element);
    }
  }

  finish(): PetriNet {
    const { chosen, origin, assembler } = this;
    if (!chosen || (this.wanted === undefined && this.nets.length > 1)) throw this.noSingleNet();
    const nodes = assembler.finish();
    const unfinished = this.clauses && resolveClauses(this.clauses, (id) => assembler.findPlace(id));
    const name = this.name || (chosen.attributes.id ?? 'net');
    const units = this.units.map((ids) => ids.split(/\s+/).flatMap((id) => assembler.findPlace(id) ?? []));
    return {
      name,
      ...nodes,
      ...(units.length > 0 && { units }),
      ...(origin && { origin }),
      ...(unfinished && { unfinished }),
    };
  }

  private noSingleNet(): Error {
    const { nets, wanted, xml } = this;
    if (nets.length === 0) return xml.error({ line: 1, column: 1 }, 'no-net', 'The file has no <net>.');
    const ids = nets.slice(0, 10).map(({ attributes }) => quote(attributes.id ?? ''));
    const hint = `Choose with \`net\`: ${ids.join(', ')}${nets.length > ids.length ? ', …' : '.'}`;
    return wanted === undefined
      ? xml.error(nets[1], 'several-nets', `The file has ${nets.length} nets.`, hint, ['net'])
      : xml.error(nets[0], 'unknown-net', `No net has the id ${quote(wanted)}.`, hint, ['net']);
  }

  private visitTopLevel(element: XmlElement): Treatment {
    this.inUnits = false;
    if (element.name !== 'net') return this.visitUnknown(element);
    this.nets.push(element);
    if (this.chosen || (this.wanted !== undefined && element.attributes.id !== this.wanted)) return 'skip';
    this.refuse(element, netExtension(element));
    this.chosen = element;
    return 'descend';
  }

  private visitContent(element: XmlElement, parent: XmlElement): Treatment {
    const { name } = element;
    this.inUnits = name === 'toolspecific' && element.attributes.tool === 'nupn';
    if (this.inUnits) return 'descend';
    if (name === 'place') return this.addPlace;
    if (name === 'transition') return this.addTransition;
    if (NODE.test(name)) return this.addReference;
    if (ARC.test(name)) return this.addArc;
    if (name === 'name' && parent === this.chosen) return (label) => (this.name = textOf(label));
    if (name === 'page' || (isOurs(element) && parent === this.chosen)) return 'descend';
    this.refuse(element, netExtension(element));
    return this.visitUnknown(element);
  }

  private visitUnit({ name }: XmlElement): Treatment {
    if (name === 'places') return ({ text }) => this.units.push(detached(text));
    return name === 'structure' || name === 'unit' ? 'descend' : 'skip';
  }

  private visitNote(element: XmlElement): Treatment {
    if (this.inUnits) return this.visitUnit(element);
    const { marked = '', empty = '', twice = '' } = element.attributes;
    if (element.name === 'origin') this.origin = originOf(element);
    if (element.name === 'clause')
      this.clauses?.push({ marked: detached(marked), empty: detached(empty), twice: detached(twice) });
    if (element.name !== 'unfinished') return 'skip';
    this.clauses = [];
    return 'descend';
  }

  /** Unknown elements mean nothing to us, but a part of the net must not be lost inside one. */
  private visitUnknown(element: XmlElement): Treatment {
    const { name, attributes } = element;
    if (name === 'net')
      this.refuse(element, unsupported('subnet', 'This is a net inside a net (a subprocess)'));
    if (['toolspecific', 'finalmarkings', 'marking', 'unfinished', 'pnml'].includes(name)) return 'skip';
    const isPart = NODE.test(name)
      ? 'id' in attributes
      : name === 'page' || ('source' in attributes && ARC.test(name));
    if (!isPart) return 'descend';
    throw this.xml.error(
      element,
      'misplaced-node',
      `A <${name}> must be directly inside a <net> or a <page>.`,
    );
  }

  private readonly addPlace = (place: XmlElement): void => {
    this.refuse(place, placeExtension(place));
    const id = this.required(place, 'id');
    this.assembler.addPlace(place, id, labelText(place, 'name'), this.counts.marking(place));
  };

  private readonly addTransition = (transition: XmlElement): void => {
    this.refuse(transition, transitionExtension(transition));
    const priority = labelText(transition, 'priority');
    if (priority !== undefined && (this.priority ??= priority) !== priority) {
      this.refuse(transition, unsupported('priority', 'This transition has a priority of its own'));
    }
    const id = this.required(transition, 'id');
    this.assembler.addTransition(transition, id, labelText(transition, 'name'), stepLabelOf(transition));
  };

  private readonly addReference = (node: XmlElement): void => {
    const to = node.name === 'referenceplace' ? 'place' : 'transition';
    this.assembler.addReference(node, this.required(node, 'id'), to, this.required(node, 'ref'));
  };

  private readonly addArc = (arc: XmlElement): void => {
    this.refuse(arc, arcExtension(arc));
    this.assembler.addArc(
      arc,
      this.required(arc, 'source'),
      this.required(arc, 'target'),
      this.counts.weight(arc),
    );
  };

  private required(element: XmlElement, attribute: string): string {
    const value = element.attributes[attribute];
    if (value) return value;
    throw this.xml.error(element, 'missing-attribute', `This <${element.name}> has no ${attribute}.`);
  }

  private refuse(at: XmlElement, extension: Extension | undefined): void {
    if (extension) throw this.xml.error(at, extension.code, extension.message);
  }
}
