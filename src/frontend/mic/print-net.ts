import type { Net } from '../../core/net/net.js';
import { PRIMITIVES } from './tree.js';
import { FreshNames, isLabel, isWireName, wireNamer } from '../../core/net/wire-names.js';

const CHUNK_LENGTH = 1 << 16;

/** The net as flat .mic text, which parses to the same net. */
export function printNet(net: Net): string {
  return [...netChunks(net)].join('');
}

/** The text of `printNet`, a piece at a time. */
export function netChunks(net: Net): Iterable<string> {
  return chunksOf(netLines(net));
}

/** Lines, gathered into pieces that are worth writing. */
export function* chunksOf(lines: Iterable<string>): Iterable<string> {
  let chunk = '';
  for (const line of lines) {
    chunk += `${line}\n`;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = '';
  }
  yield chunk;
}

function* netLines(net: Net): Iterable<string> {
  const wireName = wireNamer(net);
  const labelOf = labelNamer(net);
  const termAt = (port: number): string => (isPlug(net, net.mate(port)) ? '_' : wireName(port));

  // Where two free ports share a wire, the second keeps its own name too.
  const freeNames = net.freeNames.map((name, port) =>
    net.mate(port) < port && isWireName(name) && net.freeNames.indexOf(name) === port ? name : wireName(port),
  );
  const plainName = isWireName(net.name) && !net.name.includes('[') && !PRIMITIVES.has(net.name);
  yield `net ${plainName ? net.name : 'main'}(${freeNames.join(', ')}) {`;

  for (let cell = 0; cell < net.cellCount; cell++) {
    if (isPlug(net, net.firstPort(cell))) continue;
    const kind = net.kind(cell);
    const arity = net.arity(cell);
    let ports = termAt(net.firstPort(cell));
    for (let i = 1; i < net.portsIn(cell); i++) {
      const startsGroup = kind === 'delta' ? i % arity === 0 : i === 1;
      ports += (startsGroup ? '; ' : ', ') + termAt(net.firstPort(cell) + i);
    }
    const label = labelOf(cell);
    yield `  ${label && `${label}: `}${kind}(${ports})`;
  }
  for (const [port, name] of freeNames.entries()) {
    if (name !== wireName(port)) yield `  ${wireName(port)} = ${name}`;
  }
  yield '}';
}

/** Whether the port is that of an ε which is written as `_` at the other end of its wire. */
function isPlug(net: Net, port: number): boolean {
  const isBareEps = (cell: number): boolean =>
    cell >= 0 && net.kind(cell) === 'eps' && net.label(cell) === '';
  const cell = net.cellOf(port);
  const other = net.cellOf(net.mate(port));
  return isBareEps(cell) && other >= 0 && (other < cell || !isBareEps(other));
}

/** A net that a program built may have labels that cannot be written. Those are respelled. */
function labelNamer(net: Net): (cell: number) => string {
  let fresh: FreshNames | undefined;
  return (cell) => {
    const label = net.label(cell);
    if (label === '' || isLabel(label)) return label;
    fresh ??= new FreshNames(new Set(Array.from({ length: net.cellCount }, (_, other) => net.label(other))));
    return fresh.like(label);
  };
}
