// The product of a model's graph with an automaton. Its nodes are numbered as they are made.
import { IntList } from '../../base/util/int-list.js';
import { excessOf, type Formula } from '../../core/formula.js';
import type { Automaton, Edge } from './automaton.js';
import { CUT, DEAD, type RunGraph } from './run-graph.js';

export const ABSENT = -1;

const NO_EDGES: readonly Edge[] = [];

export class Product {
  /** Of each node: its state in the model and in the automaton, and the propositions that hold there. */
  readonly states = new IntList();
  private readonly phases = new IntList();
  private readonly letters = new IntList();
  /** The nodes of one state of the model make a linked list. */
  private readonly heads = new IntList();
  private readonly links = new IntList();
  private readonly stateTests: { readonly bit: number; holds(state: number): boolean }[] = [];
  private readonly stepTests: { readonly bit: number; holds(step: number): boolean }[] = [];
  private readonly isBlindInCuts: boolean;

  constructor(
    readonly graph: RunGraph,
    private readonly automaton: Automaton,
  ) {
    automaton.terms.propositions.forEach((proposition, at) => {
      if (proposition.kind === 'does')
        this.stepTests.push({ bit: 1 << at, holds: graph.stepTest(proposition.names) });
      else this.stateTests.push({ bit: 1 << at, holds: this.testOf(proposition) });
    });
    this.isBlindInCuts = automaton.terms.asksEnabled;
    this.add(0, 0);
  }

  get size(): number {
    return this.states.length;
  }

  get bytes(): number {
    return 60 * this.size + 6 * this.heads.length;
  }

  find(state: number, phase: number): number {
    let node = state < this.heads.length ? this.heads.get(state) : ABSENT;
    while (node !== ABSENT && this.phases.get(node) !== phase) node = this.links.get(node);
    return node;
  }

  add(state: number, phase: number): number {
    const { heads, stateTests } = this;
    const isBlind = (this.graph.expand(state) & CUT) !== 0 && this.isBlindInCuts;
    while (heads.length <= state) heads.push(ABSENT);
    const sibling = heads.get(state);
    let letter = isBlind ? ABSENT : sibling === ABSENT ? 0 : this.letters.get(sibling);
    if (!isBlind && sibling === ABSENT)
      for (const { bit, holds } of stateTests) if (holds(state)) letter |= bit;
    this.letters.push(letter);
    this.phases.push(phase);
    this.links.push(sibling);
    heads.set(state, this.size);
    this.states.push(state);
    return this.size - 1;
  }

  /** The edges of the automaton that go with this edge of the model. */
  edgesOf(node: number, edge: number): readonly Edge[] {
    const { stepTests } = this;
    let letter = this.letters.get(node);
    if (letter === ABSENT) return NO_EDGES;
    for (let at = 0; at < stepTests.length; at++)
      if (stepTests[at].holds(this.graph.steps.get(edge))) letter |= stepTests[at].bit;
    return this.automaton.edgesOf(this.phases.get(node), letter);
  }

  /** Whether a finite path to this node settles it: whatever follows is accepted, or a run that stays there is. */
  finish(node: number): 'prefix' | 'stay' | undefined {
    const { automaton, graph } = this;
    const [phase, letter] = [this.phases.get(node), this.letters.get(node)];
    if (automaton.acceptsAll(phase)) return 'prefix';
    if (letter === ABSENT) return undefined;
    // An edge that asks for nothing more comes first.
    const edge = this.stepTests.length === 0 ? automaton.edgesOf(phase, letter).at(0) : undefined;
    if (edge && automaton.acceptsAll(edge.target)) return 'prefix';
    return graph.mayStay(this.states.get(node)) && automaton.acceptsStaying(phase, letter)
      ? 'stay'
      : undefined;
  }

  /** Whether the automaton could go on with a step that a bound holds back. */
  isCut(node: number): boolean {
    const letter = this.letters.get(node);
    if ((this.graph.expand(this.states.get(node)) & CUT) === 0) return false;
    return (
      letter === ABSENT ||
      this.stepTests.length > 0 ||
      this.automaton.edgesOf(this.phases.get(node), letter).length > 0
    );
  }

  /** Tells of each edge of a node. If it `grows` it makes the nodes that are new, and else leaves those out. */
  eachEdge(
    node: number,
    grows: boolean,
    visit: (step: number, delays: number, target: number) => void,
  ): void {
    const { graph } = this;
    const state = this.states.get(node);
    for (let edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
      for (const { delays, target: phase } of this.edgesOf(node, edge)) {
        const next = graph.target(state, edge);
        const target = this.find(next, phase);
        if (target !== ABSENT || grows)
          visit(graph.steps.get(edge), delays, target === ABSENT ? this.add(next, phase) : target);
      }
    }
  }

  private testOf(formula: Formula): (state: number) => boolean {
    const { graph } = this;
    switch (formula.kind) {
      case 'not': {
        const test = this.testOf(formula.operand);
        return (state) => !test(state);
      }
      case 'and':
      case 'or': {
        const [tests, decisive] = [
          formula.operands.map((operand) => this.testOf(operand)),
          formula.kind === 'or',
        ];
        return (state) => {
          for (const test of tests) if (test(state) === decisive) return decisive;
          return !decisive;
        };
      }
      case 'at-most': {
        const excess = graph.valueOf(excessOf(formula));
        return (state) => excess(state) <= 0;
      }
      case 'enabled': {
        const isNamed = graph.stepTest(formula.names);
        return (state) => graph.hasStep(state, isNamed);
      }
      case 'dead':
      case 'deadlock':
        return (state) =>
          graph.expand(state) === DEAD && (formula.kind === 'dead' || graph.isDeadlock(state));
      default:
        throw new Error('A proposition has a temporal operator.');
    }
  }
}
