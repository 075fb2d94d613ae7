// Writes one rule as straight-line JavaScript over the heap of layout.ts. Only numbers go into the text: no name or
// other part of the user's source does. engine.ts supplies the variables that it uses.
import { otherPorts, type Rule, type Side } from '../program.js';
import { NEXT_VACANT, type Layout } from './layout.js';

/** A port of a cell whose index is in a variable. */
interface Port {
  readonly principal: boolean;
  /** An expression for the index of its first word. */
  readonly word: string;
}

/** The statements that replace the pair of ports `a` and `b` by the rule's body. */
export function ruleCode(layout: Layout, { left, right, body }: Rule): string[] {
  const code: string[] = [];
  const portOf = (cell: string, { agent, port }: Side): Port => ({
    principal: port < agent.principals,
    word: `(${cell} + ${layout.wordOf(agent, port)})`,
  });
  const reference = ({ principal, word }: Port): string => (principal ? `~${word}` : word);
  const mateOf = ({ principal, word }: Port): string => `words[${word}${principal ? ' + 1' : ''}]`;
  const store = (port: Port, mate: string): string =>
    port.principal && !layout.races ? '' : `${mateOf(port)} = ${mate};`;
  const storeInPrincipal = (port: string, mate: string): string =>
    layout.races ? `words[~${port} + 1] = ${mate};` : '';
  const storeInUnknown = (port: string, mate: string, ifPrincipal = ''): string =>
    `if (${port} >= 0) words[${port}] = ${mate}; else { ${storeInPrincipal(port, mate)} ${ifPrincipal} }`;
  const push = (one: string, other: string): string =>
    `stack[stackSize] = ${one}; stack[stackSize + 1] = ${other}; stackSize += 2;`;

  code.push(`const left = ~a - ${layout.wordOf(left.agent, left.port)};`);
  code.push(`const right = ~b - ${layout.wordOf(right.agent, right.port)};`);
  const ports = [
    ...otherPorts(left).map((port) => portOf('left', { agent: left.agent, port })),
    ...otherPorts(right).map((port) => portOf('right', { agent: right.agent, port })),
  ];
  const free = ports.length;

  for (let cell = 0; cell < body.cellCount; cell++) {
    const agent = body.agent(cell);
    const [name, vacant] = [`cell${cell}`, `vacant${layout.lists[agent.index]}`];
    code.push(
      `let ${name} = ${vacant};`,
      `if (${name} !== 0) ${vacant} = words[${name} + ${NEXT_VACANT}];`,
      `else { ${name} = end; end += ${layout.wordsIn(agent)}; }`,
    );
    for (const port of agent.ports.keys()) {
      const made = portOf(name, { agent, port });
      if (made.principal) code.push(`words[${made.word}] = ${layout.program.slotOf({ agent, port })};`);
      ports.push(made);
    }
  }

  // Each old mate is read only when its turn comes. A wire between two ports of the old cells is then passed along
  // by the earlier stores, with no test for that case.
  for (let index = 0; index < ports.length; index++) {
    if (body.mate(index) < index) continue;
    const [one, other] = [ports[index], ports[body.mate(index)]];
    if (index >= free) {
      code.push(store(one, reference(other)), store(other, reference(one)));
      if (one.principal && other.principal) code.push(push(reference(one), reference(other)));
    } else if (body.mate(index) >= free) {
      const activate = other.principal ? push(reference(other), 'a') : '';
      code.push(`a = ${mateOf(one)};`, store(other, 'a'), storeInUnknown('a', reference(other), activate));
    } else {
      code.push(`a = ${mateOf(one)}; b = ${mateOf(other)};`, storeInUnknown('a', 'b'));
      code.push(storeInUnknown('b', 'a', `if (a < 0) { ${push('a', 'b')} }`));
    }
  }

  for (const [cell, { agent }] of Object.entries({ left, right })) {
    const vacant = `vacant${layout.lists[agent.index]}`;
    // A pair that is still listed must not look alive. The list's link overwrites the first port's mate.
    for (let port = 1; port < agent.principals; port++) code.push(store(portOf(cell, { agent, port }), '0'));
    code.push(`words[${cell} + ${NEXT_VACANT}] = ${vacant}; ${vacant} = ${cell};`);
  }
  code.push(`cells += ${body.cellCount - 2};`);
  return code.filter((line) => line !== '');
}
