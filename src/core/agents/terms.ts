// Writes a net of agents as nested terms, which the .mic reader reads back to the same net.
import { FreshNames } from '../net/wire-names.js';
import type { AgentNet } from './agent-net.js';

/** A deeper term is cut, and goes on in a later statement. The reader takes only so much nesting. */
const DEEPEST_TERM = 200;

/** The statements of the net's body: first the terms on its free ports, then whatever is left. */
export function* statementsOf(net: AgentNet): Iterable<string> {
  const { freeNames } = net;
  const fresh = new FreshNames(new Set(freeNames));
  const written = new Uint8Array(net.cellCount);
  /** The names of the wires that have one end written, by their other end. */
  const names = new Map<number, string>();
  /** The cells at which a term was cut. */
  const postponed: number[] = [];

  const isUnwrittenTerm = (port: number): boolean =>
    net.cellOf(port) >= 0 && net.offsetOf(port) === 0 && !written[net.cellOf(port)];
  const wireAt = (port: number): string => {
    const known = freeNames[net.mate(port)] ?? names.get(port);
    names.delete(port);
    if (known !== undefined) return known;
    const name = fresh.numbered('w');
    names.set(net.mate(port), name);
    return name;
  };
  // Pieces are joined once for each statement: with a million cells, a string for each term would be most of the work.
  const pieces: string[] = [];
  const writeArgument = (port: number, depth: number): void => {
    const mate = net.mate(port);
    if (isUnwrittenTerm(mate)) {
      if (depth < DEEPEST_TERM) return writeCell(net.cellOf(mate), 1, depth + 1);
      postponed.push(net.cellOf(mate));
      written[net.cellOf(mate)] = 1;
    }
    pieces.push(wireAt(port));
  };
  const writeCell = (cell: number, omitted: number, depth: number): void => {
    const { name, ports, principals } = net.agent(cell);
    written[cell] = 1;
    pieces.push(name, '(');
    for (let i = omitted; i < ports.length; i++) {
      if (i > omitted) pieces.push(i === principals ? '; ' : ', ');
      writeArgument(net.firstPort(cell) + i, depth);
    }
    pieces.push(')');
  };
  const cellText = (cell: number, omitted: number): string => {
    pieces.length = 0;
    writeCell(cell, omitted, 1);
    return pieces.join('');
  };
  function* withSequels(statement: string): Iterable<string> {
    yield statement;
    for (let cell; (cell = postponed.pop()) !== undefined;) {
      yield `${wireAt(net.firstPort(cell))} = ${cellText(cell, 1)}`;
    }
  }

  for (const [port, name] of freeNames.entries()) {
    const mate = net.mate(port);
    if (isUnwrittenTerm(mate)) yield* withSequels(`${name} = ${cellText(net.cellOf(mate), 1)}`);
    else if (port < mate && (freeNames[mate] ?? name) !== name) yield `${name} = ${freeNames[mate]}`;
  }
  // A cell that can be nested in another waits for it. What is left after that lies on a cycle.
  const isRoot = (cell: number): boolean => {
    const mate = net.mate(net.firstPort(cell));
    return net.offsetOf(mate) === 0 && net.portsIn(cell) >= net.portsIn(net.cellOf(mate));
  };
  for (const rootsOnly of [true, false]) {
    for (let cell = 0; cell < net.cellCount; cell++) {
      if (!written[cell] && (!rootsOnly || isRoot(cell))) yield* withSequels(cellText(cell, 0));
    }
  }
}
