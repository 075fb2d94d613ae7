import { closeSync, openSync, readSync, statSync, type Stats } from 'node:fs';
import { LimitError } from '../index.js';
import { memoryAllowance } from './memory.js';
import { onFile, whenReady } from './system-errors.js';
import { refuseInTrial } from './trial.js';

const CHUNK_BYTES = 1 << 16;
/** A larger file is unlikely to be done with in a moment. */
const TRIAL_BYTES = 1 << 17;

const SURELY_FITS = 4_000_000;

const filesRead = new Set<string>();

/** Whether this command has read the file, under whatever name. */
export function wasRead(file: Stats): boolean {
  return filesRead.has(identityOf(file));
}

function identityOf({ dev, ino }: Stats): string {
  return `${dev}:${ino}`;
}

/** Refuses a file that would take more memory than there is, at so many bytes of memory for each of its own. */
export function* withinMemory(
  chunks: Iterable<Uint8Array>,
  name: string,
  expansion: number,
): Generator<Uint8Array> {
  let size = 0;
  let most: number | undefined;
  for (const chunk of chunks) {
    size += chunk.length;
    if (size > SURELY_FITS && size > (most ??= memoryAllowance() / expansion)) {
      throw new LimitError({
        code: 'source-too-large',
        message: `${name} is larger than the ${Math.floor(Math.max(most, SURELY_FITS) / 1e6)} MB that there is memory for.`,
        hint: 'Allow micc more memory, or try all the same with --max-source.',
      });
    }
    yield chunk;
  }
}

/** What errors call a file. */
export function displayName(path: string): string {
  return path === '-' ? '<stdin>' : path;
}

/** The bytes of a file, or of standard input for `-`, a piece at a time. The limit may depend on what they show. */
export function* readChunks(path: string, limit: () => number): Generator<Uint8Array> {
  const name = displayName(path);
  const checkSize = (size: number): void => {
    const maxBytes = limit();
    if (size <= maxBytes) return;
    throw new LimitError({
      code: 'source-too-large',
      message: `${name} is larger than the limit of ${maxBytes.toLocaleString('en')} bytes.`,
      hint: 'Raise the limit with --max-source.',
    });
  };
  if (path === '-') refuseInTrial();
  else {
    const file = onFile('read', name, () => statSync(path));
    if (!file.isFile() || file.size > TRIAL_BYTES) refuseInTrial();
    checkSize(file.size);
    filesRead.add(identityOf(file));
  }
  const descriptor = path === '-' ? 0 : onFile('read', name, () => openSync(path, 'r'));
  try {
    for (let total = 0; ;) {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      const length = onFile('read', name, () => whenReady(() => readSync(descriptor, chunk)));
      if (length === 0) return;
      checkSize((total += length));
      yield chunk.subarray(0, length);
    }
  } finally {
    if (path !== '-') closeSync(descriptor);
  }
}

export function readBytes(path: string, maxBytes: number): Uint8Array {
  return Buffer.concat([...readChunks(path, () => maxBytes)]);
}
