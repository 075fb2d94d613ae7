// Turns files into models. Each reader is loaded only when a file needs it.
import { realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import type { Cham } from '../core/cham.js';
import { InputError } from '../base/errors/errors.js';
import { modelOf, type Model } from '../core/model.js';
import type { PetriNet } from '../core/petri-net.js';
import type { ImportReader } from '../frontend/mic/library.js';
import { decodeText } from '../base/parsing/decode.js';
import { DEFAULT_MAX_SOURCE } from '../base/parsing/limits.js';
import { monitor } from './channel.js';
import { readBytes } from './files.js';
import { openInput, type Input } from './input.js';
import type { ModelOptions } from './options.js';
import { onFile } from './system-errors.js';

/** The net or process in a file. */
export function loadModel(path: string, options: ModelOptions): Promise<Model> {
  return modelFrom(openInput(path, options), options);
}

export async function modelFrom(input: Input, options: ModelOptions): Promise<Model> {
  const { name: file, format } = input;
  const { maxCells, maxSource } = options;
  const source = basename(file);
  if (format === 'pnml' || format === 'cham') {
    throw new InputError({
      code: 'not-a-net',
      message: `${file} is a .${format} file, and this command takes a net (.mic) or a process (.pi).`,
      hint: 'Use `micc explore` for it.',
    });
  }
  if (format === 'pi') {
    refuseOptions(input, { '--epsilon': options.epsilon, '--net': options.net, '-D': options.define });
    const { compileProcess } = await import('../frontend/translate/process/compile.js');
    const model = compileProcess(textOf(input), { file, unfold: options.unfold, maxCells, monitor });
    return { ...model, source, settings: { ...model.settings, stack: options.stack } };
  }
  const { parseNet } = await import('../frontend/mic/parse-net.js');
  const net = parseNet(textOf(input), {
    file,
    net: options.net,
    parameters: options.define,
    maxCells,
    maxSource,
    readImport: importReader(maxSource),
    monitor,
  });
  return modelOf(net, options, source);
}

export async function petriFrom({ name, chunks }: Input, net?: string): Promise<PetriNet> {
  const { readPnml } = await import('../backend/pnml/read.js');
  return readPnml(chunks, { file: name, net, monitor });
}

export async function chamFrom(input: Input, maxSource?: number): Promise<Cham> {
  const { parseCham } = await import('../backend/cham-format/parse.js');
  return parseCham(textOf(input), { file: input.name, maxSource, monitor });
}

export function textOf({ chunks, name }: Input): string {
  return decodeText(Buffer.concat([...chunks]), name);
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

function refuseOptions({ name }: Input, given: Record<string, unknown>): void {
  const flag = Object.keys(given).find((key) => given[key] !== undefined);
  if (flag === undefined) return;
  throw new InputError({
    code: 'option-does-not-apply',
    message: `${flag} applies to nets, and ${name} is a process.`,
  });
}
