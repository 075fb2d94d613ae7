// Compiles a program's rules, once, into loops that reduce a heap in place. A loop takes an active pair from the
// stack, finds its rule in a table by the two slots, and jumps to that rule's code.
import { STEPS_SHOWN } from '../missing-rule.js';
import type { Program } from '../program.js';
import { NO_RULE, NOTHING, type Heap } from './heap.js';
import { Layout } from './layout.js';
import { ruleCode } from './rule-code.js';

/** Takes at most `fuel` steps. It leaves the first pair that it does not take on the stack, and sets `heap.due`. */
type Loop = (heap: Heap, table: Int32Array, offsets: Int32Array, fuel: number) => void;

/** JavaScript engines optimise no function past some size, so a large program is shared among several loops. */
const LINES_PER_LOOP = 600;

/** The most words that are reserved at a time. */
const MAX_RESERVE = 1 << 20;

const engines = new WeakMap<Program, Engine>();

/** The compiled rules of a program. Here they are numbered from 1. */
export class Engine {
  readonly layout: Layout;
  /** For two slots: twice their rule, plus one if they are the other way round. Negated if the pair may compete. */
  private readonly table: Int32Array;
  /** For each slot, where in its cell the port begins. */
  private readonly offsets: Int32Array;
  /** For each rule, the loop that has it. */
  private readonly loops: Loop[] = [];
  private readonly mostPorts: number;

  static of(program: Program): Engine {
    const engine = engines.get(program) ?? new Engine(program);
    engines.set(program, engine);
    return engine;
  }

  private constructor(program: Program) {
    const { rules, sides } = program;
    const layout = (this.layout = new Layout(program));
    this.offsets = Int32Array.from(sides, ({ agent, port }) => layout.wordOf(agent, port));
    this.table = new Int32Array(sides.length ** 2);
    this.mostPorts = rules.reduce((most, { body }) => Math.max(most, body.portCount), 1);

    let cases: string[] = [];
    const closeLoop = (lastRule: number): void => {
      const loop = compileLoop(layout, cases);
      while (this.loops.length <= lastRule) this.loops.push(loop);
      cases = [];
    };
    rules.forEach((rule, index) => {
      const [left, right] = [program.slotOf(rule.left), program.slotOf(rule.right)];
      const sign = rule.left.agent.principals + rule.right.agent.principals > 2 ? -1 : 1;
      this.table[right * sides.length + left] = sign * (2 * index + 3);
      this.table[left * sides.length + right] = sign * (2 * index + 2);
      if (cases.length > LINES_PER_LOOP) closeLoop(index);
      cases = cases.concat(`case ${index + 1}: {`, ruleCode(layout, rule), 'break; }');
    });
    closeLoop(rules.length);
  }

  /** Takes up to `wanted` steps, and fewer if they would need much memory. Afterwards `heap.due` says what is next. */
  advance(heap: Heap, wanted: number): void {
    const fuel = Math.min(wanted, Math.ceil(MAX_RESERVE / this.mostPorts));
    heap.reserve(2 * this.mostPorts * fuel, Math.ceil(this.mostPorts / 2) * fuel);
    const goal = heap.steps + fuel;
    do this.loops[Math.max(0, heap.due)](heap, this.table, this.offsets, goal - heap.steps);
    while (heap.steps < goal && heap.due > NO_RULE);
  }
}

function compileLoop(layout: Layout, cases: readonly string[]): Loop {
  const lists = Array.from({ length: layout.listCount }, (_, list) => list);
  const entry = `table[words[~a] * ${layout.program.sides.length} + words[~b]]`;
  const pop = 'stackSize -= 2; a = stack[stackSize]; b = stack[stackSize + 1];';
  const takeAny = `if (stackSize === 0) break; ${pop} entry = ${entry};`;
  // A pair that competes waits until no other is left. One that has been drawn already does not wait again.
  const takeFairly = `
    let drawn = resumed;
    resumed = false;
    if (stackSize !== 0) { ${pop} } else {
      if (contestedSize === 0 || !random) break;
      const at = 2 * random(contestedSize >> 1);
      a = contested[at]; b = contested[at + 1];
      contestedSize -= 2;
      contested[at] = contested[contestedSize]; contested[at + 1] = contested[contestedSize + 1];
      drawn = true;
    }
    if (words[~a + 1] !== b || words[~b + 1] !== a) continue;
    if (~a - offsets[words[~a]] === ~b - offsets[words[~b]]) continue;
    entry = ${entry};
    if (entry < 0 && !drawn) {
      contested[contestedSize] = a; contested[contestedSize + 1] = b; contestedSize += 2;
      continue;
    }
    if (entry < 0) entry = -entry;`;
  const body = `
    'use strict';
    const { words, stack, contested, recent, random } = heap;
    let end = heap.end | 0, cells = heap.cells | 0;
    let stackSize = heap.stackSize | 0, contestedSize = heap.contestedSize | 0;
    let resumed = heap.due !== ${NOTHING}, due = ${NOTHING};
    ${lists.map((list) => `let vacant${list} = heap.vacant[${list}];`).join(' ')}
    const first = (heap.steps % ${STEPS_SHOWN}) | 0, last = (first + fuel) | 0;
    let step = first;
    running: for (;;) {
      let a, b, entry;
      ${layout.races ? takeFairly : takeAny}
      if (entry & 1) { const other = a; a = b; b = other; }
      switch (step === last ? ${NO_RULE} : entry >> 1) {
        ${cases.join('\n')}
        default:
          stack[stackSize] = a; stack[stackSize + 1] = b; stackSize += 2;
          due = entry >> 1;
          break running;
      }
      recent[step++ & ${STEPS_SHOWN - 1}] = entry;
    }
    ${lists.map((list) => `heap.vacant[${list}] = vacant${list};`).join(' ')}
    heap.end = end; heap.cells = cells; heap.stackSize = stackSize; heap.contestedSize = contestedSize;
    heap.steps += step - first; heap.due = due;`;
  return new Function('heap', 'table', 'offsets', 'fuel', body) as Loop;
}
