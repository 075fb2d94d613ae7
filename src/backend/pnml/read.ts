import type { Diagnostic } from '../../base/errors/diagnostic.js';
import { LimitError } from '../../base/errors/errors.js';
import type { Monitor } from '../../base/search/monitor.js';
import type { PetriModel } from '../../core/model.js';
import type { PetriNet } from '../../core/petri-net.js';
import type { SymmetricNet } from '../../core/symmetric-net.js';
import { groundSymmetric } from '../symmetric/grounding.js';
import { isDotSort } from './dots.js';
import { COLOURED, netExtension, unsupported } from './extensions.js';
import { quote, textOf } from './labels.js';
import { NodeReader } from './nodes.js';
import { NetNotes } from './notes.js';
import { assembleSymmetric, SYMMETRIC_PART } from './read-symmetric.js';
import { XmlReader, type Treatment, type XmlElement } from './xml-reader.js';

/** How to read a PNML file. */
export interface PnmlOptions {
  /** What errors call the file. */
  readonly file?: string;
  /** The id of the net to read, where the file has several. */
  readonly net?: string;
  /** The most transitions that a symmetric net is grounded to. */
  readonly maxTransitions?: number;
  readonly monitor?: Monitor;
  /** Hears of what is probably a mistake in the file. */
  readonly onWarning?: (warning: Diagnostic) => void;
}

/**
 * Reads a place/transition net from text, or from bytes in any encoding that they declare. It takes PNML as
 * editors save it, and refuses by name what would change the firing rule in a way that micc does not have. A symmetric net is grounded.
 */
export function readPnml(input: string | Iterable<Uint8Array>, options: PnmlOptions = {}): PetriNet {
  return readAnyPnml(input, options).petri;
}

type Nets = Pick<PetriModel, 'petri' | 'coloured'>;

/** The same, but a symmetric net is kept too, and is grounded only when `petri` is asked for. */
export function readAnyPnml(input: string | Iterable<Uint8Array>, options: PnmlOptions = {}): Nets {
  const xml = new XmlReader(options.file ?? '<pnml>');
  const reader = new PnmlReader(xml, options);
  xml.read(input, (element, parent) => reader.visit(element, parent), options.monitor);
  return reader.finish();
}

function groundedOnDemand(coloured: SymmetricNet, options: PnmlOptions): Nets {
  let outcome: PetriNet | LimitError | undefined;
  return {
    coloured,
    get petri() {
      try {
        outcome ??= groundSymmetric(coloured, options);
      } catch (error) {
        if (!(error instanceof LimitError)) throw error;
        outcome = error;
      }
      if (outcome instanceof LimitError) throw outcome;
      return outcome;
    },
  };
}

const ARC = /arc$/;
const NODE = /^(reference)?(place|transition)$/;
const OF_TAPAAL = new Set(['shared-place', 'shared-transition', 'constant']);
const SKIPPED = new Set(['toolspecific', 'finalmarkings', 'marking', 'unfinished', 'pnml']);

/** Finds the net in the document, and hands its nodes and arcs on. */
class PnmlReader {
  private readonly nodes: NodeReader;
  private readonly notes = new NetNotes();
  private readonly nets: XmlElement[] = [];
  private readonly chosen: XmlElement[] = [];
  /** ProM has wrapped its net in a module. */
  private wrapper: XmlElement | undefined;
  private name = '';
  /** The nodes, arcs and declarations of a symmetric net. */
  private colouredParts: XmlElement[] | undefined;

  constructor(
    private readonly xml: XmlReader,
    private readonly options: PnmlOptions,
  ) {
    this.nodes = new NodeReader(xml);
  }

  visit(element: XmlElement, parent: XmlElement | undefined): Treatment {
    if (!parent) {
      if (element.name === 'pnml') return 'descend';
      throw this.xml.error(
        element,
        'not-pnml',
        `This is not PNML: its root is <${element.name}>, not <pnml>.`,
      );
    }
    if (parent.name === 'pnml' || parent === this.wrapper) return this.visitTopLevel(element);
    if (parent.name === 'net' || parent.name === 'page') return this.visitContent(element, parent);
    return this.notes.visit(element, parent) ?? this.visitUnknown(element);
  }

