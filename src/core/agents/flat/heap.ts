import type { Random } from '../../../base/search/random.js';
import { AgentNetBuilder, type Agent, type AgentNet } from '../agent-net.js';
import { extended, missingRule, MissingRuleError, STEPS_SHOWN, type History } from '../missing-rule.js';
import { NEXT_VACANT, type Layout } from './layout.js';

// What `Heap.due` is, if not the number of a rule.
export const NOTHING = -1;
export const NO_RULE = 0;

/** A net that is being reduced in place, as layout.ts describes. The compiled rules work on these fields. */
export class Heap {
  words: Int32Array;
  /** Where the words that have never been used begin. */
  end: number;
  /** The head of each list of vacant cells. */
  readonly vacant: Int32Array;
  /** The active pairs that have yet to be looked at, two entries each. */
  stack: Int32Array = new Int32Array(16);
  stackSize = 0;
  /** The active pairs that compete. Those that have lost are dropped when they are drawn. */
  contested: Int32Array = new Int32Array(16);
  contestedSize = 0;
  cells: number;
  steps = 0;
  /** The rule of the pair on top of the stack, once a loop has stopped at that pair. */
  due = NOTHING;
  /** A ring of the table's entries for the last steps. */
  readonly recent = new Int32Array(STEPS_SHOWN);

  /** Without `random`, no pair that competes is taken. */
  constructor(
    private readonly layout: Layout,
    private readonly source: AgentNet,
    readonly random?: Random,
  ) {
    const { program } = layout;
    const references = new Int32Array(source.portCount);
    let end = 1;
    for (const port of source.freeNames.keys()) references[port] = end++;
    const starts = new Int32Array(source.cellCount).map((_, cell) => {
      const start = end;
      end += layout.wordsIn(source.agent(cell));
      return start;
    });
    this.words = new Int32Array((this.end = end));
    this.vacant = new Int32Array(layout.listCount);
    this.cells = source.cellCount;

    starts.forEach((start, cell) => {
      const agent = source.agent(cell);
      for (let port = 0; port < agent.ports.length; port++) {
        const reference = (references[source.firstPort(cell) + port] = layout.reference(start, agent, port));
        if (reference < 0) this.words[~reference] = program.slotOf({ agent, port });
      }
    });
    references.forEach((reference, port) => {
      const mate = references[source.mate(port)];
      if (reference >= 0) this.words[reference] = mate;
      else if (layout.races) this.words[~reference + 1] = mate;
      if (reference >= 0 || mate >= 0 || port > source.mate(port)) return;
      this.stack = withRoom(this.stack, this.stackSize + 2);
      this.stack[this.stackSize++] = reference;
      this.stack[this.stackSize++] = mate;
    });
  }

  get bytes(): number {
    return this.words.byteLength + this.stack.byteLength + this.contested.byteLength;
  }

  /** Makes room for this many more words and active pairs, so that the rules need no checks. */
  reserve(words: number, pairs: number): void {
    this.words = withRoom(this.words, this.end + words);
    this.stack = withRoom(this.stack, this.stackSize + 2 * pairs + 2);
    if (!this.layout.races) return;
    this.contested = withRoom(this.contested, this.contestedSize + this.stackSize + 2 * pairs);
  }

  /** The steps that led to the net it was made from, and then its own. */
  historyAfter(before: History): History {
    const shown = Math.min(this.steps, STEPS_SHOWN);
    const recent = Array.from({ length: shown }, (_, i) => {
      const entry = this.recent[(this.steps - shown + i) % STEPS_SHOWN];
      return this.layout.program.rules[(entry >> 1) - 1].label;
    });
    return extended(before, { length: this.steps, recent });
  }

  /** Throws if a loop has stopped at a pair with no rule. */
  requireRule(before: History): void {
    if (this.due !== NO_RULE) return;
    const [one, other] = [2, 1].map(
      (back) => this.layout.program.sides[this.words[~this.stack[this.stackSize - back]]],
    );
    throw new MissingRuleError(missingRule(one, other, this.historyAfter(before)));
  }

  /** The net as it stands. */
  net(): AgentNet {
    const { layout, words, source } = this;
    const builder = new AgentNetBuilder(layout.program.agents, source.freeNames, source.name);
    /** For each word that begins a port, that port's number in the net. */
    const ports = new Int32Array(this.end);
    for (const port of source.freeNames.keys()) ports[port + 1] = port;
    const isVacant = new Uint8Array(this.end);
    for (let cell of this.vacant) for (; cell !== 0; cell = words[cell + NEXT_VACANT]) isVacant[cell] = 1;
    const eachCell = (visit: (cell: number, agent: Agent) => void): void => {
      for (let cell = source.freeNames.length + 1; cell < this.end;) {
        const { agent } = layout.program.sides[words[cell]];
        if (!isVacant[cell]) visit(cell, agent);
        cell += layout.wordsIn(agent);
      }
    };
    eachCell((cell, agent) => {
      const first = builder.add(agent);
      for (let port = 0; port < agent.ports.length; port++)
        ports[cell + layout.wordOf(agent, port)] = first + port;
    });

    const connect = (one: number, other: number): void =>
      builder.connect(ports[one < 0 ? ~one : one], ports[other < 0 ? ~other : other]);
    for (const port of source.freeNames.keys()) connect(port + 1, words[port + 1]);
    eachCell((cell, agent) => {
      for (let port = layout.races ? 0 : 1; port < agent.ports.length; port++) {
        const word = cell + layout.wordOf(agent, port);
        connect(word, words[word + Number(port < agent.principals)]);
      }
    });
    if (!layout.races)
      for (let at = 0; at < this.stackSize; at += 2) connect(this.stack[at], this.stack[at + 1]);
    return builder.build();
  }
}

function withRoom(array: Int32Array, length: number): Int32Array {
  if (length <= array.length) return array;
  const larger = new Int32Array(Math.ceil(length * 1.5));
  larger.set(array);
  return larger;
}
