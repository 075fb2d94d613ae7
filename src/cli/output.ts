import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError, reportOrThrow } from '../index.js';
import { clearProgress, monitor, post } from './channel.js';
import { isWindowsConsole, writeToConsole } from './console.js';
import { wasRead } from './files.js';
import { onFile, whenReady } from './system-errors.js';
import { holdBack, refuseInFailedTrial, refuseInTrial, type HeldText } from './trial.js';

const STDOUT = 1;
const STDERR = 2;
const BATCH_LENGTH = 1 << 16;

let hasPrinted = false;

/** Prints lines of the result. */
export function print(...lines: string[]): void {
  printLines(lines);
}

export function printLines(lines: readonly string[]): void {
  if (lines.length === 0) return;
  clearProgress();
  onFile('write', 'standard output', () => writeAll(STDOUT, lines.join('\n') + '\n'));
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, null, 2));
}

/** For a failure, which may be that standard output cannot be written. */
export function printJsonIfNothingElse(value: unknown): void {
  try {
    if (!hasPrinted) printJson(value);
  } catch {
    // The failure has been told on standard error.
  }
}

/** Prints an object with one more key, whose text may be too long to hold. */
export function printJsonWithText(value: object, key: string, chunks: Iterable<string>): void {
  function* pieces(): Generator<string> {
    yield JSON.stringify({ ...value, [key]: '' }, null, 2).slice(0, -'"\n}'.length);
    for (const chunk of chunks) yield JSON.stringify(chunk).slice(1, -1);
    yield '"\n}\n';
  }
  writeOutputs({ path: '-', chunks: pieces() });
}

/** Prints a remark that is not part of the result. */
export function warn(text: string): void {
  clearProgress();
  try {
    writeAll(STDERR, text + '\n');
  } catch {
    // There is nowhere left to complain to.
  }
}

/** A text in pieces, and where it goes. No path, or `-`, is standard output. */
export interface Output {
  readonly path: string | undefined;
  readonly chunks: Iterable<string>;
}

/** Streams the outputs. Files are written whole, and all of them or none. */
export function writeOutputs(...outputs: Output[]): void {
  const staged: { temporary: string; target: string; path: string }[] = [];
  try {
    for (const { path = '-', chunks } of outputs) {
      onFile('write', path === '-' ? 'standard output' : path, () => {
        if (path === '-') return stream(STDOUT, chunks);
        const existing = fs.statSync(path, { throwIfNoEntry: false });
        // A device or a named pipe cannot be replaced, only written to.
        if (existing && !existing.isFile()) {
          refuseInTrial();
          return streamTo(path, 'w', chunks);
        }
        if (existing && wasRead(existing)) {
          throw new InputError({
            code: 'output-is-input',
            message: `That would overwrite ${path}, which is an input.`,
          });
        }
        const target = existing ? fs.realpathSync(path) : path;
        const temporary = join(dirname(target), `.micc-${process.pid}-${basename(target).slice(-40)}.tmp`);
        post({ kind: 'temporary', path: temporary });
        staged.push({ temporary, target, path });
        streamTo(temporary, 'wx', chunks);
        if (existing) fs.chmodSync(temporary, existing.mode);
      });
    }
    refuseInFailedTrial();
    for (const { temporary, target, path } of staged)
      onFile('write', path, () => fs.renameSync(temporary, target));
  } finally {
    for (const { temporary } of staged) if (fs.existsSync(temporary)) fs.rmSync(temporary);
  }
}

function streamTo(path: string, flags: string, chunks: Iterable<string>): void {
  const descriptor = fs.openSync(path, flags);
  try {
    stream(descriptor, chunks);
  } finally {
    fs.closeSync(descriptor);
  }
}

function stream(descriptor: number, chunks: Iterable<string>): void {
  let batch = '';
  let written = 0;
  const flush = (): void => {
    if (descriptor === STDOUT) clearProgress();
    written += writeAll(descriptor, batch);
    batch = '';
  };
  for (const chunk of chunks) {
    batch += chunk;
    if (batch.length < BATCH_LENGTH) continue;
    reportOrThrow(monitor, { unit: 'bytes', done: written });
    flush();
  }
  flush();
}

/** Writes what a trial has held back. */
export function releaseOutput(held: readonly HeldText[]): void {
  for (const { descriptor, text } of held) {
    if (descriptor === STDERR) warn(text.slice(0, -1));
    else onFile('write', 'standard output', () => writeAll(STDOUT, text));
  }
}

function writeAll(descriptor: number, text: string): number {
  if (descriptor === STDOUT && !hasPrinted) {
    hasPrinted = true;
    post({ kind: 'printed' });
  }
  if (descriptor <= STDERR && holdBack({ descriptor, text })) return text.length;
  if (descriptor <= STDERR && isWindowsConsole(descriptor)) {
    if (!post({ kind: 'console', descriptor, text })) writeToConsole(descriptor, text);
    return text.length;
  }
  const bytes = Buffer.from(text);
  for (let at = 0; at < bytes.length;) at += whenReady(() => fs.writeSync(descriptor, bytes, at));
  return bytes.length;
}
