import type { ErrorCode } from '../../base/errors/codes.js';
import type { Diagnostic } from '../../base/errors/diagnostic.js';
import { InputError } from '../../base/errors/errors.js';
import { IntList } from '../../base/util/int-list.js';
import { Groups } from '../../base/util/groups.js';
import { stored } from '../../base/util/maps.js';
import type { Arc, PetriNet, Place, Transition } from '../../core/petri-net.js';
import { ARC_KINDS, withSpecialArcs, type ArcKind, type SpecialArc } from './arc-kinds.js';
import { MAX_COUNT, tooLarge } from './counts.js';
import { quote } from './labels.js';
import { ranking, type Urgency } from './priorities.js';
import { detached, type Position, type XmlReader } from './xml-reader.js';

const Kind = { undeclared: 0, place: 1, transition: 2, placeReference: 3, transitionReference: 4 } as const;
const [SOURCE, TARGET, WEIGHT, ARC_KIND] = [0, 1, 2, 3];
const MAX_ERRORS = 10;
const NO_ARCS: readonly Arc[] = [];

type DraftTransition = { -readonly [Field in keyof Transition]: Transition[Field] };

/** Rows of integers, with the position in the file that each came from. */
class Table {
  private readonly cells = new IntList();

  constructor(private readonly width: number) {}

  get length(): number {
    return this.cells.length / (this.width + 2);
  }

  get(row: number, field: number): number {
    return this.cells.get(row * (this.width + 2) + field);
  }

  position(row: number): Position {
    return { line: this.get(row, this.width), column: this.get(row, this.width + 1) };
  }

  /** Replaces a row, or adds the next. */
  set(row: number, fields: readonly number[], { line, column }: Position): void {
    const size = this.width + 2;
    while (this.cells.length < (row + 1) * size) this.cells.push(0);
    [...fields, line, column].forEach((value, field) => this.cells.set(row * size + field, value));
  }
}

/** Puts a net together from nodes, references and arcs that come in any order. */
export class NetAssembler {
  private readonly places: Place[] = [];
  private readonly transitions: DraftTransition[] = [];
  private readonly symbols = new Map<string, number>();
  private readonly ids: string[] = [];
  /** For each symbol: its kind, and its index among the nodes of that kind or the symbol that it refers to. */
  private readonly nodes = new Table(2);
  /** Source symbol, target symbol, weight and an index into `ARC_KINDS`. */
  private readonly arcs = new Table(4);
  /** For each transition. */
  private readonly urgencies: Urgency[] = [];
  private readonly dropped = new Set<DraftTransition>();
  private kept: readonly Transition[] = [];
  private readonly problems: Diagnostic[] = [];

  constructor(private readonly xml: XmlReader) {}

  addPlace(at: Position, id: string, name: string | undefined, tokens: number, capacity?: number): void {
    const kept = this.declare(at, id, Kind.place, this.places.length);
    const place = { id: kept, name: name ? detached(name) : kept, tokens };
    this.places.push(capacity === undefined ? place : { ...place, capacity });
  }

  addTransition(
    at: Position,
    id: string,
    { name, label, visible }: { name?: string; label?: string; visible?: string },
    urgency: Urgency,
  ): void {
    this.urgencies.push(urgency);
    const kept = this.declare(at, id, Kind.transition, this.transitions.length);
    const transition: DraftTransition = {
      id: kept,
      name: name ? detached(name) : kept,
      inputs: NO_ARCS,
      outputs: NO_ARCS,
    };
    if (label !== undefined) transition.label = detached(label);
    if (visible !== undefined) transition.visible = detached(visible);
    this.transitions.push(transition);
  }

  addReference(at: Position, id: string, to: 'place' | 'transition', ref: string): void {
    this.declare(at, id, Kind[`${to}Reference`], this.symbolOf(ref, at));
  }

  addArc(at: Position, source: string, target: string, weight: number, kind: ArcKind): void {
    const fields = [this.symbolOf(source, at), this.symbolOf(target, at), weight, ARC_KINDS.indexOf(kind)];
    this.arcs.set(this.arcs.length, fields, at);
  }

  hasTransition(id: string): boolean {
    const symbol = this.symbols.get(id);
    return symbol !== undefined && this.kind(symbol) === Kind.transition;
  }

  /** Leaves a transition and its arcs out of the net. */
  dropTransition(id: string): void {
    this.dropped.add(this.transitions[this.index(stored(this.symbols, id))]);
  }

  /** Where a transition of the finished net was declared. */
  positionOf(transition: number): Position {
    return this.nodes.position(stored(this.symbols, this.kept[transition].id));
  }

  /** The index of the place with this id. */
  findPlace(id: string): number | undefined {
    const symbol = this.symbols.get(id);
    return symbol !== undefined && this.kind(symbol) === Kind.place ? this.index(symbol) : undefined;
  }

  finish(): Pick<PetriNet, 'places' | 'transitions'> {
    this.ids.forEach((id, symbol) => {
      if (this.kind(symbol) !== Kind.undeclared) return;
      this.report(
        this.nodes.position(symbol),
        'unknown-node',
        `No place or transition has the id ${quote(id)}.`,
      );
    });
    this.stopOnProblems();
    for (let symbol = 0; symbol < this.ids.length; symbol++) this.resolve(symbol);
    this.connect();
    const rankOf = ranking(this.urgencies);
    this.transitions.forEach((transition, index) => {
      const priority = rankOf(this.urgencies[index]);
      if (priority > 0) transition.priority = priority;
    });
    this.kept = this.transitions.filter((transition) => !this.dropped.has(transition));
    return { places: this.places, transitions: this.kept };
  }

