// Past a container's limit a process is killed, and past a ulimit V8 aborts. So micc has to stop short by itself.
import { existsSync, readFileSync } from 'node:fs';
import { freemem } from 'node:os';

const MB = 2 ** 20;

/** The rest is left for the heap, and for the moment when a table is copied to a larger one. */
const SEARCH_SHARE = 0.7;
/** The rest is left for typed arrays and for the collector. */
const HEAP_SHARE = 0.6;
/** What a worker reserves before it has a heap: code, stack and nursery. */
const WORKER_MB = 140;

/** How many bytes a search may take. */
export function memoryAllowance(): number {
  return SEARCH_SHARE * Math.min(freemem(), headroom());
}

/** A heap limit in MB that fits under the process's own limits, if it has any that matter. */
export function heapAllowance(): number | undefined {
  const room = HEAP_SHARE * (headroom() / MB - WORKER_MB);
  return room < 4096 ? Math.max(32, Math.floor(room)) : undefined;
}

/** Whether `ulimit -v` is low enough for the C library's reservations to use most of it up. */
export function addressSpaceIsTight(): boolean {
  return figure('limits', /^Max address space\s+(\d+)/m, Infinity) < 4096 * MB;
}

/** How far the process is from the nearest of its limits. */
function headroom(): number {
  return Math.min(
    (process.constrainedMemory() || Infinity) - process.memoryUsage.rss(),
    figure('limits', /^Max address space\s+(\d+)/m, Infinity) -
      1024 * figure('status', /^VmSize:\s+(\d+)/m, 0),
    figure('limits', /^Max data size\s+(\d+)/m, Infinity) - 1024 * figure('status', /^VmData:\s+(\d+)/m, 0),
  );
}

/** Only Linux tells a process these things. */
function figure(file: 'limits' | 'status', pattern: RegExp, otherwise: number): number {
  const path = `/proc/self/${file}`;
  return Number(
    (existsSync(path) ? pattern.exec(readFileSync(path, 'latin1'))?.[1] : undefined) ?? otherwise,
  );
}
