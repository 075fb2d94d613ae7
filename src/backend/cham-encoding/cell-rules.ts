import { eraseLabel, joinLabel, moveLabel, splitLabel } from '../../core/net/labels.js';
import type { Net } from '../../core/net/net.js';
import { quote } from '../cham-format/spelling.js';
import { Crossings, type Crossing } from './crossings.js';
import { ruleLines, solutionLines, type Membrane } from '../cham-format/layout.js';
import { Molecules } from './molecules.js';
import { TracedTraffic } from './traced-traffic.js';
import { WiredTraffic, type Traffic } from './traffic.js';

/** One rule serves every pair of cells, since which tokens can meet is as hard to foresee as the whole run. */
export const JOIN_RULE = ruleLines(
  joinLabel('{a}', '{b}'),
  [
    { head: 'copy(A, u, L i M)', contents: ['$y(a, ~v, ε)', 'single(a, i, x)', '...'] },
    { head: 'copy(B, v, X j Y)', contents: ['$x(b, ~u, ε)', 'single(b, j, y)', '...'] },
  ],
  ['joined(A, u, i, L M)', 'joined(B, v, j, X Y)'],
  { condition: 'a < b' },
);

/** Writes what each cell of a net adds to its machine. */
export class CellRules {
  readonly traffic: Traffic;
  private readonly molecules: Molecules;
  private readonly crossings: Crossings;

  constructor(
    private readonly net: Net,
    private readonly epsilon: boolean,
    wireName: (port: number) => string,
  ) {
    const traced = TracedTraffic.of(net, epsilon);
    const hasGamma = !net.cells('gamma').next().done;
    this.molecules = new Molecules(net, wireName);
    this.crossings = new Crossings(net, epsilon, this.molecules, (cell) => traced?.splits(cell) ?? hasGamma);
    this.traffic = traced ?? new WiredTraffic(net, this.crossings);
  }

  splits(cell: number): boolean {
    return this.crossings.splitPorts(cell).length > 0;
  }

  hasMoves(): boolean {
    for (let entry = 0; entry < this.net.portCount; entry++) if (this.waysFrom(entry).length > 0) return true;
    return false;
  }

  /** The cell's statements. */
  *statements(cell: number): Generator<string> {
    const { net, molecules, traffic } = this;
    const first = net.firstPort(cell);
    if (net.kind(cell) === 'delta') {
      yield solutionLines(molecules.original(cell));
      if (this.splits(cell)) yield this.split(cell);
    } else if (net.kind(cell) === 'gamma' && traffic.endsAt(first, 'gamma')) {
      yield solutionLines(`gamma(${quote(molecules.facing(first))})`);
    }
    for (let entry = first; entry < first + net.portsIn(cell); entry++) {
      for (const way of this.waysFrom(entry)) yield this.move(entry, way);
      if (this.epsilon && traffic.reaches(entry)) yield* this.erasures(cell, entry);
    }
  }

  private waysFrom(entry: number): Crossing[] {
    const { crossings, traffic } = this;
    return traffic.reaches(entry) ? crossings.from(entry).filter((way) => traffic.takes(entry, way)) : [];
  }

  private move(entry: number, { exit, s, pops, pushes, catalyst, condition }: Crossing): string {
    const before = this.molecules.token(entry, 'o', s[0], pops ? `t ${pops}` : 't');
    const after = this.molecules.token(this.net.mate(exit), 'o', s[1], pushes ? `t ${pushes}` : 't');
    return ruleLines(moveLabel('{o}'), [before], [after], { catalyst, condition });
  }

  private split(cell: number): string {
    const { molecules, epsilon } = this;
    const parent: Membrane = {
      head: molecules.status('copy', cell, 'u', 'L'),
      contents: ['$x(o, ε, _)', 'single(o, i, _)', '...'],
    };
    const products = [
      molecules.status('split', cell, 'u', 'i', 'L'),
      molecules.child(cell, 'p', epsilon),
      molecules.child(cell, 'q', epsilon),
    ];
    return ruleLines(splitLabel('{o}'), [parent], products, { catalyst: 'gamma(x)' });
  }

  /** A rule for each way in which a token at this port can be facing an ε. */
  private erasures(cell: number, entry: number): string[] {
    const { net, molecules, traffic } = this;
    if (net.kind(cell) === 'eps') return [this.erase(entry, '_')];
    const role = net.roleOf(entry);
    if (role !== 'branch' && role !== 'result') return [];
    const number = net.indexOf(entry) + 1;
    const { address } = this.crossings.addressing(cell);
    const when = (species: string, ...args: (string | number)[]): string =>
      this.erase(
        entry,
        address === 'ε' ? '_' : `_ ${address}`,
        molecules.status(species, cell, address, ...args),
      );
    const mayLose = role === 'branch' && net.arity(cell) > 1;
    return [
      ...(traffic.endsAt(entry, 'dead port') ? [when(role === 'branch' ? 'erased' : 'dropped', number)] : []),
      ...(mayLose && traffic.endsAt(entry, 'losing branch') ? [when('joined', '_', `_ ${number} _`)] : []),
    ];
  }

  private erase(entry: number, s: string, catalyst?: string): string {
    const token = this.molecules.token(entry, 'o', s, '_');
    return ruleLines(
      eraseLabel('{o}'),
      [{ head: 'copy(A, u, L i M)', contents: [token, 'single(o, i, _)', '...rest'] }],
      [{ head: 'copy(A, u, L M)', contents: ['...rest'] }, 'erased(A, u, i)', 'dropped(A, u, |L i M|)'],
      { catalyst },
    );
  }
}
