import type { Diagnostic } from '../../base/errors/diagnostic.js';
import { nearName } from '../../base/util/suggest.js';
import { agentNamed } from './library.js';
import { ERASER } from './mixing.js';
import type { Scope } from './scope.js';
import type { Fault } from './wires.js';

/** The errors for the faults of one body. A misspelling leaves two faults, which are told as one. */
export function wireErrors(faults: readonly Fault[], scope: Scope): Diagnostic[] {
  const loose = new Map(faults.filter(({ count }) => count === 1).map((fault) => [fault.name, fault]));
  const takeNear = ({ name, stem }: Fault): Fault | undefined => {
    const others = [...loose.values()].filter((other) => other.stem !== stem).map((other) => other.name);
    const near = loose.get(nearName(name, others) ?? '');
    if (near) loose.delete(near.name);
    return near;
  };
  const errors = faults
    .filter(({ count }) => count > 2)
    .map((fault) => wireError(fault, takeNear(fault), scope));
  // Last first, since the later of two spellings is the likelier slip.
  for (const fault of [...loose.values()].reverse()) {
    if (loose.delete(fault.name)) errors.push(wireError(fault, takeNear(fault), scope));
  }
  return errors.sort((one, other) => (one.location?.line ?? 0) - (other.location?.line ?? 0));
}

function wireError(fault: Fault, near: Fault | undefined, scope: Scope): Diagnostic {
  const { name, stem, count, uses } = fault;
  const places = [...new Set(uses)]
    .sort((one, other) => one - other)
    .map((at) => scope.locate({ at, name: stem }));
  const location = places.pop();
  const related = places.map((place) => ({ message: 'It is also used here.', location: place }));
  if (near) {
    const place = scope.locate({ at: near.uses[0], name: near.stem });
    related.push({ message: `\`${near.name}\` is used only once, here.`, location: place });
  }
  const times = count === 1 ? 'only once' : `${count.toLocaleString('en')} times`;
  const where = scope.values.length > 0 ? ` in \`${scope.title}\`` : '';
  const ofRule = scope.template.isRule && isInHeader(fault, scope);
  const inBody = count === 1 ? 'never used' : count === 3 ? 'used twice' : `used ${count - 1} times`;
  return {
    code: count === 1 ? 'wire-used-once' : 'wire-overused',
    message: ofRule
      ? `The port \`${name}\` is ${inBody} in this rule, which must use each port exactly once.`
      : `The wire \`${name}\` is used ${times}${where}, but a wire has two ends.`,
    location,
    related,
    hint: near
      ? `Did you mean \`${near.name}\`${count === 1 ? '' : ' for one of these'}?`
      : generalHint(fault, scope),
  };
}

function isInHeader({ uses }: Fault, { template }: Scope): boolean {
  const header = template.ports.map((port) => (port.kind === 'comprehension' ? port.term : port));
  return header.some((port) => port.kind === 'reference' && port.at === uses[0]);
}

function generalHint(fault: Fault, scope: Scope): string {
  const { name, stem, count, uses } = fault;
  const { isRule, ofAgents } = scope.template;
  const isPort = isInHeader(fault, scope);
  if (new Set(uses).size < uses.length) {
    return `A loop uses it again on each turn. Give it an index that changes, as in \`${stem}[i]\`.`;
  }
  const agent = isPort ? undefined : agentNamed(scope.template.module, name);
  if (agent)
    return `\`${name}\` is an agent, which needs its brackets: \`${name}(${agent.ports.slice(1).join(', ')})\`.`;
  if (count > 2 && isRule && isPort) {
    return `To use a value twice, declare \`agent Copy(p; a, b)\` with a rule for each agent that it meets, and write \`Copy(${name}; one, two)\`.`;
  }
  if (count > 2) return 'Give each pair of ends a name of its own.';
  if (ofAgents && isPort) return `Use it in the body, or discard it with \`Drop(${name})\`. ${ERASER}`;
  if (isPort) return `Use this free port in the body, or plug it there: \`${name} = _\`.`;
  if (name !== stem) return 'Check the indices and the ends of the ranges: `0..n` stops before n.';
  if (ofAgents) return `Use it at a second port, or discard it with \`Drop(${name})\`. ${ERASER}`;
  return "Use it at a second port, add it to the net's free ports, or write `_` to plug this port with an ε.";
}
