// Hands files to the table of readers.
import { realpathSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import {
  decodeText,
  DEFAULT_MAX_SOURCE,
  formatByName,
  hasNet,
  InputError,
  open,
  READERS,
  readModel,
  type AnyModel,
  type Format,
  type ImportReader,
  type InteractionModel,
  type OpenOptions,
  type Problem,
  type Purpose,
} from '../index.js';
import { monitor } from './channel.js';
import { readBytes } from './files.js';
import { openInput, type Input } from './input.js';
import type { ModelOptions } from './options.js';
import { onFile } from './system-errors.js';
import { diagnosticsText } from './diagnostics.js';
import { warnOfIdleOptions } from './idle-options.js';
import { warn } from './output.js';

/** A file may be read more than once, and its warnings are given once. */
const warned = new Set<string>();

/** Whatever model a file holds. */
export function loadAny(path: string, options: ModelOptions): Promise<AnyModel> {
  return readInput(openAlone(path, options), options);
}

/** For a command with one model. It names the flags that do nothing for such a file. */
export function openAlone(path: string, options: ModelOptions): Input {
  const input = openInput(path, options);
  warnOfIdleOptions(READERS[input.format].idle, `${input.name}, which is a .${input.format} file`);
  return input;
}

/** Opens a model as the flags ask, and names those that do nothing in its semantics. */
export function openModel(
  model: AnyModel,
  { semantics, encoding, engine }: OpenOptions,
  purpose?: Purpose,
): Problem {
  const problem = open(model, { semantics, encoding, engine, purpose, monitor });
  warnOfIdleOptions(
    problem.idle,
    `${model.source}${problem.semantics ? ` in the \`${problem.semantics}\` semantics` : ''}`,
  );
  return problem;
}

export async function readInput(
  { name, format, chunks }: Input,
  options: Partial<ModelOptions>,
): Promise<AnyModel> {
  const readImport = importReader(options.maxSource);
  const model = await readModel(chunks, {
    ...options,
    file: name,
    from: format,
    parameters: options.define,
    readImport,
    monitor,
  });
  const warnings = diagnosticsText(model.warnings ?? [], 'warning');
  if (warnings !== '' && !warned.has(warnings)) warn(warnings);
  warned.add(warnings);
  return model;
}

/** For a command that needs a net: the net in a file, or the model that becomes one. */
export function loadModel(path: string, options: ModelOptions): Promise<InteractionModel> {
  return modelFrom(openAlone(path, options), options);
}

export async function modelFrom(input: Input, options: ModelOptions): Promise<InteractionModel> {
  // A compiled file can be huge, and so is refused unread. One with another name may be another tool's.
  if (READERS[input.format].netless && (input.path === '-' || formatByName(input.path)))
    throw notANet(input.name, input.format);
  return needNet(await readInput(input, options));
}

export function needNet(model: AnyModel): InteractionModel {
  if (hasNet(model)) return model;
  throw notANet(model.source, model.kind === 'petri' ? 'pnml' : model.kind);
}

function notANet(file: string, format: Format): InputError {
  return new InputError({
    code: 'not-a-net',
    message: `${file} is a .${format} file, and this command takes a net (.mic) or a process (.pi).`,
    hint: 'Use `micc explore` for it.',
  });
}

/** The model in a file that an option names, such as `--pnml`. */
export async function loadCompiled(
  path: string | undefined,
  from: Format,
  maxSource?: number,
): Promise<AnyModel | undefined> {
  return path === undefined ? undefined : readInput(openInput(path, { from, maxSource }), { maxSource });
}

/** An import is relative to the file that has it. A file keeps one name however it is reached, so cycles show. */
export function importReader(maxSource = DEFAULT_MAX_SOURCE): ImportReader {
  const names = new Map<string, string>();
  const nameOf = (path: string): string => {
    const real = onFile('read', path, () => realpathSync(path));
    if (!names.has(real)) names.set(real, path);
    return names.get(real) as string;
  };
  return (path, importer) => {
    if (importer !== '<stdin>') nameOf(importer);
    const name = nameOf(isAbsolute(path) ? path : join(dirname(importer), path));
    return { name, text: decodeText(readBytes(name === '-' ? './-' : name, maxSource), name) };
  };
}
