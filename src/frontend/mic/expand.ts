import { NetBuilder } from '../../core/net/builder.js';
import type { Net } from '../../core/net/net.js';
import { count } from '../../base/util/count.js';
import { Labelling, type Home } from './labelling.js';
import type { Template } from './library.js';
import { PathTable, ROOT } from './path-table.js';
import { fits, portCount, wrongGroups, wrongPorts } from './port-counts.js';
import { type Problems } from '../../base/errors/problems.js';
import { Scope, type Meter } from './scope.js';
import type { Cell, Equation, Reference, Term } from './tree.js';
import { wireErrors } from './wire-errors.js';
import { Wires } from './wires.js';
import { otherSide, PLUG, Wiring, type End } from './wiring.js';

/** A use of a net whose body is still to be expanded. */
interface Use {
  readonly template: Template;
  readonly values: readonly number[];
  /** What its ports are joined to. */
  readonly ends: readonly End[];
  /** The home of the body that it is in. */
  readonly outer: Home;
  /** Its own, if it has a label. */
  readonly home: Home | undefined;
}

/**
 * Turns a net and the nets that it uses into cells and wires. A body is finished before the uses in it are begun,
 * so recursion takes no call stack.
 */
export class Expansion {
  private readonly paths = new PathTable();
  private readonly builder: NetBuilder;
  private readonly wiring: Wiring;
  private readonly wires: Wires;
  private readonly labelling: Labelling;
  private readonly agenda: Use[] = [];
  private home: Home = { path: ROOT, prefix: '' };

  constructor(
    private scope: Scope,
    private readonly meter: Meter,
    private readonly problems: Problems,
  ) {
    const freeNames: string[] = [];
    this.eachFreePort((path) => freeNames.push(this.paths.text(path)));
    this.builder = new NetBuilder(freeNames, scope.template.name);
    this.wiring = new Wiring(this.builder);
    this.wires = new Wires(this.paths, this.wiring);
    this.labelling = new Labelling(this.paths, problems);
  }

  /** Expands the outermost body alone, to check it. Wires named in `unsure` may have uses that are left out. */
  checkBody(unsure?: ReadonlySet<string>): void {
    this.body((port) => port, unsure);
  }

  /** The whole net, or undefined if there are errors. */
  run(): Net | undefined {
    this.checkBody();
    for (let use; (use = this.agenda.pop());) {
      const { template, values, ends, outer, home } = use;
      this.scope = new Scope(template, values, this.meter);
      this.home = home ?? this.labelling.unlabelledHome(template, outer);
      this.body((port) => ends[port] ?? PLUG);
    }
    return this.problems.isEmpty ? this.wiring.build(this.paths) : undefined;
  }

  private body(outside: (port: number) => End, unsure?: ReadonlySet<string>): void {
    const { scope, agenda, wires } = this;
    const waiting = agenda.length;
    scope.template.expanded = true;
    let port = 0;
    this.eachFreePort((path, reference) => this.wiring.join(outside(port++), wires.use(path, reference.at)));
    scope.eachStatement(scope.template.body, (statement) => {
      if (statement.kind === 'cell') this.cell(statement, false);
      else this.equation(statement);
    });
    const faults = wires.close(this.home.path).filter(({ count, stem }) => count > 2 || !unsure?.has(stem));
    if (faults.length > 0) for (const error of wireErrors(faults, scope)) this.problems.add(error);
    // The agenda is a stack, and the uses should come off it in written order.
    for (const use of agenda.splice(waiting).reverse()) agenda.push(use);
  }

  /** Returns the first port of a nested cell, which is left for the caller to join. */
  private cell(cell: Cell, nested: boolean): End {
    const { scope, wiring, labelling, home } = this;
    const ends: End[] = [];
    const sizes = scope.eachTerm(cell.ports, nested, (term) => this.collect(term, ends));
    if (cell.primitive) {
      const label = labelling.label(cell, scope, home);
      if (!fits(cell.primitive, sizes, nested)) {
        this.problems.add(wrongGroups(cell.primitive, cell, sizes, nested, scope));
        return PLUG;
      }
      const written = Number(nested);
      const first = this.builder.addCell(cell.primitive, label, Math.ceil((ends.length + written) / 3));
      for (let i = 0; i < ends.length; i++) wiring.join(first + written + i, ends[i]);
      return first;
    }

    const inner = scope.enter(cell);
    if (!inner) return PLUG;
    const first = nested ? wiring.addSegment(ROOT) : PLUG;
    if (nested) ends.unshift(otherSide(first));
    if (ends.length !== portCount(inner))
      this.problems.add(wrongPorts(cell, ends.length, nested, scope, inner));
    const { template, values } = inner;
    this.agenda.push({
      template,
      values,
      ends,
      outer: home,
      home: labelling.labelledHome(cell, scope, home),
    });
    return first;
  }

  private equation({ at, left, right }: Equation): void {
    const lefts: End[] = [];
    const rights: End[] = [];
    if (this.collect(left, lefts) === this.collect(right, rights)) {
      return lefts.forEach((end, index) => this.wiring.join(end, rights[index]));
    }
    const sides = `${count(lefts.length, 'wire')} on the left and ${rights.length} on the right`;
    this.problems.add({
      code: 'port-count',
      message: `This has ${sides}${this.scope.circumstances}.`,
      location: this.scope.locate({ at, name: '=' }),
      hint: 'Make the two ranges the same size.',
    });
  }

  /** Adds the ends that a term stands for, and returns how many. */
  private collect(term: Term, ends: End[]): number {
    const before = ends.length;
    if (term.kind === 'plug') ends.push(PLUG);
    else if (term.kind === 'cell') ends.push(this.cell(term, true));
    else this.eachPath(term, (path) => ends.push(this.wires.use(path, term.at)));
    return ends.length - before;
  }

  private eachFreePort(visit: (path: number, reference: Reference) => void): void {
    this.scope.eachTerm(this.scope.template.ports, false, (term) => {
      if (term.kind === 'reference') this.eachPath(term, (path) => visit(path, term));
      return 0;
    });
  }

  private eachPath(reference: Reference, visit: (path: number) => void): void {
    if (reference.indices.length > 1 && this.scope.width(reference) === 0) return;
    this.descend(reference, 0, this.paths.named(this.home.path, reference.name), visit);
  }

  private descend(reference: Reference, depth: number, path: number, visit: (path: number) => void): void {
    const { scope, paths } = this;
    const index = reference.indices.at(depth);
    if (!index) return visit(path);
    if (index.kind !== 'range')
      return this.descend(reference, depth + 1, paths.indexed(path, scope.index(index)), visit);
    const from = scope.index(index.from);
    const end = scope.end(index);
    scope.spend(Math.max(0, end - from), index.at);
    for (let value = from; value < end; value++)
      this.descend(reference, depth + 1, paths.indexed(path, scope.checkedIndex(value, index.at)), visit);
  }
}
