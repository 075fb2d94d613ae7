import type { Diagnostic } from '../../base/errors/diagnostic.js';
import type { Template } from './library.js';
import type { Problems } from '../../base/errors/problems.js';
import type { Outline } from './resolve.js';
import { locateName, type Cell } from './tree.js';

/** Reports the nets that contain themselves whatever their parameters are, and marks them unsound. */
export function checkRecursion(outlines: ReadonlyMap<Template, Outline>, problems: Problems): void {
  const finished = new Set<Template>();
  const path: { template: Template; next: number }[] = [];
  const depths = new Map<Template, number>();
  const enter = (template: Template): void => {
    if (!finished.has(template)) depths.set(template, path.push({ template, next: 0 }) - 1);
  };
  for (const start of outlines.keys()) {
    enter(start);
    while (path.length > 0) {
      const top = path[path.length - 1];
      const cell = outlines.get(top.template)?.certainUses[top.next++];
      const used = cell && top.template.uses.get(cell.name);
      if (!used) {
        finished.add(top.template);
        depths.delete(top.template);
        path.pop();
      } else if (!depths.has(used)) {
        enter(used);
      } else if (used.sound) {
        used.sound = false;
        const cycle = path.slice(depths.get(used)).map(({ template }) => template.name);
        problems.add(endlessRecursion(top.template, cell, cycle));
      }
    }
  }
}

/** `cycle` names the uses from the one that `cell` repeats down to `user`, whose body holds `cell`. */
export function endlessRecursion(user: Template, cell: Cell, cycle: readonly string[]): Diagnostic {
  const shown = cycle.length > 6 ? [...cycle.slice(0, 3), '…', ...cycle.slice(-2)] : cycle;
  return {
    code: 'endless-recursion',
    message: `The net \`${cell.name}\` contains itself without end: ${[...shown, cycle[0]].join(' → ')}.`,
    location: locateName(user.module.source, cell),
    hint: `Count a parameter down, and stop with \`if\`: \`if n > 0 { ${cell.name}<n - 1>(…) }\`.`,
  };
}
