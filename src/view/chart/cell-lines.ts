// The lines of a net are its outermost instances, such as `Phil[2]`, and the δs that are in none.
import { obtain } from '../../base/util/maps.js';
import { cellsIn } from '../../core/net/labels.js';
import type { Net } from '../../core/net/net.js';
import type { Lifelines, Line } from './lifelines.js';

export function cellLines(net: Net, marriages: readonly string[]): Lifelines {
  const lines = new Map<string, Line>();
  const lineOf = (cell: string): Line => {
    const [name] = cell.split('/');
    return obtain(lines, name, () => ({ name }));
  };
  for (const cell of net.cells('delta')) lineOf(net.label(cell));
  const steps = marriages.map((label) => {
    const parties = [...new Set(cellsIn(label).map(lineOf))];
    // The lines say whose cells they are.
    const text = parties.reduce((rest, { name }) => rest.replaceAll(` ${name}/`, ' '), label);
    return { text, title: label, parties: parties.map((line) => ({ line })) };
  });
  return { lines: [...lines.values()], steps };
}
