/** Says why the bytes are not text, at the point that the text so far has reached. */
export type DecodingFailure = (message: string, hint: string) => never;

/** Enough for any signature and XML declaration. */
const HEAD_BYTES = 512;
const PIECE_BYTES = 1 << 16;
const RESAVE = 'Save the file as UTF-8.';

const SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [/^(fffe0000|0000feff|3c000000|0000003c)/, 'UTF-32'],
  [/^(fffe|[^f].00)/, 'UTF-16LE'],
  [/^(feff|00)/, 'UTF-16BE'],
  [/^efbbbf/, 'UTF-8'],
];

/** The text of an XML file, a piece at a time. A byte-order mark overrides the declared encoding. */
export function* decodeXml(chunks: Iterable<Uint8Array>, fail: DecodingFailure): Generator<string> {
  let decoder: CheckedDecoder | undefined;
  const head: number[] = [];
  for (const chunk of chunks) {
    let at = 0;
    if (!decoder) {
      while (at < chunk.length && head.length < HEAD_BYTES) head.push(chunk[at++]);
      if (head.length < HEAD_BYTES) continue;
      decoder = new CheckedDecoder(encodingOf(head, fail), fail);
      yield* decoder.decode(Uint8Array.from(head));
    }
    for (; at < chunk.length; at += PIECE_BYTES) yield* decoder.decode(chunk.subarray(at, at + PIECE_BYTES));
  }
  if (!decoder) {
    decoder = new CheckedDecoder(encodingOf(head, fail), fail);
    yield* decoder.decode(Uint8Array.from(head));
  }
  decoder.end();
}

function encodingOf(head: readonly number[], fail: DecodingFailure): string {
  const signature = head.slice(0, 4).reduce((hex, byte) => hex + byte.toString(16).padStart(2, '0'), '');
  if (/^(1f8b|504b0304)/.test(signature)) fail('This is a compressed archive, not XML.', 'Unpack it first.');
  const marked = SIGNATURES.find(([pattern]) => pattern.test(signature))?.[1];
  if (marked) return marked;
  const declared = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)/.exec(String.fromCharCode(...head))?.[1];
  // A declaration that reads as single bytes is not in UTF-16, whatever it says.
  return declared === undefined || /^(utf-?(16|32)|(us-)?ascii|unicode|ucs)/i.test(declared)
    ? 'UTF-8'
    : declared;
}

/** A strict decoder does not say where it failed, so a lenient one runs beside it. */
class CheckedDecoder {
  private readonly lenient: TextDecoder;
  private readonly strict: TextDecoder;

  constructor(
    private readonly encoding: string,
    private readonly fail: DecodingFailure,
  ) {
    try {
      this.lenient = new TextDecoder(encoding);
      this.strict = new TextDecoder(encoding, { fatal: true });
    } catch {
      fail(`The file is encoded in ${encoding}, which micc cannot read.`, RESAVE);
    }
  }

  *decode(bytes: Uint8Array): Generator<string> {
    const text = this.lenient.decode(bytes, { stream: true });
    if (this.accepts(bytes)) return yield text;
    yield text.slice(0, Math.max(0, text.indexOf('\uFFFD')));
    this.fail(
      `The bytes here are not ${this.encoding}: the file may be in a legacy code page that it does not declare.`,
      `${RESAVE} Or name its code page in the first line: <?xml version="1.0" encoding="windows-1252"?>`,
    );
  }

  end(): void {
    if (!this.accepts()) this.fail('The file stops in the middle of a character.', 'Save or copy it again.');
  }

  private accepts(bytes?: Uint8Array): boolean {
    try {
      this.strict.decode(bytes, { stream: bytes !== undefined });
      return true;
    } catch {
      return false;
    }
  }
}
