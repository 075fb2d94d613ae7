import { decodeText, DEFAULT_MAX_SOURCE, parseTrace, type Trace } from '../index.js';
import { displayName, readBytes } from './files.js';

export function readTrace(
  path: string,
  { maxSource = DEFAULT_MAX_SOURCE, witness }: { readonly maxSource?: number; readonly witness?: string },
): Trace {
  const name = displayName(path);
  return parseTrace(decodeText(readBytes(path, maxSource), name), name, witness);
}