  private kind(symbol: number): number {
    return this.nodes.get(symbol, 0);
  }

  private index(symbol: number): number {
    return this.nodes.get(symbol, 1);
  }

  private symbolOf(id: string, at: Position): number {
    const known = this.symbols.get(id);
    if (known !== undefined) return known;
    const symbol = this.ids.push(detached(id)) - 1;
    this.symbols.set(this.ids[symbol], symbol);
    this.nodes.set(symbol, [Kind.undeclared, 0], at);
    return symbol;
  }

  private declare(at: Position, id: string, kind: number, index: number): string {
    const symbol = this.symbolOf(id, at);
    if (this.kind(symbol) === Kind.undeclared) this.nodes.set(symbol, [kind, index], at);
    else this.report(at, 'duplicate-id', `Two nodes have the id ${quote(id)}.`, this.nodes.position(symbol));
    return this.ids[symbol];
  }

  /** Makes every reference on the chain from this symbol stand for the node at its end. */
  private resolve(symbol: number): void {
    const chain: number[] = [];
    let end = symbol;
    for (; this.kind(end) >= Kind.placeReference; end = this.index(end)) {
      if (chain.push(end) <= this.ids.length) continue;
      const message = `The references from ${quote(this.ids[symbol])} go round in a cycle.`;
      throw this.xml.error(this.nodes.position(symbol), 'reference-cycle', message);
    }
    for (const link of chain) {
      const at = this.nodes.position(link);
      const wanted = this.kind(link) === Kind.placeReference ? 'place' : 'transition';
      if (this.kind(end) !== Kind[wanted]) {
        const message = `This reference must lead to a ${wanted}, and ${quote(this.ids[end])} is not one.`;
        throw this.xml.error(at, 'bad-reference', message);
      }
      this.nodes.set(link, [this.kind(end), this.index(end)], at);
    }
  }

  private connect(): void {
    const { arcs } = this;
    for (let row = 0; row < arcs.length; row++) this.checkEnds(row);
    this.stopOnProblems();
    // Groups 3t, 3t + 1 and 3t + 2 hold the rows of the inputs, the outputs and the other arcs of transition t.
    const rows = new Groups(3 * this.transitions.length, (add) => {
      for (let row = 0; row < arcs.length; row++) {
        const isInput = this.isInput(row);
        const group = arcs.get(row, ARC_KIND) > 0 ? 2 : isInput ? 0 : 1;
        add(3 * this.index(arcs.get(row, isInput ? TARGET : SOURCE)) + group, row);
      }
    });
    this.transitions.forEach((transition, index) => {
      transition.inputs = this.merge(rows.view(3 * index), SOURCE);
      transition.outputs = this.merge(rows.view(3 * index + 1), TARGET);
      if (rows.size(3 * index + 2) === 0) return;
      const special = Array.from(rows.view(3 * index + 2), (row) => this.specialArc(row));
      Object.assign(transition, withSpecialArcs(transition, special));
    });
  }

  private isInput(row: number): boolean {
    return this.kind(this.arcs.get(row, SOURCE)) === Kind.place;
  }

  /** Tools differ on which way such an arc points. */
  private specialArc(row: number): SpecialArc {
    const { arcs } = this;
    const place = this.index(arcs.get(row, this.isInput(row) ? SOURCE : TARGET));
    return { place, weight: arcs.get(row, WEIGHT), kind: ARC_KINDS[arcs.get(row, ARC_KIND)] };
  }

  private checkEnds(row: number): void {
    const source = this.arcs.get(row, SOURCE);
    const target = this.arcs.get(row, TARGET);
    if (this.kind(source) !== this.kind(target)) return;
    const sort = this.kind(source) === Kind.place ? 'places' : 'transitions';
    const message = `This arc joins two ${sort}, ${quote(this.ids[source])} and ${quote(this.ids[target])}.`;
    this.report(this.arcs.position(row), 'bad-arc', message);
  }

  /** The weights of parallel arcs add. */
  private merge(rows: Int32Array, placeField: number): Arc[] {
    const weights = new Map<number, number>();
    for (const row of rows) {
      const place = this.index(this.arcs.get(row, placeField));
      const weight = (weights.get(place) ?? 0) + this.arcs.get(row, WEIGHT);
      if (weight > MAX_COUNT)
        throw tooLarge('sum of parallel arcs', String(weight), this.xml.locate(this.arcs.position(row)));
      weights.set(place, weight);
    }
    return [...weights].map(([place, weight]) => ({ place, weight }));
  }

  private report(at: Position, code: ErrorCode, message: string, first?: Position): void {
    const related = first && [{ message: 'The first is here.', location: this.xml.locate(first) }];
    this.problems.push({ code, message, location: this.xml.locate(at), related });
    if (this.problems.length === MAX_ERRORS) this.stopOnProblems();
  }

  private stopOnProblems(): void {
    if (this.problems.length > 0) throw new InputError(...this.problems);
  }
}
