import { InputError, LimitError } from '../index.js';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of its path is not a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the file system is read-only',
  ELOOP: 'its symbolic links form a loop',
  ENAMETOOLONG: 'its name is too long',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'it would pass the limit on file size',
};

const LIMITS = ['ENOSPC', 'EDQUOT', 'EFBIG'];

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'syscall' in error ? (error as NodeJS.ErrnoException).code : undefined;
}

/** Does some work on a file, and puts any complaint from the system in plain words. */
export function onFile<Result>(verb: 'read' | 'write', path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const code = errorCode(error);
    if (code === undefined || code === 'EPIPE') throw error;
    const diagnostic = {
      code: `cannot-${verb}` as const,
      message: `Cannot ${verb} ${path}: ${CAUSES[code] ?? code}.`,
    };
    throw LIMITS.includes(code) ? new LimitError(diagnostic) : new InputError(diagnostic);
  }
}

/** Repeats a read or write on a descriptor that someone else made non-blocking. */
export function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}
