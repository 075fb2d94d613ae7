// The one table of the kinds of file that micc reads. A reader's code is loaded only when a file needs it.
import type { Diagnostic, Setting } from '../../base/errors/diagnostic.js';
import { InputError } from '../../base/errors/errors.js';
import { decodeText } from '../../base/parsing/decode.js';
import { DEFAULT_MAX_SOURCE } from '../../base/parsing/limits.js';
import type { Monitor } from '../../base/search/monitor.js';
import type { AnyModel } from '../../core/model.js';
import { settingsOf, type Settings } from '../../core/net/settings.js';
import type { ImportReader } from '../../frontend/mic/library.js';
import type { ProcessSettings } from '../../core/process/process-system.js';

export type Format = 'mic' | 'pi' | 'ccs' | 'pnml' | 'cham' | 'aut';

/** The text of a file, or its bytes in pieces. */
export type Content = string | Iterable<Uint8Array>;

/** How to read a file. Each format uses the options that apply to it. */
export interface ReadOptions extends Partial<Settings>, Partial<ProcessSettings> {
  /** What errors call the file. Its extension gives the format, unless `from` does. */
  readonly file?: string;
  readonly from?: Format;
  /** The net or agent to take, where the file has several. */
  readonly net?: string;
  readonly parameters?: Readonly<Record<string, number>>;
  readonly unfold?: number;
  /** Translate agents and rules by library, not by unfolding. */
  readonly library?: boolean;
  readonly maxCells?: number;
  /** The most transitions that a symmetric net is grounded to. */
  readonly maxTransitions?: number;
  readonly maxSource?: number;
  readonly readImport?: ImportReader;
  readonly monitor?: Monitor;
}

interface Reader {
  /** How a file with no telling name starts, once its `#` comments are gone. */
  readonly opening: RegExp;
  /** Whether its models have no interaction net. */
  readonly netless?: true;
  /** The most bytes that are read, unless `maxSource` says otherwise. */
  readonly maxSource: number;
  /** The settings that have no effect on such a file. */
  readonly idle: readonly Setting[];
  read(content: Content, options: ReadOptions & { file: string }): Promise<AnyModel>;
}

const OF_PROCESSES: readonly Setting[] = ['strict', 'cluster', 'maxClusters'];

const OF_SOURCES: readonly Setting[] = [
  ...OF_PROCESSES,
  'parameters',
  'unfold',
  'library',
  'epsilon',
  'semantics',
  'encoding',
];

