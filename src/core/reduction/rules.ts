// The six rules, as edits of a graph.
//
// Each looks up a mate only at the moment of use. A wire that runs from the redex back into it then needs no
// case of its own: it is passed along from one old port to the next.
import type { Graph } from './graph.js';
import type { Rule } from './redexes.js';

/** Each rule takes the two principal ports of a redex, in the order that `redexAt` gives them. */
export const RULES: Readonly<Record<Rule, (graph: Graph, port: number, other: number) => void>> = {
  join(graph, port, other) {
    const [one, two] = [graph.cellAt(port), graph.cellAt(other)];
    fuse(graph, port + one.arity, other + two.arity);
    fuse(graph, one.first + 2 * one.arity, two.first + 2 * two.arity);
    releaseLosers(graph, port);
    releaseLosers(graph, other);
    removeCells(graph, port, other);
  },

  split(graph, port, gamma) {
    const delta = graph.cellAt(port);
    const [copyQ, copyP] = [graph.addCopy(delta, 'q'), graph.addCopy(delta, 'p')];
    for (const old of graph.portsOf(delta)) {
      const offset = old - delta.first;
      if (old === port) {
        hand(graph, gamma + 1, copyQ + offset);
        hand(graph, gamma + 2, copyP + offset);
        continue;
      }
      const fork = graph.addPlain('gamma');
      const principal = offset < delta.arity;
      hand(graph, old, fork);
      graph.connect(fork + 1, (principal ? copyP : copyQ) + offset);
      graph.connect(fork + 2, (principal ? copyQ : copyP) + offset);
    }
    removeCells(graph, port, gamma);
  },

  erase(graph, port, eps) {
    const { first, arity, live } = graph.cellAt(port);
    plug(graph, port + arity);
    plug(graph, first + 2 * arity + live.length - 1);
    if (live.length === 1) return removeCells(graph, port, eps);
    graph.narrow(graph.cellOf(port), port - first);
    removeCells(graph, eps);
  },

  'gamma-gamma'(graph, one, other) {
    fuse(graph, one + 1, other + 2);
    fuse(graph, one + 2, other + 1);
    removeCells(graph, one, other);
  },

  'gamma-eps'(graph, gamma, eps) {
    plug(graph, gamma + 1);
    plug(graph, gamma + 2);
    removeCells(graph, gamma, eps);
  },

  'eps-eps': removeCells,
};

/** The principal wires that lost to `winner` go to b2..bn, and their branches get an ε. */
function releaseLosers(graph: Graph, winner: number): void {
  const { first, arity, live } = graph.cellAt(winner);
  let result = first + 2 * arity;
  for (const index of live) {
    if (first + index === winner) continue;
    fuse(graph, first + index, ++result);
    plug(graph, first + arity + index);
  }
}

/** Makes one wire of those at two old ports. */
function fuse(graph: Graph, one: number, other: number): void {
  graph.connect(graph.mate(one), graph.mate(other));
}

/** Gives the wire at an old port to a new one. */
function hand(graph: Graph, old: number, fresh: number): void {
  graph.connect(graph.mate(old), fresh);
}

function plug(graph: Graph, old: number): void {
  hand(graph, old, graph.addPlain('eps'));
}

function removeCells(graph: Graph, ...ports: number[]): void {
  for (const port of ports) graph.remove(graph.cellOf(port));
}
