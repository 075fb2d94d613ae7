import type { Diagnostic } from '../../base/errors/diagnostic.js';
import type { CellKind } from '../../core/net/net.js';
import { listOf } from '../../base/util/suggest.js';
import { count } from '../../base/util/count.js';
import type { Scope } from './scope.js';
import type { Cell } from './tree.js';

const SHAPES: Record<CellKind, { rule: string; whole: string; nested: string }> = {
  gamma: { rule: 'A γ has 1 principal port and 2 auxiliary ones', whole: '(w; x, y)', nested: '(x, y)' },
  delta: {
    rule: 'A δ has three groups of ports, all of one size',
    whole: '(p1, p2; a1, a2; b1, b2)',
    nested: '(p2; a1, a2; b1, b2)',
  },
  eps: { rule: 'An ε has 1 port', whole: '(w)', nested: '()' },
};

/** Whether groups of these sizes, as they are written, suit the cell. */
export function fits(kind: CellKind, written: readonly number[], nested: boolean): boolean {
  const groups = kind === 'delta' ? 3 : kind === 'gamma' ? 2 : 1;
  // Where the one principal port is left out, so may its semicolon be.
  const sizes = !nested
    ? written
    : written.length < groups
      ? [1, ...written]
      : written.with(0, written[0] + 1);
  if (sizes.length !== groups) return false;
  if (kind === 'delta') return sizes[0] > 0 && sizes[1] === sizes[0] && sizes[2] === sizes[0];
  return sizes[0] === 1 && (kind === 'eps' || sizes[1] === 2);
}

export function wrongGroups(
  kind: CellKind,
  cell: Cell,
  sizes: number[],
  nested: boolean,
  scope: Scope,
): Diagnostic {
  const { rule, ...forms } = SHAPES[kind];
  const found =
    sizes.length === 1
      ? `${count(sizes[0], 'port')}${kind === 'eps' ? '' : ' and no `;`'}`
      : sizes.length > 6
        ? count(sizes.length, 'group')
        : `groups of ${listOf(sizes.map(String), 'and')}`;
  return {
    code: 'port-count',
    message: `${rule}, but this one is written with ${found}${scope.circumstances}.`,
    location: scope.locate(cell),
    hint: nested
      ? `A nested cell leaves out its first port: \`${cell.name}${forms.nested}\`.`
      : `Write it as \`${cell.name}${forms.whole}\`, with \`_\` for a port that leads nowhere.`,
  };
}

/** `given` includes the port that a nested cell leaves out. */
export function wrongPorts(
  cell: Cell,
  given: number,
  nested: boolean,
  scope: Scope,
  inner: Scope,
): Diagnostic {
  const wanted = count(portCount(inner), 'port');
  return {
    code: 'port-count',
    message: `\`${inner.title}\` has ${wanted}, but is given ${given.toLocaleString('en')}${scope.circumstances}.`,
    location: scope.locate(cell),
    related: [{ message: 'It is defined here.', location: inner.locate(inner.template) }],
    hint: nested
      ? 'A nested net leaves out its first port, which is counted here.'
      : 'Give one wire for each port, with `_` for a port that leads nowhere.',
  };
}

/** How many ports the net has, with these values of its parameters. */
export function portCount(scope: Scope): number {
  const sizes = scope.eachTerm(scope.template.ports, false, (term) =>
    term.kind === 'reference' ? scope.width(term) : 1,
  );
  return sizes.reduce((sum, size) => sum + size);
}
