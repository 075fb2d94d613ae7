import type { Diagnostic } from '../../base/errors/diagnostic.js';
import type { PetriNet } from '../../core/petri-net.js';
import { kindOf } from './arc-kinds.js';
import { NetAssembler } from './assembler.js';
import { CountReader } from './counts.js';
import {
  arcExtension,
  placeExtension,
  transitionExtension,
  unsupported,
  type Extension,
} from './extensions.js';
import { labelText, quote } from './labels.js';
import { stepNoteOf } from './notes.js';
import { urgencyOf } from './priorities.js';
import { Components } from './tapaal.js';
import { PnmlWarnings } from './warnings.js';
import type { Position, XmlElement, XmlReader } from './xml-reader.js';

/** Reads the places, transitions and arcs of one net, each from its whole element. */
export class NodeReader {
  readonly components = new Components();
  private readonly assembler: NetAssembler;
  private readonly counts: CountReader;
  readonly warnings: PnmlWarnings;
  /** The arcs that weigh one thing if the net turns out to be coloured, and another if not. */
  private readonly undecided: ((isColoured: boolean) => void)[] = [];
  /** The transition of a WoPeD subprocess whose net is being read. */
  private subprocess: string | undefined;

  constructor(private readonly xml: XmlReader) {
    this.assembler = new NetAssembler(xml);
    this.counts = new CountReader(xml);
    this.warnings = new PnmlWarnings(xml);
  }

  readonly addPlace = (place: XmlElement): void => {
    const id = this.idIn(place, 'id');
    const shared = this.components.sharedBy('place', place);
    if (shared !== undefined) this.assembler.addReference(place, id, 'place', shared);
    // A subprocess repeats the places at its two ends.
    else if (this.subprocess === undefined || this.findPlace(id) === undefined) this.readPlace(place, id);
  };

  readonly addTransition = (transition: XmlElement): void => {
    const { assembler } = this;
    this.refuse(transition, transitionExtension(transition));
    this.warnings.noteTransition(transition);
    this.warnings.noteLabels(transition);
    const id = this.idIn(transition, 'id');
    const shared = this.components.sharedBy('transition', transition);
    if (shared === undefined || !assembler.hasTransition(shared)) {
      const labels = {
        name: labelText(transition, 'name') ?? labelText(transition, 'transitionname'),
        ...stepNoteOf(transition),
      };
      assembler.addTransition(transition, shared ?? id, labels, urgencyOf(transition, this.xml));
    }
    if (shared !== undefined) assembler.addReference(transition, id, 'transition', shared);
    if (this.subprocess !== undefined) assembler.dropTransition(this.subprocess);
  };

  readonly addReference = (node: XmlElement): void => {
    const to = node.name === 'referenceplace' ? 'place' : 'transition';
    this.assembler.addReference(node, this.idIn(node, 'id'), to, this.idIn(node, 'ref'));
  };

  readonly addArc = (arc: XmlElement): void => {
    this.refuse(arc, arcExtension(arc));
    this.warnings.noteLabels(arc);
    const kind = kindOf(arc);
    if (typeof kind !== 'string')
      return this.refuse(arc, unsupported('special-arc', `This is an arc of type ${quote(kind.unknown)}`));
    const [source, target] = [this.idIn(arc, 'source'), this.idIn(arc, 'target')];
    const via = arc.name === 'transportarc' ? this.idIn(arc, 'transition') : undefined;
    const add = (weight: number): void => {
      this.assembler.addArc(arc, source, via ?? target, weight, kind);
      if (via !== undefined) this.assembler.addArc(arc, via, target, weight, kind);
    };
    const { weight, dots = weight } = this.counts.weights(arc, kind);
    if (dots === weight) add(weight);
    else this.undecided.push((isColoured) => add(isColoured ? dots : weight));
  };

  /** Takes one of the declarations that come before TAPAAL's components. */
  declare(element: XmlElement): void {
    const name = this.required(element, 'name');
    if (element.name === 'constant') return this.counts.define(name, this.required(element, 'value'));
    const kind = element.name === 'shared-place' ? 'place' : 'transition';
    this.components.share(kind, name);
    if (kind === 'place') this.readPlace(element, name);
  }

  /** Whether the page has the id of a transition. The net on it then takes that one's place, unless it is empty. */
  refine({ attributes: { id = '' } }: XmlElement): boolean {
    if (this.assembler.hasTransition(id)) this.subprocess = id;
    return this.subprocess === id;
  }

  findPlace(id: string): number | undefined {
    return this.assembler.findPlace(id);
  }

  finish(): Pick<PetriNet, 'places' | 'transitions'> {
    const { components } = this;
    if (components.refusal) throw this.errorFor(components.refusal.at, components.refusal.extension);
    for (const add of this.undecided) add(components.has('isColored'));
    if (components.features && components.has('isGame'))
      this.warnings.ignore(
        components.features,
        'This net is a game. micc lets the transitions of both players fire freely.',
      );
    const { places, transitions } = this.assembler.finish();
    return { places: components.named(places), transitions: components.named(transitions) };
  }

  warningsAbout(petri: PetriNet, net: Position): Diagnostic[] {
    return this.warnings.about(petri, net, (transition) => this.assembler.positionOf(transition));
  }

  refuse(at: Position, extension: Extension | undefined): void {
    if (!extension) return;
    const mayBeStochastic = extension.code === 'timed-net' && this.components.isInUse;
    if (!mayBeStochastic) throw this.errorFor(at, extension);
    this.components.timing ??= { at, extension };
  }

  private readPlace(place: XmlElement, id: string): void {
    this.refuse(place, placeExtension(place));
    this.warnings.notePlace(place);
    this.warnings.noteLabels(place);
    const tokens = this.counts.marking(place);
    const name = labelText(place, 'name') ?? labelText(place, 'placename');
    this.assembler.addPlace(place, id, name, tokens, this.counts.capacity(place, tokens));
  }

  private errorFor(at: Position, { code, message, hint }: Extension): Error {
    return this.xml.error(at, code, message, hint);
  }

  private idIn(element: XmlElement, attribute: string): string {
    return this.components.scoped(this.required(element, attribute));
  }

  private required(element: XmlElement, attribute: string): string {
    const value = element.attributes[attribute];
    if (value) return value;
    throw this.xml.error(element, 'missing-attribute', `This <${element.name}> has no ${attribute}.`);
  }
}
