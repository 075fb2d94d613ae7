import { InputError, LimitError } from '../errors/errors.js';
import { Source } from '../errors/source.js';

/** Just under the longest string that JavaScript engines make. */
const MAX_BYTES = 500_000_000;
const SAMPLE_BYTES = 1 << 14;
const CONTROL = /[^\P{Cc}\s]/u;
const SAVE_AS_UTF8 = 'Save it as plain text in UTF-8.';

/** How files start, read as Latin-1, that people may mistake for plain text. */
const OTHER_FORMATS: readonly (readonly [start: string, format: string])[] = [
  ['\xFF\xFE\0\0', 'UTF-32 text'],
  ['\0\0\xFE\xFF', 'UTF-32 text'],
  ['{\\rtf', 'a rich text (RTF) document'],
  ['%PDF-', 'a PDF document'],
  ['PK\x03\x04', 'a zip archive or an office document'],
  ['\x1F\x8B', 'compressed with gzip'],
];

/**
 * The text of a file in UTF-8 or UTF-16, with or without a byte-order mark.
 *
 * Nothing marks which legacy code page a file is in, so none is guessed. Such a file is read if its other bytes are
 * all in `#` comments, where they change nothing, and is refused otherwise.
 */
export function decodeText(bytes: Uint8Array, fileName: string): string {
  if (bytes.length > MAX_BYTES) {
    const message = `${fileName} is larger than the ${MAX_BYTES.toLocaleString('en')} bytes that one text can have.`;
    throw new LimitError({ code: 'source-too-large', message, hint: 'Make the file smaller.' });
  }
  const start = String.fromCharCode(...bytes.subarray(0, 8));
  const format = OTHER_FORMATS.find(([signature]) => start.startsWith(signature))?.[1];
  if (format) throw notText(`${fileName} is ${format}, which micc does not read.`);

  const encoding = unicodeEncodingOf(bytes);
  const text = new TextDecoder(encoding).decode(bytes);
  const damaged = text.includes('\uFFFD');
  if (text.includes('\0') || (damaged && CONTROL.test(text.slice(0, -1)))) {
    throw notText(`${fileName} is not a text file: it holds binary data.`);
  }
  if (damaged) checkDamage(new Source(fileName, text), encoding);
  // DOS editors end a file with Ctrl-Z.
  return text.endsWith('\x1A') ? text.slice(0, -1) : text;
}

function unicodeEncodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Whatever the script, spaces and punctuation are ASCII, and in UTF-16 their high byte is zero.
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = [0, 0];
  sample.forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
  const [even, odd] = zeros;
  if (Math.abs(even - odd) * 50 <= sample.length) return 'utf-8';
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** Refuses undecodable bytes anywhere but in a comment. */
function checkDamage(source: Source, encoding: string): void {
  for (const match of source.text.matchAll(/#[^\r\n]*|"[^"\r\n\uFFFD]*"|\uFFFD/g)) {
    if (match[0] !== '\uFFFD') continue;
    throw new InputError({
      code: 'bad-encoding',
      message:
        encoding === 'utf-8'
          ? 'This is not UTF-8: the file seems to be in a legacy code page, such as Windows-1252.'
          : 'This is not valid UTF-16: the file is damaged or cut short.',
      location: source.locate(match.index),
      hint: SAVE_AS_UTF8,
    });
  }
}

function notText(message: string): InputError {
  return new InputError({ code: 'not-text', message, hint: SAVE_AS_UTF8 });
}
