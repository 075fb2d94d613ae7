import { count } from '../../base/util/count.js';
import { Labelling, type Home } from './labelling.js';
import type { Template } from './library.js';
import { PathTable, ROOT } from './path-table.js';
import { portCount, wrongPorts } from './port-counts.js';
import type { Assembler, Assembly } from './assembly.js';
import { eachHeaderPath, eachPath, headerNames } from './wire-paths.js';
import { type Problems } from '../../base/errors/problems.js';
import { Scope, type Meter } from './scope.js';
import type { Cell, Equation, Term } from './tree.js';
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
export class Expansion<Result> {
  private readonly paths = new PathTable();
  private readonly assembly: Assembly<Result>;
  private readonly wiring: Wiring;
  private readonly wires: Wires;
  private readonly labelling: Labelling;
  private readonly agenda: Use[] = [];
  private home: Home = { path: ROOT, prefix: '' };

  constructor(
    private scope: Scope,
    private readonly meter: Meter,
    private readonly problems: Problems,
    assemble: Assembler<Result>,
  ) {
    this.assembly = assemble(headerNames(scope, this.paths), scope.template.name);
    this.wiring = new Wiring(this.assembly);
    this.wires = new Wires(this.paths, this.wiring);
    this.labelling = new Labelling(this.paths, problems);
  }

  /** Expands the outermost body alone, to check it. Wires named in `unsure` may have uses that are left out. */
  checkBody(unsure?: ReadonlySet<string>): void {
    this.body((port) => port, unsure);
  }

  /** The whole net, or undefined if there are errors. */
  run(): Result | undefined {
    this.checkBody();
    for (let use; (use = this.agenda.pop());) {
      const { template, values, ends, outer, home } = use;
      this.scope = new Scope(template, values, this.meter);
      this.home = home ?? this.labelling.unlabelledHome(template, outer);
      this.body((port) => ends[port] ?? PLUG);
    }
    return this.problems.isEmpty ? this.assembly.build(this.wiring.wireNames(this.paths)) : undefined;
  }

  private body(outside: (port: number) => End, unsure?: ReadonlySet<string>): void {
    const { scope, agenda, wires } = this;
    const waiting = agenda.length;
    scope.template.expanded = true;
    let port = 0;
    eachHeaderPath(scope, this.paths, this.home.path, (path, reference) =>
      this.wiring.join(outside(port++), wires.use(path, reference.at)),
    );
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
    if (cell.primitive || scope.template.agents.has(cell.name)) {
      const first = this.assembly.addCell(cell, labelling.label(cell, scope, home), sizes, nested, scope);
      if (first === undefined) return PLUG;
      for (let i = 0; i < ends.length; i++) wiring.join(first + Number(nested) + i, ends[i]);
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
    else
      eachPath(this.scope, this.paths, this.home.path, term, (path) =>
        ends.push(this.wires.use(path, term.at)),
      );
    return ends.length - before;
  }
}
