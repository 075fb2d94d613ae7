import type { Trace } from '../analysis/runs/entries.js';
import { parseTrace } from '../analysis/runs/trace.js';
import { decodeText } from '../base/parsing/decode.js';
import { DEFAULT_MAX_SOURCE } from '../base/parsing/limits.js';
import { displayName, readBytes } from './files.js';

export function readTrace(
  path: string,
  { maxSource = DEFAULT_MAX_SOURCE, witness }: { readonly maxSource?: number; readonly witness?: string },
): Trace {
  const name = displayName(path);
  return parseTrace(decodeText(readBytes(path, maxSource), name), name, witness);
}