export const READERS: Readonly<Record<Format, Reader>> = {
  mic: {
    opening: /^(net|import|rule)\W|^agent\s+\w+\s*\(/,
    maxSource: DEFAULT_MAX_SOURCE,
    idle: OF_PROCESSES,
    async read(content, options) {
      const { readMic } = await import('../../frontend/mic/read.js');
      return readMic(textOf(content, options.file), options);
    },
  },
  pi: {
    opening: /^(def|main|let|open|idle|var|fifo|lossy|fair|unfair|strong)\W/,
    maxSource: DEFAULT_MAX_SOURCE,
    idle: ['depth', 'library'],
    async read(content, options) {
      refuseNetOptions(options, ['epsilon', 'net']);
      const { readProcess } = await import('../../frontend/translate/process/compile.js');
      const model = readProcess(textOf(content, options.file), options);
      if (model.program.endless && !model.unfolded) throw new InputError(model.program.endless);
      return model;
    },
  },
  ccs: {
    opening: /^(\*|\{\s*"|(agent\s+|set\s+)?[A-Z][\w']*\s*=)/,
    netless: true,
    maxSource: DEFAULT_MAX_SOURCE,
    idle: [...OF_PROCESSES, 'parameters', 'unfold', 'library', 'epsilon', 'depth', 'stack'],
    async read(content, options) {
      const { parseCcs } = await import('../../frontend/ccs/parse.js');
      return { kind: 'ccs', source: options.file, ...parseCcs(textOf(content, options.file), options) };
    },
  },
  pnml: {
    opening: /^</,
    netless: true,
    // PNML is streamed, and far wordier than the other formats.
    maxSource: 4_000_000_000,
    idle: [...OF_SOURCES, 'depth', 'stack'],
    async read(content, options) {
      const { readAnyPnml } = await import('../../backend/pnml/read.js');
      const warnings: Diagnostic[] = [];
      const net = readAnyPnml(content, { ...options, onWarning: (warning) => warnings.push(warning) });
      return Object.assign(net, { kind: 'petri' as const, source: options.file, warnings });
    },
  },
  cham: {
    opening: /^cham\W/,
    netless: true,
    maxSource: DEFAULT_MAX_SOURCE,
    idle: [...OF_SOURCES.filter((setting) => setting !== 'parameters'), 'net'],
    async read(content, options) {
      const { parseCham } = await import('../../backend/cham-format/parse.js');
      const { depth, stack } = settingsOf(options);
      const cham = parseCham(textOf(content, options.file), options);
      return {
        kind: 'cham',
        source: options.file,
        cham,
        settings: { depth, stack },
        constants: cham.constants,
        warnings: cham.warnings,
      };
    },
  },
  aut: {
    opening: /^des\s*\(/,
    netless: true,
    maxSource: DEFAULT_MAX_SOURCE,
    idle: [...OF_SOURCES, 'depth', 'stack', 'net'],
    async read(content, { file }) {
      const { readAut } = await import('../../backend/aldebaran/read.js');
      return { kind: 'petri', source: file, petri: readAut(textOf(content, file), file) };
    },
  },
};

export const FORMATS = Object.keys(READERS) as Format[];

/** Reads any kind of file. The format is the one that `from` gives, or else the extension, or else the first words. */
export async function readModel(content: Content, options: ReadOptions = {}): Promise<AnyModel> {
  const { file = '<input>' } = options;
  const named = options.from ?? formatByName(file);
  const whole = named ? content : textOf(content, file);
  const format = named ?? formatByOpening(`${whole as string}\n`) ?? 'mic';
  const head: Uint8Array[] = [];
  const model = await READERS[format]
    .read(typeof whole === 'string' ? whole : keepingHead(whole, head), { ...options, file })
    .catch(async (error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      const { foreignFormatOf } = await import('./foreign.js');
      const text =
        typeof whole === 'string' ? whole : head.map((piece) => new TextDecoder().decode(piece)).join('');
      const foreign = foreignFormatOf(text.slice(0, HEAD_LENGTH), file);
      throw foreign ? new InputError(foreign) : error;
    });
  // Assigned, not copied: the net of a process is made only if it is asked for.
  return Object.assign(model, { source: file.replace(/^.*[\\/]/s, '') });
}

/** How much of a file is looked at to tell that it is another tool's. */
const HEAD_LENGTH = 1 << 18;

function* keepingHead(pieces: Iterable<Uint8Array>, head: Uint8Array[]): Generator<Uint8Array> {
  let length = 0;
  for (const piece of pieces) {
    if (length < HEAD_LENGTH) head.push(piece);
    length += piece.length;
    yield piece;
  }
}

export function formatByName(file: string): Format | undefined {
  const name = file
    .toLowerCase()
    .replace(/\.tapn$/, '.pnml')
    .replace(/\.(caal|cwb)$/, '.ccs');
  return FORMATS.find((format) => name.endsWith(`.${format}`));
}

/** Undefined until the first word is in. Dropping all but ASCII makes it work on UTF-16 bytes too. */
export function formatByOpening(head: string): Format | undefined {
  const text = head
    .replace(/[^\t\n\r -~]/g, '')
    .replace(/#[^\n\r]*/g, '')
    .trimStart();
  return (
    FORMATS.find((format) => READERS[format].opening.test(text)) ?? (/^\w+\W/.test(text) ? 'mic' : undefined)
  );
}

export function textOf(content: Content, file: string): string {
  if (typeof content === 'string') return content;
  const pieces = [...content];
  const bytes = new Uint8Array(pieces.reduce((size, piece) => size + piece.length, 0));
  pieces.reduce((at, piece) => (bytes.set(piece, at), at + piece.length), 0);
  return decodeText(bytes, file);
}

function refuseNetOptions(options: ReadOptions, settings: readonly (Setting & keyof ReadOptions)[]): void {
  const given = settings.find((setting) => options[setting]);
  if (given === undefined) return;
  throw new InputError({
    code: 'option-does-not-apply',
    message: `\`${given}\` applies to nets, and ${options.file} is a process.`,
    settings: [given],
  });
}
