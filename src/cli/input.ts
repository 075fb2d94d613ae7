import { displayName, readChunks, withinMemory } from './files.js';
import type { ModelOptions } from './options.js';
import { formatByName, formatByOpening, READERS, type Format } from '../index.js';

/** The bytes of memory that a byte of a flat net takes, where every cell has a label. */
const MIC_EXPANSION = 20;

/** A file that is about to be read, once. */
export interface Input {
  readonly path: string;
  /** What errors call it. */
  readonly name: string;
  readonly format: Format;
  readonly chunks: Iterable<Uint8Array>;
}

/** The format is the one that `--from` gives, or else the extension, or else the first words. */
export function openInput(
  path: string,
  { from, maxSource }: Pick<ModelOptions, 'from' | 'maxSource'>,
): Input {
  let format = from ?? formatByName(path);
  const chunks = readChunks(path, () => maxSource ?? READERS[format ?? 'pnml'].maxSource);
  const head: Uint8Array[] = [];
  while (!format) {
    const next = chunks.next();
    if (!next.done) head.push(next.value);
    format =
      formatByOpening(Buffer.concat(head).toString('latin1')) ??
      (next.done || head.length > 64 ? 'mic' : undefined);
  }
  function* all(): Generator<Uint8Array> {
    yield* head;
    yield* chunks;
  }
  const name = displayName(path);
  const mayNotFit = format === 'mic' && maxSource === undefined;
  return { path, name, format, chunks: mayNotFit ? withinMemory(all(), name, MIC_EXPANSION) : all() };
}
