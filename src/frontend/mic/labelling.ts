import { LimitError } from '../../base/errors/errors.js';
import type { Template } from './library.js';
import { MAX_LABEL_LENGTH } from './limits.js';
import { IntColumn, ROOT, type PathTable } from './path-table.js';
import type { Problems } from '../../base/errors/problems.js';
import type { Scope } from './scope.js';
import type { Cell, Expression } from './tree.js';

/** Where one use of a net keeps its wires and labels. */
export interface Home {
  readonly path: number;
  /** What its labels start with. */
  readonly prefix: string;
  /** The nearest enclosing use that has a label, when this one has none. */
  readonly host?: Home;
  /** The last number given to each stem of a made-up label. */
  counts?: Map<string, number>;
}

/** Gives cells their labels, and keeps those distinct. */
export class Labelling {
  /** For each path that is a label, its place in `holders`. */
  private readonly places = new IntColumn();
  private readonly holders: Cell[] = [];

  constructor(
    private readonly paths: PathTable,
    private readonly problems: Problems,
  ) {}

  /** The whole label of a γ, δ, ε or agent. It is empty where the builder may choose. */
  label(cell: Cell, scope: Scope, home: Home): string {
    const path = this.written(cell, scope, home);
    if (path !== undefined) return this.text(path, cell, scope, home);
    if (cell.primitive !== 'delta' || home.path === ROOT) return '';
    if (cell === scope.template.soleDelta) return home.prefix.slice(0, -1);
    return this.text(this.madeUp('D', scope, home), cell, scope, home);
  }

  /** The home of a use of a net, if its label is written. */
  labelledHome(cell: Cell, scope: Scope, home: Home): Home | undefined {
    const path = this.written(cell, scope, home);
    return path === undefined ? undefined : { path, prefix: `${this.text(path, cell, scope, home)}/` };
  }

  /** `gate_1`, `gate_2` and so on, directly under the host, so that deep recursion does not make long paths. */
  unlabelledHome(template: Template, outer: Home): Home {
    const host = outer.host ?? outer;
    const path = this.madeUp(`${template.name}_`, undefined, host);
    return { path, prefix: `${host.prefix}${this.paths.text(path, host.path)}/`, host };
  }

  private written(cell: Cell, scope: Scope, home: Home): number | undefined {
    const { label } = cell;
    if (label.length === 0) return undefined;
    let path = home.path;
    for (const { name, indices } of label) {
      path = this.paths.named(path, name);
      for (const index of indices) path = this.paths.indexed(path, scope.index(index as Expression));
    }
    const place = this.places.get(path);
    if (place !== IntColumn.UNSET)
      return void this.reportDuplicate(path, cell, this.holders[place], scope, home);
    this.places.set(path, this.holders.push(cell) - 1);
    return path;
  }

  /** A path that is new to the table and, given the scope, that its body will not come to write. */
  private madeUp(stem: string, scope: Scope | undefined, home: Home): number {
    const counts = (home.counts ??= new Map());
    for (let count = (counts.get(stem) ?? 0) + 1; ; count++) {
      const size = this.paths.size;
      if (scope?.template.numberedLabels.has(stem + count)) continue;
      const path = this.paths.named(home.path, stem + count);
      if (path < size) continue;
      counts.set(stem, count);
      return path;
    }
  }

  private text(path: number, cell: Cell, scope: Scope, home: Home): string {
    const text = home.prefix + this.paths.text(path, home.path);
    if (text.length <= MAX_LABEL_LENGTH) return text;
    throw new LimitError({
      code: 'label-too-long',
      message: `The label \`${text.slice(0, 30)}…\` is longer than ${MAX_LABEL_LENGTH.toLocaleString('en')} characters.`,
      location: scope.locate(cell.label[0] ?? cell),
      hint: 'Leave the recursive use of a net without a label: its cells are then numbered instead.',
    });
  }

  private reportDuplicate(path: number, cell: Cell, earlier: Cell, scope: Scope, home: Home): void {
    // Labels of different lengths meet only from different bodies, as `A/B` does with the `B` inside `A`.
    const sameBody = earlier.label.length === cell.label.length;
    const name = this.paths.text(path, sameBody ? home.path : ROOT);
    const [part] = cell.label;
    const [earlierPart] = earlier.label;
    this.problems.add({
      code: 'duplicate-label',
      message: `Two cells have the label \`${name}\`.`,
      location: scope.locate(part),
      related:
        sameBody && earlier !== cell
          ? [{ message: 'The other is here.', location: scope.locate(earlierPart) }]
          : undefined,
      hint:
        earlier === cell
          ? `A loop repeats this cell. Give its label an index that changes, as in \`${part.name}[i]\`.`
          : 'Rename one of them.',
    });
  }
}
