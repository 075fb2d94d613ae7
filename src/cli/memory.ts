import { freemem } from 'node:os';

/** The rest is left for the heap, and for the moment when a table is copied to a larger one. */
const SHARE = 0.7;

/**
 * How many bytes a search may take. Past a container's limit an allocation does not fail; the process is killed,
 * so the search has to stop by itself.
 */
export function memoryAllowance(): number {
  const cap = process.constrainedMemory() || Infinity;
  return SHARE * Math.min(freemem(), cap - process.memoryUsage.rss());
}