  finish(): Nets {
    const { chosen, nets, nodes, options } = this;
    const isWhole =
      nets.length === 1 ||
      options.net !== undefined ||
      nets.every((net) => nodes.components.isComponent(net));
    if (chosen.length === 0 || !isWhole) throw this.noSingleNet();
    const name = this.name || chosen.map(({ attributes }) => attributes.id ?? 'net').join(' + ');
    if (this.colouredParts) {
      const { origin } = this.notes.resolve(() => undefined);
      return groundedOnDemand({ name, origin, ...assembleSymmetric(this.xml, this.colouredParts) }, options);
    }
    const petri = {
      name,
      ...nodes.finish(),
      ...this.notes.resolve((id) => nodes.findPlace(id)),
    };
    if (options.onWarning)
      for (const warning of nodes.warningsAbout(petri, chosen[0])) options.onWarning(warning);
    return { petri };
  }

  private noSingleNet(): Error {
    const { nets, xml } = this;
    const { net: wanted } = this.options;
    if (nets.length === 0) return xml.error({ line: 1, column: 1 }, 'no-net', 'The file has no <net>.');
    const ids = nets.slice(0, 10).map(({ attributes }) => quote(attributes.id ?? ''));
    const hint = `Choose with \`net\`: ${ids.join(', ')}${nets.length > ids.length ? ', …' : '.'}`;
    if (wanted !== undefined)
      return xml.error(nets[0], 'unknown-net', `No net has the id ${quote(wanted)}.`, hint, ['net']);
    return this.chosen.length === 0
      ? xml.error(nets[0], 'no-net', 'No component of this model is active.', hint, ['net'])
      : xml.error(nets[1], 'several-nets', `The file has ${nets.length} nets.`, hint, ['net']);
  }

  private visitTopLevel(element: XmlElement): Treatment {
    const { nodes } = this;
    const { name } = element;
    if (name === 'net') return this.visitNet(element);
    if (OF_TAPAAL.has(name)) {
      if (this.nets.length === 0) return (declaration) => nodes.declare(declaration);
      throw this.xml.error(element, 'misplaced-node', `A <${name}> must come before every <net>.`);
    }
    if (name === 'feature') nodes.components.features = element;
    if (name === 'module') this.wrapper = element;
    return name === 'query' || name === 'declaration' ? 'skip' : this.visitUnknown(element);
  }

  private visitNet(net: XmlElement): Treatment {
    const { components } = this.nodes;
    const { id, active } = net.attributes;
    const { net: wanted } = this.options;
    const isComponent = components.isComponent(net);
    this.nets.push(net);
    const isWanted = wanted === undefined ? active !== 'false' : id === wanted;
    if (!isWanted || (this.chosen.length > 0 && (wanted !== undefined || !isComponent))) return 'skip';
    if (/symmetric/i.test(net.attributes.type ?? '')) this.colouredParts = [];
    else this.nodes.refuse(net, netExtension(net));
    this.nodes.warnings.noteNet(net);
    this.chosen.push(net);
    if (isComponent) components.read.push(id ?? `net${this.nets.length}`);
    return 'descend';
  }

  private visitContent(element: XmlElement, parent: XmlElement): Treatment {
    const { nodes } = this;
    const { name } = element;
    if (this.colouredParts && SYMMETRIC_PART.test(name)) return (part) => this.colouredParts?.push(part);
    if (name === 'place') return nodes.addPlace;
    if (name === 'transition') return nodes.addTransition;
    if (NODE.test(name)) return nodes.addReference;
    if (ARC.test(name)) return nodes.addArc;
    if (name === 'page' || this.notes.opens(element, parent === this.chosen[0])) return 'descend';
    if (name === 'name' && parent === this.chosen[0]) return (label) => (this.name = textOf(label));
    if (name === 'net' && parent.name === 'page' && nodes.refine(parent)) return 'descend';
    if (name === 'declaration')
      return (label) => nodes.refuse(label, isDotSort(label) ? undefined : COLOURED);
    nodes.refuse(element, netExtension(element));
    return this.visitUnknown(element);
  }

  /** Unknown elements mean nothing to us, but a part of the net must not be lost inside one. */
  private visitUnknown(element: XmlElement): Treatment {
    const { name, attributes } = element;
    if (name === 'net')
      this.nodes.refuse(
        element,
        unsupported('subnet', 'This is a net inside a net (a subprocess) that refines no transition'),
      );
    if (SKIPPED.has(name)) return 'skip';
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
}
