import type { Diagnostic, Location } from '../errors/diagnostic.js';
import { IntList } from '../net/int-list.js';
import { MAX_ERRORS } from '../text/limits.js';
import { nearName } from '../text/suggest.js';
import { IntColumn, type PathTable } from './path-table.js';
import type { Scope } from './scope.js';
import type { Reference } from './tree.js';
import { otherSide, PLUG, type End, type Wiring } from './wiring.js';

const USES_SHOWN = 6;

/** A wire with the wrong number of ends. */
interface Fault {
  /** With its indices. */
  readonly name: string;
  readonly count: number;
  readonly uses: readonly Reference[];
}

/** The named wires of the body that is being expanded, each of which must be used twice. */
export class Wires {
  private readonly numbers = new IntColumn();
  private readonly paths = new IntList();
  private readonly sides = new IntList();
  private readonly counts = new IntList();
  /** Two entries for each wire. */
  private uses: Reference[] = [];
  /** The uses past the second, for the first few wires that have any. */
  private readonly extraUses = new Map<number, Reference[]>();

  constructor(
    private readonly table: PathTable,
    private readonly wiring: Wiring,
  ) {}

  /** The next unused end of the wire at this path. */
  use(path: number, reference: Reference): End {
    const wire = this.numbers.get(path);
    if (wire === IntColumn.UNSET) {
      const side = this.wiring.addSegment(path);
      this.numbers.set(path, this.paths.length);
      this.paths.push(path);
      this.sides.push(side);
      this.counts.push(1);
      this.uses.push(reference, reference);
      return side;
    }
    const count = this.counts.get(wire) + 1;
    this.counts.set(wire, count);
    if (count === 2) {
      this.uses[2 * wire + 1] = reference;
      return otherSide(this.sides.get(wire));
    }
    if (count === 3 && this.extraUses.size < 1000) this.extraUses.set(wire, []);
    if (count <= USES_SHOWN) this.extraUses.get(wire)?.push(reference);
    return PLUG;
  }

  /** Ends the body whose path is `home`, and returns its errors. Names in `unsure` may have uses that were not seen. */
  close(scope: Scope, home: number, unsure?: ReadonlySet<string>): Diagnostic[] {
    const faults: Fault[] = [];
    const places = new Map<Reference, number>();
    for (let wire = 0; wire < this.paths.length && faults.length < 10 * MAX_ERRORS; wire++) {
      const count = this.counts.get(wire);
      const first = this.uses[2 * wire];
      if (count === 2 || places.get(first) === count || (count === 1 && unsure?.has(first.name))) continue;
      places.set(first, count);
      const uses =
        count === 1 ? [first] : [first, this.uses[2 * wire + 1], ...(this.extraUses.get(wire) ?? [])];
      faults.push({ name: this.table.text(this.paths.get(wire), home), count, uses });
    }
    this.paths.length = this.sides.length = this.counts.length = 0;
    this.uses = [];
    if (this.extraUses.size > 0) this.extraUses.clear();
    return faults.length > 0 ? explain(faults, scope) : [];
  }
}

function explain(faults: readonly Fault[], scope: Scope): Diagnostic[] {
  const loose = new Map(faults.filter(({ count }) => count === 1).map((fault) => [fault.name, fault]));
  const where = scope.values.length > 0 ? ` in \`${scope.title}\`` : '';
  const diagnostics: Diagnostic[] = [];
  // A misspelling leaves two faults, which are told as one.
  const takeNear = ({ name, uses }: Fault): Fault | undefined => {
    const others = [...loose.values()].filter((other) => other.uses[0].name !== uses[0].name);
    const near = loose.get(
      nearName(
        name,
        others.map((other) => other.name),
      ) ?? '',
    );
    if (near) loose.delete(near.name);
    return near;
  };
  const notes = (near: Fault | undefined): { message: string; location: Location }[] =>
    near
      ? [{ message: `\`${near.name}\` is used only once, here.`, location: scope.locate(near.uses[0]) }]
      : [];

  for (const fault of faults.filter(({ count }) => count > 2)) {
    const { name, count, uses } = fault;
    const near = takeNear(fault);
    const [last, ...others] = [...new Set(uses)].reverse();
    const otherUses = others
      .reverse()
      .map((use) => ({ message: 'It is also used here.', location: scope.locate(use) }));
    const repeated = others.length + 1 < uses.length;
    diagnostics.push({
      code: 'wire-overused',
      message: `The wire \`${name}\` is used ${count} times${where}, but a wire has two ends.`,
      location: scope.locate(last),
      related: [...otherUses, ...notes(near)],
      hint: near
        ? `Did you mean \`${near.name}\` for one of these?`
        : repeated
          ? `A loop uses it again on each turn. Give it an index that changes, as in \`${last.name}[i]\`.`
          : 'Give each pair of ends a name of its own.',
    });
  }
  // Last first, since the later of two spellings is the likelier slip.
  for (const fault of [...loose.values()].reverse()) {
    const { name, uses } = fault;
    if (!loose.delete(name)) continue;
    const near = takeNear(fault);
    diagnostics.push({
      code: 'wire-used-once',
      message: `The wire \`${name}\` is used only once${where}, but a wire has two ends.`,
      location: scope.locate(uses[0]),
      related: notes(near),
      hint: near ? `Did you mean \`${near.name}\`?` : looseEndHint(fault, scope),
    });
  }
  return diagnostics;
}

function looseEndHint({ name, uses: [use] }: Fault, { template }: Scope): string {
  const isFree = template.ports.some((port) => (port.kind === 'comprehension' ? port.term : port) === use);
  if (isFree) return `Use this free port in the body, or plug it there: \`${name} = _\`.`;
  if (use.indices.length > 0) return 'Check the indices and the ends of the ranges: `0..n` stops before n.';
  return "Use it at a second port, add it to the net's free ports, or write `_` to plug this port with an ε.";
}
