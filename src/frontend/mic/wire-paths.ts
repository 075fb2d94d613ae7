// The wires that a reference such as `w[i][0..n]` stands for, as paths.
import { ROOT, type PathTable } from './path-table.js';
import type { Scope } from './scope.js';
import type { Reference } from './tree.js';

export function eachPath(
  scope: Scope,
  paths: PathTable,
  home: number,
  reference: Reference,
  visit: (path: number) => void,
): void {
  if (reference.indices.length > 1 && scope.width(reference) === 0) return;
  descend(scope, paths, reference, 0, paths.named(home, reference.name), visit);
}

/** Visits the free ports of the scope's net. */
export function eachHeaderPath(
  scope: Scope,
  paths: PathTable,
  home: number,
  visit: (path: number, reference: Reference) => void,
): void {
  scope.eachTerm(scope.template.ports, false, (term) => {
    if (term.kind === 'reference') eachPath(scope, paths, home, term, (path) => visit(path, term));
    return 0;
  });
}

export function headerNames(scope: Scope, paths: PathTable): string[] {
  const names: string[] = [];
  eachHeaderPath(scope, paths, ROOT, (path) => names.push(paths.text(path)));
  return names;
}

function descend(
  scope: Scope,
  paths: PathTable,
  reference: Reference,
  depth: number,
  path: number,
  visit: (path: number) => void,
): void {
  if (depth === reference.indices.length) return visit(path);
  const index = reference.indices[depth];
  if (index.kind !== 'range') {
    return descend(scope, paths, reference, depth + 1, paths.indexed(path, scope.index(index)), visit);
  }
  const from = scope.index(index.from);
  const end = scope.end(index);
  scope.spend(Math.max(0, end - from), index.at);
  for (let value = from; value < end; value++) {
    descend(
      scope,
      paths,
      reference,
      depth + 1,
      paths.indexed(path, scope.checkedIndex(value, index.at)),
      visit,
    );
  }
}
