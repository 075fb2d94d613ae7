import { extname } from 'node:path';
import { DEFAULT_MAX_SOURCE } from '../base/parsing/limits.js';
import { displayName, readChunks } from './files.js';
import type { ModelOptions } from './options.js';

const FORMATS = ['mic', 'pi', 'pnml', 'cham'] as const;

export type Format = (typeof FORMATS)[number];

/** PNML is streamed, and far wordier than the other formats. */
const DEFAULT_MAX_PNML = 4_000_000_000;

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
  const named = FORMATS.find((format) => format === (from ?? extname(path).slice(1).toLowerCase()));
  let format = named;
  const chunks = readChunks(
    path,
    () => maxSource ?? (format && format !== 'pnml' ? DEFAULT_MAX_SOURCE : DEFAULT_MAX_PNML),
  );
  const head: Uint8Array[] = [];
  while (!format) {
    const next = chunks.next();
    if (!next.done) head.push(next.value);
    format = sniff(Buffer.concat(head)) ?? (next.done || head.length > 64 ? 'mic' : undefined);
  }
  function* all(): Generator<Uint8Array> {
    yield* head;
    yield* chunks;
  }
  return { path, name: displayName(path), format, chunks: all() };
}

/** Undefined until the first word is in. Dropping all but ASCII makes it work in UTF-16 too. */
function sniff(head: Buffer): Format | undefined {
  const text = head
    .toString('latin1')
    .replace(/[^\t\n\r -~]/g, '')
    .replace(/#[^\n\r]*/g, '');
  const first = /^\s*(<|\w+(?=\W))/.exec(text)?.[1];
  if (first === undefined) return undefined;
  if (first === '<') return 'pnml';
  if (first === 'cham') return 'cham';
  return first === 'def' || first === 'main' ? 'pi' : 'mic';
}
