// The spelling of step labels, which every semantics shares so that they can be compared.

/** `A[pq]`: the copy of the cell labelled `A` at that address. */
export function copyName(label: string, address: string): string {
  return `${label}[${address}]`;
}

/** `A[pq].1`: a principal port of a copy. `index` counts from 0, the name from 1. */
export function portName(label: string, address: string, index: number): string {
  return `${copyName(label, address)}.${index + 1}`;
}

export function joinLabel(one: string, other: string): string {
  // `join` makes one flat string, where a template would keep every piece alive: it matters at a million labels.
  return (one < other ? ['join', one, other] : ['join', other, one]).join(' ');
}

export function splitLabel(port: string): string {
  return `split ${port}`;
}

export function eraseLabel(port: string): string {
  return `erase ${port}`;
}

export function moveLabel(port: string): string {
  return `move ${port}`;
}

/** The labels of the cells whose ports the label of a step names. */
export function cellsIn(label: string): string[] {
  return Array.from(label.matchAll(/(\S+)\[[pq]*\]\.\d+(?= |$)/g), ([, cell]) => cell);
}

export function isMoveLabel(label: string): boolean {
  return label.startsWith('move ');
}
