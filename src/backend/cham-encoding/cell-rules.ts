import { eraseLabel, joinLabel, moveLabel, splitLabel } from '../../core/net/labels.js';
import type { Net } from '../../core/net/net.js';
import { quote, spellMembrane } from '../cham-format/spelling.js';
import { Crossings, type Crossing } from './crossings.js';
import { Molecules } from './molecules.js';
import { Traffic } from './traffic.js';

/** One rule serves every pair of cells, since which tokens can meet is as hard to foresee as the whole run. */
export const JOIN_RULE = rule(
  joinLabel('{a}', '{b}'),
  'copy(A, u, L i M) { $y(a, ~v, ε) + single(a, i, x) + ... } + copy(B, v, X j Y) { $x(b, ~u, ε) + single(b, j, y) + ... }',
  'joined(A, u, i, L M) + joined(B, v, j, X Y)',
  { condition: 'a < b' },
);

/** Writes what each cell of a net adds to its machine. */
export class CellRules {
  private readonly molecules: Molecules;
  private readonly crossings: Crossings;
  private readonly traffic: Traffic;

  constructor(
    private readonly net: Net,
    private readonly epsilon: boolean,
    wireName: (port: number) => string,
  ) {
    this.molecules = new Molecules(net, wireName);
    this.crossings = new Crossings(net, epsilon, this.molecules);
    this.traffic = new Traffic(net, this.crossings);
  }

  /** The cell's statements, a line each. */
  *statements(cell: number): Generator<string> {
    const { net, molecules, traffic } = this;
    const first = net.firstPort(cell);
    if (net.kind(cell) === 'delta') {
      yield `solution ${molecules.original(cell)}`;
      if (this.crossings.splitPorts(cell).length > 0) yield this.split(cell);
    } else if (net.kind(cell) === 'gamma' && traffic.reaches(first)) {
      yield `solution gamma(${quote(molecules.facing(first))})`;
    }
    for (let entry = first; entry < first + net.portsIn(cell); entry++) {
      for (const crossing of traffic.crossingsFrom(entry)) yield this.move(entry, crossing);
      if (this.epsilon && traffic.reaches(entry)) yield* this.erasures(cell, entry);
    }
  }

  private move(entry: number, { exit, s, pops, pushes, ...provided }: Crossing): string {
    const before = this.molecules.token(entry, 'o', s[0], pops ? `t ${pops}` : 't');
    const after = this.molecules.token(this.net.mate(exit), 'o', s[1], pushes ? `t ${pushes}` : 't');
    return rule(moveLabel('{o}'), before, after, provided);
  }

  private split(cell: number): string {
    const { molecules, epsilon } = this;
    const parent = spellMembrane(molecules.status('copy', cell, 'u', 'L'), [
      '$x(o, ε, _)',
      'single(o, i, _)',
      '...',
    ]);
    const products = [
      molecules.status('split', cell, 'u', 'i', 'L'),
      molecules.child(cell, 'p', epsilon),
      molecules.child(cell, 'q', epsilon),
    ];
    return rule(splitLabel('{o}'), parent, products.join(' + '), { catalyst: 'gamma(x)' });
  }

  /** A rule for each way in which a token at this port can be facing an ε. */
  private erasures(cell: number, entry: number): string[] {
    const { net, molecules } = this;
    if (net.kind(cell) === 'eps') return [this.erase(entry, '_')];
    const number = net.indexOf(entry) + 1;
    const when = (species: string, ...args: (string | number)[]): string =>
      this.erase(entry, '_ c', molecules.status(species, cell, 'c', ...args));
    switch (net.roleOf(entry)) {
      case 'branch':
        return [
          when('erased', number),
          ...(net.arity(cell) > 1 ? [when('joined', '_', `_ ${number} _`)] : []),
        ];
      case 'result':
        return [when('dropped', number)];
      default:
        return [];
    }
  }

  private erase(entry: number, s: string, catalyst?: string): string {
    return rule(
      eraseLabel('{o}'),
      `copy(A, u, L i M) { ${this.molecules.token(entry, 'o', s, '_')} + single(o, i, _) + ...rest }`,
      'copy(A, u, L M) { ...rest } + erased(A, u, i) + dropped(A, u, |L i M|)',
      { catalyst },
    );
  }
}

function rule(
  label: string,
  reactants: string,
  products: string,
  { catalyst, condition }: Pick<Crossing, 'catalyst' | 'condition'>,
): string {
  const provided = (catalyst ? ` with ${catalyst}` : '') + (condition ? ` if ${condition}` : '');
  return `rule "${label}": ${reactants} -> ${products}${provided}`;
}
