// Markings, inscriptions and guards as people read them: `2'(i, j++) + (0, k)`.
import type { All, Field, Guard, Multiset, Sort } from '../../core/symmetric-net.js';

export function spellMultiset(sum: Multiset): string {
  const parts = sum.map((part) => {
    if ('from' in part) return `(${spellMultiset(part.from)} - (${spellMultiset(part.less)}))`;
    const tuple = spellTuple(part.fields.map(spellField));
    return part.weight === 1 ? tuple : `${part.weight}'${tuple}`;
  });
  return parts.join(' + ');
}

export function spellGuard(guard: Guard): string {
  if (guard.kind === 'compare')
    return `${spellField(guard.left)} ${guard.relation.replace('==', '=')} ${spellField(guard.right)}`;
  if (guard.operands.length === 0) return String(guard.kind === 'and');
  return guard.operands
    .map((one) => (one.kind === 'or' ? `(${spellGuard(one)})` : spellGuard(one)))
    .join(` ${guard.kind} `);
}

export function spellSorts(sorts: readonly Sort[]): string {
  return sorts.map(({ name }) => name).join(' × ') || 'dot';
}

function spellTuple(fields: readonly string[]): string {
  return fields.length === 1 ? fields[0] : fields.length === 0 ? 'dot' : `(${fields.join(', ')})`;
}

function spellField(field: Field | All): string {
  if (field.variable)
    return field.variable.name + (field.shift > 0 ? '++' : '--').repeat(Math.abs(field.shift));
  return 'all' in field ? `${field.sort.name}.all` : field.sort.values[field.value];
}
