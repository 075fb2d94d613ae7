import type { Diagnostic } from '../../base/errors/diagnostic.js';
import { nearName } from '../../base/util/suggest.js';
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
  return {
    code: count === 1 ? 'wire-used-once' : 'wire-overused',
    message: `The wire \`${name}\` is used ${times}${where}, but a wire has two ends.`,
    location,
    related,
    hint: near
      ? `Did you mean \`${near.name}\`${count === 1 ? '' : ' for one of these'}?`
      : generalHint(fault, scope),
  };
}

function generalHint({ name, stem, count, uses }: Fault, { template }: Scope): string {
  if (new Set(uses).size < uses.length) {
    return `A loop uses it again on each turn. Give it an index that changes, as in \`${stem}[i]\`.`;
  }
  if (count > 2) return 'Give each pair of ends a name of its own.';
  const header = template.ports.map((port) => (port.kind === 'comprehension' ? port.term : port));
  if (header.some((port) => port.kind === 'reference' && port.at === uses[0])) {
    return `Use this free port in the body, or plug it there: \`${name} = _\`.`;
  }
  if (name !== stem) return 'Check the indices and the ends of the ranges: `0..n` stops before n.';
  return "Use it at a second port, add it to the net's free ports, or write `_` to plug this port with an ε.";
}
