import type { AgentNet } from '../../core/agents/agent-net.js';
import type { Net } from '../../core/net/net.js';
import { EPS_RADIUS } from './body.js';
import { labelLines } from './cell-label.js';
import { figureOf, letteringOf } from './figure.js';
import { along } from '../../base/util/geometry.js';
import { textWidth } from './markup.js';
import type { NetLayout } from './net-layout.js';
import { at, texText, tikzFile, UNITS_PER_CM } from './tikz.js';

const STYLES = {
  wire: 'semithick',
  redex: 'ultra thick, red!70!black',
  vicious: 'ultra thick, dashed, violet',
  feed: 'thick, dotted, violet',
  delta: 'semithick, fill=blue!10',
  gamma: 'semithick, fill=orange!15',
  eps: `draw, semithick, circle, fill=black!5, inner sep=0pt, minimum size=${(2 * EPS_RADIUS) / UNITS_PER_CM}cm`,
  principal: 'circle, fill, inner sep=1.4pt',
  'cell name': 'align=center, font=\\scriptsize\\bfseries',
  'free port': 'font=\\scriptsize\\itshape',
};

/** The same picture as the SVG, without the letters at the ports. */
export function netTikz(
  subject: Net | AgentNet,
  { cells, ports, wires }: NetLayout,
  epsilon: boolean,
): string {
  const [net, { highlights, symbol }] = [figureOf(subject), letteringOf(subject, epsilon)];
  const commands = wires.flatMap(([start, ...rest], port) => {
    if (port > net.mate(port)) return [];
    let path = at(start);
    for (let next = 0; next + 2 < rest.length; next += 3)
      path += ` .. controls ${at(rest[next])} and ${at(rest[next + 1])} .. ${at(rest[next + 2])}`;
    return `\\draw[${highlights.get(port) ?? 'wire'}] ${path};`;
  });
  for (const { cell, centre, outline, labelAt } of cells) {
    commands.push(
      `\\draw[${net.kind(cell)}] ${outline.map(at).join(' -- ')} -- cycle ${at(centre)} node {${texText(symbol(cell))}};`,
    );
    for (let index = 0; index < net.arity(cell); index++)
      commands.push(`\\node[principal] at ${at(ports[net.firstPort(cell) + index].at)} {};`);
    const { path, name } = labelLines(net.label(cell));
    if (labelAt) commands.push(`\\node[cell name] at ${at(labelAt)} {${texText(`${path}\n${name}`)}};`);
  }
  for (let cell = 0; cell < net.cellCount; cell++) {
    if (net.kind(cell) !== 'eps') continue;
    const port = ports[net.firstPort(cell)];
    commands.push(`\\node[eps] at ${at(along(port.at, port.heading, -EPS_RADIUS))} {$\\varepsilon$};`);
  }
  net.freeNames.forEach((name, port) => {
    const { at: end, heading } = ports[port];
    const gap = 2 + (Math.abs(heading.x) * textWidth(name, 11)) / 2 + Math.abs(heading.y) * 7;
    commands.push(`\\node[free port] at ${at(along(end, heading, -gap))} {${texText(name)}};`);
  });
  return tikzFile(STYLES, commands);
}
